#pragma once

#include "../../report.hpp"
#include "../../run/worst.hpp"
#include "event.hpp"

// These work by plain evaluation, which shares nothing with the engines.
namespace hashproof {

/// The keys and the outcome of a case as a witness, with no function counted yet.
Witness witness_of(const Source& source, const Event& event, const Worst& worst);

bool gives_outcome(const Source& source, const Event& event, const Worst& worst,
                   const Integer& function);

/// Counts the function, and names it if it is among the first few.
void add_hit(const Source& source, const Integer& function, Witness& witness);

/// The case with the list of those among these ascending functions that give its outcome.
Witness witness_among(const Source& source, const Event& event, const Worst& worst,
                      const std::vector<Integer>& functions);

/// The worst case as a witness, with its first few functions. In a small family it recounts them
/// all, and throws std::logic_error rather than let a wrong count through.
Witness confirm(const Source& source, const Event& event, const Worst& worst);

}  // namespace hashproof
