#include "number.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../families/text/unicode.hpp"
#include "../fixed_point.hpp"
#include "frame.hpp"
#include "quantity.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

constexpr std::string_view about_words =
    "about|approx|approx .|approximately|around|roughly|ca .|exactly";

Rational distance(const Rational& a, const Rational& b) { return a < b ? b - a : a - b; }

/// With `point` as its decimal point, and without the signs that set off thousands.
std::string with_plain_digits(const std::string& text, char point) {
  std::string result;
  bool may_group = false;
  for (std::size_t at = 0; at < text.size();) {
    if (const std::size_t digits = text::digits_at(text, at); digits > 0) {
      const bool starts_number = result.empty() || result.back() != '.';
      may_group = may_group || (starts_number && digits <= 3 && text[at] != '0');
      result += text.substr(at, digits);
      at += digits;
      continue;
    }
    const char c = text[at++];
    may_group = may_group && c != point && std::string_view(",. '").find(c) != std::string::npos &&
                text::digits_at(text, at) == 3;
    if (!may_group) result += c == point && text::digits_at(text, at) > 0 ? '.' : c;
  }
  return result;
}

/// The decimal places of "0.82", "82%" or "8.2 × 10^-1". Nothing for a formula or a whole number.
std::optional<std::size_t> places_of(const std::string& text) {
  Words words(text);
  words.take("-|.|- .");
  const std::string digits = words.peek().text;
  if (!words.peek().is_number()) return std::nullopt;
  const bool starts_with_point = words.at > 0 && words.all[words.at - 1].text == ".";
  const std::size_t point = std::min(digits.find('.'), digits.size() - 1);
  auto places =
      static_cast<std::int64_t>(starts_with_point ? digits.size() : digits.size() - point - 1);
  ++words.at;
  if (words.take("e|* 10 ^|× 10 ^|x 10 ^|· 10 ^|times 10 ^|cdot 10 ^")) {
    words.take("{|(");
    const int sign = words.take("-") ? -1 : 1;
    words.take("+");
    if (!is_digits(words.peek().text) || words.peek().text.size() > 3) return std::nullopt;
    places -= sign * std::stol(words.all[words.at++].text);
    words.take("}|)");
  }
  if (words.take("%")) places += 2;
  return words.done() && places > 0 ? std::optional(static_cast<std::size_t>(places))
                                    : std::nullopt;
}

/// Writes "1 5/7" and "9 out of 25" as formulas.
std::string with_plain_fraction(const std::string& text) {
  Words words(text);
  std::vector<std::string> numbers;
  const auto take_number = [&] {
    if (is_digits(words.peek().text)) numbers.push_back(words.all[words.at++].text);
  };
  take_number();
  const bool is_ratio = words.take("out of|of|in|over");
  take_number();
  if (!is_ratio && words.take("/")) take_number();
  if (!words.done() || numbers.size() != (is_ratio ? 2 : 3)) return text;
  if (is_ratio) return numbers[0] + "/" + numbers[1];
  const bool is_proper = *Integer::parse(numbers[1]) < *Integer::parse(numbers[2]);
  return is_proper ? numbers[0] + " + " + numbers[1] + "/" + numbers[2] : text;
}

/// A spreadsheet turns 12/7 into a date, which must not be taken for a difference or a quotient.
bool is_date(const std::string& text) {
  return std::ranges::any_of(std::string_view("-/"), [&](char separator) {
    const std::vector<std::string> parts = pieces_of(text, separator);
    return parts.size() == 3 && std::ranges::all_of(parts, is_digits) && parts[1].size() <= 2;
  });
}

std::vector<TypedNumber> read_side(const std::string& side, const Constants& constants) {
  Words words(side);
  words.take(about_words);
  if (words.done()) throw Unreadable("it holds no number");
  std::string text(text::trimmed(words.rest()));
  if (is_date(text))
    throw Unreadable("it is a date, which a spreadsheet may have made of a fraction");
  const bool goes_on = text.ends_with("...") || text.ends_with("…");
  text = replaced(replaced(text.substr(0, text.size() - (goes_on ? 3 : 0)), "x10^", "*10^"),
                  "percent", "%");
  std::vector<std::string> spellings = {with_plain_fraction(text), with_plain_digits(text, ','),
                                        with_plain_digits(text, '.')};
  spellings.erase(std::unique(spellings.begin(), spellings.end()), spellings.end());
  std::vector<TypedNumber> readings;
  std::string failure;
  for (const std::string& spelling : spellings) {
    try {
      const auto [value, is_exact] = calculate(spelling, constants);
      if (value.is_vector()) throw Unreadable("it is a list, and the question asks for a number");
      const std::optional<std::size_t> places = places_of(spelling);
      const bool has_decimal = !places && spelling.find_first_of(".%") != std::string::npos;
      readings.push_back(
          {*value.real().to_rational(), places, goes_on || has_decimal || !is_exact});
    } catch (const Unreadable& unreadable) {
      if (failure.empty()) failure = unreadable.what();
    }
  }
  if (readings.empty()) throw Unreadable(failure);
  return readings;
}

/// Those of "28/34 = 14/17 (about 0.82)" or "3/5, i.e. 60%".
std::vector<std::string> sides_of(std::string text) {
  for (const char* sign : {"≈", "≐", "~", ", i.e.", "i.e."}) text = replaced(text, sign, "=");
  constexpr std::string_view number_signs = "0123456789.,/% ";
  // A bracket after a plain number restates it, as in "6 (1 + 2 + 3)", rather than multiplies it.
  const std::size_t last = text.rfind('=') + 1;
  std::size_t open = text.find_first_not_of(number_signs, last);
  const bool restates = open != std::string::npos && open > last + 1 &&
                        text.substr(open - 1, 2) == " (" &&
                        !text::trimmed(text.substr(last, open - last)).empty();
  if (!restates) open = text.rfind('(');
  if (open != std::string::npos && text.ends_with(')')) {
    const std::string inside = text.substr(open + 1, text.size() - open - 2);
    const bool is_number = open > 1 && text[open - 1] == ' ' &&
                           text.find_first_of("0123456789)}", open - 2) == open - 2 &&
                           inside.find_first_not_of(number_signs) == std::string::npos;
    if (restates || is_number || Words(inside).take(about_words) || inside.starts_with('='))
      text = text.substr(0, open) + "=" + inside;
  }
  std::vector<std::string> sides(1);
  int depth = 0;  // of the braces in \sum_{i=0}
  for (const char c : text) {
    depth += static_cast<int>(c == '{') - static_cast<int>(c == '}');
    if (c == '=' && depth == 0) sides.emplace_back();
    if (c != '=' || depth != 0) sides.back() += c;
  }
  return sides;
}

}  // namespace

bool TypedNumber::stands_for(const Rational& exact, std::size_t least_places) const {
  // Two long values that were cut to 512 binary places may differ in the last of them.
  const bool is_long = !places && bit_length(value.denominator()) > binary_places / 2;
  if (is_long) return distance(value, exact) * power_of_two(200) <= distance(exact, 0);
  if (value == exact) return true;
  return places >= least_places && value != 0 &&
         distance(value, exact) * pow(Integer(10), *places) * 2 <= 1;
}

bool TypedNumber::is_near(const Rational& exact) const {
  if (!places) return stands_for(exact, 1) || (is_estimate && is_within(exact, 1));
  const bool is_cut = value != 0 && distance(value, 0) <= distance(exact, 0) &&
                      distance(value, exact) * pow(Integer(10), *places) < 1;
  return is_cut || stands_for(exact, 1);
}

bool TypedNumber::is_within(const Rational& exact, int per_cent) const {
  return distance(value, exact) * 100 <= distance(exact, 0) * per_cent;
}

bool Equation::has_side(const std::function<bool(const TypedNumber&)>& is_wanted) const {
  return std::ranges::any_of(
      sides, [&](const auto& side) { return std::ranges::any_of(side, is_wanted); });
}

bool Equation::is_near(const Rational& exact) const {
  return std::ranges::all_of(sides, [&](const auto& side) {
    return std::ranges::any_of(side, [&](const TypedNumber& each) { return each.is_near(exact); });
  });
}

bool Equation::stands_for(const Rational& exact, std::size_t least_places) const {
  return is_near(exact) &&
         has_side([&](const TypedNumber& each) { return each.stands_for(exact, least_places); });
}

Equation read_number(std::string_view answer, const Constants& constants,
                     std::string_view question) {
  constexpr std::size_t longest = 4000;
  constexpr std::size_t most_sides = 8;
  if (answer.size() > longest) throw Unreadable("it is too long for a number");
  const Frame frame = {
      .nouns =
          "it|avg|exact|fp|false - "
          "positive|probability|prob|chance|value|constant|least|smallest|largest|minimum|worst|"
          "case|expected|expectation|mean|average|total|number|count|cost|false positive|rate|"
          "fpr|collision|collisions|collide|colliding|pairs|probes|key|keys|bits|slot|slots|"
          "buckets|empty|orders|search|successful|unsuccessful|an|some|two|at least one",
      .takes_name = true,
      .units =
          "probe|probes|collision|collisions|comparisons|tests|order|orders|ways|key|keys|bit|"
          "bits|slot|slots|buckets|pairs|people|functions|chance|steps|per key|on average|in "
          "total|in all|per search",
      .constants = constants,
      .free_names = "x y"};
  const std::string body = bodies_of(answer, frame).back();
  const std::string whole = plain(answer);
  require_asked_quantity(whole, std::string_view(whole).substr(0, whole.rfind(body)), question,
                         constants);
  for (const char* sign : {"<", ">", "≤", "≥", "≠", "!=", "+-", "+/-", "#", "~~"}) {
    if (replaced(replaced(replaced(body, "<<", ""), ">>", ""), " ", "").find(sign) !=
        std::string::npos)
      throw Unreadable(std::string("it has a '") + sign + "', and the question asks for one value");
  }
  Equation equation;
  for (const std::string& side : sides_of(body)) {
    if (equation.sides.size() == most_sides) throw Unreadable("it has too many steps");
    if (!text::trimmed(side).empty()) equation.sides.push_back(read_side(side, constants));
  }
  if (equation.has_side([&](const TypedNumber& each) { return equation.is_near(each.value); }))
    return equation;
  throw Unreadable(equation.sides.empty() ? "it holds no number"
                                          : "its values differ from each other");
}

std::string decimal_text(const Rational& value, std::size_t places) {
  const Rational scaled = value * pow(Integer(10), places) + Rational(1, 2);
  std::string digits = floor_div(scaled.numerator(), scaled.denominator()).to_string();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  return places == 0 ? digits : digits.insert(digits.size() - places, ".");
}

std::string short_decimal_text(const Rational& value, std::size_t places) {
  std::string text = decimal_text(value, places);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

}  // namespace hashproof::homework
