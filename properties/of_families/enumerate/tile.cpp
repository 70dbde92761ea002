#include "tile.hpp"

#include <algorithm>
#include <cmath>

#include "../../run/combinations.hpp"
#include "job.hpp"

namespace hashproof {

std::vector<Tile> tiles_of(std::uint64_t keys, std::size_t set_size, TileSize size) {
  std::vector<Tile> tiles;
  for (std::uint64_t first = 0; first + set_size <= keys; first += size.first) {
    for (std::uint64_t second = 0; second + set_size <= keys + 1 && second < keys;
         second += size.second) {
      const Tile tile = {{first, std::min(keys, first + size.first)},
                         {second, std::min(keys, second + size.second)}};
      if (set_size == 1 || tile.second.end > first + 1) tiles.push_back(tile);
    }
  }
  return tiles;
}

TileSize even_tiles(const Job& job, std::uint64_t count) {
  if (job.event.keys == 1) return {parts_of(job.keys, count), job.keys};
  if (!job.leaders.empty()) return {job.keys, parts_of(job.keys, count)};
  const auto sides = static_cast<std::uint64_t>(std::sqrt(2 * static_cast<double>(count)));
  return {parts_of(job.keys, sides), parts_of(job.keys, sides)};
}

double sets_in(const Job& job, const Tile& tile) {
  const auto first_keys_below = [&](std::uint64_t end) {
    end = std::clamp(end, tile.first.begin, tile.first.end);
    return static_cast<double>(job.first_keys({tile.first.begin, end}).size());
  };
  if (job.event.keys == 1) return first_keys_below(job.keys);
  const std::uint64_t stride = parts_of(tile.second.size(), 16);
  double sets = 0;
  for (std::uint64_t from = tile.second.begin; from < tile.second.end; from += stride) {
    const std::uint64_t width = std::min(stride, tile.second.end - from);
    const std::uint64_t second = from + (width / 2);
    sets += static_cast<double>(width) * first_keys_below(second) *
            approximate_binomial(static_cast<double>(job.keys - 1 - second), job.event.keys - 2);
  }
  return sets;
}

}  // namespace hashproof
