#pragma once

#include "spreadsheet.hpp"
#include "submissions.hpp"

// Exports with a row for each answer, as Blackboard and Brightspace write them.
namespace hashproof::homework {

/// Whether the header has a column for the question and one for the answer.
bool has_answer_rows(const Header& header);

/// Each attempt of each student. Here `columns` maps a question to its number or wording in the
/// export. Requires: has_answer_rows(), and a column for the student. Throws InvalidInput.
Submissions read_answer_rows(const Spreadsheet& file, const std::string& origin, const Sheet& sheet,
                             const ColumnMap& columns);

}  // namespace hashproof::homework
