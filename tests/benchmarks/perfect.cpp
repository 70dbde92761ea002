#include "../../properties/perfect.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <unordered_set>

#include "../../families/numbers/dice.hpp"
#include "../../families/read.hpp"
#include "../../tables/static/build.hpp"
#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

using std::size_t;

constexpr size_t prime = 101;
constexpr size_t buckets = 9;

using Functions = std::array<std::array<std::uint8_t, prime>, prime - 1>;

bool is_separated(const Functions& functions, const std::array<size_t, 5>& set) {
  for (const auto& h : functions) {
    unsigned used = 0;
    for (const size_t key : set) used |= 1U << h[key];
    if (__builtin_popcount(used) == 5) return true;
  }
  return false;
}

std::string plain_loop() {
  Functions functions{};
  for (size_t a = 1; a < prime; ++a) {
    for (size_t x = 0; x < prime; ++x)
      functions[a - 1][x] = static_cast<std::uint8_t>(a * x % prime % buckets);
  }
  for (size_t a = 0; a < prime; ++a)
    for (size_t b = a + 1; b < prime; ++b)
      for (size_t c = b + 1; c < prime; ++c)
        for (size_t d = c + 1; d < prime; ++d)
          for (size_t e = d + 1; e < prime; ++e)
            if (!is_separated(functions, {a, b, c, d, e})) return "refuted";
  return "holds";
}

std::string bitset_walk() {
  const Family family =
      parse_family(fmt::format("multiplicative where p = {}, m = {}", prime, buckets));
  return std::string(to_string(check_perfect(family, 5, {.threads = 1}).verdict));
}

std::vector<std::uint64_t> random_keys(size_t count) {
  Dice dice(1);
  std::vector<std::uint64_t> keys(count);
  for (std::uint64_t& key : keys) key = dice.word();
  return keys;
}

const std::vector<std::uint64_t>& a_million_keys() {
  static const std::vector<std::uint64_t> keys = random_keys(1'000'000);
  return keys;
}

// Both sides also free what they built. The set knows its size in advance, as the table does.
std::string fill_unordered_set() {
  std::unordered_set<std::uint64_t> set;
  set.reserve(a_million_keys().size());
  set.insert(a_million_keys().begin(), a_million_keys().end());
  return std::to_string(set.size());
}

bool compare_build(fks::Variant variant) {
  const auto build = [variant] {
    return std::to_string(fks::build(a_million_keys(), {variant}).keys.size());
  };
  return compare("perfect build", {std::string(fks::rules_of(variant).name), build},
                 {"std::unordered_set", fill_unordered_set}, 0.5);
}

/// Tries show whether the work is linear. Time also shows the caches.
std::string growth() {
  std::string line;
  double first_time = 0;
  for (const size_t n : {250'000U, 1'000'000U, 4'000'000U}) {
    const std::vector<std::uint64_t> keys = random_keys(n);
    double best = 1e9;
    std::uint64_t tries = 0;
    for (int run = 0; run < 3; ++run) {
      const auto start = std::chrono::steady_clock::now();
      tries = fks::build(keys).tries.inner;
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      best = std::min(best, taken.count() / static_cast<double>(n));
    }
    if (first_time == 0) first_time = best;
    line += fmt::format("\n  {} keys: {:.2f} times the first time and {:.2f} tries, for each key",
                        n, best / first_time, static_cast<double>(tries) / static_cast<double>(n));
  }
  return line;
}

const bool registered =
    compare("check perfect", {"bitset walk", bitset_walk}, {"the plain loop", plain_loop}, 12) &&
    compare_build(fks::Variant::Deterministic) && compare_build(fks::Variant::Randomized) &&
    compare_build(fks::Variant::CarterWegman) && compare_build(fks::Variant::Compact) &&
    measure("perfect build, growth", growth);

}  // namespace
}  // namespace hashproof::benchmarks
