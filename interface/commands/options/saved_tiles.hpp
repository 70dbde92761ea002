#pragma once

#include "../../../properties/of_families/shards.hpp"
#include "call.hpp"

// The "shard" object, which checkpoints and the reports of shards have in common.
namespace hashproof::interface {

Json to_json(const SavedTiles& saved);

/// Nothing if the object is not whole, or does not match its checksum.
std::optional<SavedTiles> read_saved_tiles(const Json& json);

/// Reads a JSON file that an earlier or this release wrote. `kind` and `cure` are for its refusals.
Json read_saved(const Call& call, const std::string& path, std::string_view kind,
                const std::string& cure);

}  // namespace hashproof::interface
