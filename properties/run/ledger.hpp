#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "meter.hpp"
#include "worst.hpp"

// A long check is cut into numbered tiles, whose results combine in any order. Shards, ranks and
// resumed runs differ only in which tiles they take.
namespace hashproof {

/// What some tiles have shown. For perfectness the worst case is the first set that fails.
struct PartialResult {
  Worst worst;
  Integer failures;

  void absorb(PartialResult other);
};

/// Takes every count-th tile, from the one numbered index.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  std::uint64_t share_of(std::uint64_t tiles) const { return (tiles + count - 1 - index) / count; }
};

/// All that a checkpoint or a shard's report keeps.
struct TileProgress {
  /// The sizes that fix the tiles. They are stored so that a later release may choose others.
  std::vector<std::uint64_t> cut;
  std::uint64_t tiles = 0;
  /// The shard's first so many tiles are finished, and gave `found`.
  std::uint64_t done = 0;
  PartialResult found;
};

/// Processes that work on one check.
class Team {
 public:
  using Message = std::vector<Integer>;

  virtual ~Team() = default;

  virtual std::size_t rank() const = 0;
  virtual std::size_t size() const = 0;
  /// Waits for all, and gives their messages by rank. Throws if one of them has left.
  virtual std::vector<Message> exchange(const Message& own) = 0;
  /// Tells the others that no message will follow, and what was wrong with the input if anything.
  virtual void leave(std::string_view refusal) = 0;
};

class Ledger {
 public:
  /// Otherwise all the work is one tile, which is a little faster.
  bool is_cut = false;
  Shard shard;
  Team* team = nullptr;
  /// Called whenever the progress has moved on.
  std::function<void()> on_step;

  TileProgress progress;
  /// After an interruption, the worst case seen, also in tiles that were not finished.
  Worst worst_seen;

  /// The cut to work by: that of the progress, or else the first rank's proposal.
  const std::vector<std::uint64_t>& agree_on(std::vector<std::uint64_t> proposal);

  /// Runs the tiles that are left. `costs` has one entry for each tile, in any unit. With
  /// `ends_at_first`, the tiles after the first one with a worst case are not needed.
  void work(const std::vector<double>& costs, Meter& meter,
            const std::function<PartialResult(std::uint64_t tile)>& run_tile,
            bool ends_at_first = false);

  /// Records an answer that took no tiles.
  void settle(PartialResult found);

  bool is_finished() const { return is_finished_; }

 private:
  PartialResult combined(PartialResult own) const;

  bool is_finished_ = false;
};

/// How many tiles so many steps should make: each is short, but worth its start.
std::uint64_t tiles_for(double steps);

}  // namespace hashproof
