#pragma once

#include <string>

namespace hashproof::testing {

/// A formula in the free constants p, w, l, r and d, put together from the parts that the rules
/// know. Many have a small edit that breaks a rule's condition, and some are not well formed.
/// It draws from RapidCheck, so it works only inside a property.
std::string any_assembled_family();

}  // namespace hashproof::testing
