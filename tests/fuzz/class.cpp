#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../proofs/homework/class/html_text.hpp"
#include "../../proofs/homework/class/roster.hpp"

// The same text as one student's file, as a class with a row for each student or each answer, and
// as a list of students.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  static const homework::Sheet sheet = homework::parse_sheet(
      "question = [{kind = 'trace'}, {kind = 'program'}, {id = '3', kind = 'verdict'}]",
      "sheet.toml");
  const std::string content(data, data + size);
  std::vector<std::string> notes;
  homework::Submission one;
  parse_answer_file(content, sheet, one, notes);
  homework::html_text(content);
  try {
    const homework::Roster roster =
        homework::parse_roster(content, "class.csv", {}, size % 2 == 0, notes);
    if (roster.students.empty()) std::abort();
  } catch (const InvalidInput&) {
    notes.clear();
  }
  try {
    for (const homework::Submission& each :
         parse_class(content, "class.csv", sheet, {}).value_or(homework::Submissions()).all) {
      if (each.id.empty() || each.answers.size() != sheet.questions.size()) std::abort();
    }
  } catch (const InvalidInput&) {
    return 0;
  }
  return 0;
}
