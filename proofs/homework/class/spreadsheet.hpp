#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "../../../families/rational.hpp"
#include "../../../families/text/delimited.hpp"

// What class files, rosters and marks files share: a header somewhere near the top, and cells that
// a spreadsheet program may have touched.
namespace hashproof::homework {

struct Header {
  Header() = default;
  explicit Header(std::vector<std::string> row);

  std::size_t size() const { return cells.size(); }
  /// The column of the earliest of some keys, such as "points mark", that the header has.
  std::optional<std::size_t> find(std::string_view wanted) const;

  std::vector<std::string> cells;
  /// The label_key() of each cell.
  std::vector<std::string> keys;
};

struct Spreadsheet {
  Header header;
  /// Those below the header, without repeats of it.
  std::vector<text::Row> rows;
};

/// How many of the wanted columns a row names.
using HeaderScore = std::function<std::size_t(const Header&)>;

/// Nothing if no row has a score. `content` is what text::decode() returns. Throws InvalidInput.
std::optional<Spreadsheet> read_spreadsheet(const std::string& content, const std::string& origin,
                                            const HeaderScore& score_of);

/// Without the signs that keep a spreadsheet from taking text for a number or a formula. Empty if
/// there is no such column.
std::string cell_at(const text::Row& row, std::optional<std::size_t> column);

/// The value of "2", "1.5", "1,5" or "1.50E+00", if that is all that the cell holds.
std::optional<Rational> decimal_in(std::string_view cell);

/// Text as a cell of CSV that a spreadsheet does not run as a formula.
std::string text_cell(std::string_view text);

/// The same, which it does not turn into a number or a date either.
std::string literal_cell(std::string_view text);

/// With a byte order mark if it is not ASCII, since Excel would take it for the system's code page.
std::string marked_as_utf8(const std::string& csv);

/// Whether the row is one of points or averages, by its first cell.
bool is_summary(const text::Row& row);

}  // namespace hashproof::homework
