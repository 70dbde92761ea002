#include "logarithm.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/logarithm.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::size_t kept_bits = 28;

/// 2^28 ln n, too small by less than 2.
Integer scaled_log(std::uint64_t n) {
  constexpr std::size_t places = 56;
  constexpr std::size_t most_excess = 2 * places * 64;
  return std::max(ln_rounded_up(n, places) - most_excess, Integer()) >> (places - kept_bits);
}

}  // namespace

Rational ln_from_below(std::uint64_t n) { return {scaled_log(n), 1 << kept_bits}; }

Rational ln_from_above(std::uint64_t n) {
  return n == 1 ? 0 : Rational(scaled_log(n) + 2, 1 << kept_bits);
}

}  // namespace hashproof::catalogue
