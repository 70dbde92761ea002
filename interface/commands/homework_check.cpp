#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "../deliver.hpp"
#include "../homework/options.hpp"
#include "../homework/results.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

struct CheckedQuestion {
  const homework::SheetQuestion* question;
  std::shared_ptr<const homework::Exercise> exercise;
  std::optional<homework::Judgement> key;

  bool differs() const { return key && key->share < 1; }

  std::string key_text() const {
    if (key->outcome == homework::Outcome::Correct)
      return text::in_quotes(*exercise->key) + " is right";
    return fmt::format("{} {}. {} {}", text::in_quotes(*exercise->key),
                       differs() ? "DIFFERS" : "is accepted", key->hint, key->detail);
  }
};

struct CheckedSheet {
  const homework::Sheet& sheet;
  std::string student;
  std::vector<CheckedQuestion> questions = {};
  std::vector<std::string> differing = {};
  std::size_t keys = 0;

  std::string conclusion() const {
    if (!differing.empty())
      return "the sheet's answer differs from the computed one in " + text::listed(differing);
    return fmt::format("{} solved{}", text::counted(questions.size(), "question"),
                       keys == 0 ? ""
                                 : fmt::format(", and no difference in the sheet's {}",
                                               text::counted(keys, "answer")));
  }

  void print(Console& console) const {
    constexpr std::size_t width = 84;
    console.headline(differing.empty() ? Verdict::Holds : Verdict::Refuted,
                     sheet.title + ": " + conclusion());
    if (sheet.varies()) console.field("variant", "that of " + student);
    for (const CheckedQuestion& checked : questions) {
      const homework::Solution& solution = checked.exercise->solution;
      const Rational& points = checked.question->points;
      console.print(fmt::format("\n{}: {}, {} point{}\n", checked.question->id,
                                checked.question->kind, points_text(points),
                                points == 1 ? "" : "s"));
      console.field("question", text::folded_lines(checked.exercise->text, width));
      console.field("steps", text::folded_lines(text::joined(solution.steps, "\n"), width));
      if (!solution.answer.empty()) console.field("answer", solution.answer);
      if (checked.key) console.field("your key", text::folded_lines(checked.key_text(), width));
    }
  }

  Json json() const {
    Json::Array items;
    for (const CheckedQuestion& checked : questions) {
      Json item = question_json(*checked.question, checked.exercise.get(), true);
      item.add("warnings", checked.exercise->warnings);
      if (checked.key) {
        item.add("key", Json::Object{{"answer", *checked.exercise->key},
                                     {"outcome", to_string(checked.key->outcome)},
                                     {"differs", checked.differs()},
                                     {"feedback", checked.key_text()}});
      }
      items.push_back(std::move(item));
    }
    Json json = Json::report({{"title", sheet.title},
                              {"points", points_json(sheet.points())},
                              {"verdict", differing.empty() ? "holds" : "refuted"}});
    if (sheet.varies()) json.add("student", student);
    return json.add("questions", items);
  }

  std::vector<TestSuite> tests() const {
    TestSuite suite = {sheet.title, {}};
    for (const CheckedQuestion& checked : questions) {
      suite.cases.push_back(
          {checked.question->id,
           checked.differs() ? TestCase::Outcome::Failed : TestCase::Outcome::Passed,
           checked.key ? checked.key_text() : checked.exercise->solution.answer});
    }
    return {suite};
  }
};

Exit run_homework_check(const Arguments& arguments, Console& console) {
  const homework::Sheet sheet = read_sheet(arguments, console);
  homework::Solver solver = make_solver(sheet, arguments);
  CheckedSheet checked = {sheet, arguments.find("student").value_or("s01")};
  std::vector<std::string> warnings;
  for (const homework::SheetQuestion& question : sheet.questions) {
    CheckedQuestion each = {&question, solver.exercise(checked.questions.size(), checked.student),
                            std::nullopt};
    std::vector<std::string> doubts = each.exercise->warnings;
    if (question.kind == "program" && each.exercise->key && !arguments.has("run-programs")) {
      doubts.emplace_back("its answer is a program, which was not run");
    } else {
      each.key = judge_key(*each.exercise);
    }
    for (const std::string& doubt : doubts) warnings.push_back(placed(sheet, question, doubt));
    if (each.key) ++checked.keys;
    if (each.differs()) checked.differing.push_back(question.id);
    checked.questions.push_back(std::move(each));
  }
  console.warn(warnings);
  return deliver(arguments, console,
                 {.exit = checked.differing.empty() ? Exit::Success : Exit::Refuted,
                  .json = [&] { return checked.json(); },
                  .text = [&](Console& out) { checked.print(out); },
                  .tests = [&] { return checked.tests(); }});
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

}  // namespace hashproof::cli
