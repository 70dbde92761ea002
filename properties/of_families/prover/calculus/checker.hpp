#pragma once

#include "derivation.hpp"
#include "question.hpp"
#include "rules.hpp"
#include "setting.hpp"

namespace hashproof::calculus {

/// A derivation that does not fit the family. what() says where and why.
class Rejected : public Error {
 public:
  using Error::Error;
};

struct CheckedStep {
  const Rule* rule;
  Goal goal;
  Lemma lemma;
};

/// Sees the steps of an accepted derivation, while their terms still live.
using Inspector = std::function<void(Setting& setting, std::span<const CheckedStep> steps)>;

/// Applies each step's rule to the family's own terms, and tests its side conditions.
/// Throws Rejected, or OutOfReach.
Proof check_derivation(const Question& question, const Derivation& derivation,
                       const Inspector& inspect = {});

}  // namespace hashproof::calculus
