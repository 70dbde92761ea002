#include <cstdlib>

#include "team.hpp"

namespace hashproof::cli {

std::unique_ptr<Team> join_team(Console& console) {
  const char* const rank = std::getenv("OMPI_COMM_WORLD_RANK");
  if (rank != nullptr && std::string_view(rank) == "1") {
    console.warn(
        {"this hashproof is built without MPI, so each rank works alone\n"
         "  Build it with './dev mpi', or give each rank a --shard."});
  }
  return nullptr;
}

}  // namespace hashproof::cli
