#include "grid.hpp"

#include <algorithm>

#include "../exercise.hpp"

namespace hashproof::homework {
namespace {

struct GridRow {
  Cells cells;
  /// Its first cell, if that was a word such as "key" or "next".
  std::string label;
  /// Only spaces part its cells, so an empty one leaves no trace.
  bool is_loose = false;
};

class Grid {
 public:
  Grid(const std::vector<Tokens>& lines, const TableShape& shape)
      : lines_(lines), shape_(shape), reader_(shape) {
    has_border_ =
        lines[0].front().kind == Token::Kind::Bar && lines[0].back().kind == Token::Kind::Bar;
    has_heading_ = is_heading(lines[0], reader_);
    for (const Tokens& line : lines) {
      if (!line.empty() && (&line != lines.data() || !has_heading_)) rows_.push_back(row_of(line));
    }
  }

  Picture read() {
    if (rows_.empty()) throw Unreadable("it holds no table");
    if (rows_.size() == 2 && !first_column(rows_[0], 0) && first_column(rows_[1], 0) &&
        rows_[1].cells.size() == length()) {
      std::swap(rows_[0], rows_[1]);
    }
    if (first_column(rows_[0], 0) && rows_.size() > 1 && !is_down()) return across();
    if (is_keys_over_slots()) return keys_over_slots();
    if (const std::vector<Entry> entries = down(); !entries.empty())
      return reader_.entries(entries, has_heading_);
    return unnumbered();
  }

 private:
  std::size_t length() const { return shape_.slots / shape_.arrays; }

  GridRow row_of(const Tokens& line) const {
    GridRow row = {cells_of(unwrapped(line)), "", std::ranges::all_of(line, &Token::is_word)};
    if (has_border_ && line.back().kind == Token::Kind::Bar && row.cells.size() > 1)
      row.cells.pop_back();
    if (has_border_ && line.front().kind == Token::Kind::Bar) row.cells.erase(row.cells.begin());
    if (row.cells.size() > 1 && !row.cells[0].empty() && reader_.is_foreign(row.cells[0][0])) {
      row.label = folded(row.cells[0][0].text);
      // In "slot 3 | 38", the cell is more than a label.
      if (row.label == "slot" && row.cells[0].size() == 2) {
        row.cells[0].erase(row.cells[0].begin());
      } else {
        row.cells.erase(row.cells.begin());
      }
    }
    return row;
  }

  /// Where the slot numbers begin in a row that counts up from `first`, or from 1 to the length.
  std::optional<std::size_t> first_column(const GridRow& row, std::size_t first) const {
    const std::size_t corner = !row.cells.empty() && !reader_.index_in(row.cells[0]) ? 1 : 0;
    const std::size_t columns = row.cells.size() - corner;
    if (columns < std::min<std::size_t>(first == 0 ? 3 : 1, length()) || columns == 0)
      return std::nullopt;
    if (first == 0 && columns == length() && reader_.index_in(row.cells[corner]) == 1) first = 1;
    for (std::size_t at = 0; at < columns; ++at) {
      if (reader_.index_in(row.cells[corner + at]) != first + at) return std::nullopt;
    }
    return corner;
  }

  /// Whether a first row such as "0 1 2" is rather slot 0 with its contents.
  bool is_down() const {
    return rows_[0].cells.size() < length() && rows_.size() == length() && !down().empty();
  }

  /// A row below the slot numbers: a further key of each chain, the links, the next array, or the
  /// table after a later step.
  void add_across(Picture& picture, const GridRow& row, std::size_t first,
                  std::size_t depth) const {
    if (shape_.arrays > 1 && depth < shape_.arrays) first += depth * length();
    picture.resize(std::max(picture.size(), first + row.cells.size()));
    const bool is_links =
        shape_.is_linked && (row.label == "next" || (depth == 1 && rows_.size() == 3));
    const bool is_note = depth > 0 && is_among(row.label, "probes collisions prev begin home hash");
    for (std::size_t at = 0; at < row.cells.size() && !is_note; ++at) {
      Slot& slot = picture[first + at];
      if (is_links) {
        slot.next = reader_.index_in(row.cells[at]);
      } else if (shape_.has_lists) {
        for (std::string& key : reader_.slot(row.cells[at]).keys)
          slot.keys.push_back(std::move(key));
      } else {
        slot = reader_.slot(row.cells[at]);
      }
    }
  }

  Picture across() const {
    Picture picture;
    std::size_t first = 0;
    std::size_t end = 0;
    std::size_t corner = 0;
    std::size_t depth = 0;
    for (GridRow row : rows_) {
      const auto numbers =
          end < shape_.slots && (end == 0 || depth > 0) ? first_column(row, end) : std::nullopt;
      if (numbers) {
        corner = *numbers;
        first = std::exchange(end, end + row.cells.size() - corner);
        depth = 0;
        continue;
      }
      if (corner == 1 && row.label.empty() && row.cells.size() > end - first)
        row.cells.erase(row.cells.begin());
      if (row.is_loose && row.cells.size() < end - first) {
        throw Unreadable(
            "a row has fewer entries than there are slot numbers, so mark each empty slot with _");
      }
      add_across(picture, row, first, depth++);
    }
    return picture;
  }

  bool is_keys_over_slots() const {
    return rows_.size() == 2 && rows_[0].cells.size() > 2 &&
           rows_[0].cells.size() == rows_[1].cells.size() &&
           std::ranges::all_of(
               rows_[0].cells,
               [&](const Tokens& cell) { return cell.size() == 1 && reader_.is_key(cell[0]); }) &&
           std::ranges::all_of(rows_[1].cells, [&](const Tokens& cell) {
             return reader_.index_in(cell).value_or(SIZE_MAX) < shape_.slots;
           });
  }

  Picture keys_over_slots() const {
    std::vector<Entry> entries;
    for (std::size_t at = 0; at < rows_[0].cells.size(); ++at)
      entries.push_back({rows_[0].cells[at][0], {rows_[1].cells[at]}});
    return reader_.slots_of_keys(entries);
  }

  /// Empty unless each row starts with a slot or a key of its own, and some row goes on.
  std::vector<Entry> down() const {
    std::vector<Entry> entries;
    bool goes_on = false;
    for (const GridRow& row : rows_) {
      if (row.cells.empty() || (!shape_.has_lists && row.cells.size() > 4)) return {};
      Tokens head = row.cells[0];
      const auto left = std::ranges::find_if(head, &Token::is_word);
      if (left == head.end() || (!reader_.index_in({*left}) && !reader_.is_key(*left))) return {};
      Entry entry = {*left, {row.cells.begin() + 1, row.cells.end()}};
      head.erase(head.begin(), left + 1);
      if (std::ranges::any_of(head, &Token::is_word)) entry.right.insert(entry.right.begin(), head);
      goes_on = goes_on || !entry.right.empty();
      entries.push_back(std::move(entry));
    }
    // A chain on each line also starts with a number.
    const bool is_chains = shape_.has_lists && !has_heading_ && lines_.size() == shape_.slots &&
                           entries[0].left.text != "0";
    const bool starts_with_keys = std::ranges::all_of(
        entries, [&](const Entry& entry) { return reader_.is_key(entry.left); });
    return goes_on && !(is_chains && starts_with_keys) ? entries : std::vector<Entry>();
  }

  Picture unnumbered() const {
    const bool is_column = shape_.has_lists || std::ranges::all_of(rows_, [](const GridRow& row) {
                             return row.cells.size() <= 1;
                           });
    if (is_column && lines_.size() - (has_heading_ ? 1 : 0) == shape_.slots) {
      return reader_.row({lines_.begin() + (has_heading_ ? 1 : 0), lines_.end()});
    }
    Cells all;
    for (const GridRow& row : rows_) {
      // A long row may be broken after a comma.
      const bool is_broken =
          !has_border_ && row.cells.size() > 1 && row.cells.back().empty() && &row != &rows_.back();
      all.insert(all.end(), row.cells.begin(), row.cells.end() - (is_broken ? 1 : 0));
    }
    if (all.size() == shape_.slots) return reader_.row(all);
    if (rows_.back().cells.size() == shape_.slots) return reader_.row(rows_.back().cells);
    reader_.row(all);
    throw Unreadable(
        "its lines do not add up to the table, so write one row, or lines of 'slot: key'");
  }

  const std::vector<Tokens>& lines_;
  const TableShape& shape_;
  CellReader reader_;
  std::vector<GridRow> rows_;
  bool has_border_ = false;
  bool has_heading_ = false;
};

}  // namespace

bool is_heading(const Tokens& line, const CellReader& reader) {
  return std::ranges::any_of(line, [&](const Token& token) { return reader.is_foreign(token); }) &&
         std::ranges::none_of(
             line, [&](const Token& token) { return token.is_number || reader.is_key(token); });
}

Picture read_grid(const std::vector<Tokens>& lines, const TableShape& shape) {
  return Grid(lines, shape).read();
}

}  // namespace hashproof::homework
