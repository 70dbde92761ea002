#pragma once

#include <map>
#include <string>

#include "../../families/family.hpp"
#include "../claim.hpp"
#include "../run/ledger.hpp"

// What checkpoints and the reports of shards keep, and how shards are joined.
namespace hashproof {

/// These tell claims apart by accident, not against forgery. Stored files rely on their values.
std::string digest_of(const Family& family, const Claim& claim);
std::string digest_of_perfectness(const Family& family, std::size_t n, bool counts);

struct SavedTiles {
  /// From digest_of().
  std::string claim;
  Shard shard;
  TileProgress progress;

  std::string checksum() const;
};

/// Joins the finished shards of one check. Its refusals quote the names that it was given.
class ShardMerger {
 public:
  /// `cure` says how to make shards that belong together.
  explicit ShardMerger(std::string cure) : cure_(std::move(cure)) {}

  /// Refuses a shard that was given before, or is of another claim, count or cut than the first.
  void add(const std::string& name, const SavedTiles& saved);

  /// Refuses unless every shard was given. Requires: one was.
  const PartialResult& found() const;

 private:
  std::string cure_;
  std::string first_name_;
  SavedTiles first_;
  std::map<std::uint64_t, std::string> names_;
  PartialResult found_;
};

}  // namespace hashproof
