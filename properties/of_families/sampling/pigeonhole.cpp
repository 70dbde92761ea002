#include "pigeonhole.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::sampling {
namespace {

/// Each function joins at least as many pairs as one that spreads the keys evenly.
Integer least_collisions(const Shape& shape) {
  const Integer each = floor_div(shape.keys, shape.buckets);
  const Integer fuller = shape.keys - (each * shape.buckets);
  const Integer ordered_pairs = each * ((shape.buckets * (each - 1)) + (2 * fuller));
  return ceil_div(shape.functions * ordered_pairs, shape.keys * (shape.keys - 1));
}

/// No two buckets have an xor outside a range of so many numbers.
Integer possible_xors(const Shape& shape) {
  if (shape.first_bucket >= 0) return power_of_two(bit_length(shape.last_bucket()));
  return power_of_two(std::max(bit_length(shape.first_bucket), bit_length(shape.last_bucket())) +
                      1);
}

}  // namespace

std::optional<Rational> least_possible_constant(const Shape& shape, const Event& event) {
  if (!shape.are_keys_counted || !shape.are_functions_counted) return std::nullopt;
  const Integer factor = event.factor(shape.buckets);
  Integer count;
  if (event.outcome == Outcome::Collision) count = least_collisions(shape);
  if (event.outcome == Outcome::Xor) count = ceil_div(shape.functions, possible_xors(shape));
  if (event.outcome == Outcome::Buckets || event.outcome == Outcome::Difference)
    count = ceil_div(shape.functions, factor);
  return Rational(count * factor, shape.functions);
}

}  // namespace hashproof::sampling
