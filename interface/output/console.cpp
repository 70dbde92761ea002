#include "console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "../../families/numbers/decimal.hpp"
#include "../../families/text/unicode.hpp"

namespace hashproof::cli {
namespace {

std::string indented(std::string_view text, std::size_t columns) {
  std::string result;
  for (const char c : text)
    result += c == '\n' ? "\n" + std::string(columns, ' ') : std::string(1, c);
  return result;
}

std::string on_one_line(std::string cell) {
  std::ranges::replace(cell, '\n', ' ');
  return text::printable(cell);
}

}  // namespace

void Console::headline(Verdict verdict, std::string_view sentence) {
  std::string word(to_string(verdict));
  for (char& c : word) c = static_cast<char>(c - 'a' + 'A');
  if (colour_) {
    const int code = verdict == Verdict::Holds ? 32 : verdict == Verdict::Refuted ? 31 : 33;
    word = fmt::format("\x1b[1;{}m{}\x1b[0m", code, word);
  }
  result() << word << "  " << text::printable(sentence) << '\n';
}

void Console::field(std::string_view label, std::string_view text) {
  constexpr std::size_t label_width = 10;
  print(fmt::format("  {:<{}} {}\n", label, label_width, indented(text, label_width + 3)));
}

void Console::table(const std::vector<std::vector<std::string>>& rows, std::size_t indent) {
  print(std::string(indent, ' ') + indented(aligned(rows), indent) + "\n");
}

void Console::print(const std::string& text) { result() << text::printable(text); }

void Console::print(const Json& json) { result() << json.to_string() << '\n'; }

void Console::warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings)
    message() << "warning: " << text::printable(warning) << '\n';
}

void Console::error(std::string_view cause) {
  message() << "error: " << text::printable(cause) << '\n';
}

std::ostream& Console::result() {
  if (before_output) before_output(true);
  return *out_;
}

std::ostream& Console::message() {
  if (before_output) before_output(false);
  return *messages_;
}

bool Console::flush() { return out_->flush().good(); }

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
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

}  // namespace hashproof::cli
