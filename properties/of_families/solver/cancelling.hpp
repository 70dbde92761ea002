#pragma once

#include "../sampling/key_solver.hpp"

namespace hashproof::solver {

/// Asks CaDiCaL for two keys whose differences cancel inside a formula, under several functions.
const KeySolver& cancelling_differences();

}  // namespace hashproof::solver
