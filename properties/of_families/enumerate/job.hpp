#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "../../../families/blocks.hpp"
#include "../../run/meter.hpp"
#include "../../run/worst.hpp"
#include "../claims/event.hpp"
#include "pair_pool.hpp"
#include "tile.hpp"

namespace hashproof {

/// Consecutive keys, or consecutive entries of a list of keys.
struct Band {
  std::uint64_t first;
  std::uint64_t end;
  const std::uint64_t* list = nullptr;

  std::uint64_t size() const { return end - first; }
  std::uint64_t key(std::uint64_t at) const { return list == nullptr ? at : list[at]; }
  /// One of the parts of this length, of which the last may be shorter.
  Band part(std::uint64_t index, std::uint64_t length) const {
    return {first + (index * length), std::min(end, first + ((index + 1) * length)), list};
  }
  bool operator==(const Band&) const = default;
};

/// One enumeration: the worst outcome of an event over all sets of keys, and the means to find it.
struct Job {
  /// Requires: fewer than 2^63 keys and functions.
  Job(const Source& source, const Event& event);

  const Source* source;
  Event event;
  std::uint64_t keys;
  std::uint64_t functions;
  /// Codes count from the first bucket.
  Coding coding;
  Blocks blocks;

  /// If there are any, only sets whose first key is one of these ascending keys are counted.
  std::vector<std::uint64_t> leaders;

  std::size_t threads = 1;
  /// For the engine's own arrays, on all threads together.
  std::size_t memory = std::size_t{2} << 30;
  /// An engine whose cost turns out above this may give up.
  double most_steps = 1e300;
  /// Whether it will be counted in many tiles rather than one.
  bool is_cut = false;
  /// Their size, once that is agreed.
  TileSize tile_size = {UINT64_MAX, UINT64_MAX};
  /// If set, it hears the count of every set. Requires: no leaders.
  PairPool* pool = nullptr;

  const Shape& shape() const { return source->shape(); }

  /// Estimated steps to evaluate all functions at one key.
  double row_cost() const;
  double pairs() const;

  /// Those of the range that may start a set.
  Band first_keys(KeyRange range) const;
  Tile whole() const { return {{0, keys}, {0, keys}}; }
};

/// Where an engine's threads report: the cases that they find, and their way through the tile.
class TileResults {
 public:
  TileResults(Observer* observer, std::string work) : meter(observer, std::move(work)) {}

  void add(Worst found);
  Worst worst() const;

  Meter meter;

 private:
  mutable std::mutex lock_;
  Worst worst_;
};

/// Counts a tile, and returns false if it gave up. It keeps what later tiles can use again.
using TileCounter = std::function<bool(const Tile&)>;

struct EngineCost {
  /// Close to the truth with AVX-512. Reach is judged by it.
  double steps;
  /// A fixed measure of the size of the job, infinite for an engine that has no say in it. The
  /// method, the tiles and the trials of a sample follow from the least of these. Stored shards
  /// and reports depend on those, so this must stay as it is when an engine gets faster.
  double nominal;
  /// The engine is chosen by this, which is the same on every machine.
  double for_choice = steps;
};

/// Vector kernels take almost twice as long with AVX2, so they are chosen by a cost in between.
inline EngineCost vector_cost(double steps, double nominal) {
  return {steps, nominal, 1.4 * steps};
}

/// The extra steps of a read at a random place in an array of this size, for the caches it misses.
inline double miss_steps(double bytes) {
  if (bytes <= 1 << 20) return 0;
  return bytes <= 16 << 20 ? 4 : 14;
}

/// A way to do a job. All give the same answer, and evaluate every function at every key.
struct Engine {
  /// Nothing if the engine does not do such jobs.
  std::optional<EngineCost> (*cost)(const Job& job);
  /// A size that makes about so many tiles, or fewer if small ones would repeat much work.
  TileSize (*tile_size)(const Job& job, std::uint64_t count);
  TileCounter (*start)(const Job& job, TileResults& results);

  /// The whole job as one tile. Nothing if it gave up.
  std::optional<Worst> run(const Job& job) const;
};

/// Adds up the buckets of a key as rows of bits. For pair events of many keys in few buckets.
extern const Engine row_sums;

/// Compares bit planes of pairs of keys. For collisions, and for any pair event with few buckets.
extern const Engine bit_planes;

/// Groups the keys by bucket and visits only the pairs that collide. For many buckets.
extern const Engine bucket_chains;

/// Counts the outcomes of each set of keys. For any event but collisions.
extern const Engine histograms;

inline std::uint64_t parts_of(std::uint64_t total, std::uint64_t part) {
  return (total + part - 1) / part;
}

/// Mixes a word into the hash of a code, for the engines' own tables. No answer depends on it.
inline std::uint64_t stir(std::uint64_t hash, std::uint32_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15;
  hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
  return hash ^ (hash >> 32);
}

}  // namespace hashproof
