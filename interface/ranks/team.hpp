#pragma once

#include <memory>

#include "../../properties/run/ledger.hpp"
#include "../output/console.hpp"

namespace hashproof::cli {

/// The ranks that mpirun started with this process, or null if it is alone. A program links either
/// mpi.cpp or alone.cpp.
std::unique_ptr<Team> join_team(Console& console);

}  // namespace hashproof::cli
