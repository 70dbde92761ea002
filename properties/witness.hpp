#pragma once

#include "event.hpp"
#include "report.hpp"
#include "worst.hpp"

namespace hashproof {

/// The worst case as a witness, with its first few functions.
///
/// These are found by plain evaluation, which shares nothing with the engines. In a small family it
/// recounts them all, and throws std::logic_error rather than let a wrong count through.
Witness confirm(const Source& source, const Event& event, const Worst& worst);

}  // namespace hashproof
