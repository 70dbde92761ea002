#pragma once

#include "../formula/written.hpp"
#include "translator.hpp"

namespace hashproof::terms {

/// A family that was shown to be well formed: each function has a value at each key, in a bucket.
struct FamilyTerm {
  Term value;
  std::vector<Term> keys;
  /// How many there are.
  Term buckets;
  /// Sentences on the parameters that stand for others.
  std::vector<std::string> notes;
  formula::Subtraction subtraction = formula::Subtraction::OfNumbers;
};

/// Throws Unsupported, OutOfReach, or text::Refusal if a constant has no value.
FamilyTerm translate_family(Translator& translator);

}  // namespace hashproof::terms
