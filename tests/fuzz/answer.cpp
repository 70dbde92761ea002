#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../proofs/homework/solver.hpp"

namespace {

// One question for each reader of answers.
constexpr const char* questions = R"toml(question = [
  {kind = "trace", table = "linear", m = 5, partial = true, ops = "insert 14 19 2 12; erase 2"},
  {kind = "trace", table = "chaining", m = 3, partial = true, first-letter = true, ops = "insert 4 7 X fig"},
  {kind = "trace", table = "cuckoo", m = 3, tables = 2, partial = true, step = "x // 3", ops = "insert 13 10 11"},
  {kind = "trace", table = "lisch", m = 5, links = true, partial = true, ops = "insert 10 15 20; rehash 7"},
  {kind = "trace", table = "bloom", m = 8, partial = true, hash = "[x, 3x]", ops = "insert 1 6"},
  {kind = "order", table = "linear", m = 5, ops = "insert 14 19 12"},
  {kind = "constant", property = "universal", family = "carter-wegman where p = 5, m = 2"},
  {kind = "verdict", property = "universal", family = "affine where p = 5, m = 2"},
  {kind = "counterexample", property = "universal", family = "a*x mod 6 where x, a in [6]"},
  {kind = "counterexample", property = "strong", family = "dot-product where p = 2, d = 2"},
  {kind = "design", property = "universal", keys = 4, buckets = 2},
  {kind = "fks", keys = "10 22 37 40 60 70 75"},
  {kind = "bloom-rate", m = 1100, k = 3, n = 160},
  {kind = "reach", table = "quadratic", probe = "i^2", m = 7, key = 0},
])toml";

}  // namespace

// The first byte picks a question, and the rest is an answer, which must never end the run.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  static const homework::Sheet sheet = homework::parse_sheet(questions, "sheet.toml");
  static homework::Solver solver(sheet, {.threads = 1, .max_work = 1e6}, false);
  if (size == 0) return 0;
  const homework::Judgement judgement = judge(
      *solver.exercise(data[0] % sheet.questions.size(), ""), std::string(data + 1, data + size));
  const bool may_be_full = judgement.outcome <= homework::Outcome::Convention;
  if (judgement.share < 0 || judgement.share > 1 || (judgement.share == 1 && !may_be_full))
    std::abort();
  return 0;
}
