#pragma once

#include "isolation.hpp"

namespace hashproof::laws {

struct Failing {
  /// It ends with the move that fails.
  Script script;
  Breach breach;
};

/// Nothing if the script passes.
std::optional<Failing> try_script(const Candidate& candidate, Script script, double timeout);

/// Fewer and plainer moves, smaller keys and a tamer hash. The result has failed with the full
/// timeout. If nothing fails a second time, it is the input with a remark.
Failing shrink(Candidate candidate, const Failing& found);

}  // namespace hashproof::laws
