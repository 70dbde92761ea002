#pragma once

#include "derivation.hpp"
#include "question.hpp"

namespace hashproof::calculus {

/// A derivation that does not fit the family. what() says where and why.
class Rejected : public Error {
 public:
  using Error::Error;
};

/// Applies each step's rule to the family's own terms, and tests its side conditions.
/// Throws Rejected, or OutOfReach.
Proof check_derivation(const Question& question, const Derivation& derivation);

}  // namespace hashproof::calculus
