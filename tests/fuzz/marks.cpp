#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../families/text/file.hpp"
#include "../../proofs/homework/marks/hand_marks.hpp"

namespace {

using namespace hashproof;

homework::Grades marked_by(const std::string& bytes, const homework::Sheet& sheet) {
  const homework::Mark waiting = {"1/2", {homework::Outcome::Manual}, 0};
  homework::Grades grades;
  grades.students = {{"007", 0, {waiting, waiting}}, {"s2", 0, {waiting, waiting}}};
  text::Warnings ignored;
  apply_marks(homework::parse_marks(text::decode(bytes, "", ignored), "marks.csv").marks, sheet,
              false, grades);
  return grades;
}

}  // namespace

// Marks are refused or within the points, and the review that is written from them gives the same.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const homework::Sheet sheet = homework::parse_sheet(
      "question = [{kind = 'manual', points = 3}, {id = '1.10', kind = 'manual', points = 3}]",
      "sheet.toml");
  homework::Grades grades;
  try {
    grades = marked_by(std::string(data, data + size), sheet);
  } catch (const InvalidInput&) {
    return 0;
  }
  // Control characters in these are written in another form, which may then fit an answer.
  grades.unused_marks.clear();
  const homework::Grades again = marked_by(review_csv(sheet, grades, {}), sheet);
  for (std::size_t student = 0; student < 2; ++student) {
    for (std::size_t question = 0; question < 2; ++question) {
      const Rational& points = grades.students[student].marks[question].points;
      if (points > 3 || points != again.students[student].marks[question].points) std::abort();
    }
  }
  return 0;
}
