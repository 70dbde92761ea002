#include "witness.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace hashproof {

Witness confirm(const Source& source, const Event& event, const Worst& worst) {
  constexpr std::size_t examples_shown = 4;
  constexpr double recount_steps = 3e6;
  constexpr double search_steps = 2e7;

  Witness witness;
  witness.count = worst.count;
  for (const Integer& key : worst.keys) witness.keys.push_back(source.key(key));
  if (event.outcome == Outcome::Buckets) {
    witness.buckets = worst.outcome;
  } else if (event.outcome != Outcome::Collision) {
    witness.difference = worst.outcome[0];
  }

  const Shape& shape = source.shape();
  const double cost = source.value_cost() * static_cast<double>(event.keys);
  const bool recounts = shape.functions <= static_cast<std::int64_t>(recount_steps / cost);
  const Integer end =
      std::min(shape.functions, Integer(1 + static_cast<std::int64_t>(search_steps / cost)));
  const Integer wanted = std::min(worst.count, Integer(examples_shown));
  Integer hits;
  std::vector<Integer> values(event.keys);
  for (Integer function = 0; function < end && (recounts || hits < wanted); function += 1) {
    for (std::size_t i = 0; i < event.keys; ++i) values[i] = source.value(worst.keys[i], function);
    if (event.outcome_of(values, shape.buckets) != worst.outcome) continue;
    if (hits < wanted) witness.examples.push_back(function);
    hits += 1;
  }
  if (recounts && hits != worst.count) {
    throw std::logic_error(
        fmt::format("the witness was counted as {} functions, but recounts as {}",
                    worst.count.to_string(), hits.to_string()));
  }
  return witness;
}

}  // namespace hashproof
