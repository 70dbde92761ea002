#include "roster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "../sheet/variants.hpp"
#include "columns.hpp"

namespace hashproof::homework {
namespace {

/// One key for "Ada One", "One, Ada" and "#ada", and with `turns` of 1 or -1 the same with the
/// first or the last word moved to the other end.
std::string alias_key(const std::string& id, int turns = 0) {
  std::vector<std::string> words =
      pieces_of(replaced(text::case_folded(id.substr(id.starts_with('#') ? 1 : 0)), ",", " "), ' ');
  std::erase(words, "");
  if (turns != 0 && !words.empty())
    std::ranges::rotate(words, turns > 0 ? words.begin() + 1 : words.end() - 1);
  return text::joined(words, "");
}

class RosterIndex {
 public:
  explicit RosterIndex(const Roster& roster) {
    for (const Enrolled& student : roster.students) {
      by_id_[student_key(student.id)] = &student;
      by_number_[without_leading_zeros(student.id)] = &student;
      add_alias(student.id, student);
      for (const OtherId& other : student.other_ids) add_alias(other.id, student);
    }
  }

  /// Null if the submission's ids lead to nobody, or to several.
  const Enrolled* find(const Submission& submission) const {
    const auto exact = by_id_.find(student_key(submission.id));
    if (exact != by_id_.end() && !submission.is_claimed) return exact->second;
    std::set<const Enrolled*> found;
    for (const OtherId& other : submission.other_ids) add_match(other.id, found);
    // What a student says of themselves counts last.
    if (submission.is_claimed && found.size() == 1) return *found.begin();
    if (exact != by_id_.end()) return exact->second;
    add_match(submission.id, found);
    return found.size() == 1 ? *found.begin() : nullptr;
  }

  const Enrolled* find_without_zeros(const std::string& id) const {
    const auto found = by_number_.find(without_leading_zeros(id));
    return found == by_number_.end() ? nullptr : found->second;
  }

 private:
  void add_alias(const std::string& id, const Enrolled& student) {
    for (const int turns : {0, 1, -1}) by_alias_[alias_key(id, turns)].insert(&student);
  }

  void add_match(const std::string& id, std::set<const Enrolled*>& found) const {
    const auto match = by_alias_.find(alias_key(id));
    if (match != by_alias_.end() && match->second.size() == 1) found.insert(*match->second.begin());
  }

  std::map<std::string, const Enrolled*> by_id_;
  std::map<std::string, const Enrolled*> by_number_;
  std::map<std::string, std::set<const Enrolled*>> by_alias_;
};

std::string first_few(const std::vector<std::string>& ids) {
  return text::listed_first(text::texts(ids, text::in_quotes), 5);
}

text::Refusal not_enrolled(const std::vector<std::string>& ids, const Roster& roster,
                           const RosterIndex& index) {
  const std::string cause = fmt::format("{} does not list {}, so their variant is not known",
                                        roster.origin, first_few(ids));
  const std::string alias = "give the roster a column 'alias' with the ids that the answers have.";
  for (const std::string& id : ids) {
    if (const Enrolled* student = index.find_without_zeros(id)) {
      return {fmt::format("{}: it has {} for {}, as if a spreadsheet had dropped leading zeros",
                          cause, text::in_quotes(student->id), text::in_quotes(id)),
              "Grade the export as it was downloaded, or " + alias};
    }
  }
  if (is_address(ids[0]) != is_address(roster.students[0].id)) {
    return {
        fmt::format("{}: its ids, such as {}, are {}e-mail addresses", cause,
                    text::in_quotes(roster.students[0].id), is_address(ids[0]) ? "no " : ""),
        "Choose the column of those with " + column_option("student", "HEADER") + ", or " + alias};
  }
  return {cause, "Add the id that their handout shows, or " + alias};
}

bool answers_a_variant(const Submission& submission, const Sheet& sheet) {
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    if (sheet.questions[index].varies() && !is_blank(submission.answers[index].text)) return true;
  }
  return false;
}

std::vector<Enrolled> listed_in(const Spreadsheet& file, const IdColumns& ids,
                                const std::string& origin, std::vector<std::string>& notes) {
  std::vector<Enrolled> listed;
  for (const text::Row& row : file.rows) {
    if (decimal_in(cell_at(row, file.header.find("schema"))) > Rational(roster_format)) {
      throw text::Refusal(fmt::format("this release reads rosters of schema {}, and {} is newer",
                                      roster_format, origin),
                          "Use a newer hashproof.");
    }
    if (is_summary(row)) continue;
    listed.push_back({ids.id(row), ids.other_ids(row)});
    if (listed.back().id.empty() && !listed.back().other_ids.empty())
      notes.push_back(fmt::format("{}, row {} has nothing in {}, and was skipped", origin,
                                  row.number, ids.source()));
  }
  return listed;
}

}  // namespace

std::string without_leading_zeros(const std::string& id) {
  return is_digits(id) ? id.substr(std::min(id.find_first_not_of('0'), id.size() - 1)) : id;
}

Roster parse_roster(const std::string& content, const std::string& origin, const ColumnMap& columns,
                    bool prefers_addresses, std::vector<std::string>& notes) {
  const auto file = read_spreadsheet(content, origin, [&](const Header& header) {
    return student_columns(header, columns).size();
  });
  Roster roster = {origin, "", {}};
  std::vector<Enrolled> listed;
  if (file) {
    IdColumns ids(*file, columns);
    if (prefers_addresses && !columns.contains("student") && !file->header.find("student"))
      ids.prefer_addresses(*file);
    roster.source = ids.source();
    listed = listed_in(*file, ids, origin, notes);
  } else if (columns.contains("student") || content.find_first_of(",;\t") != std::string::npos) {
    throw text::Refusal(
        origin + " has several columns, or not the one that was named",
        "Head the ids with 'student', or pass " + column_option("student", "HEADER") + ".");
  } else {
    for (const std::string& line : pieces_of(content, '\n'))
      listed.push_back({text::composed(text::trimmed(line))});
  }
  std::set<std::string> seen;
  for (Enrolled& student : listed) {
    if (student.id.empty() || student.id.starts_with('#')) continue;
    if (seen.insert(student_key(student.id)).second) {
      roster.students.push_back(std::move(student));
    } else {
      notes.push_back(fmt::format("{} lists {} again", origin, text::in_quotes(student.id)));
    }
  }
  if (roster.students.empty())
    throw text::Refusal(origin + " lists no student", "Write one id on each line.");
  return roster;
}

std::string roster_csv(const Roster& roster) {
  std::size_t aliases = 0;
  for (const Enrolled& student : roster.students)
    aliases = std::max(aliases, student.other_ids.size());
  std::string csv = "student";
  for (std::size_t index = 0; index < aliases; ++index) csv += ",alias";
  csv += ",schema\n";
  for (const Enrolled& student : roster.students) {
    csv += literal_cell(student.id);
    for (std::size_t index = 0; index < aliases; ++index)
      csv +=
          "," + (index < student.other_ids.size() ? literal_cell(student.other_ids[index].id) : "");
    csv += fmt::format(",{}\n", roster_format);
  }
  return marked_as_utf8(csv);
}

void keep_enrolled(const Roster& roster, const std::string& id, Submissions& submissions) {
  const RosterIndex index(roster);
  std::erase_if(submissions.all, [&](const Submission& submission) {
    const Enrolled* student = index.find(submission);
    return student == nullptr || student_key(student->id) != student_key(id);
  });
  submissions.notes.clear();  // they speak of the others too
  submissions.is_one_named = true;
}

void match_roster(const Roster& roster, const Sheet& sheet, Submissions& submissions) {
  const RosterIndex index(roster);
  std::map<const Enrolled*, const Submission*> taken;
  std::vector<std::string> unknown;
  std::vector<std::string> without_variant;
  for (Submission& submission : submissions.all) {
    const Enrolled* student = index.find(submission);
    if (student == nullptr) {
      (answers_a_variant(submission, sheet) ? without_variant : unknown).push_back(submission.id);
      continue;
    }
    if (const auto [earlier, is_new] = taken.emplace(student, &submission); !is_new) {
      throw text::Refusal(
          fmt::format("{} and {} both belong to {} of {}", earlier->second->origin,
                      submission.origin, text::in_quotes(student->id), roster.origin),
          "Give them the same id if they are attempts of one student, or else list both students.");
    }
    submission.id = student->id;
  }
  if (!without_variant.empty()) throw not_enrolled(without_variant, roster, index);
  if (!unknown.empty())
    submissions.notes.push_back(
        fmt::format("{} does not list {}", roster.origin, first_few(unknown)));
  std::vector<std::string> absent;
  for (const Enrolled& student : roster.students) {
    if (!taken.contains(&student)) absent.push_back(student.id);
  }
  if (!absent.empty() && !submissions.is_one_named)
    submissions.notes.push_back("there are no answers of " + first_few(absent));
  submissions.has_roster = true;
}

}  // namespace hashproof::homework
