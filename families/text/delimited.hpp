#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hashproof::text {

struct Row {
  /// Counted from 1, as a spreadsheet shows it. In Markdown, the line.
  std::size_t number = 0;
  /// Whether an empty row stood directly above.
  bool after_gap = false;
  /// Unquoted and trimmed. Empty cells at the end are dropped.
  std::vector<std::string> cells;
};

/// Reads the rows of CSV, TSV, a Markdown table or columns set apart by spaces.
/// The separator is that of a `sep=` line, or else the one that gives most rows one width.
/// Cost: linear in the text, with memory for one row.
class DelimitedReader {
 public:
  /// `content` is what decode() returns, and must outlive the reader.
  DelimitedReader(std::string_view content, std::string origin);

  /// Reads the next row that is not empty; false at the end. Refuses a quote that never closes.
  bool next(Row& row);

  void split_at_spaces() { separator_ = ' '; }

 private:
  enum class Damage : std::uint8_t { None, OpenQuote, TextAfterQuote };

  char guess_separator() const;
  bool next_markdown(Row& row);
  Damage read_record(std::vector<std::string>& cells);
  Damage read_quoted(std::string& cell);
  void skip_padding();

  std::string_view content_;
  std::string origin_;
  std::size_t at_ = 0;
  std::size_t rows_read_ = 0;
  char separator_ = ',';
  bool markdown_ = false;
};

/// Whether the text has the `|---|---|` line of a Markdown table.
bool has_markdown_table(std::string_view content);

/// The cell as CSV that reads back the same.
std::string csv_cell(std::string_view cell);

}  // namespace hashproof::text
