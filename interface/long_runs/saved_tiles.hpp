#pragma once

#include <optional>
#include <string>

#include "../../families/family.hpp"
#include "../../properties/claim.hpp"
#include "../../properties/run/ledger.hpp"
#include "../output/json.hpp"

// The "shard" object, which checkpoints and the reports of shards have in common.
namespace hashproof::cli {

struct SavedTiles {
  /// From digest_of().
  std::string claim;
  Shard shard;
  TileProgress progress;
};

Json to_json(const SavedTiles& saved);

/// Nothing if the object is not whole, or does not match its checksum.
std::optional<SavedTiles> read_saved_tiles(const Json& json);

/// These tell claims apart by accident, not against forgery. Stored files rely on their values.
std::string digest_of(const Family& family, const Claim& claim);
std::string digest_of_perfectness(const Family& family, std::size_t n, bool counts);

/// Reads a JSON file that an earlier or this release wrote. `kind` and `cure` are for its refusals.
Json read_saved(const std::string& path, std::string_view kind, const std::string& cure);

}  // namespace hashproof::cli
