#include "number.hpp"

#include <algorithm>

#include "../../../families/formula/evaluator.hpp"
#include "../../../families/formula/scope.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/syntax/parse.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

constexpr std::string_view digit_signs = "0123456789";
constexpr std::size_t no_position = std::string::npos;

/// "0.82", ",82", "8.2e-1" or "82".
std::optional<TypedNumber> read_decimal(std::string text) {
  std::int64_t exponent = 0;
  if (const std::size_t e = text.find_first_of("eE"); e != no_position) {
    const auto power = Integer::parse(replaced(text.substr(e + 1), "+", ""));
    if (!power || abs(*power) > 1000) return std::nullopt;
    exponent = *power->to_int64();
    text.resize(e);
  }
  if (const std::size_t point = text.find_first_of(".,"); point != no_position) {
    exponent -= static_cast<std::int64_t>(text.size() - point - 1);
    text.erase(point, 1);
  }
  const auto digits = text.size() < 1000 ? Integer::parse(text) : std::nullopt;
  if (!digits) return std::nullopt;
  const auto places = static_cast<std::size_t>(std::abs(exponent));
  if (exponent >= 0) return TypedNumber{*digits * pow(Integer(10), places)};
  return TypedNumber{Rational(*digits, pow(Integer(10), places)), places};
}

/// "12,345,678", with commas, points or spaces.
std::optional<Integer> read_thousands(const std::string& text) {
  const std::size_t first = text.find_first_of(",. '");
  if (first == 0 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0)
    return std::nullopt;
  const std::vector<std::string> groups = pieces_of(text, text[first]);
  if (groups.size() != 1 + ((text.size() - first) / 4)) return std::nullopt;
  // One point is a decimal point.
  if (text[first] == '.' && groups.size() == 2) return std::nullopt;
  return Integer::parse(text::joined(groups, ""));
}

/// "1,251.38" or "1.251,38".
std::optional<TypedNumber> read_grouped_decimal(const std::string& text) {
  const std::size_t point = text.find_last_of(".,");
  if (point == no_position || text.find(text[point]) != point) return std::nullopt;
  const auto whole = read_thousands(replaced(text.substr(0, point), ".", ","));
  return whole ? read_decimal(whole->to_string() + text.substr(point)) : std::nullopt;
}

/// Writes n!, binomials, a cross and decimal commas as the formula language has them.
std::string as_formula(std::string text) {
  for (const std::string_view head : {"\\binom{", "binom(", "C("}) {
    for (std::size_t at = text.find(head); at != no_position; at = text.find(head, at + 1)) {
      const std::size_t begin = at + head.size();
      const std::size_t middle = text.find_first_of(",}", begin);
      const std::size_t end = middle == no_position ? middle : text.find_first_of(")}", middle + 1);
      if (end == no_position) break;
      const std::string k = replaced(text.substr(middle + 1, end - middle - 1), "{", "");
      text.replace(at, end + 1 - at,
                   "(prod(((" + text.substr(begin, middle - begin) + ") - j)/(j + 1) for j in [" +
                       k + "]))");
    }
  }
  for (std::size_t at = text.find('!'); at != no_position && at > 0; at = text.find('!', at + 1)) {
    const std::size_t begin = text.find_last_not_of(digit_signs, at - 1) + 1;
    if (begin == at) continue;
    text.replace(begin, at + 1 - begin,
                 "(prod(j + 1 for j in [" + text.substr(begin, at - begin) + "]))");
  }
  if (text.find_first_of("([") == no_position) text = replaced(text, ",", ".");
  text = replaced(replaced(replaced(text, " x ", " * "), ")x", ")*"), "÷", "/");
  return replaced(text, "⁄", "/");
}

/// "1 5/7".
std::optional<Rational> read_mixed(const std::string& text) {
  const std::vector<std::string> parts = pieces_of(replaced(text, "/", " "), ' ');
  if (parts.size() != 3 || !std::ranges::all_of(parts, is_digits) || text[parts[0].size()] != ' ' ||
      text.find('/') == no_position || *Integer::parse(parts[2]) <= *Integer::parse(parts[1])) {
    return std::nullopt;
  }
  return Rational(*Integer::parse(parts[1]), *Integer::parse(parts[2])) + *Integer::parse(parts[0]);
}

/// A spreadsheet turns 12/7 into a date, which must not be taken for a difference or a quotient.
bool is_date(const std::string& text) {
  return std::ranges::any_of(std::string_view("-/."), [&](char separator) {
    const std::vector<std::string> parts = pieces_of(text, separator);
    const auto is_year = [](const std::string& part) {
      return part.size() == 4 && part.starts_with("20");
    };
    return parts.size() == 3 && std::ranges::all_of(parts, is_digits) && parts[1].size() <= 2 &&
           (is_year(parts[0]) || is_year(parts[2]));
  });
}

std::vector<TypedNumber> read_one_number(std::string text, const Constants& constants) {
  if (is_date(text))
    throw Unreadable("it is a date, which a spreadsheet may have made of a fraction");
  if (text.ends_with('%')) {
    text = std::string(text::trimmed(text.substr(0, text.find('%'))));
    std::vector<TypedNumber> readings = read_one_number(text, constants);
    for (TypedNumber& reading : readings) {
      reading.value = reading.value / 100;
      if (reading.places || is_digits(text)) reading.places = reading.places.value_or(0) + 2;
    }
    return readings;
  }
  std::string scientific = replaced(text, " ", "");
  for (const char* times : {"*10^", "×10^", "x10^", "·10^", "\\times10^", "\\cdot10^"}) {
    scientific = replaced(scientific, times, "e");
  }
  const bool is_scientific = scientific.find('e') != no_position;
  std::vector<TypedNumber> readings;
  if (const auto decimal =
          read_decimal(is_scientific ? replaced(replaced(scientific, "{", ""), "}", "") : text)) {
    readings.push_back(*decimal);
  }
  if (const auto whole = read_thousands(text)) readings.push_back({*whole});
  if (const auto decimal = read_grouped_decimal(text)) readings.push_back(*decimal);
  if (const auto mixed = read_mixed(text)) readings.push_back({*mixed});
  if (!readings.empty()) return readings;
  const formula::Value value = evaluate_answer(as_formula(text), constants);
  if (const auto exact = value.real().to_rational()) return {{*exact}};
  return {{read_decimal(value.to_string()).value_or(TypedNumber()).value}};
}

/// Without the words around the number, such as "about" and "probes".
std::string without_words(std::string_view part) {
  constexpr std::string_view fillers =
      "about approx approximately around roughly ca exactly the answer is it so probe probes "
      "collision "
      "collisions order orders key keys bit bits slot slots function functions people comparisons "
      "tests on average per search";
  std::vector<std::string> kept;
  for (std::string& word : pieces_of(replaced(std::string(part), "\n", " "), ' ')) {
    if (!word.empty() && !is_among(folded(replaced(word, ".", "")), fillers))
      kept.push_back(std::move(word));
  }
  std::string text = text::joined(kept, " ");
  while (text.ends_with('.') || text.ends_with(';') || text.ends_with(',')) text.pop_back();
  if (text.size() > 4 && text.starts_with("**") && text.ends_with("**"))
    return text.substr(2, text.size() - 4);
  return replaced(text, "…", "");
}

/// The sides of "c = 28/34 (about 0.82)".
std::vector<std::string> sides_of(std::string text) {
  for (const char* aside : {"(about ", "(approx", "(≈", "(~", "(="}) {
    const std::size_t at = text.find(aside);
    if (at == no_position) continue;
    text[at] = '=';
    text.resize(std::min(text.find(')', at), text.size()));
  }
  for (const char* sign : {"≈", "≐", "~", ": "}) text = replaced(text, sign, "=");
  std::vector<std::string> sides;
  for (const std::string& part : pieces_of(text, '=')) {
    if (std::string side = without_words(part); !side.empty()) sides.push_back(std::move(side));
  }
  return sides;
}

}  // namespace

formula::Value evaluate_answer(const std::string& formula, const Constants& constants) try {
  formula::Scope scope;
  std::vector<formula::Value> values;
  const auto declares = [&](const std::string& name) {
    const auto value = constants ? constants(name) : std::nullopt;
    if (value && !scope.find(name)) {
      scope.declare(name);
      values.push_back(*value);
    }
    return value.has_value();
  };
  text::Warnings ignored;
  formula::Expression tree =
      syntax::parse_expression({"", formula}, {declares, Caret::Power, {}, &ignored});
  const auto declare_names = [&](const auto& self, const formula::Expression& node) -> void {
    if (node.kind == formula::Kind::Name) declares(node.text);
    for (const formula::Expression& child : node.children) self(self, child);
  };
  declare_names(declare_names, tree);
  scope.bind(tree, "", ignored);
  formula::Evaluator evaluator(scope.slots(), formula::Work(answer_operations));
  for (std::size_t slot = 0; slot < values.size(); ++slot) evaluator.set(slot, values[slot]);
  return evaluator(tree);
} catch (const InvalidInput& error) {
  throw Unreadable(text::in_quotes(formula) + " is no number: " + error.what());
}

bool TypedNumber::stands_for(const Rational& exact, std::size_t least_places) const {
  if (value == exact) return true;
  if (!places || *places < least_places) return false;
  const Rational half(1, 2 * pow(Integer(10), *places));
  return value - half <= exact && exact <= value + half;
}

std::vector<TypedNumber> read_number(std::string_view answer, const Constants& constants) {
  constexpr std::size_t longest = 2000;
  if (answer.size() > longest) throw Unreadable("it is too long for a number");
  const std::string text = plain(answer);
  if (text.find_first_of("<>") != no_position || text.find("≤") != no_position ||
      text.find("≥") != no_position) {
    throw Unreadable("it is an inequality, and the question asks for a value");
  }
  const std::vector<std::string> sides = sides_of(text);
  if (sides.empty()) throw Unreadable("it holds no number");
  std::vector<TypedNumber> readings = read_one_number(sides.back(), constants);
  if (sides.size() < 2 || !readings[0].places) return readings;
  // In "14/17 ≈ 0.8" the fraction is the answer, however coarsely it is then rounded.
  try {
    const TypedNumber before = read_one_number(sides[sides.size() - 2], constants)[0];
    const Rational unit(1, pow(Integer(10), *readings[0].places));
    if (before.value - unit < readings[0].value && readings[0].value < before.value + unit) {
      readings.push_back(before);
    }
  } catch (const Error&) {
    return readings;  // it was a label
  }
  return readings;
}

std::string decimal_text(const Rational& value, std::size_t places) {
  const Rational scaled = value * pow(Integer(10), places) + Rational(1, 2);
  std::string digits = floor_div(scaled.numerator(), scaled.denominator()).to_string();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  return places == 0 ? digits : digits.insert(digits.size() - places, ".");
}

}  // namespace hashproof::homework
