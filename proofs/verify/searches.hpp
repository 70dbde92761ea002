#pragma once

#include "../../properties/of_families/compare/comparison.hpp"
#include "../../properties/of_families/for_all/general_claim.hpp"
#include "../../properties/of_families/prover/calculus/derivation.hpp"
#include "saved_family.hpp"

// What a search tried can only be learnt by running it again, so these use the checkers' own code.
// No witness rests on them. Only today's searches exist: the figures of any other stay unchecked,
// and its verdict "unrefuted" stands unless today's refutes the claim.
namespace hashproof::verify {

/// For a sampled check. `family` has only the keys that the claim is about.
void repeat_search(const Field& report, const SourcePointer& family, Audit& audit);

/// False if it was left out.
bool repeat_perfect_search(const Field& report, const SourcePointer& family, std::size_t n,
                           Audit& audit);

/// Tries instances of a claim for all sizes, and expects none to fail.
void repeat_instances(const Field& report, const for_all::GeneralClaim& claim, Audit& audit);

/// For a derivation of another version.
std::optional<Derivation> derive_again(const calculus::Question& question);

/// For a comparison that is unrefuted.
void repeat_comparison(const Field& report, const compare::Comparison& comparison, Audit& audit);

}  // namespace hashproof::verify
