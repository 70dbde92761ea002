#pragma once

#include <iosfwd>
#include <memory>

#include "../../../properties/run/ledger.hpp"

namespace hashproof::interface {

/// The ranks that mpirun started with this process, or null if it is alone. A program links either
/// mpi.cpp or alone.cpp.
std::unique_ptr<Team> join_team(std::ostream& messages);

}  // namespace hashproof::interface
