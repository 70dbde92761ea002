#include "matrix_rows.hpp"

#include <algorithm>

#include "../../text/pieces.hpp"

namespace hashproof {
namespace {

bool is_run_of_digits(const text::Row& row) {
  return row.cells.size() == 1 && row.cells[0].size() > 1 &&
         row.cells[0].find_first_not_of("0123456789") == std::string::npos;
}

/// Delimited text. If the first row of numbers is one run of digits, as orthogonal arrays are
/// published, each digit is a cell.
class DelimitedRows : public MatrixRows {
 public:
  DelimitedRows(std::string_view content, const std::string& origin) : reader_(content, origin) {
    if (splits_only_a_title()) reader_.split_at_spaces();
    // A lone number above wider rows is a title.
    text::DelimitedReader ahead = reader_;
    for (text::Row row; ahead.next(row);) {
      const bool starts_with_number = text::digits_at(row.cells[0], 0) > 0;
      if (is_run_of_digits(row)) {
        has_digit_cells_ = true;
      } else if (has_digit_cells_ || starts_with_number || row.number > most_titles) {
        has_digit_cells_ = has_digit_cells_ && row.cells.size() == 1;
        break;
      }
    }
  }

  bool next(text::Row& row) override {
    if (!reader_.next(row)) return false;
    if (!has_digit_cells_ || !is_run_of_digits(row)) return true;
    const std::string digits = std::move(row.cells[0]);
    row.cells.clear();
    for (const char digit : digits) row.cells.emplace_back(1, digit);
    return true;
  }

  bool is_plain_text() const override { return true; }
  bool is_bare_by_custom(bool /*starts_with_numbers*/) const override { return has_digit_cells_; }

 private:
  static constexpr std::size_t most_titles = 30;

  /// As the commas of OA(9, 4, 3, 2) do, above rows that have only spaces.
  bool splits_only_a_title() const {
    text::DelimitedReader ahead = reader_;
    std::size_t rows = 0;
    for (text::Row row; rows < most_titles && ahead.next(row); ++rows) {
      if (rows > 0 && row.cells.size() > 1) return false;
    }
    return rows > 2;
  }

  text::DelimitedReader reader_;
  bool has_digit_cells_ = false;
};

}  // namespace

bool is_written_matrix(std::string_view content) {
  return list_rows(content, "") != nullptr || latex_rows(content, "") != nullptr;
}

std::unique_ptr<MatrixRows> rows_of(std::string_view content, const std::string& origin) {
  if (auto rows = latex_rows(content, origin)) return rows;
  if (auto rows = list_rows(content, origin)) return rows;
  return std::make_unique<DelimitedRows>(content, origin);
}

}  // namespace hashproof
