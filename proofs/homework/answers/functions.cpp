#include "functions.hpp"

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

struct Numeral {
  std::uint64_t value;
  /// What stands between it and the numeral before, and what follows it, without spaces.
  std::string before;
  std::string after;
};

/// Digits that are part of a name, as in a2 or m_7, are no numerals.
std::vector<Numeral> numerals_in(std::string text) {
  constexpr std::size_t most_digits = 18;
  text = replaced(replaced(text, "\\bmod", "%"), "mod", "%");
  std::vector<Numeral> numerals;
  std::string between;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
    if (end == at) {
      if (std::string_view(" _{}").find(text[at]) == std::string_view::npos) between += text[at];
      ++at;
      continue;
    }
    const bool is_subscript =
        at > 0 &&
        (std::isalpha(static_cast<unsigned char>(text[at - 1])) != 0 || text[at - 1] == '_');
    if (end - at > most_digits || between.ends_with('-'))
      throw Unreadable("a parameter is negative, or has more than 18 digits");
    if (!is_subscript) {
      if (!numerals.empty()) numerals.back().after = between;
      numerals.push_back({std::stoull(text.substr(at, end - at)), std::exchange(between, ""), ""});
    }
    at = end;
  }
  if (!numerals.empty()) numerals.back().after = between;
  return numerals;
}

fks::Function read_fks_function(const std::string& text) {
  const std::vector<Numeral> numerals = numerals_in(text);
  const bool is_formula = !numerals.empty() && numerals.back().before.ends_with('%');
  fks::Function function = {1, 0, 0};
  if (!is_formula && text.find('=') == std::string::npos) {
    if (numerals.size() == 2) return {numerals[0].value, 0, numerals[1].value};
    if (numerals.size() == 3) return {numerals[0].value, numerals[1].value, numerals[2].value};
  }
  for (const Numeral& numeral : numerals) {
    const std::string& before = numeral.before;
    if (before.ends_with("m=") || before.ends_with('%')) {
      function.m = numeral.value;
    } else if (before.ends_with("b=") || before.ends_with('+')) {
      function.b = numeral.value;
    } else if (before.ends_with("a=") || before.ends_with("k=") ||
               (is_formula && !numeral.after.starts_with('+') && &numeral == numerals.data())) {
      function.a = numeral.value;
    } else if (!before.ends_with("p=")) {
      function.m = 0;
      break;
    }
  }
  if (function.m == 0)
    throw Unreadable(text::in_quotes(text::trimmed(text)) +
                     " is no function such as 'a = 3, b = 42, m = 9'");
  return function;
}

}  // namespace

fks::Given read_fks_functions(std::string_view answer) {
  fks::Given given;
  for (const std::string& line : pieces_of(replaced(folded(plain(answer)), ";", "\n"), '\n')) {
    if (text::trimmed(line).empty()) continue;
    const std::size_t colon = line.find(':');
    const std::string label = colon == std::string::npos ? "" : line.substr(0, colon);
    const std::string body = line.substr(colon + 1);
    const std::vector<Numeral> numerals = numerals_in(body);
    for (const Numeral& numeral : numerals) {
      if (numeral.before.ends_with("p=")) given.p = numeral.value;
    }
    if (numerals.size() == 1 &&
        (numerals[0].before == "p=" || is_among(text::trimmed(label), "p prime"))) {
      given.p = numerals[0].value;
      continue;
    }
    const std::size_t digit = label.find_first_of("0123456789");
    const bool is_repeated =
        digit == std::string::npos
            ? std::exchange(given.outer, read_fks_function(body)).has_value()
            : !given.inner
                   .emplace(numerals_in(label.substr(digit))[0].value, read_fks_function(body))
                   .second;
    if (is_repeated)
      throw Unreadable("it gives a function twice, or an inner one without 'bucket:' before it");
  }
  return given;
}

}  // namespace hashproof::homework
