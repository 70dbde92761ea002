#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/class/written_answers.hpp"
#include "../render/html.hpp"
#include "../render/platforms/handouts.hpp"
#include "commands.hpp"
#include "options/homework.hpp"
#include "results/grades.hpp"

namespace hashproof::interface {
namespace {

/// One student's work on a sheet.
struct Practice {
  /// Empty if it is not known.
  std::string student;
  std::vector<std::string> answers;
};

std::size_t index_of_question(const homework::Sheet& sheet, const std::string& id,
                              const std::string& option) {
  const auto ids = text::texts(sheet.questions, &homework::SheetQuestion::id);
  const auto found = std::ranges::find(ids, id);
  if (found != ids.end()) return static_cast<std::size_t>(found - ids.begin());
  throw text::Refusal(text::option(option) + " names " + text::in_quotes(id) +
                          ", which is no question of the sheet",
                      "Choose " + text::listed(ids, "or") + ".");
}

Practice practice_in_file(Call& call, const homework::Sheet& sheet) {
  const std::string& path = call.text("ANSWERS");
  homework::Submission submission = {"", {}, path};
  std::vector<std::string> notes;
  if (!parse_answer_file(call.read_text(path), sheet, submission, notes)) {
    throw text::Refusal(
        path + " has no answers to this sheet",
        "Write each answer after its label, as in '" + sheet.questions[0].id + ": ...'.");
  }
  call.warn(notes);
  return {submission.id, text::texts(submission.answers, &homework::Answer::text)};
}

Practice read_practice(Call& call, const homework::Sheet& sheet) {
  Practice practice = call.has("ANSWERS") ? practice_in_file(call, sheet) : Practice();
  practice.answers.resize(sheet.questions.size());
  if (call.has("student")) practice.student = text::trimmed(call.text("student"));
  std::vector<bool> is_typed(sheet.questions.size());
  for (const std::string& pair : call.all("answer")) {
    // An id may have a sign of its own.
    const auto named = std::ranges::find_if(
        sheet.questions, [&](const auto& question) { return pair.starts_with(question.id + "="); });
    const std::string id =
        named == sheet.questions.end() ? pair.substr(0, pair.find('=')) : named->id;
    const std::size_t index = index_of_question(sheet, id, "answer");
    if (id == pair || is_typed[index]) {
      throw text::Refusal(text::option("answer") + " cannot be " + text::in_quotes(pair),
                          "Write ID=TEXT, once for each question.");
    }
    is_typed[index] = true;
    practice.answers[index] = text::trimmed(std::string_view(pair).substr(id.size() + 1));
  }
  return practice;
}

homework::Judgement judge_practice(const Call& call, const homework::Sheet& sheet,
                                   std::size_t index, const homework::Exercise& exercise,
                                   const std::string& answer) {
  if (!survives_in_file(sheet, index, answer)) {
    return {homework::Outcome::Unreadable, 0,
            "In a file, a line of this would be taken for a label or a comment. Start that line "
            "with other words."};
  }
  if (sheet.questions[index].kind == "program" && !answer.empty() &&
      !call.front_end().starts_processes()) {
    return {homework::Outcome::Manual, 0,
            fmt::format("This needs a process, which is not available here. Save your answers, and "
                        "run:\nhashproof homework practise {} answers.txt --run-programs",
                        text::shell_word(call.text("SHEET")))};
  }
  return judge(exercise, homework::without_parts(answer));
}

Json paragraphs_json(const std::string& words) {
  return mapped<Json>(paragraphs_of(words), [](const Paragraph& paragraph) {
    return Json::Object{
        {"text", text::joined(paragraph.lines, paragraph.is_displayed ? "\n" : " ")},
        {"displayed", paragraph.is_displayed}};
  });
}

/// Shows the question with the hint for its answer, and returns it for the data.
Json add_practice_question(const Call& call, homework::Solver& solver, const Practice& practice,
                           std::size_t index, Document& out) {
  constexpr std::size_t width = 84;
  const homework::SheetQuestion& question = solver.sheet().questions[index];
  const std::string& answer = practice.answers[index];
  out.paragraph("\n" + question_heading(question) + "\n");
  if (question.varies() && practice.student.empty()) {
    out.field("question", "Each student has their own. Add " + text::option("student", "ID") + ".");
    return question_json(question, nullptr, false).add("answer", answer);
  }
  const auto exercise = solver.exercise(index, practice.student);
  const homework::Judgement judgement =
      judge_practice(call, solver.sheet(), index, *exercise, answer);
  const std::string form = answer_form(question, *exercise);
  const Rational earned = judgement.share * question.points;
  out.field("question", text::folded_lines(exercise->text, width));
  if (!form.empty()) out.field("write", form);
  if (!answer.empty()) {
    out.field("answer", answer);
    out.field(to_string(judgement.outcome),
              text::folded_lines(fmt::format("{} of {}. {}", points_text(earned),
                                             points_text(question.points), judgement.hint),
                                 width));
  }
  return question_json(question, exercise.get(), false)
      .add("paragraphs", paragraphs_json(exercise->text))
      .add("form", form)
      .add("answer", answer)
      .add("outcome", to_string(judgement.outcome))
      .add("tone", tone_of(to_string(judgement.outcome)))
      .add("earned", points_json(earned))
      .add("feedback", judgement.hint);
}

File practice_file(const Call& call, const homework::Sheet& sheet, const Practice& practice) {
  if (call.front_end().replaces(call.text("output"), call.text("SHEET")))
    throw call.bad_value("output", "That would replace the sheet. Name another.");
  if (sheet.varies() && practice.student.empty()) {
    throw text::Refusal("this sheet has a variant for each student, so the file needs your id",
                        "Give it in " + text::option("student") + ".")
        .about("student");
  }
  return {call.text("output"), answer_file(sheet, practice.student, practice.answers)};
}

Document run_homework_practise(Call& call) {
  const homework::Sheet sheet = read_sheet(call);
  const Practice practice = read_practice(call, sheet);
  const std::vector<std::size_t> shown =
      call.has("question")
          ? std::vector{index_of_question(sheet, call.text("question"), "question")}
          : first_indices(sheet.questions.size());
  homework::Solver solver = make_solver(sheet, call);
  Document out;
  if (call.has("output")) out.files.push_back(practice_file(call, sheet, practice));
  out.paragraph(sheet.title + "\n" + (sheet.text.empty() ? "" : sheet.text + "\n"));
  Json::Array questions;
  for (const std::size_t index : shown)
    questions.push_back(add_practice_question(call, solver, practice, index, out));
  out.add("title", sheet.title)
      .add("paragraphs", paragraphs_json(sheet.text))
      .add("points", points_json(sheet.points()))
      .add("varies", sheet.varies())
      .add("student", practice.student)
      .add("questions", std::move(questions));
  return out;
}

}  // namespace

Command homework_practise_command() {
  return {
      "homework practise", "Read the questions, try answers, and write a file to hand in",
      joined({{{"SHEET", "", "The questions, in TOML"},
               {"ANSWERS", "", "An answer file to go on from", Parameter::Count::Optional},
               {"--answer", "ID=TEXT", "Your answer to a question", Parameter::Count::Repeated},
               {"--student", "ID", "Your id, as your handout shows it"},
               {"--question", "ID", "Show only this question"},
               output_parameter("--output", "FILE", "Write all your answers as a file to hand in")},
              solver_parameters(),
              output_parameters()}),
      "Examples:\n"
      "  hashproof homework practise sheet-universality.toml\n"
      "  hashproof homework practise sheet-universality.toml --question q2 --answer q2=1/3\n"
      "  hashproof homework practise sheet-perfect.toml made-up-perfect/s02.txt --answer q1=18 "
      "--output mine.txt",
      run_homework_practise};
}

}  // namespace hashproof::interface
