#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "../../text/delimited.hpp"

// The ways in which a matrix is written, as rows of cells.
namespace hashproof {

class MatrixRows {
 public:
  virtual ~MatrixRows() = default;

  /// Reads the next row that is not empty; false at the end.
  virtual bool next(text::Row& row) = 0;

  /// Whether it is delimited text, where numbers are taken for labels unless they may be values.
  virtual bool is_plain_text() const = 0;

  /// Whether this way of writing has no labels, given whether its first row is all numbers.
  /// Requires: that row was the last one read.
  virtual bool is_bare_by_custom(bool starts_with_numbers) const = 0;
};

/// Whether the text is a list of lists, or holds a LaTeX array, tabular or matrix.
bool is_written_matrix(std::string_view content);

/// The rows of such a text, of lines of digits, or of delimited text. `content` must outlive them.
/// Cost: linear in the text, with memory for one row.
std::unique_ptr<MatrixRows> rows_of(std::string_view content, const std::string& origin);

// In list_rows.cpp and latex_rows.cpp. Null if the text is of another kind.
std::unique_ptr<MatrixRows> list_rows(std::string_view content, const std::string& origin);
std::unique_ptr<MatrixRows> latex_rows(std::string_view content, const std::string& origin);

}  // namespace hashproof
