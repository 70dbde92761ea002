#pragma once

#include <string>
#include <vector>

#include "../../../properties/of_families/prover/calculus/derivation.hpp"
#include "../../../properties/of_families/prover/calculus/question.hpp"
#include "code.hpp"

// A proof of the calculus as a file for Coq. docs/coq.md describes the file.
namespace hashproof::coq {

/// It rises when a file may no longer fit the library. library/Calculus.v has the same number.
inline constexpr int format_version = 1;

struct Exported {
  std::string text;
  /// The hypotheses of the theorem that the claim does not have, as in "p_is_prime : prime p".
  std::vector<std::string> assumed;
};

/// The claim as a theorem, with a proof that follows the derivation.
/// Requires: the derivation shows the claim. Throws Unexportable, whose text names the step.
Exported export_proof(const calculus::Question& question, const Derivation& derivation);

}  // namespace hashproof::coq
