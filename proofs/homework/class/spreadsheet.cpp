#include "spreadsheet.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../answers/typed.hpp"
#include "submissions.hpp"

namespace hashproof::homework {
namespace {

bool starts_like_formula(std::string_view text) { return text.find_first_of("=+-@") == 0; }

/// Such as 007, 1/2, 1.10, 3:11, 60%, 1e9 and a number too long for a double.
bool may_be_converted(std::string_view text) {
  if (is_digits(text)) return text.size() > 11 || (text.size() > 1 && text[0] == '0');
  return text.find_first_of("0123456789") != std::string_view::npos &&
         text.find_first_not_of("0123456789 .,:/-+%()eE$") == std::string_view::npos &&
         text.find(", ") == std::string_view::npos && std::ranges::count(text, ' ') < 2;
}

}  // namespace

Header::Header(std::vector<std::string> row) : cells(std::move(row)) {
  for (const std::string& cell : cells) keys.push_back(label_key(cell));
}

std::optional<std::size_t> Header::find(std::string_view wanted) const {
  for (const std::string& key : text::pieces_of(wanted, ' ')) {
    const auto found = std::ranges::find(keys, key);
    if (found != keys.end()) return static_cast<std::size_t>(found - keys.begin());
  }
  return std::nullopt;
}

// Answers are full of commas, bars and Markdown tables, so counting those cannot tell the
// separator. The one that shows the best header does.
std::optional<Spreadsheet> read_spreadsheet(const std::string& content, const std::string& origin,
                                            const HeaderScore& score_of) {
  constexpr std::size_t most_rows_above = 30;
  constexpr std::size_t start_bytes = std::size_t{1} << 18;
  std::string best_lead;
  std::size_t best_row = 0;
  std::size_t best_score = 0;
  // Most rows are the same under several separators.
  std::map<std::vector<std::string>, std::size_t> scores;
  for (const char* lead : {"sep=,\n", "sep=;\n", "sep=\t\n", ""}) {
    const std::string start = lead + content.substr(0, start_bytes);
    text::DelimitedReader reader(start, origin);
    text::Row row;
    try {
      for (std::size_t rows = 0; rows < most_rows_above && reader.next(row); ++rows) {
        const auto [score, is_new] = scores.try_emplace(row.cells);
        if (is_new) score->second = score_of(Header(row.cells));
        if (score->second > best_score)
          std::tie(best_lead, best_row, best_score) = std::tuple(lead, row.number, score->second);
      }
    } catch (const text::Refusal&) {
      continue;  // quotes that only another separator explains
    }
  }
  if (best_score == 0) return std::nullopt;
  const std::string text = best_lead + content;
  text::DelimitedReader reader(text, origin);
  Spreadsheet sheet;
  for (text::Row row; reader.next(row);) {
    if (row.number == best_row) sheet.header = Header(row.cells);
    // Exports that were joined repeat their header, perhaps in other capitals.
    if (row.number > best_row && !row.cells[0].starts_with("```") &&
        !std::ranges::equal(row.cells, sheet.header.keys, {}, label_key))
      sheet.rows.push_back(row);
  }
  return sheet;
}

std::string cell_at(const text::Row& row, std::optional<std::size_t> column) {
  std::string cell = column && *column < row.cells.size() ? row.cells[*column] : "";
  if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"'))
    return cell.substr(2, cell.size() - 3);
  if (cell.size() >= 2 && cell[0] == '\'' &&
      (cell.find('\'', 1) == std::string::npos || starts_like_formula(cell.substr(1))))
    cell.erase(0, 1);
  return cell;
}

std::optional<Rational> decimal_in(std::string_view cell) {
  constexpr std::size_t longest = 40;
  if (cell.size() > longest) return std::nullopt;
  if (const std::size_t mark = cell.find_first_of("eE"); mark != std::string_view::npos) {
    const std::string_view power = cell.substr(mark + 1);
    const std::optional<Rational> lead = decimal_in(cell.substr(0, mark));
    if (!lead || power.size() != 3 || power.find_first_of("+-") != 0 || !is_digits(power.substr(1)))
      return std::nullopt;
    const Integer scale = pow(Integer(10), std::stoul(std::string(power.substr(1))));
    return power[0] == '+' ? *lead * scale : *lead / scale;
  }
  const std::size_t point = std::min(cell.find_first_of(".,"), cell.size());
  const std::string_view places = cell.substr(std::min(point + 1, cell.size()));
  const std::string digits = std::string(cell.substr(0, point)).append(places);
  if (!is_digits(digits)) return std::nullopt;
  return Rational(*Integer::parse(digits), pow(Integer(10), places.size()));
}

std::string text_cell(std::string_view text) {
  const std::string shown = text::printable(text::trimmed(text));
  return text::csv_cell(starts_like_formula(shown) ? "'" + shown : shown);
}

std::string literal_cell(std::string_view text) {
  text = text::trimmed(text);
  return text_cell(may_be_converted(text) ? "'" + std::string(text) : std::string(text));
}

std::string marked_as_utf8(const std::string& csv) {
  const bool is_ascii = std::ranges::all_of(csv, [](unsigned char c) { return c < 0x80; });
  return is_ascii ? csv : "\xEF\xBB\xBF" + csv;
}

bool is_summary(const text::Row& row) {
  return is_among(label_key(row.cells[0]),
                  "points pointspossible maxpoints maximumpoints punkte total average "
                  "overallaverage groupaverage gesamtdurchschnitt");
}

}  // namespace hashproof::homework
