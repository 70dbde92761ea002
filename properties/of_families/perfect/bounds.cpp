#include "bounds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/wording.hpp"
#include "../../run/combinations.hpp"
#include "powers.hpp"

namespace hashproof::perfect {
namespace {

using text::Refusal;

constexpr std::size_t most_bits = std::size_t{1} << 18;
/// The upper bounds have about 1.44 n^2 / m bits.
constexpr std::size_t most_crowding = 2048;

void require_meaning(const Problem& problem) {
  const auto& [keys, buckets, n] = problem;
  if (n == 0) throw Refusal("perfectness for 0 keys says nothing", "Give an n of 1 or more.");
  if (keys < n) {
    throw Refusal(fmt::format("there is no set of {} among {}", n, text::counted(keys, "key")),
                  "Lower " + text::option("n") + ", the keys in a set, or raise " +
                      text::option("N") + ", the keys in all.");
  }
  if (buckets < n) {
    throw Refusal(fmt::format("no function separates {} keys in {}, so no family is perfect", n,
                              text::counted(buckets, "bucket")),
                  "Raise " + text::option("m") + ", the buckets, or lower " + text::option("n") +
                      ", the keys in a set.");
  }
  if (Integer(n) * bit_length(std::max(keys, buckets)) > most_bits)
    throw Refusal(fmt::format("N^n or m^n is past the limit of {} bits", most_bits), "Lower n.");
  if (Integer(n) * n > buckets * most_crowding) {
    throw Refusal(fmt::format("n^2 / m is past the limit of {}", most_crowding),
                  "Lower n, or raise m.");
  }
}

/// The sets that a function separates if its buckets differ by at most one key. Moving a key from a
/// larger bucket to a smaller one never loses sets, so no function separates more.
Integer balanced_capacity(const Problem& problem) {
  const auto& [keys, buckets, n] = problem;
  if (keys <= buckets) return binomial(keys, n);
  const Integer size = floor_div(keys, buckets);
  const Integer large = keys - size * buckets;
  const Integer small = buckets - large;
  // Term j counts the sets with j keys from the large buckets.
  std::size_t j = small < n ? n - wrap64(small) : 0;
  Integer term = binomial(large, j) * binomial(small, n - j) * pow(size + 1, j) * pow(size, n - j);
  Integer sum = term;
  for (; j < n; ++j) {
    term = floor_div(term * ((large - j) * (size + 1) * (n - j)),
                     (small - n + j + 1) * size * (j + 1));
    sum += term;
  }
  return sum;
}

}  // namespace

const Bound& Bounds::best_lower() const {
  return *std::ranges::max_element(lower, {}, &Bound::value);
}

const Bound& Bounds::best_upper() const {
  return *std::ranges::min_element(upper, {}, &Bound::value);
}

Bounds size_bounds(const Problem& problem) {
  require_meaning(problem);
  const auto& [keys, buckets, n] = problem;
  const Integer sets = binomial(keys, n);
  const Integer capacity = balanced_capacity(problem);
  const Integer placements = pow(buckets, n);
  Integer injective = 1;
  for (std::size_t i = 0; i < n; ++i) injective *= buckets - i;

  Bounds bounds;
  bounds.lower = {{"volume", ceil_div(sets * placements, binomial(buckets, n) * pow(keys, n)),
                   "a function separates at most C(m, n) (N/m)^n of the C(N, n) sets"},
                  {"balanced-volume", ceil_div(sets, capacity),
                   "the same, with a whole number of keys in each bucket"}};
  bounds.upper = {{"random", steps_below_one(sets, placements - injective, placements),
                   "t random functions are expected to leave less than one set unseparated"},
                  {"balanced-random", steps_below_one(sets, sets - capacity, sets),
                   "the same, for random functions that fill the buckets evenly"}};
  if (n >= 2) {
    const Integer digits = ceil_log(keys, buckets);
    bounds.lower.push_back({"logarithm", digits, "t functions tell at most m^t keys apart"});
    bounds.upper.push_back({"closed-form", ceil_log_times_exp(n, keys, Integer(n) * n, buckets),
                            "n ln N e^(n^2/m) random functions are enough"});
    if (n == 2)
      bounds.upper.push_back({"digits", digits, "two keys differ in some digit in base m"});
  }
  return bounds;
}

}  // namespace hashproof::perfect
