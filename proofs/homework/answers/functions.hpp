#pragma once

#include <string_view>

#include "../../../tables/static/build.hpp"

namespace hashproof::homework {

/// The parameters of an FKS table, a line or a ';' for each of "p = 101", "outer: 3, 42, 9" and
/// "2: a = 10, b = 18, m = 4". A function may also be "a, m" or "(10x + 18) mod p mod 4".
/// Throws Unreadable.
fks::Given read_fks_functions(std::string_view answer);

}  // namespace hashproof::homework
