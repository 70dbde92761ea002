#pragma once

#include <functional>

#include "../case.hpp"

// Loops over all cases of an instance, in lexicographic order.
namespace hashproof::catalogue {

using Visit = std::function<void(const Numbers&)>;

/// The sequences of `length` numbers below `base`.
void for_each_tuple(Number base, Number length, const Visit& visit);
/// The ascending sets of `size` numbers below `count`.
void for_each_subset(Number count, Number size, const Visit& visit);
/// The pairs x < y below `count`. Each is noted in the case.
void for_each_pair(Case& c, Number count, const std::function<void(Number x, Number y)>& visit);

/// 0, 1, ..., count - 1.
Numbers first_numbers(Number count);
/// How many different numbers there are.
Number distinct(Numbers numbers);

}  // namespace hashproof::catalogue
