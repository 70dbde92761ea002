#pragma once

#include "../../perfect.hpp"
#include "values.hpp"

namespace hashproof::perfect {

/// The set as a witness. Plain evaluation, which shares nothing with the engines, tries it under
/// all functions of a small family and some of a large one, and throws std::logic_error rather than
/// let a separated set through.
PerfectWitness confirm(const Source& source, KeySet set, bool is_first);

}  // namespace hashproof::perfect
