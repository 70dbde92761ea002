#pragma once

#include <functional>

#include "program.hpp"

namespace hashproof::program {

/// The witness that these steps give, cut after its fault, or nothing if they pass.
using Attempt = std::function<std::optional<Witness>(const Steps& steps)>;

/// Fewer steps, by dropping keys and runs of steps. Each attempt starts a process, so they are
/// counted: it stops when `attempts` is down to 0.
Witness shorten(Witness witness, const Attempt& attempt, std::size_t& attempts);

/// Smaller keys, and then fewer steps if those allow it.
Witness simplify_keys(Witness witness, const Attempt& attempt, std::size_t& attempts);

}  // namespace hashproof::program
