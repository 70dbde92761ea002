#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../../../../families/numbers/certificate.hpp"
#include "../../../../families/rational.hpp"

namespace hashproof {

/// The rules of a proof and how each is applied. The terms are not in it: the checker takes them
/// from the family, so a derivation cannot be about another one.
struct Derivation {
  /// It rises when the steps of a stored derivation may no longer fit the rules.
  static constexpr int version = 1;

  struct Step {
    std::string rule;
    std::string choice;
    /// Earlier steps, from 0. Each step but the last is the premise of one other.
    std::vector<std::size_t> premises;
  };

  std::vector<Step> steps;
  bool writes_out_loops = false;
  std::vector<PrimeCertificate> primes;
};

/// A derivation that the checker accepted, in words. Formulas stand between backticks.
struct Proof {
  struct Step {
    std::string title;
    std::string argument;
    std::string statement;
    /// The bound on the chance, as a formula.
    std::string chance;
    /// The hypotheses that it rests on.
    std::vector<std::string> uses;
  };

  Derivation derivation;
  /// Sentences that come before the steps.
  std::vector<std::string> notes;
  std::vector<Step> steps;
  /// From the last chance to the claim.
  std::string conclusion;

  /// The bound on c as a formula, and its value if no constant is free.
  std::string c_at_most;
  std::optional<Rational> c_value;
  /// Whether that is at most the bound that was claimed. Only this may give a verdict of `holds`.
  bool shows_claim = false;
  /// Whether all sets of keys are equally bad.
  bool is_same_for_all_keys = false;
};

}  // namespace hashproof
