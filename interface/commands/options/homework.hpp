#pragma once

#include <set>

#include "../../../proofs/homework/class/roster.hpp"
#include "../../../proofs/homework/grade.hpp"
#include "../../../proofs/homework/marks/hand_marks.hpp"
#include "usual.hpp"

// What the homework commands read alike.
namespace hashproof::interface {

/// --run-programs, --threads, --memory and --max-work.
Parameters solver_parameters();
Parameter column_parameter();

homework::Sheet read_sheet(Call& call);
homework::Solver make_solver(const homework::Sheet& sheet, const Call& call);
homework::ColumnMap read_columns(const Call& call, const homework::Sheet& sheet);

/// The file of --students. For the other arguments, see parse_roster().
homework::Roster read_roster(Call& call, const homework::ColumnMap& columns,
                             bool prefers_addresses);

/// An id as the name of a file in one folder, different from those so far on any file system.
std::string file_stem_for(const std::string& id, std::set<std::string>& taken);

/// The files of --marks.
std::vector<homework::HandMark> read_marks(Call& call);

/// Refuses a --review or an --output that would replace marks which it does not carry over.
void protect_marks(const Call& call);

/// Whose ANSWERS these are, on Gradescope or else PrairieLearn. A platform runs one fixed command
/// for all, and leaves its record of the student beside their folder. That counts unless --student
/// is a real id, which "student" is not. Refuses a record of nobody if the sheet has variants.
std::optional<std::string> student_on_platform(const Call& call, bool is_gradescope,
                                               bool has_variants);

}  // namespace hashproof::interface
