#pragma once

#include "submissions.hpp"

// Finds the columns of an export by their headers.
namespace hashproof::homework {

using Header = std::vector<std::string>;
using Columns = std::vector<std::size_t>;

/// The columns that may name the student, the surest first. Several in one entry make a name
/// together.
std::vector<Columns> student_columns(const Header& header, const ColumnMap& map);

/// For each question, the columns that fit it best: usually one.
std::vector<Columns> question_columns(const Header& header, const Sheet& sheet,
                                      const ColumnMap& map);

std::optional<std::size_t> attempt_column(const Header& header);

}  // namespace hashproof::homework
