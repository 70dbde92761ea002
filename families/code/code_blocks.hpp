#pragma once

#include "../blocks.hpp"
#include "../formula/plain_family.hpp"

namespace hashproof::code {

/// Whether a value needs a call of code, and not only a constant or a set.
bool values_call_code(const formula::Program& program);

/// For such a formula. An exchange with a process takes as long as thousands of calls,
/// so its evaluators also fetch the values of the keys that are likely to be asked for next.
Blocks blocks(const formula::PlainFamily& family, const Coding& coding);

}  // namespace hashproof::code
