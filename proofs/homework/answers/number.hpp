#pragma once

#include <optional>
#include <string>
#include <vector>

#include "calculate.hpp"

namespace hashproof::homework {

struct TypedNumber {
  Rational value;
  /// The decimal places, if it was typed as a decimal: 4 for 0.8235 and for 82.35%.
  std::optional<std::size_t> places = std::nullopt;
  /// It may be meant as only near the answer, as 1 - 0.4927 and 0.66... are.
  bool is_estimate = false;

  /// Whether it is the exact value, or that rounded to `least_places` or more, but not to zero.
  /// A half goes either way.
  bool stands_for(const Rational& exact, std::size_t least_places) const;
  /// Whether "exact ≈ this" is fair, however few its places: it is rounded or cut, and not to zero.
  bool is_near(const Rational& exact) const;
  bool is_within(const Rational& exact, int per_cent) const;
};

/// An answer such as "c = 28/34 ≈ 0,82".
struct Equation {
  /// Each side has at least one reading. "1,250" has two.
  std::vector<std::vector<TypedNumber>> sides;

  bool has_side(const std::function<bool(const TypedNumber&)>& is_wanted) const;
  /// Whether every side is.
  bool is_near(const Rational& exact) const;
  /// Whether one side does, and all are near.
  bool stands_for(const Rational& exact, std::size_t least_places) const;
};

/// Throws Unreadable, also if the sides differ, or its words do not fit the question.
Equation read_number(std::string_view answer, const Constants& constants = nullptr,
                     std::string_view question = {});

/// "0.82". Requires: the value is not negative.
std::string decimal_text(const Rational& value, std::size_t places);
/// The same without zeros at its end. Requires: places > 0.
std::string short_decimal_text(const Rational& value, std::size_t places);

}  // namespace hashproof::homework
