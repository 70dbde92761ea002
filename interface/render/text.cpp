#include "text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../families/numbers/decimal.hpp"
#include "../../families/text/pieces.hpp"
#include "../../families/text/unicode.hpp"
#include "../../properties/of_families/prover/wording.hpp"

namespace hashproof::interface {
namespace {

std::string indented(std::string_view text, std::size_t columns) {
  return text::replaced(text, "\n", "\n" + std::string(columns, ' '));
}

std::string on_one_line(std::string cell) {
  std::ranges::replace(cell, '\n', ' ');
  return text::printable(cell);
}

struct BlockText {
  bool has_colour;

  std::string operator()(const Headline& headline) const {
    std::string word = in_capitals(headline.word);
    if (has_colour && headline.is_verdict) {
      const int code = word == "HOLDS" ? 32 : word == "REFUTED" ? 31 : 33;
      word = fmt::format("\x1b[1;{}m{}\x1b[0m", code, word);
    }
    return fmt::format("{}  {}\n", word, text::printable(headline.sentence.to_string()));
  }
  std::string operator()(const LabelledText& field) const {
    constexpr std::size_t width = 10;
    return text::printable(fmt::format("  {:<{}} {}\n", field.label, width,
                                       indented(field.text.to_string(), width + 3)));
  }
  std::string operator()(const Grid& grid) const {
    return std::string(grid.indent, ' ') + indented(aligned(grid.rows), grid.indent) + "\n";
  }
  std::string operator()(const std::shared_ptr<const Proof>& proof) const {
    constexpr std::size_t columns = 86;
    return (*this)(LabelledText{"proof", prover::proof_text(*proof, columns)});
  }
  std::string operator()(const Paragraphs& paragraphs) const {
    return text::printable(paragraphs.text.to_string());
  }
};

}  // namespace

std::string text_of(std::span<const Block> blocks, bool has_colour) {
  std::string text;
  for (const Block& block : blocks) text += std::visit(BlockText{has_colour}, block);
  return text;
}

std::string in_capitals(std::string word) {
  for (char& c : word) c = static_cast<char>(c - 'a' + 'A');
  return word;
}

std::string aligned(const Rows& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i + 1 < row.size(); ++i) {
      widths[i] = std::max(widths[i], text::display_width(on_one_line(row[i])));
    }
  }
  std::string result;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = on_one_line(row[i]);
      line += cell;
      if (i + 1 < row.size()) line.append(widths[i] + 2 - text::display_width(cell), ' ');
    }
    line.erase(line.find_last_not_of(' ') + 1);
    result += (&row == rows.data() ? "" : "\n") + line;
  }
  return result;
}

std::string wrapped(const std::vector<std::string>& items, std::string_view indent) {
  constexpr std::size_t width = 80;
  std::string text(indent);
  std::size_t column = 0;
  for (const std::string& item : items) {
    const std::size_t needed = text::display_width(item) + 2;
    if (column > 0) text += column + needed > width ? ",\n" + std::string(indent) : ", ";
    column = column + needed > width ? needed : column + needed;
    text += item;
  }
  return text;
}

std::string as_decimal(const Rational& value) {
  if (value.denominator() == 1) return value.to_string();
  const double decimal = to_double(value);
  const bool fits = std::abs(decimal) > 1e-250 && std::abs(decimal) < 1e250;
  return fits ? fmt::format("about {:.4g}", decimal) : value.to_string();
}

std::string with_decimal(const Rational& value) {
  const std::string decimal = as_decimal(value);
  return decimal.starts_with("about") ? fmt::format("{} ({})", value.to_string(), decimal)
                                      : decimal;
}

}  // namespace hashproof::interface
