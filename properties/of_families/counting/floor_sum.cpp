#include "floor_sum.hpp"

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::counting {
namespace {

Uint128 floor_div(Uint128 a, Uint128 b) {
  // A 64-bit division is several times as fast.
  return (a | b) >> 64 == 0 ? static_cast<std::uint64_t>(a) / static_cast<std::uint64_t>(b) : a / b;
}
using hashproof::floor_div;

/// Counts the lattice points under the line by columns, then by rows, and so on.
/// Requires: slope and offset in 0..divisor - 1.
template <class T>
T points_under(T count, T divisor, T slope, T offset) {
  T sum = 0;
  for (T top = (slope * count) + offset; top >= divisor; top = (slope * count) + offset) {
    count = floor_div(top, divisor);
    offset = top - (count * divisor);
    std::swap(divisor, slope);
    const T whole_slope = floor_div(slope, divisor);
    const T whole_offset = floor_div(offset, divisor);
    sum += (((count * (count - 1)) >> 1) * whole_slope) + (count * whole_offset);
    slope -= whole_slope * divisor;
    offset -= whole_offset * divisor;
  }
  return sum;
}

}  // namespace

Integer floor_sum(const Integer& count, const Integer& divisor, const Integer& slope,
                  const Integer& offset) {
  const Integer whole_slope = floor_div(slope, divisor);
  const Integer whole_offset = floor_div(offset, divisor);
  const Integer a = slope - whole_slope * divisor;
  const Integer b = offset - whole_offset * divisor;
  const Integer whole = ((count * (count - 1)) >> 1) * whole_slope + count * whole_offset;
  // With count < 2^63 and divisor <= 2^64, a*count + b < 2^128 and the sum is below count^2.
  if (bit_length(count) > 63 || bit_length(divisor - 1) > 64)
    return whole + points_under(count, divisor, a, b);
  return whole +
         from_uint128(points_under(wrap128(count), wrap128(divisor), wrap128(a), wrap128(b)));
}

}  // namespace hashproof::counting
