#pragma once

#include "../../properties/of_families/prover/calculus/derivation.hpp"
#include "../../properties/of_families/prover/calculus/question.hpp"
#include "audit.hpp"

namespace hashproof::verify {

/// Checks the report's derivation against the question, and its `c_at_most` against what that
/// gives.
Proof checked_proof(const Field& report, const calculus::Question& question, Audit& audit);

}  // namespace hashproof::verify
