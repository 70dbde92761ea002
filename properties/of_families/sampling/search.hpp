#pragma once

#include "trials.hpp"

namespace hashproof::sampling {

/// The keys that did worst in the search, worst first. The search chose them for their counts, so
/// those are biased upwards and prove nothing. Fills in what `sample` says about the keys tried.
std::vector<Finding> search(const Source& source, const Event& event, Trials& trials,
                            Sample& sample, const std::vector<Integer>& differences);

}  // namespace hashproof::sampling
