#pragma once

#include <string_view>
#include <vector>

#include "../../../families/sources/source.hpp"

namespace hashproof::homework {

/// The keys in "0 128", "a = 2, x = 0, y = 2^7" or "(0, 1) and (1, 1)". They have the form of the
/// family's keys, but need not be among them. `mixes` is as in ListForm. Throws Unreadable.
std::vector<formula::Value> read_keys(std::string_view answer, const Source& source,
                                      bool mixes = false);

}  // namespace hashproof::homework
