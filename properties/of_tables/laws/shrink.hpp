#pragma once

#include "isolation.hpp"

namespace hashproof::laws {

struct Failing {
  /// It ends with the step that fails.
  Script script;
  Failure failure;
};

/// Nothing if the script passes.
std::optional<Failing> try_script(const TableUnderTest& tested, Script script, double timeout);

/// Fewer and plainer steps, smaller keys and a plainer hash. The result has failed with the full
/// timeout. If nothing fails a second time, it is the input with a remark.
Failing shrink(TableUnderTest tested, const Failing& found);

}  // namespace hashproof::laws
