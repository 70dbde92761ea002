#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../proofs/homework/solver.hpp"

// A sheet is refused or solved, and then its own solution earns full points.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  try {
    const homework::Sheet sheet =
        homework::parse_sheet(std::string(data, data + size), "/nowhere/sheet.toml");
    homework::Solver solver(sheet, {.threads = 1, .max_work = 1e6, .sample_work = 1e5}, false);
    for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
      const homework::Fields& fields = sheet.questions[index].fields;
      // A path would have the fuzzer read this machine's files.
      if (fields.has("family") && fields.text("family").starts_with('/')) continue;
      const auto exercise = solver.exercise(index, "s01");
      // Where a word is a key, it may be spelt like anything else in an answer.
      const bool has_words = exercise->solution.trace || fields.has("result") || fields.has("ops");
      if (!has_words &&
          judge(*exercise, exercise->solution.answer).outcome == homework::Outcome::Wrong)
        std::abort();
    }
  } catch (const InvalidInput&) {
    return 0;
  }
  return 0;
}
