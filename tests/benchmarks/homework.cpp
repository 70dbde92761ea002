#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "../../families/numbers/dice.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/answers/typed.hpp"
#include "../../proofs/homework/solver.hpp"
#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

constexpr std::string_view ten_questions = R"toml(question = [
  {kind = "trace", partial = true, table = "linear", m = 11, ops = "insert KEYS", VARY},
  {kind = "trace", partial = true, table = "quadratic", probe = "i^2", m = 13, ops = "insert KEYS", VARY},
  {kind = "trace", partial = true, table = "double", step = "7 - (x mod 7)", m = 11, ops = "insert KEYS", VARY},
  {kind = "trace", partial = true, table = "robin-hood", m = 11, ops = "insert KEYS", VARY},
  {kind = "path", table = "linear", m = 11, ops = "insert KEYS; find 3", VARY},
  {kind = "mean-hit", table = "chaining", m = 7, ops = "insert KEYS", VARY},
  {kind = "counterexample", property = "universal", c = 2, family = "multiply-shift where w = 8, l = 3, a in [2^w]"},
  {kind = "verdict", property = "universal", family = "affine where p = 101, m = 8"},
  {kind = "constant", property = "universal", family = "carter-wegman where p = 101, m = 8"},
  {kind = "design", property = "universal", keys = 8, buckets = 2},
])toml";

/// An answer that hardly anyone else gives, so that remembering judgements does not help.
std::string slipped(const std::string& kind, const std::string& right, Dice& dice) {
  if (kind == "counterexample")
    return fmt::format("x = {}, y = {}", dice.below(256), dice.below(256));
  if (kind == "verdict") return fmt::format("Yes, as {} shows", dice.below(1000));
  if (kind == "design")
    return fmt::format("((a*x + {}) mod 11) mod 2 where a in 1..10", dice.below(1000));
  if (kind != "trace" && kind != "path")
    return fmt::format("{}/{}", dice.below(100), 1 + dice.below(100));
  std::vector<std::string> items = homework::pieces_of(right, ' ');
  for (int swap = 0; swap < 2; ++swap)
    std::swap(items[dice.below(items.size())], items[dice.below(items.size())]);
  return text::joined(items, " ");
}

/// Grades a made-up class in which half of all answers have slips.
ProcessCost grade_class(std::size_t students, bool has_variants) {
  const std::filesystem::path folder =
      std::filesystem::temp_directory_path() / fmt::format("hashproof-class-{}", getpid());
  std::filesystem::create_directory(folder);
  const std::string text = homework::replaced(
      homework::replaced(ten_questions, "KEYS", has_variants ? "{{keys}}" : "48 19 26 37 69 15 40"),
      ", VARY", has_variants ? R"(, vary.keys = "7 of 10..99", require.collisions = "3..4")" : "");
  std::ofstream(folder / "sheet.toml") << text;
  {
    const homework::Sheet sheet = homework::parse_sheet(text, folder / "sheet.toml");
    homework::Solver solver(sheet, {}, false);
    Dice dice(1);
    std::ofstream file(folder / "class.csv");
    file << "student,q1,q2,q3,q4,q5,q6,q7,q8,q9,q10\n";
    for (std::size_t student = 0; student < students; ++student) {
      const std::string id = fmt::format("s{}", student);
      file << id;
      for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
        const std::string right = solver.exercise(index, id)->solution.answer;
        file << ",\""
             << (dice.below(2) == 0 ? right : slipped(sheet.questions[index].kind, right, dice))
             << '"';
      }
      file << '\n';
    }
  }
  const ProcessCost cost = run_program(
      {"homework", "grade", folder / "sheet.toml", folder / "class.csv", "--format", "csv"});
  std::filesystem::remove_all(folder);
  return cost;
}

std::string class_scaling(bool has_variants) {
  const ProcessCost small = grade_class(1000, has_variants);
  const ProcessCost large = grade_class(4000, has_variants);
  if (small.exit != 0 || large.exit != 0) return "the class was refused";
  return fmt::format("1,000 students in {:.2f} s and {:.0f} MiB; 4,000 take {:.1f} times as long",
                     small.seconds, small.mebibytes, large.seconds / small.seconds);
}

const bool has_shared_sheet =
    measure("homework/ten questions", [] { return class_scaling(false); });
const bool has_varied_sheet =
    measure("homework/six of the ten in variants", [] { return class_scaling(true); });

}  // namespace
}  // namespace hashproof::benchmarks
