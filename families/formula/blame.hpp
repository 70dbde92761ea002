#pragma once

#include "program.hpp"

namespace hashproof::formula {

/// The refusal, marked as Meaningless if the constants alone cause it, as they do in a shift by
/// w - l < 0. A fault that needs some key or parameter stays as it is.
text::Refusal blame_constants(const Program& program, const text::Refusal& refusal);

}  // namespace hashproof::formula
