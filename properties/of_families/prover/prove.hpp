#pragma once

#include <memory>

#include "../../../families/sources/source.hpp"
#include "calculus/derivation.hpp"
#include "calculus/question.hpp"

namespace hashproof::prover {

struct Attempt {
  /// Of the best bound that was found, which may be too weak. The checker has accepted it.
  std::shared_ptr<const Proof> proof;
  /// Unless it shows the claim: where it stopped, with formulas between backticks.
  std::string obstacle;
  /// Keys that differ by one of these may be a witness.
  std::vector<Integer> differences;

  bool shows_claim() const { return proof && proof->shows_claim; }
};

Attempt prove(const calculus::Question& question);

/// A family that no formula defines has neither a proof nor an obstacle.
Attempt prove(const Source& source, const Event& event, const Rational& bound, double max_work);

/// The same derivation, checked against another bound.
std::shared_ptr<const Proof> restate(const Proof& proof, const Source& source, const Event& event,
                                     const Rational& bound);

}  // namespace hashproof::prover
