#pragma once

#include <set>

#include "../../proofs/homework/class/roster.hpp"
#include "../../proofs/homework/grade.hpp"
#include "../usual_options.hpp"

// What the homework commands read alike.
namespace hashproof::cli {

/// --run-programs, --threads, --memory and --max-work.
Parameters solver_parameters();
Parameter column_parameter();

homework::Sheet read_sheet(const Arguments& arguments, Console& console);
homework::Solver make_solver(const homework::Sheet& sheet, const Arguments& arguments);
homework::ColumnMap read_columns(const Arguments& arguments, const homework::Sheet& sheet);

/// The file of --students. For the other arguments, see parse_roster().
homework::Roster read_roster(const Arguments& arguments, const homework::ColumnMap& columns,
                             bool prefers_addresses, Console& console);

/// An id as the name of a file in one folder, different from those so far on any file system.
std::string file_stem_for(const std::string& id, std::set<std::string>& taken);

/// Creates the folder and those above it. Throws InvalidInput.
void make_folder(const std::filesystem::path& folder);

}  // namespace hashproof::cli
