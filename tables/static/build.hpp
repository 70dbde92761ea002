#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "table.hpp"

namespace hashproof::fks {

inline constexpr std::size_t most_keys = std::size_t{1} << 22;
inline constexpr std::size_t most_quadratic_keys = std::size_t{1} << 12;
inline constexpr std::size_t most_slots = std::size_t{1} << 25;

/// Parameters to use as they are. What is left out is searched for.
struct Given {
  std::optional<Integer> p;
  std::optional<Function> outer;
  /// By bucket.
  std::map<std::uint64_t, Function> inner;

  bool has_any() const { return p || outer || !inner.empty(); }
};

struct Recipe {
  Variant variant = Variant::Deterministic;
  std::uint64_t seed = 1;
  Given given = {};
};

/// A table that passes audit(), unless a given function is bad. p is the least prime above the
/// keys. Throws InvalidInput for no keys, a repeated key, a size past a limit, or given parameters
/// that describe no table. Cost: linear in the table. That is the expected cost for the variants
/// that draw, and the usual one for the others, whose searches end after at most p tries.
Table build(std::vector<std::uint64_t> keys, const Recipe& recipe = {});

}  // namespace hashproof::fks
