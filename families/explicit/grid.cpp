#include "grid.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../text/delimited.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "cell.hpp"

namespace hashproof {
namespace {

using text::Refusal;
using text::Row;

constexpr std::string_view layout_cure =
    "A table has a header of keys, and below it a row for each function, led by its name.";

std::size_t filled(const Row& row) {
  return row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, ""));
}

std::size_t first_filled(const Row& row) {
  const auto at = std::ranges::find_if(row.cells, [](const auto& cell) { return !cell.empty(); });
  return static_cast<std::size_t>(at - row.cells.begin());
}

bool is_all_values(const Row& row) {
  return filled(row) > 1 &&
         std::all_of(row.cells.begin() + std::ptrdiff_t(first_filled(row)) + 1, row.cells.end(),
                     [](const auto& cell) { return cell.empty() || read_cell(cell).number; });
}

/// Taking a damaged header for a title would make keys of the first function's values. So a title
/// is a lone cell, or it is narrower than a row below that cannot be a function's.
bool is_title(const Row& row, const Row& below) {
  if (names_function(below.cells[first_filled(below)]) && is_all_values(below)) return false;
  if (filled(row) == 1) return true;
  return row.cells.size() < below.cells.size() && (below.after_gap || !is_all_values(below));
}

class GridReader {
 public:
  GridReader(std::string_view content, const std::string& origin)
      : reader_(content, origin), origin_(origin) {}

  Grid read() {
    Row row;
    bool more = next(header_) && next(row);
    while (more && is_title(header_, row)) {
      header_ = row;
      more = next(row);
    }
    if (!more) throw Refusal(origin_ + " has no values below a header", std::string(layout_cure));
    label_column_ = std::min(first_filled(header_), first_filled(row));
    grid_.corner = header_.cells[label_column_];
    for (std::size_t at = label_column_ + 1; at < header_.cells.size(); ++at) {
      if (!header_.cells[at].empty()) grid_.columns.push_back({header_.cells[at], at + 1});
    }
    if (grid_.columns.empty()) {
      throw Refusal(
          fmt::format("{}, row {}: the header has only one cell", origin_, header_.number),
          "Set cells apart with commas, semicolons or tabs. " + std::string(layout_cure));
    }
    do {
      add(row);
    } while (next(row));
    if (may_be_binary_ && has_leading_zero_) {
      throw Refusal(
          origin_ +
              " has only the digits 0 and 1, some with leading zeros, so its values may be binary",
          "Write binary values as 0b10, and decimal ones without leading zeros.");
    }
    return std::move(grid_);
  }

 private:
  /// Skips comment lines and code fences, which have text but no values.
  bool next(Row& row) {
    while (reader_.next(row)) {
      const bool is_remark = row.cells[0].starts_with("# ") || row.cells[0].starts_with("```");
      if (!is_remark || is_all_values(row)) return true;
    }
    return false;
  }

  void add(const Row& row) {
    const std::string label = label_column_ < row.cells.size() ? row.cells[label_column_] : "";
    if (row.cells == header_.cells && !names_function(label)) {
      throw Refusal(fmt::format("{}, row {} repeats the header", origin_, row.number),
                    "Keep one header.");
    }
    if (names_total(label)) {
      throw Refusal(fmt::format("{}, row {} holds totals, not hash values", origin_, row.number),
                    "Remove it, or rename it if it does hold hash values.");
    }
    grid_.rows.push_back({label, row.number});
    for (std::size_t at = 0; at < row.cells.size(); ++at) {
      const bool has_label =
          at > label_column_ && at < header_.cells.size() && !header_.cells[at].empty();
      if (has_label || at == label_column_ || row.cells[at].empty()) continue;
      throw Refusal(fmt::format("{}, row {}, column {}: {} has no header above it", origin_,
                                row.number, at + 1, text::in_quotes(row.cells[at])),
                    "Complete the header, which starts with a corner cell, or remove the value.");
    }
    for (std::size_t column = 0; column < grid_.columns.size(); ++column) {
      const std::size_t at = grid_.columns[column].position - 1;
      grid_.cells.push_back(
          value(at < row.cells.size() ? row.cells[at] : std::string_view(), column));
    }
  }

  std::int64_t value(std::string_view content, std::size_t column) {
    may_be_binary_ = may_be_binary_ && content.find_first_not_of("01") == std::string_view::npos;
    has_leading_zero_ = has_leading_zero_ || (content.size() > 1 && content[0] == '0');
    const Cell cell = read_cell(content);
    if (const auto small = cell.number ? cell.number->to_int64() : std::nullopt) return *small;
    const std::string place = origin_ + ", " + grid_.place(grid_.rows.size() - 1, column);
    if (content.empty()) {
      throw Refusal(place + ": the value is missing", "Give every function a value for every key.");
    }
    const std::string start = fmt::format("{}: {}", place, text::in_quotes(content));
    if (cell.number) {
      throw Refusal(start + " is past the limit of 64 signed bits for a cell",
                    "Number the buckets from 0.");
    }
    throw Refusal(start + (cell.ambiguous ? " may have decimals or thousands" : " is no bucket"),
                  "Write each bucket as a plain whole number.");
  }

  text::DelimitedReader reader_;
  std::string origin_;
  Row header_;
  std::size_t label_column_ = 0;
  bool may_be_binary_ = true;
  bool has_leading_zero_ = false;
  Grid grid_;
};

}  // namespace

std::string Grid::place(std::size_t row, std::size_t column) const {
  const auto named = [](std::string_view noun, const Label& label) {
    return fmt::format("{} {}{}", noun, label.position,
                       label.text.empty() ? "" : " (" + text::shortened(label.text) + ")");
  };
  return named("row", rows[row]) + ", " + named("column", columns[column]);
}

Grid read_grid(std::string_view content, const std::string& origin) {
  return GridReader(content, origin).read();
}

}  // namespace hashproof
