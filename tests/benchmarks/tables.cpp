#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <unordered_map>

#include "../../properties/of_tables/probes/simulate.hpp"
#include "../../properties/of_tables/random/random_stress.hpp"
#include "../../tables/chained.hpp"
#include "../../tables/growing.hpp"
#include "../../tables/open.hpp"
#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

using std::size_t;
using std::uint64_t;
using tables::Scheme;
using tables::detail::Random;

/// Steps a second, from generating a sequence to the audit and comparison after each step.
double steps_per_second(Scheme scheme, size_t least_slots) {
  const tables::Design design = {.scheme = scheme, .cellar = 2, .repair_steps = true};
  stress::Shape shape = stress::Shape::of(design);
  shape.least_slots = least_slots;
  const auto start = std::chrono::steady_clock::now();
  const stress::Findings findings = run_random(stress::maker_of(design), shape, 3000, 1);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  return static_cast<double>(findings.steps) / taken.count();
}

std::string machine_speed(size_t least_slots) {
  std::vector<std::pair<double, std::string_view>> speeds;
  for (const tables::SchemeInfo& info : tables::schemes()) {
    speeds.emplace_back(steps_per_second(info.scheme, least_slots) / 1e6, info.name);
  }
  std::ranges::sort(speeds);
  return fmt::format("median {:.2f} million steps a second, slowest {} at {:.2f} (target 1{})",
                     speeds[speeds.size() / 2].first, speeds[0].second, speeds[0].first,
                     speeds[0].first < 1 ? ", MISSED" : "");
}

constexpr size_t slots = 10'000;
constexpr size_t keys = 7'000;
constexpr uint64_t trials = 1000;

std::string means(double hit, double miss) { return fmt::format("{:.6f} {:.6f}", hit, miss); }

std::string simulated(Scheme scheme) {
  const probes::Costs costs = probes::simulate({{scheme}, slots, keys}, trials, {.threads = 1});
  const auto decimal = [](const Rational& value) {
    return static_cast<double>(*value.numerator().to_int64()) /
           static_cast<double>(*value.denominator().to_int64());
  };
  return means(decimal(costs.successful->value), decimal(costs.unsuccessful->value));
}

/// The same random numbers as the simulation, so that the answers must agree.
Random random_of(uint64_t trial) {
  return Random(tables::detail::mixed(tables::detail::mixed(1) + trial));
}

// Stores no keys: a hit costs what its insert did.
std::string linear_by_hand() {
  const size_t misses = probes::misses_per_trial({{Scheme::Linear}, slots, keys});
  uint64_t hit_tests = 0;
  uint64_t miss_tests = 0;
  for (uint64_t trial = 0; trial < trials; ++trial) {
    Random random = random_of(trial);
    std::vector<char> taken(slots);
    const auto probe = [&](uint64_t& tests) {
      size_t slot = random.below(slots);
      for (++tests; taken[slot] != 0; ++tests) slot = slot + 1 == slots ? 0 : slot + 1;
      return slot;
    };
    for (size_t key = 0; key < keys; ++key) taken[probe(hit_tests)] = 1;
    for (size_t miss = 0; miss < misses; ++miss) probe(miss_tests);
  }
  return means(static_cast<double>(hit_tests) / (trials * keys),
               static_cast<double>(miss_tests) / static_cast<double>(trials * misses));
}

std::string lisch_by_hand() {
  constexpr int empty = -2;
  constexpr int last = -1;
  const size_t misses = probes::misses_per_trial({{Scheme::Lisch}, slots, keys});
  uint64_t hit_tests = 0;
  uint64_t miss_tests = 0;
  for (uint64_t trial = 0; trial < trials; ++trial) {
    Random random = random_of(trial);
    std::vector<int> next(slots, empty);
    const auto walk = [&](uint64_t& tests) {
      size_t slot = random.below(slots);
      for (++tests; next[slot] >= 0; ++tests) slot = static_cast<size_t>(next[slot]);
      return slot;
    };
    for (size_t key = 0, free = slots - 1; key < keys; ++key) {
      size_t slot = walk(hit_tests);
      if (next[slot] != empty) {
        while (next[free] != empty) --free;
        next[std::exchange(slot, free)] = static_cast<int>(free);
        ++hit_tests;
      }
      next[slot] = last;
    }
    for (size_t miss = 0; miss < misses; ++miss) walk(miss_tests);
  }
  return means(static_cast<double>(hit_tests) / (trials * keys),
               static_cast<double>(miss_tests) / static_cast<double>(trials * misses));
}

/// Inserts a million random keys into a table that starts empty, finds each, misses as often, and
/// erases each.
template <class Insert, class Contains, class Erase>
std::string million_keys(Insert insert, Contains contains, Erase erase) {
  constexpr uint64_t count = 1'000'000;
  const auto key = [](uint64_t index) { return tables::detail::mixed(index); };
  // Another order than that in which the keys were allocated.
  const auto shuffled = [](uint64_t index) { return index * 387'419 % count; };
  uint64_t total = 0;
  for (uint64_t i = 0; i < count; ++i) insert(key(i), i);
  for (uint64_t i = 0; i < count; ++i) total += contains(key(shuffled(i))) ? 1 : 0;
  for (uint64_t i = 0; i < count; ++i) total += contains(key(count + i)) ? 1 : 0;
  for (uint64_t i = 0; i < count; ++i) total += erase(key(shuffled(i))) ? 1 : 0;
  return std::to_string(total);
}

template <class Table>
std::string ours() {
  tables::Growing<Table> table;
  return million_keys([&](uint64_t key, uint64_t value) { table.insert(key, value); },
                      [&](uint64_t key) { return table.contains(key); },
                      [&](uint64_t key) { return table.erase(key); });
}

std::string standard() {
  std::unordered_map<uint64_t, uint64_t> table;
  return million_keys([&](uint64_t key, uint64_t value) { table.emplace(key, value); },
                      [&](uint64_t key) { return table.contains(key); },
                      [&](uint64_t key) { return table.erase(key) == 1; });
}

const Contender unordered_map = {"std::unordered_map", standard};

const bool registered =
    measure("tables stress on 1 to 64 slots", [] { return machine_speed(1); }) &&
    measure("tables stress on 64 slots", [] { return machine_speed(64); }) &&
    compare("tables probes linear", {"simulation", [] { return simulated(Scheme::Linear); }},
            {"a hand-written loop", linear_by_hand}, 0.5) &&
    compare("tables probes lisch", {"simulation", [] { return simulated(Scheme::Lisch); }},
            {"a hand-written loop", lisch_by_hand}, 0.5) &&
    compare("tables million keys", {"linear", ours<tables::OpenTable<uint64_t, uint64_t>>},
            unordered_map, 1 / 1.5) &&
    compare("tables million keys", {"chaining", ours<tables::ChainedTable<uint64_t, uint64_t>>},
            unordered_map, 1 / 1.5);

}  // namespace
}  // namespace hashproof::benchmarks
