#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "../families/error.hpp"
#include "../families/family.hpp"
#include "options.hpp"

// About one function of a family: its only one, or one drawn with the seed of the options.
namespace hashproof {

/// How often flipping one bit of the key flips each bit of the value. A random function gives 1/2.
/// These are statistics, and prove nothing.
struct AvalancheReport {
  /// rates[i][j] for bit i of the key and bit j of the value. The bits of a vector follow each
  /// other, from its first entry. A row is empty if that flip never gave a key.
  std::vector<std::vector<double>> rates;
  double mean = 0;
  /// The cell that is furthest from 1/2 in standard deviations.
  std::size_t worst_input = 0;
  std::size_t worst_output = 0;
  /// At most this often would a random function have a cell as far out, by Hoeffding's inequality.
  double chance = 1;
};

/// On so many random keys. Throws InvalidInput unless the buckets are a power of two.
AvalancheReport measure_avalanche(const Family& family, std::size_t samples = 1000,
                                  const Options& options = {});

struct Collision {
  /// Different, and ascending.
  std::vector<Key> keys;
  Integer bucket;
  /// As Family::function_name() gives it.
  std::string function;
  /// How many values the search took.
  Integer evaluations;
};

/// Searches for `count` keys in one bucket, for about Options::sample_work steps.
/// Throws InvalidInput if count is less than 2.
std::optional<Collision> find_collision(const Family& family, std::size_t count = 2,
                                        const Options& options = {});

}  // namespace hashproof
