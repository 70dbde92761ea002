#include "witness.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "../../../families/lists.hpp"

namespace hashproof {
namespace {

constexpr std::size_t examples_shown = 4;

}  // namespace

Witness witness_of(const Source& source, const Event& event, const Worst& worst) {
  Witness witness;
  for (const Integer& key : worst.keys) witness.keys.push_back(source.key(key));
  if (event.outcome == Outcome::Buckets) {
    for (const Integer& bucket : worst.outcome)
      witness.buckets.push_back(source.shape().number_of(bucket));
  } else if (event.outcome == Outcome::Least) {
    witness.least = witness.keys[wrap64(worst.outcome[0])];
  } else if (event.outcome != Outcome::Collision) {
    witness.difference = worst.outcome[0];
  }
  return witness;
}

bool gives_outcome(const Source& source, const Event& event, const Worst& worst,
                   const Integer& function) {
  const auto values =
      mapped(worst.keys, [&](const Integer& key) { return source.value(key, function); });
  return event.outcome_of(values, source.shape().buckets) == worst.outcome;
}

void add_hit(const Source& source, const Integer& function, Witness& witness) {
  witness.count += 1;
  if (witness.examples.size() == examples_shown) return;
  if (std::string name = source.function_name(function); !name.empty())
    witness.examples.push_back(std::move(name));
}

Witness witness_among(const Source& source, const Event& event, const Worst& worst,
                      const std::vector<Integer>& functions) {
  Witness witness = witness_of(source, event, worst);
  for (const Integer& function : functions) {
    if (!gives_outcome(source, event, worst, function)) continue;
    add_hit(source, function, witness);
    witness.functions.push_back(function);
  }
  return witness;
}

Witness confirm(const Source& source, const Event& event, const Worst& worst) {
  constexpr double recount_steps = 3e6;
  constexpr double search_steps = 2e7;
  const Integer& functions = source.shape().functions;
  const double cost = source.value_cost() * static_cast<double>(event.keys);
  const bool recounts = functions <= static_cast<std::int64_t>(recount_steps / cost);
  const Integer end =
      std::min(functions, Integer(1 + static_cast<std::int64_t>(search_steps / cost)));
  const Integer wanted = std::min(worst.count, Integer(examples_shown));

  Witness witness = witness_of(source, event, worst);
  for (Integer function = 0; function < end && (recounts || witness.count < wanted);
       function += 1) {
    if (gives_outcome(source, event, worst, function)) add_hit(source, function, witness);
  }
  if (recounts && witness.count != worst.count) {
    throw std::logic_error(
        fmt::format("the witness was counted as {} functions, but recounts as {}",
                    worst.count.to_string(), witness.count.to_string()));
  }
  witness.count = worst.count;
  return witness;
}

}  // namespace hashproof
