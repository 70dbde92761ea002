#pragma once

#include <string_view>
#include <vector>

#include "../../../families/source.hpp"

namespace hashproof::homework {

/// The keys in an answer such as "0 128", "x = 0, y = 2^7" or "(0, 1) and (1, 1)". They need be
/// neither keys of the family nor as many as `wanted`. Any explanation after them is ignored.
/// Throws Error.
std::vector<formula::Value> read_keys(std::string_view answer, const Source& source,
                                      std::size_t wanted);

}  // namespace hashproof::homework
