#include "compare.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <hwy/targets.h>

#include <algorithm>
#include <chrono>
#include <map>

namespace hashproof::benchmarks {
namespace {

struct Timing {
  /// Of the fastest run, since other load only ever adds time.
  double seconds = 0;
  std::string answer;
};

struct Comparison {
  std::string ours;
  std::string baseline;
  double target;
};

struct Registry {
  std::map<std::string, Timing> timings;
  std::vector<Comparison> comparisons;
  std::vector<std::string> measurements;
};

Registry& registry() {
  static Registry instance;
  return instance;
}

std::string enter(const std::string& group, const Contender& contender) {
  std::string name = group + "/" + contender.name;
  const auto [entry, is_new] = registry().timings.try_emplace(name);
  const auto timed = [&timing = entry->second, run = contender.run](benchmark::State& state) {
    while (state.KeepRunning()) {
      const auto start = std::chrono::steady_clock::now();
      timing.answer = run();
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      timing.seconds =
          timing.seconds == 0 ? taken.count() : std::min(timing.seconds, taken.count());
    }
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps what it registers
  if (is_new)
    benchmark::RegisterBenchmark(name.c_str(), timed)
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime()
        ->MinTime(1.5);
  return name;
}

bool report() {
  bool agree = true;
  for (const Comparison& each : registry().comparisons) {
    const Timing& ours = registry().timings[each.ours];
    const Timing& baseline = registry().timings[each.baseline];
    if (ours.seconds == 0 || baseline.seconds == 0) continue;
    const double ratio = baseline.seconds / ours.seconds;
    fmt::print("{}: {:.3g} times as fast as {} (target {:.3g}{})\n", each.ours, ratio,
               each.baseline.substr(each.baseline.rfind('/') + 1), each.target,
               ratio < each.target ? ", MISSED" : "");
    if (ours.answer == baseline.answer) continue;
    fmt::print("  The answers differ: {} and {}\n", ours.answer, baseline.answer);
    agree = false;
  }
  for (const std::string& line : registry().measurements) fmt::print("{}\n", line);
  return agree;
}

}  // namespace

bool compare(const std::string& group, const Contender& ours, const Contender& baseline,
             double target) {
  registry().comparisons.push_back({enter(group, ours), enter(group, baseline), target});
  return true;
}

bool measure(const std::string& name, const std::function<std::string()>& run) {
  const auto once = [name, run](benchmark::State& state) {
    while (state.KeepRunning()) registry().measurements.push_back(name + ": " + run());
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): as above
  benchmark::RegisterBenchmark(name.c_str(), once)->Unit(benchmark::kMillisecond)->Iterations(1);
  return true;
}

}  // namespace hashproof::benchmarks

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  const std::int64_t targets = hwy::SupportedTargets();
  fmt::print("\nInstruction set: {}\n", hwy::TargetName(targets & -targets));
  return hashproof::benchmarks::report() ? 0 : 1;
}
