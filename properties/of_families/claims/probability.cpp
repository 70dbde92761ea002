#include "probability.hpp"

#include "../../../families/limits.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "event.hpp"

namespace hashproof {

std::optional<Rational> fractional_power_of_two(std::string_view text) {
  constexpr std::size_t digits = 128;
  constexpr std::size_t most_decimals = 3;
  std::string exponent;
  for (const std::string_view start : {"2^", "2**"}) {
    if (text.starts_with(start)) exponent = text.substr(start.size());
  }
  if ((exponent.starts_with('(') && exponent.ends_with(')')) ||
      (exponent.starts_with('{') && exponent.ends_with('}')))
    exponent = exponent.substr(1, exponent.size() - 2);
  const std::size_t point = exponent.find('.');
  if (!exponent.starts_with('-') || point == std::string::npos ||
      exponent.size() - point - 1 > most_decimals)
    return std::nullopt;
  const Integer scale = pow(10, exponent.size() - point - 1);
  const std::optional<Integer> scaled = parse_digits(exponent.erase(point, 1).substr(1), 10);
  if (!scaled || *scaled > scale * limits::integer_bits) return std::nullopt;

  // The largest n with (n / 2^places)^q <= 2^-p, digit by digit.
  const Rational size(*scaled, scale);
  const std::uint64_t q = wrap64(size.denominator());
  const std::size_t places = wrap64(floor_div(*scaled, scale)) + digits;
  const Integer limit = power_of_two((places * q) - wrap64(size.numerator()));
  Integer n;
  for (std::size_t bit = digits + 1; bit-- > 0;) {
    if (pow(n + power_of_two(bit), q) <= limit) n += power_of_two(bit);
  }
  return Rational(n, power_of_two(places));
}

Rational read_claimed_bound(const Family& family, const Claim& claim, const TypedBound& bound,
                            Caret caret, text::Warnings& warnings) {
  if (!bound.is_probability) return read_bound(family.source(), bound.text, caret, warnings);
  if (claim.property == Property::Independent && claim.k > 2 &&
      claim.k * bit_length(family.bucket_count()) > limits::integer_bits) {
    throw text::Refusal("m^k is past the limit on integers", "Lower k.").as(text::Fault::PastLimit);
  }
  const std::optional<Rational> power = fractional_power_of_two(bound.text.content);
  return (power ? *power : read_bound(family.source(), bound.text, caret, warnings)) *
         Event(claim).factor(family.bucket_count());
}

}  // namespace hashproof
