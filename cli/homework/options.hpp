#pragma once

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

/// Creates the folder and those above it. Throws InvalidInput.
void make_folder(const std::filesystem::path& folder);

}  // namespace hashproof::cli
