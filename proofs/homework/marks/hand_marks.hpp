#pragma once

#include "../grade.hpp"

// The review file: the answers that wait for the teacher, and the marks that they write beside
// them.
namespace hashproof::homework {

/// The newest version of the review file. One without a column `schema` has version 1.
inline constexpr int review_format = 1;

struct MarksFile {
  std::vector<HandMark> marks;
  /// The headers of columns that the teacher added.
  std::vector<std::string> other_columns;
};

/// `content` is what text::decode() returns. Throws InvalidInput, naming the row.
MarksFile parse_marks(const std::string& content, const std::string& origin);

/// Gives each answer its mark, and tells the notes of those that fit no answer, unless only one
/// student was asked for and it is another's. Throws InvalidInput for more points than a question
/// has, and for different marks of one answer. Cost: linear.
void apply_marks(const std::vector<HandMark>& marks, const Sheet& sheet, bool is_one_named,
                 Grades& grades);

/// Each answer that is unreadable, manual or marked, question by question, and then the unused
/// marks, so that writing the file again loses nothing. `solutions` has one for each question that
/// does not vary, or is empty if none may show.
std::string review_csv(const Sheet& sheet, const Grades& grades,
                       const std::vector<std::string>& solutions);

/// "1.125", with all its places, since the file is read again.
std::string exact_points(const Rational& points);

/// Says whose answer to which question a row is about, and what the answer was. No spreadsheet
/// changes it, whatever it does to the other cells. Stored files hold it, so it must never change.
std::string check_of(const std::string& student, const std::string& question, const Mark& mark);

/// The answer as a review file shows it.
std::string shown_answer(const std::string& answer);

}  // namespace hashproof::homework
