#pragma once

#include "isolation.hpp"

namespace hashproof::laws {

/// Fewer and plainer steps, smaller keys and a plainer hash. The result has failed with the full
/// timeout. If nothing fails a second time, it is the input with a remark.
Failure shrink(TableUnderTest tested, Failure found, double timeout);

}  // namespace hashproof::laws
