#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace hashproof {

namespace detail {
struct BigInteger;
struct IntegerAccess;
}  // namespace detail

/// An exact integer of any size. Values that fit 64 signed bits need no allocation.
class Integer {
 public:
  Integer() = default;

  template <std::integral T>
    requires(sizeof(T) <= sizeof(std::int64_t))
  Integer(T value) : small_(static_cast<std::int64_t>(value)) {
    if constexpr (std::unsigned_integral<T> && sizeof(T) == sizeof(std::int64_t)) {
      if (small_ < 0) *this = from_high_unsigned(value);
    }
  }

  /// Reads decimal digits after an optional minus sign. Leading zeros change nothing.
  static std::optional<Integer> parse(std::string_view text);

  std::string to_string() const;
  std::optional<std::int64_t> to_int64() const {
    return big_ ? std::nullopt : std::optional(small_);
  }

  /// -1, 0 or 1.
  int sign() const { return static_cast<int>(small_ > 0) - static_cast<int>(small_ < 0); }

  friend Integer operator+(const Integer& a, const Integer& b);
  friend Integer operator-(const Integer& a, const Integer& b);
  friend Integer operator*(const Integer& a, const Integer& b);
  Integer operator-() const { return Integer() - *this; }
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }
  Integer& operator*=(const Integer& other) { return *this = *this * other; }

  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ ? compare_big(a, b) : a.small_ <=> b.small_;
  }
  friend bool operator==(const Integer& a, const Integer& b) { return std::is_eq(a <=> b); }
  friend std::ostream& operator<<(std::ostream& out, const Integer& value);

 private:
  friend struct detail::IntegerAccess;
  static Integer from_high_unsigned(std::uint64_t value);
  static std::strong_ordering compare_big(const Integer& a, const Integer& b);

  // big_ is set exactly when the value does not fit small_, which then holds the sign.
  std::int64_t small_ = 0;
  std::shared_ptr<const detail::BigInteger> big_;
};

}  // namespace hashproof
