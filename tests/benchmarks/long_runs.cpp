#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

std::vector<std::string> enumerating(int w, const std::vector<std::string>& more = {}) {
  std::vector<std::string> words = {
      "check",     "universal",  fmt::format("multiply-shift where w = {}, l = 4", w),
      "-c",        "2",          "--method",
      "enumerate", "--max-work", "1e18",
      "--threads", "1"};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

std::string exit_text(const ProcessCost& cost) { return fmt::format("exit {}", cost.exit); }

std::string with_checkpoint() {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / fmt::format("hashproof-benchmark-{}", getpid());
  const ProcessCost cost = run_program(enumerating(14, {"--checkpoint", path.string()}));
  std::filesystem::remove(path);
  return exit_text(cost);
}

std::string cost_of_tiles() {
  // That is 8 of the 32,896 tiles, none of them a half one on the diagonal.
  constexpr int shards = 4112;
  const double seconds =
      run_program(enumerating(18, {"--shard", fmt::format("7/{}", shards)})).seconds;
  return fmt::format("{:.2f} s for a tile, so {:.1f} hours of one core for all", seconds / 8,
                     seconds * shards / 3600);
}

#ifdef HASHPROOF_MPI_PROGRAM
Contender on_ranks(int ranks, const std::string& name) {
  return {name, [=] {
            std::vector<std::string> words = {"mpirun",
                                              "--oversubscribe",
                                              "--mca",
                                              "btl",
                                              "self,vader",
                                              "--mca",
                                              "pml",
                                              "ob1",
                                              "--mca",
                                              "oob_tcp_if_include",
                                              "lo",
                                              "-n",
                                              std::to_string(ranks)};
            if (geteuid() == 0) words.emplace_back("--allow-run-as-root");
            words.emplace_back(HASHPROOF_MPI_PROGRAM);
            // Starting MPI takes a part of a second, which a long run does not notice.
            for (std::string& word : enumerating(15)) words.push_back(std::move(word));
            return exit_text(run_command(words));
          }};
}

const bool ranks_registered =
    compare("long runs, ranks", on_ranks(2, "two ranks"), on_ranks(1, "one rank"), 1.7);
#endif

const bool long_runs_registered =
    compare("long runs, checkpoint", {"with a checkpoint", with_checkpoint},
            {"without", [] { return exit_text(run_program(enumerating(14))); }}, 0.9) &&
    measure("long runs, tiles at w = 18", cost_of_tiles);

}  // namespace
}  // namespace hashproof::benchmarks
