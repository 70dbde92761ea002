#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "commands.hpp"
#include "options/homework.hpp"
#include "results/grades.hpp"

namespace hashproof::interface {
namespace {

/// The sheet's own answer, judged as a student's would be.
std::optional<homework::Judgement> checked_key(const homework::Sheet& sheet,
                                               const homework::SheetQuestion& question,
                                               const homework::Exercise& exercise, Call& call) {
  for (const text::Diagnostic& warning : exercise.warnings)
    call.warn({placed(sheet, question, warning).to_string()});
  if (question.kind != "program" || !exercise.key || call.has("run-programs"))
    return judge_key(exercise);
  call.warn({placed(sheet, question, {"its answer is a program, which was not run"}).to_string()});
  return std::nullopt;
}

/// Shows the question with its solution, adds its test, and returns it for the data.
Json add_question(const homework::SheetQuestion& question, const homework::Exercise& exercise,
                  const std::optional<homework::Judgement>& key, Document& out) {
  constexpr std::size_t width = 84;
  const homework::Solution& solution = exercise.solution;
  out.paragraph(fmt::format("\n{}: {}, {} point{}\n", question.id, question.kind,
                            points_text(question.points), question.points == 1 ? "" : "s"));
  out.field("question", text::folded_lines(exercise.text, width));
  out.field("steps", text::folded_lines(text::joined(solution.steps, "\n"), width));
  if (!solution.answer.empty()) out.field("answer", solution.answer);
  Json json = question_json(question, &exercise, true).add("warnings", exercise.warning_texts());
  TestCase& test = out.tests[0].cases.emplace_back(
      TestCase{question.id, TestCase::Outcome::Passed, solution.answer});
  if (!key) return json;

  const bool differs = key->share < 1;
  if (differs) test.outcome = TestCase::Outcome::Failed;
  test.text = key->outcome == homework::Outcome::Correct
                  ? text::in_quotes(*exercise.key) + " is right"
                  : fmt::format("{} {}. {} {}", text::in_quotes(*exercise.key),
                                differs ? "DIFFERS" : "is accepted", key->hint, key->detail);
  out.field("your key", text::folded_lines(test.text, width));
  return json.add("key", Json::Object{{"answer", *exercise.key},
                                      {"outcome", to_string(key->outcome)},
                                      {"differs", differs},
                                      {"feedback", test.text}});
}

Document run_homework_check(Call& call) {
  const homework::Sheet sheet = read_sheet(call);
  homework::Solver solver = make_solver(sheet, call);
  const std::string student = call.find("student").value_or("s01");
  Document out = {.tests = {{sheet.title, {}}}};
  if (sheet.varies()) out.field("variant", "that of " + student);
  Json::Array questions;
  std::vector<std::string> differing;
  std::size_t keys = 0;
  for (const homework::SheetQuestion& question : sheet.questions) {
    const auto exercise = solver.exercise(questions.size(), student);
    const std::optional<homework::Judgement> key = checked_key(sheet, question, *exercise, call);
    questions.push_back(add_question(question, *exercise, key, out));
    if (key) ++keys;
    if (key && key->share < 1) differing.push_back(question.id);
  }

  std::string conclusion = text::counted(questions.size(), "question") + " solved";
  if (keys > 0) conclusion += ", and no difference in the sheet's " + text::counted(keys, "answer");
  if (!differing.empty()) {
    out.status = Status::Refuted;
    conclusion = "the sheet's answer differs from the computed one in " + text::listed(differing);
  }
  const std::string verdict = differing.empty() ? "holds" : "refuted";
  out.blocks.insert(out.blocks.begin(), Headline{verdict, sheet.title + ": " + conclusion, true});
  out.add("title", sheet.title).add("points", points_json(sheet.points())).add("verdict", verdict);
  if (sheet.varies()) out.add("student", student);
  out.add("questions", std::move(questions));
  return out;
}

}  // namespace

Command homework_check_command() {
  return {"homework check", "Solve a sheet with worked steps, and check its key",
          joined({{{"SHEET", "", "The questions, in TOML"},
                   {"--student", "ID", "Whose variant to solve (s01)"}},
                  solver_parameters(),
                  checking_output_parameters()}),
          "Examples:\n"
          "  hashproof homework check sheet-tables.toml\n"
          "  hashproof homework check sheet-universality.toml --json",
          run_homework_check};
}

}  // namespace hashproof::interface
