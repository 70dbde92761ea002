#include "integer.hpp"

#include <functional>
#include <ostream>

#include "numbers/arithmetic.hpp"
#include "numbers/big.hpp"

namespace hashproof {

using detail::Big;

Integer Integer::from_high_unsigned(std::uint64_t value) {
  return detail::IntegerAccess::wrap(Big(value));
}

std::strong_ordering Integer::compare_big(const Integer& a, const Integer& b) {
  return detail::with_bigs(a, b, [](const Big& x, const Big& y) { return x.compare(y) <=> 0; });
}

std::optional<Integer> Integer::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  const auto magnitude = parse_digits(text.substr(negative ? 1 : 0), 10);
  if (!magnitude) return std::nullopt;
  return negative ? -*magnitude : *magnitude;
}

std::string Integer::to_string() const { return big_ ? big_->value.str() : std::to_string(small_); }

Integer operator+(const Integer& a, const Integer& b) {
  std::int64_t sum = 0;
  if (!a.big_ && !b.big_ && !__builtin_add_overflow(a.small_, b.small_, &sum)) return sum;
  return detail::combine_bigs(a, b, std::plus<>());
}

Integer operator-(const Integer& a, const Integer& b) {
  std::int64_t difference = 0;
  if (!a.big_ && !b.big_ && !__builtin_sub_overflow(a.small_, b.small_, &difference)) {
    return difference;
  }
  return detail::combine_bigs(a, b, std::minus<>());
}

Integer operator*(const Integer& a, const Integer& b) {
  std::int64_t product = 0;
  if (!a.big_ && !b.big_ && !__builtin_mul_overflow(a.small_, b.small_, &product)) return product;
  return detail::combine_bigs(a, b, std::multiplies<>());
}

std::ostream& operator<<(std::ostream& out, const Integer& value) {
  return out << value.to_string();
}

}  // namespace hashproof
