#include "saved_tiles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::interface {
namespace {

// What is missing or malformed reads as a number that then fails the checksum.
Integer number_in(const Json& json) { return Integer::parse(json.text()).value_or(-2); }

std::vector<Integer> numbers_in(const Json& json) { return mapped(json.items(), number_in); }

}  // namespace

Json to_json(const SavedTiles& saved) {
  const TileProgress& progress = saved.progress;
  const Worst& worst = progress.found.worst;
  return Json::Object{
      {"index", Integer(saved.shard.index + 1)},
      {"count", Integer(saved.shard.count)},
      {"claim", saved.claim},
      {"cut", std::vector<Integer>(progress.cut.begin(), progress.cut.end())},
      {"tiles", Integer(progress.tiles)},
      {"done", Integer(progress.done)},
      {"worst",
       Json::Object{{"count", worst.count}, {"positions", worst.keys}, {"outcome", worst.outcome}}},
      {"failures", progress.found.failures},
      {"checksum", saved.checksum()}};
}

std::optional<SavedTiles> read_saved_tiles(const Json& json) {
  const auto word = [&](std::string_view name) { return wrap64(number_in(json[name])); };
  const Json& worst = json["worst"];
  SavedTiles saved = {
      json["claim"].text(),
      {word("index") - 1, word("count")},
      {{},
       word("tiles"),
       word("done"),
       {{number_in(worst["count"]), numbers_in(worst["positions"]), numbers_in(worst["outcome"])},
        number_in(json["failures"])}}};
  for (const Integer& size : numbers_in(json["cut"])) saved.progress.cut.push_back(wrap64(size));
  const bool is_whole = saved.checksum() == json["checksum"].text() &&
                        saved.shard.index < saved.shard.count &&
                        saved.progress.done <= saved.shard.share_of(saved.progress.tiles) &&
                        std::ranges::count(saved.progress.cut, 0) == 0;
  return is_whole ? std::optional(saved) : std::nullopt;
}

Json read_saved(const Call& call, const std::string& path, std::string_view kind,
                const std::string& cure) {
  const auto refusal = [&](std::string_view why) {
    return text::Refusal(fmt::format("'{}' is no {}: {}", path, kind, why), cure);
  };
  text::Warnings ignored;
  Json json;
  try {
    json = Json::parse(text::decode(call.files().read(path), path, ignored));
  } catch (const std::invalid_argument&) {
    throw refusal("it is not JSON, or is cut short");
  }
  const std::string schema = json["schema"].text();
  if (schema.empty()) throw refusal("hashproof did not write it");
  if (schema != std::to_string(Json::schema)) {
    throw text::Refusal(
        fmt::format("'{}' has the format version {}, which this release does not know", path,
                    schema),
        "Use the release that wrote it, or a later one.");
  }
  return json;
}

}  // namespace hashproof::interface
