#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "../class/roster.hpp"
#include "../class/spreadsheet.hpp"
#include "hand_marks.hpp"

namespace hashproof::homework {
namespace {

/// Exports and editors differ in their spaces and line ends.
std::string with_single_spaces(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = text::next_character(text, at);
    if (c != '\n' && c != '\t' && !text::is_space(c)) {
      result += text::to_utf8(c);
    } else if (!result.ends_with(' ')) {
      result += ' ';
    }
  }
  return text::composed(text::trimmed(result));
}

std::string place_check(const std::string& student, const std::string& question) {
  return fingerprint({student_key(student), student_key(question)});
}

/// A student and a question, by their positions.
using AnswerPlace = std::pair<std::size_t, std::size_t>;

class MarkFinder {
 public:
  MarkFinder(const Sheet& sheet, const Grades& grades) : sheet_(sheet), grades_(grades) {
    for (std::size_t student = 0; student < grades.students.size(); ++student) {
      const std::string& id = grades.students[student].id;
      students_[student_key(id)] = student;
      by_number_.emplace(without_leading_zeros(id), student);
      for (std::size_t question = 0; question < sheet.questions.size(); ++question)
        by_check_[place_check(id, sheet.questions[question].id)] = {student, question};
    }
  }

  struct Found {
    std::optional<AnswerPlace> place;
    /// Why the mark does not apply, if it does not.
    std::string reason = {};
    bool has_student = true;
  };

  Found find(const HandMark& hand) const {
    const std::optional<std::size_t> student = student_named(hand.student);
    const std::optional<std::size_t> question = question_named(hand.question);
    const auto checked = by_check_.find(hand.check.substr(0, hand.check.find('-')));
    // The check of a row that the teacher copied and then rewrote is still that of the first.
    const bool is_checked = checked != by_check_.end() &&
                            agrees(student, checked->second.first, hand.student,
                                   grades_.students[checked->second.first].id) &&
                            agrees(question, checked->second.second, hand.question,
                                   sheet_.questions[checked->second.second].id);
    if (!is_checked && !student)
      return {std::nullopt, "there are no answers of " + text::in_quotes(hand.student), false};
    if (!is_checked && !question)
      return {std::nullopt, "the sheet has no question " + text::in_quotes(hand.question)};
    const AnswerPlace place = is_checked ? checked->second : AnswerPlace(*student, *question);
    const GradedStudent& graded = grades_.students[place.first];
    const Mark& mark = graded.marks[place.second];
    const std::string& id = sheet_.questions[place.second].id;
    const bool is_same =
        is_checked ? hand.check == check_of(graded.id, id, mark)
                   : hand.answer.empty() || with_single_spaces(hand.answer) ==
                                                with_single_spaces(shown_answer(mark.answer));
    if (is_same) return {place};
    return {place, fmt::format("the answer of {} to {} has changed since it was marked",
                               text::in_quotes(graded.id), id)};
  }

 private:
  /// A cell that names nothing, or the same number, is one that a spreadsheet has changed.
  static bool agrees(std::optional<std::size_t> named, std::size_t checked, const std::string& cell,
                     const std::string& id) {
    return named.value_or(checked) == checked ||
           (decimal_in(cell) && decimal_in(cell) == decimal_in(id));
  }

  std::optional<std::size_t> student_named(const std::string& cell) const {
    if (const auto known = students_.find(student_key(cell)); known != students_.end())
      return known->second;
    return by_number_.count(cell) == 1 ? std::optional(by_number_.find(cell)->second)
                                       : std::nullopt;
  }

  std::optional<std::size_t> question_named(const std::string& cell) const {
    for (std::size_t index = 0; index < sheet_.questions.size(); ++index) {
      if (text::case_folded(sheet_.questions[index].id) == text::case_folded(cell)) return index;
    }
    return std::nullopt;
  }

  const Sheet& sheet_;
  const Grades& grades_;
  std::map<std::string, std::size_t> students_;
  std::multimap<std::string, std::size_t> by_number_;
  std::map<std::string, AnswerPlace> by_check_;
};

void give_mark(const HandMark& hand, const SheetQuestion& question, Mark& mark) {
  if (mark.comment.find(hand.comment) == std::string::npos)
    mark.comment += (mark.comment.empty() ? "" : " ") + hand.comment;
  if (!hand.points || mark.judgement.outcome == Outcome::Marked) return;
  if (*hand.points > question.points) {
    throw text::Refusal(fmt::format("{} gives more points than {} has", hand.place, question.id),
                        fmt::format("Give at most {}.", exact_points(question.points)));
  }
  mark.overruled = mark.waits()
                       ? mark.judgement.hint
                       : fmt::format("It was judged as {}.", to_string(mark.judgement.outcome));
  mark.judgement = {Outcome::Marked, question.points == 0 ? 1 : *hand.points / question.points};
  mark.points = *hand.points;
}

}  // namespace

std::string check_of(const std::string& student, const std::string& question, const Mark& mark) {
  return place_check(student, question) + "-" +
         fingerprint({with_single_spaces(mark.answer), mark.unread});
}

void apply_marks(const std::vector<HandMark>& marks, const Sheet& sheet, bool is_one_named,
                 Grades& grades) {
  if (marks.empty()) return;
  const MarkFinder finder(sheet, grades);
  std::map<AnswerPlace, const HandMark*> given;
  std::vector<std::pair<const HandMark*, MarkFinder::Found>> missed;
  for (const HandMark& hand : marks) {
    MarkFinder::Found found = finder.find(hand);
    if (!found.reason.empty()) {
      missed.emplace_back(&hand, std::move(found));
      continue;
    }
    const auto [student, question] = *found.place;
    const HandMark* first = hand.points ? given.emplace(*found.place, &hand).first->second : &hand;
    if (first->points != hand.points) {
      throw text::Refusal(
          fmt::format("{} and {} give different points to {} for {}", first->place, hand.place,
                      text::in_quotes(grades.students[student].id), sheet.questions[question].id),
          "Keep one.");
    }
    give_mark(hand, sheet.questions[question], grades.students[student].marks[question]);
  }
  for (const auto& [hand, found] : missed) {
    grades.unused_marks.push_back({*hand, found.reason});
    const bool is_replaced = found.place && given.contains(*found.place);
    if (!is_replaced && (found.has_student || !is_one_named))
      grades.notes.push_back(fmt::format("{} is not applied: {}", hand->place, found.reason));
  }
}

}  // namespace hashproof::homework
