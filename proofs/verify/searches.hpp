#pragma once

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

}  // namespace hashproof::verify
