#pragma once

#include "trials.hpp"

// The count that turns the keys from a search into a witness.
namespace hashproof::sampling {

/// The witness with its count over all functions, if that is cheap.
std::optional<Witness> measure_exactly(const Source& source, const Event& event, const Keys& keys,
                                       const Options& options);

/// What to count. The binomial bound requires that all of it is fixed before the first draw.
struct Plan {
  Keys keys;
  std::vector<Integer> outcome;
  std::uint64_t draws;
};

/// It does not depend on how the keys were found, so a check of just these keys counts the same.
Plan plan_for(const Source& source, const Event& event, const Keys& keys, const Rational& bound,
              const Options& options);

/// By plain evaluation, on the functions from draw_seed().
Witness measure_afresh(const Source& source, const Event& event, const Plan& plan,
                       const Options& options);

}  // namespace hashproof::sampling
