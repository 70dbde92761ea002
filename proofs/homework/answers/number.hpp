#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "../../../families/formula/value.hpp"

namespace hashproof::homework {

/// The operations that a formula in an answer may take, some milliseconds.
inline constexpr std::uint64_t answer_operations = 1 << 17;

using Constants = std::function<std::optional<formula::Value>(const std::string& name)>;

/// The value of a formula in the constants, if any are given. Throws Error.
formula::Value evaluate_answer(const std::string& formula, const Constants& constants = nullptr);

struct TypedNumber {
  Rational value;
  /// The decimal places, if it was typed as a decimal: 4 for 0.8235 and for 82.35%.
  std::optional<std::size_t> places = std::nullopt;

  /// Whether it is the exact value, or that rounded to `least_places` or more. A half goes either
  /// way.
  bool stands_for(const Rational& exact, std::size_t least_places) const;
};

/// Every reading of an answer such as "c = 28/34 ≈ 0,82", at least one. "1,250" has two.
/// Throws Error.
std::vector<TypedNumber> read_number(std::string_view answer, const Constants& constants = nullptr);

/// "0.82". Requires: the value is not negative.
std::string decimal_text(const Rational& value, std::size_t places);

}  // namespace hashproof::homework
