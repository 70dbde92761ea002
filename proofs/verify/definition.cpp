#include "definition.hpp"

#include <algorithm>

#include "../../families/limits.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "audit.hpp"

namespace hashproof::verify {

Definition Definition::read(const Field& object, const Integer& buckets) {
  const Field property = object["property"];
  const std::string& name = property.text();
  expect_presence(object, "k", name == "independent" || name == "min-wise",
                  "the property is " + text::in_quotes(name));
  if (name == "universal") return {Counts::Collisions, 2, buckets};
  if (name == "strong") return {Counts::Buckets, 2, buckets};
  if (name == "uniform") return {Counts::Buckets, 1, buckets};
  if (name == "xor-universal") return {Counts::Xors, 2, buckets};
  if (name == "delta-universal") return {Counts::Differences, 2, buckets};
  if (name == "min-wise") return {Counts::Minima, object["k"].number(1), buckets};
  if (name != "independent") throw property.refusal("is unknown: " + text::in_quotes(name));
  const Integer k = object["k"].integer();
  if (k < 1 || (k > 2 && k * bit_length(buckets) > limits::integer_bits))
    wrong(object["k"], "no check is about " + abbreviate(k) + " keys of this family");
  return {Counts::Buckets, wrap64(k), buckets};
}

Integer Definition::factor() const {
  return counts == Counts::Minima ? keys : pow(buckets, counts == Counts::Buckets ? keys : 1);
}

std::optional<Outcome> Definition::outcome_of(const std::vector<Integer>& values) const {
  if (!weights.empty()) {
    Integer sum;
    Integer bits;
    for (std::size_t i = 0; i < values.size(); ++i) {
      sum += weights[i] * values[i];
      if (weights[i] != 0) bits = bits ^ values[i];
    }
    return Outcome{counts == Counts::Xors ? bits : floor_mod(sum, buckets)};
  }
  switch (counts) {
    case Counts::Collisions:
      return values[0] == values[1] ? std::optional(Outcome()) : std::nullopt;
    case Counts::Xors: return Outcome{values[0] ^ values[1]};
    case Counts::Differences: return Outcome{floor_mod(values[0] - values[1], buckets)};
    case Counts::Minima:
      for (std::size_t i = 0; i < values.size(); ++i) {
        const auto is_at_most = [&](const Integer& other) { return other <= values[i]; };
        if (std::ranges::count_if(values, is_at_most) == 1) return Outcome{i};
      }
      return std::nullopt;
    default: return values;
  }
}

}  // namespace hashproof::verify
