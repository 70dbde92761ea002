#pragma once

#include <string_view>

#include "../../../tables/static/build.hpp"

namespace hashproof::homework {

struct TypedFunctions : fks::Given {
  /// A function without a label is the outer one, and "10, 18" is a and m. A student may also
  /// have meant an inner one, or a and b.
  bool has_bare_outer = false;
  bool has_pair = false;
  /// A formula has only its "mod m", which a sheet may write for short.
  bool lacks_prime = false;
};

/// The parameters of an FKS table, a line or a ';' for each of "p = 101", "outer: 3, 42, 9" and
/// "2: a = 10, b = 18, m = 4". A function may also be "a, m" or "(10x + 18) mod p mod 4".
/// Throws Unreadable.
TypedFunctions read_fks_functions(std::string_view answer);

}  // namespace hashproof::homework
