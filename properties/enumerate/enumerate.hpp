#pragma once

#include "../options.hpp"
#include "job.hpp"

namespace hashproof {

/// The first worst case of the event, by the cheapest engine. Throws OutOfReach, or InvalidInput
/// for the first key and function without a valid value. Requires: at least event.keys keys.
Worst enumerate(const Source& source, const Event& event, const Options& options);

/// Evaluates the whole family in the order of keys, so that its first fault is the one thrown.
void evaluate_all(const Job& job);

}  // namespace hashproof
