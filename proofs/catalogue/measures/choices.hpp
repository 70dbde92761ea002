#pragma once

#include <functional>
#include <map>

#include "../case.hpp"

// Runs a randomised algorithm once for each outcome of its random choices.
namespace hashproof::catalogue {

/// The algorithm's only source of chance.
class Choices {
 public:
  /// Uniform in 0..count-1. Requires: count > 0.
  Number below(Number count);

  /// The condition of a loop that may go on for ever; `state` is all that its future depends on.
  /// False once a state comes back. The algorithm must then return, and its result is ignored:
  /// the run goes on as it did the first time, which is summed as a geometric series.
  bool goes_on(const Numbers& state);

 private:
  friend class Enumerator;

  Numbers picks_;
  Numbers counts_;
  /// The states that goes_on() met, each with the number of choices before it.
  std::vector<std::pair<Numbers, std::size_t>> rounds_;
  /// The number of choices before the round that came back.
  std::optional<std::size_t> repeats_;
};

struct Distribution {
  /// By result.
  std::map<Numbers, Rational> chances;
  /// The mean number of calls of below().
  Rational draws;
  /// Whether the number of choices has a bound.
  bool is_bounded = true;

  /// Of one entry of the result.
  Rational mean(std::size_t entry = 0) const;
};

/// Exact. Requires: the algorithm ends with probability 1, and makes a choice in each round.
Distribution every_run(const std::function<Numbers(Choices&)>& algorithm);

}  // namespace hashproof::catalogue
