#include "grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../text/numeral.hpp"
#include "../../text/unicode.hpp"
#include "../../text/wording.hpp"
#include "cell.hpp"
#include "matrix_rows.hpp"

namespace hashproof {
namespace {

using text::Refusal;
using text::Row;

text::Phrase layout_cure() {
  return "A table has a header of keys, and below it a row for each function, led by its name. "
         "For a matrix of nothing but values, pass " +
         text::option("no-labels") + ".";
}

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
                     [](const auto& cell) { return cell.empty() || read_whole(cell).number; });
}

bool is_numeral(const std::string& cell) {
  const WholeNumber read = read_whole(cell);
  return read.number || read.is_ambiguous;
}

bool is_all_numbers(const Row& row) { return std::ranges::all_of(row.cells, is_numeral); }

/// With spaces between the cells, the sign of a comment is a cell of its own.
bool is_comment(const Row& row) { return row.cells[0] == "#" || row.cells[0].starts_with("# "); }

/// It must not be passed over as a title.
bool is_damaged_values(const Row& row) {
  return is_numeral(row.cells[first_filled(row)]) ||
         2 * std::ranges::count_if(row.cells, is_numeral) >= std::ssize(row.cells) + 1 ||
         (names_function(row.cells[first_filled(row)]) &&
          std::ranges::any_of(row.cells, is_numeral));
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
      : reader_(rows_of(content, origin)), origin_(origin) {}

  Grid read(std::optional<bool> labels) {
    if (!next(header_)) header_.cells.clear();
    grid_.has_labels = labels.value_or(!reader_->is_bare_by_custom(is_all_numbers(header_)));
    grid_.is_plain_text = reader_->is_plain_text();
    grid_.has_labels ? read_with_labels() : read_without_labels();
    if (may_be_binary_ && has_leading_zero_) {
      throw Refusal(
          origin_ +
              " has only the digits 0 and 1, some with leading zeros, so its values may be binary",
          "Write binary values as 0b10, and decimal ones without leading zeros.");
    }
    return std::move(grid_);
  }

 private:
  /// Passes over titles, and leaves a row of different words just above the values in header_.
  Row first_row_of_values() {
    Row row = std::exchange(header_, Row());
    std::vector<Row> above;
    bool more = !row.cells.empty();
    for (; more && (is_comment(row) || !(is_all_values(row) || is_damaged_values(row)));
         more = next(row)) {
      if (row.after_gap) above.clear();
      if (!is_comment(row)) above.push_back(row);
    }
    if (!more)
      throw Refusal(origin_ + " has no row of values", "Write a row of numbers for each function.");
    if (row.after_gap) above.clear();
    for (const Row& each : above) {
      if (each.cells.size() != row.cells.size()) continue;
      if (&each != &above.back() || std::ranges::any_of(each.cells, is_numeral) ||
          std::set(each.cells.begin(), each.cells.end()).size() < each.cells.size()) {
        throw Refusal(
            fmt::format("{}, row {} is as wide as the values, but is neither values nor keys",
                        origin_, each.number),
            "Write each bucket as a whole number. If the row is a title, start it with '# '.");
      }
      header_ = each;
    }
    return row;
  }

  /// No number is a label. Words may still head the columns, or lead the rows.
  void read_without_labels() {
    Row row = first_row_of_values();
    const std::size_t first = first_filled(row);
    const bool has_names = !is_numeral(row.cells[first]);
    if (has_names && is_corner(row.cells[first])) {
      throw Refusal(fmt::format("{}, row {} looks like a header of keys", origin_, row.number),
                    "Leave out " + text::option("no-labels") + ", or remove the header.");
    }
    header_.cells.resize(row.cells.size());
    label_column_ = has_names ? first : no_column;
    for (std::size_t at = 0, start = first + (has_names ? 1 : 0); at < row.cells.size(); ++at) {
      if (at < start || row.cells[at].empty()) header_.cells[at].clear();
      if (at < start) continue;
      if (header_.cells[at].empty()) header_.cells[at] = std::to_string(at - start);
      grid_.columns.push_back({header_.cells[at], at + 1});
    }
    do {
      if (is_comment(row)) continue;
      if (has_names && first < row.cells.size() && is_numeral(row.cells[first])) {
        throw Refusal(fmt::format("{}, row {} starts with a number, and the first row with a name",
                                  origin_, row.number),
                      "Name every row or none. If the first is a title, start it with '# '.");
      }
      add(row);
    } while (next(row));
  }

  void read_with_labels() {
    Row row;
    bool more = !header_.cells.empty() && next(row);
    while (more && is_title(header_, row)) {
      header_ = row;
      more = next(row);
    }
    if (!more) throw Refusal(origin_ + " has no values below a header", layout_cure());
    label_column_ = std::min(first_filled(header_), first_filled(row));
    grid_.corner = header_.cells[label_column_];
    for (std::size_t at = label_column_ + 1; at < header_.cells.size(); ++at) {
      if (!header_.cells[at].empty()) grid_.columns.push_back({header_.cells[at], at + 1});
    }
    if (grid_.columns.empty()) {
      throw Refusal(
          fmt::format("{}, row {}: the header has only one cell", origin_, header_.number),
          "Set cells apart with commas, semicolons or tabs. " + layout_cure());
    }
    do {
      add(row);
    } while (next(row));
  }

  /// Skips comment lines and code fences, which have text but no values.
  bool next(Row& row) {
    while (reader_->next(row)) {
      const bool is_remark = row.cells[0].starts_with("# ") || row.cells[0].starts_with("```");
      if (!is_remark || is_all_values(row)) return true;
    }
    return false;
  }

  void add(const Row& row) {
    const std::string label = label_column_ < row.cells.size() ? row.cells[label_column_] : "";
    if (grid_.has_labels && row.cells == header_.cells && !names_function(label)) {
      throw Refusal(fmt::format("{}, row {} repeats the header", origin_, row.number),
                    "Keep one header.");
    }
    if (names_total(label)) {
      throw Refusal(fmt::format("{}, row {} holds totals, not hash values", origin_, row.number),
                    "Remove it, or rename it if it does hold hash values.");
    }
    grid_.rows.push_back({label, row.number});
    for (std::size_t at = 0; at < row.cells.size(); ++at) {
      const bool has_label = at < header_.cells.size() && !header_.cells[at].empty();
      if (has_label || at == label_column_ || row.cells[at].empty()) continue;
      if (!grid_.has_labels) {
        throw Refusal(
            fmt::format("{}, row {}, column {}: {} has no value above it in the first row", origin_,
                        row.number, at + 1, text::in_quotes(row.cells[at])),
            "Give every function a value for every key.");
      }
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
    const WholeNumber cell = read_whole(content);
    if (const auto small = cell.number ? cell.number->to_int64() : std::nullopt) return *small;
    const std::string place = origin_ + ", " + grid_.place(grid_.rows.size() - 1, column);
    if (content.empty()) {
      throw Refusal(place + ": the value is missing", "Give every function a value for every key.");
    }
    const std::string start = fmt::format("{}: {}", place, text::in_quotes(content));
    if (cell.number) {
      throw Refusal(start + " is past the limit of 64 signed bits for a cell",
                    "Number the buckets from 0.")
          .as(text::Fault::PastLimit);
    }
    throw Refusal(start + (cell.is_ambiguous ? " may have decimals or thousands" : " is no bucket"),
                  "Write each bucket as a plain whole number.");
  }

  static constexpr std::size_t no_column = SIZE_MAX;

  std::unique_ptr<MatrixRows> reader_;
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

Grid read_grid(std::string_view content, const std::string& origin, std::optional<bool> labels) {
  return GridReader(content, origin).read(labels);
}

}  // namespace hashproof
