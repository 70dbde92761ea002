#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../text/diagnostic.hpp"

namespace hashproof {

/// A rectangle of whole numbers with a label above each column and before each row.
struct Grid {
  struct Label {
    std::string text;
    /// Its column or row in the file, from 1.
    std::size_t position = 0;
  };

  /// If not, the columns are numbered from 0 and the rows are unnamed, unless words label them.
  bool has_labels = true;
  /// See MatrixRows.
  bool is_plain_text = true;
  std::string corner;
  std::vector<Label> columns;
  std::vector<Label> rows;
  /// Row by row.
  std::vector<std::int64_t> cells;

  /// "row 3 (h2), column 4 (fig)".
  std::string place(std::size_t row, std::size_t column) const;
};

/// Finds the grid in any text that rows_of() reads, under any titles and between any empty rows and
/// columns. `labels` is that of ReadOptions. Refuses a cell that is missing or no whole number.
/// Cost: linear in the text.
Grid read_grid(std::string_view content, const std::string& origin, std::optional<bool> labels);

}  // namespace hashproof
