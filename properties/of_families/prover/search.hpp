#pragma once

#include "calculus/derivation.hpp"
#include "calculus/question.hpp"

namespace hashproof::prover {

struct SearchResult {
  /// For the best bound that was found. It has not been checked.
  std::optional<Derivation> derivation = std::nullopt;
  bool meets_bound = false;
  /// The likeliest reason why there is no better one, with formulas between backticks.
  std::string obstacle;
  /// Keys that differ by one of these may be a witness.
  std::vector<Integer> differences;
};

/// Tries every rule on the family, and then on the premises that it leaves.
SearchResult search_derivation(const calculus::Question& question);

}  // namespace hashproof::prover
