#pragma once

#include <optional>
#include <string_view>

#include "../../../families/read.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../../claim.hpp"

namespace hashproof {

/// A bound as it was typed, on c or on the probability of the event.
struct TypedBound {
  text::Document text;
  bool is_probability = false;

  /// "c = d - 1", "epsilon = 2^-60".
  std::string equation() const { return (is_probability ? "epsilon = " : "c = ") + text.content; }
};

/// A text such as 2^-60.2, rounded down to 128 binary digits so that a bound that meets it meets
/// the real one. Nothing for any other text.
std::optional<Rational> fractional_power_of_two(std::string_view text);

/// As a bound on c. It may use the family's constants.
Rational read_claimed_bound(const Family& family, const Claim& claim, const TypedBound& bound,
                            Caret caret, text::Warnings& warnings);

}  // namespace hashproof
