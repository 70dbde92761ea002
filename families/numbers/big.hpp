#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <limits>

#include "../integer.hpp"

// Boost is slow to compile, so only integer.cpp and arithmetic.cpp include this file.
namespace hashproof::detail {

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

struct BigInteger {
  Big value;
};

struct IntegerAccess {
  static Integer wrap(Big value) {
    if (value >= std::numeric_limits<std::int64_t>::min() &&
        value <= std::numeric_limits<std::int64_t>::max()) {
      return value.convert_to<std::int64_t>();
    }
    Integer result = value.sign();
    result.big_ = std::make_shared<const BigInteger>(BigInteger{std::move(value)});
    return result;
  }

  /// The value as a Big. `spare` holds it if the integer has none of its own.
  static const Big& view(const Integer& value, Big& spare) {
    if (value.big_) return value.big_->value;
    spare = value.small_;
    return spare;
  }
};

/// Calls `function` on the two values as Bigs.
template <class Function>
auto with_bigs(const Integer& a, const Integer& b, Function function) {
  Big spare_a;
  Big spare_b;
  return function(IntegerAccess::view(a, spare_a), IntegerAccess::view(b, spare_b));
}

template <class Function>
Integer combine_bigs(const Integer& a, const Integer& b, Function function) {
  return IntegerAccess::wrap(with_bigs(a, b, function));
}

}  // namespace hashproof::detail
