#include "powers.hpp"

#include <vector>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/logarithm.hpp"

namespace hashproof::perfect {
namespace {

/// digits * 2^exponent.
struct Scaled {
  Integer digits;
  std::int64_t exponent = 0;

  bool is_below_one() const { return static_cast<std::int64_t>(bit_length(digits)) <= -exponent; }
};

/// Keeps so many bits of each result, always rounding in one direction.
struct Rounding {
  std::size_t bits;
  bool up;

  Scaled product(const Scaled& a, const Scaled& b) const {
    const Integer exact = a.digits * b.digits;
    const std::size_t excess = bit_length(exact) > bits ? bit_length(exact) - bits : 0;
    return {up ? ((exact - 1) >> excess) + 1 : exact >> excess,
            a.exponent + b.exponent + static_cast<std::int64_t>(excess)};
  }

  Scaled quotient(const Integer& part, const Integer& whole) const {
    return {(up ? ceil_div : floor_div)(part << bits, whole), -static_cast<std::int64_t>(bits)};
  }
};

/// Rounded up, the true power is below 1 at the result. Rounded down, it is not one step before.
Integer rounded_steps(const Integer& count, const Scaled& ratio, const Rounding& rounding) {
  Scaled left = {count};
  std::vector<Scaled> squares = {ratio};
  while (!rounding.product(left, squares.back()).is_below_one())
    squares.push_back(rounding.product(squares.back(), squares.back()));
  Integer steps;
  for (std::size_t i = squares.size(); i-- > 0;) {
    Scaled next = rounding.product(left, squares[i]);
    if (next.is_below_one()) continue;
    left = std::move(next);
    steps += power_of_two(i);
  }
  return steps + 1;
}

}  // namespace

std::uint64_t ceil_log(const Integer& value, const Integer& base) {
  std::uint64_t exponent = 0;
  for (Integer power = 1; power < value; power *= base) ++exponent;
  return exponent;
}

Integer steps_below_one(const Integer& count, const Integer& part, const Integer& whole) {
  if (part == 0) return 1;
  // Only with a whole inverse can the product be exactly 1, which no rounding would settle.
  if (floor_mod(whole, part) == 0) return ceil_log(count + 1, floor_div(whole, part));
  const std::size_t closeness = bit_length(whole) - bit_length(whole - part);
  for (std::size_t bits = (2 * closeness) + 128;; bits *= 2) {
    const Rounding down = {bits, false};
    const Rounding up = {bits, true};
    Integer steps = rounded_steps(count, up.quotient(part, whole), up);
    const Scaled low_ratio = down.quotient(part, whole);
    if (low_ratio.digits > 0 && rounded_steps(count, low_ratio, down) == steps) return steps;
  }
}

Integer ceil_log_times_exp(const Integer& factor, const Integer& value, const Integer& numerator,
                           const Integer& denominator) {
  const std::uint64_t exponent = wrap64(ceil_div(numerator, denominator));
  const std::size_t bits = (3 * exponent / 2) + bit_length(factor) + 128;
  const Integer power = exp_rounded_up(numerator, denominator, bits);
  const Integer log = ln_rounded_up(value, bits);
  return ((factor * log * power - 1) >> (2 * bits)) + 1;
}

}  // namespace hashproof::perfect
