#include "arithmetic.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <functional>
#include <numeric>

#include "big.hpp"

namespace hashproof {
namespace {

using detail::Big;
using detail::combine_bigs;
using detail::IntegerAccess;

template <class Function>
auto with_big(const Integer& value, Function function) {
  Big spare;
  return function(IntegerAccess::view(value, spare));
}

std::uint64_t magnitude(std::int64_t value) {
  const auto bits = static_cast<std::uint64_t>(value);
  return value < 0 ? 0 - bits : bits;
}

}  // namespace

std::optional<Integer> parse_digits(std::string_view digits, unsigned base) {
  if (digits.empty()) return std::nullopt;
  constexpr std::size_t chunk = 15;  // 16^15 < 2^63
  Integer result;
  for (std::size_t at = 0; at < digits.size(); at += chunk) {
    const std::size_t length = std::min(chunk, digits.size() - at);
    const char* const first = digits.data() + at;
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(first, first + length, value, static_cast<int>(base));
    if (error != std::errc() || end != first + length) return std::nullopt;
    result = at == 0 ? Integer(value) : result * pow(base, length) + value;
  }
  return result;
}

Integer floor_div(const Integer& dividend, const Integer& divisor) {
  const auto a = dividend.to_int64();
  const auto b = divisor.to_int64();
  if (a && b && *b > 0) return (*a / *b) - (*a % *b < 0 ? 1 : 0);
  return combine_bigs(dividend, divisor, [](const Big& x, const Big& y) {
    Big quotient;
    Big remainder;
    divide_qr(x, y, quotient, remainder);
    if (remainder.sign() * y.sign() < 0) --quotient;
    return quotient;
  });
}

Integer floor_mod(const Integer& dividend, const Integer& divisor) {
  const auto a = dividend.to_int64();
  const auto b = divisor.to_int64();
  if (a && b && *b > 0) return (*a % *b) + (*a % *b < 0 ? *b : 0);
  return combine_bigs(dividend, divisor, [](const Big& x, const Big& y) {
    Big remainder = x % y;
    if (remainder.sign() * y.sign() < 0) remainder += y;
    return remainder;
  });
}

Integer ceil_div(const Integer& dividend, const Integer& divisor) {
  return -floor_div(-dividend, divisor);
}

Integer operator~(const Integer& value) { return -1 - value; }

// Boost stores sign and magnitude, so negative operands are complemented before it sees them.
Integer operator&(const Integer& a, const Integer& b) {
  const auto x = a.to_int64();
  const auto y = b.to_int64();
  if (x && y) return *x & *y;
  if (a.sign() < 0 && b.sign() < 0) return ~(~a | ~b);
  if (a.sign() < 0) return b - (b & ~a);
  if (b.sign() < 0) return a - (a & ~b);
  return combine_bigs(a, b, std::bit_and<>());
}

Integer operator|(const Integer& a, const Integer& b) { return a + b - (a & b); }

Integer operator^(const Integer& a, const Integer& b) {
  const auto x = a.to_int64();
  const auto y = b.to_int64();
  if (x && y) return *x ^ *y;
  if (a.sign() < 0) return ~(~a ^ b);
  if (b.sign() < 0) return ~(a ^ ~b);
  return combine_bigs(a, b, std::bit_xor<>());
}

Integer operator<<(const Integer& value, std::size_t count) {
  if (count < 63) return value * (std::int64_t{1} << count);
  if (value.sign() < 0) return -(-value << count);
  return with_big(value, [&](const Big& x) { return IntegerAccess::wrap(x << count); });
}

Integer operator>>(const Integer& value, std::size_t count) {
  if (const auto small = value.to_int64()) return *small >> std::min<std::size_t>(count, 63);
  if (value.sign() < 0) return ~(~value >> count);
  return with_big(value, [&](const Big& x) { return IntegerAccess::wrap(x >> count); });
}

Integer abs(const Integer& value) { return value.sign() < 0 ? -value : value; }

Integer gcd(const Integer& a, const Integer& b) {
  const auto x = a.to_int64();
  const auto y = b.to_int64();
  if (x && y) return std::gcd(magnitude(*x), magnitude(*y));
  // One division first: Boost's gcd is slow on operands of very different lengths.
  const Integer smaller = std::min(abs(a), abs(b));
  Integer larger = std::max(abs(a), abs(b));
  if (smaller == 0) return larger;
  const Integer rest = floor_mod(larger, smaller);
  if (smaller.to_int64()) return gcd(smaller, rest);
  return combine_bigs(smaller, rest,
                      [](const Big& u, const Big& v) { return boost::multiprecision::gcd(u, v); });
}

Integer bezout(const Integer& a, const Integer& modulus) {
  // Each row is a remainder and the x that gives it.
  std::pair<Integer, Integer> upper = {modulus, 0};
  std::pair<Integer, Integer> lower = {floor_mod(a, modulus), 1};
  while (lower.first != 0) {
    const Integer quotient = floor_div(upper.first, lower.first);
    upper = std::exchange(
        lower, {upper.first - quotient * lower.first, upper.second - quotient * lower.second});
  }
  return upper.second;
}

Integer pow(Integer base, std::uint64_t exponent) {
  Integer result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result *= base;
    if (exponent > 1) base *= base;
  }
  return result;
}

Integer power_of_two(std::size_t exponent) { return Integer(1) << exponent; }

bool is_power_of_two(const Integer& value) { return value.sign() > 0 && popcount(value) == 1; }

bool is_odd(const Integer& value) { return (value & 1) == 1; }

Integer low_bits(const Integer& value, std::size_t count) {
  return value & (power_of_two(count) - 1);
}

std::size_t bit_length(const Integer& value) {
  if (const auto small = value.to_int64()) {
    return static_cast<std::size_t>(64 - std::countl_zero(magnitude(*small)));
  }
  return with_big(abs(value), [](const Big& x) { return std::size_t{msb(x)} + 1; });
}

std::size_t popcount(const Integer& value) {
  return with_big(value, [](const Big& x) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < x.backend().size(); ++i) {
      count += static_cast<std::size_t>(std::popcount(x.backend().limbs()[i]));
    }
    return count;
  });
}

// Newton's method from above; Boost before 1.79 finds one bit of a square root per step.
Integer floor_root(const Integer& value, std::size_t degree) {
  if (value < 2) return value;
  Integer root = power_of_two((bit_length(value) + degree - 1) / degree);
  for (;;) {
    Integer next = floor_div(root * (degree - 1) + floor_div(value, pow(root, degree - 1)), degree);
    if (next >= root) return root;
    root = std::move(next);
  }
}

Integer pow_mod(const Integer& base, const Integer& exponent, const Integer& modulus) {
  Integer result = floor_mod(1, modulus);
  for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
    result = floor_mod(result * result, modulus);
    if (is_odd(exponent >> bit)) result = floor_mod(result * base, modulus);
  }
  return result;
}

Integer carryless_product(const Integer& a, const Integer& b) {
  Integer result;
  for (std::size_t bit = bit_length(b); bit-- > 0;) {
    result = result << 1;
    if (is_odd(b >> bit)) result = result ^ a;
  }
  return result;
}

Integer carryless_remainder(Integer value, const Integer& polynomial) {
  const std::size_t length = bit_length(polynomial);
  while (bit_length(value) >= length) value = value ^ (polynomial << (bit_length(value) - length));
  return value;
}

Uint128 wrap128(const Integer& value) {
  if (const auto small = value.to_int64()) return static_cast<Uint128>(*small);
  return with_big(value, [](const Big& x) {
    constexpr std::size_t limb_bits = 8 * sizeof(boost::multiprecision::limb_type);
    Uint128 low = 0;
    for (std::size_t i = 0; i < x.backend().size() && i * limb_bits < 128; ++i) {
      low |= Uint128{x.backend().limbs()[i]} << (i * limb_bits);
    }
    return x.sign() < 0 ? 0 - low : low;
  });
}

Integer from_uint128(Uint128 value) {
  const auto low = static_cast<std::uint64_t>(value);
  const auto high = static_cast<std::uint64_t>(value >> 64);
  return high == 0 ? Integer(low) : IntegerAccess::wrap((Big(high) << 64) | low);
}

double approximate(const Integer& value) {
  constexpr double ceiling = 1e300;
  if (bit_length(value) > 996) return value.sign() * ceiling;
  return with_big(value, [](const Big& x) { return x.convert_to<double>(); });
}

std::string abbreviate(const Integer& value) {
  if (bit_length(value) <= 130) return value.to_string();
  // Writing out all digits would take quadratic time. 0.30102 is just below log10(2).
  const std::size_t dropped = (bit_length(value) * 30102 / 100000) - 4;
  const std::string digits = floor_div(abs(value), pow(10, dropped)).to_string();
  return std::string("about ") + (value.sign() < 0 ? "-" : "") + digits[0] + "." + digits[1] + "e" +
         std::to_string(dropped + digits.size() - 1);
}

}  // namespace hashproof
