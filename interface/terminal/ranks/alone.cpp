#include <cstdlib>
#include <ostream>

#include "team.hpp"

namespace hashproof::interface {

std::unique_ptr<Team> join_team(std::ostream& messages) {
  const char* const rank = std::getenv("OMPI_COMM_WORLD_RANK");
  if (rank != nullptr && std::string_view(rank) == "1") {
    messages << "warning: this hashproof is built without MPI, so each rank works alone\n"
                "  Build it with './dev mpi', or give each rank a --shard.\n";
  }
  return nullptr;
}

}  // namespace hashproof::interface
