#pragma once

#include "submissions.hpp"

// The list of students from which the variants are made.
namespace hashproof::homework {

/// The newest version of the roster that `homework generate` writes.
inline constexpr int roster_format = 1;

struct Enrolled {
  /// It fixes their variant.
  std::string id;
  std::vector<OtherId> other_ids = {};
};

struct Roster {
  std::string origin;
  /// Where the ids stand, as in "the column 'SID'". Empty for a plain list.
  std::string source;
  std::vector<Enrolled> students;
};

/// A list with one id to a line, or a CSV with a header. `content` is what text::decode() returns.
/// With `prefers_addresses`, a column of e-mail addresses gives the ids, unless a column is named
/// in `columns` or headed "student". Throws InvalidInput.
Roster parse_roster(const std::string& content, const std::string& origin, const ColumnMap& columns,
                    bool prefers_addresses, std::vector<std::string>& notes);

/// A CSV that parse_roster() reads as the same ids, whatever it prefers, with the others as
/// aliases.
std::string roster_csv(const Roster& roster);

/// Gives each submission the id under which the roster has that student, whom any of their ids or
/// their name may find. Throws InvalidInput for answers to a variant by someone who is not on it.
void match_roster(const Roster& roster, const Sheet& sheet, Submissions& submissions);

/// Keeps only the submissions of the student who has this id on the roster.
void keep_enrolled(const Roster& roster, const std::string& id, Submissions& submissions);

/// "7" for "007", which is what a spreadsheet makes of it. Any other id stays.
std::string without_leading_zeros(const std::string& id);

}  // namespace hashproof::homework
