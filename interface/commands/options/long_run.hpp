#pragma once

#include <chrono>

#include "../../../properties/options.hpp"
#include "saved_tiles.hpp"

namespace hashproof::interface {

/// --checkpoint and --shard.
Parameters long_run_parameters();

/// Keeps the ledger of one check as those options and the team of ranks ask.
class LongRun {
 public:
  /// Refuses a checkpoint that is damaged or of another claim. A shard's options become exact.
  /// `digest` gives the claim's, and is called only where that is needed.
  LongRun(const Call& call, const std::function<std::string()>& digest, Options& options);
  LongRun(const LongRun&) = delete;
  LongRun& operator=(const LongRun&) = delete;

  /// Runs the check, and saves the checkpoint however that ends.
  void run(const std::function<void(Ledger&)>& check);

  /// All ranks but the first say and write nothing.
  bool is_silent() const { return ledger_.team != nullptr && ledger_.team->rank() > 0; }
  bool is_cut() const { return ledger_.is_cut; }
  bool is_interrupted() const { return !interruption_.empty(); }
  /// Whether it ends with only some tiles: it was interrupted, or is one of several shards.
  bool is_partial() const {
    return is_interrupted() || (ledger_.shard.count > 1 && ledger_.is_finished());
  }

  /// The worst case of those tiles.
  Worst so_far() const;
  /// Why it is partial, and how to go on.
  std::string status() const;
  text::Phrase advice() const;

  /// Adds the field "shard" under --shard, once there is something to merge.
  void add_shard(Json& report) const;

 private:
  using Clock = std::chrono::steady_clock;

  void resume();
  void save();

  const Call* call_;
  std::optional<std::string> checkpoint_;
  std::string digest_;
  Ledger ledger_;
  std::string interruption_;
  Clock::time_point next_save_;
};

}  // namespace hashproof::interface
