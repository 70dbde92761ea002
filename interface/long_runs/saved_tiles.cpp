#include "saved_tiles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/crc.hpp>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/file.hpp"
#include "../../properties/of_families/claims/event.hpp"

namespace hashproof::cli {
namespace {

class Digest {
 public:
  Digest& add(std::string_view text) {
    const std::string length = std::to_string(text.size()) + ":";
    crc_.process_bytes(length.data(), length.size());
    crc_.process_bytes(text.data(), text.size());
    return *this;
  }
  Digest& add(const Integer& number) { return add(number.to_string()); }
  template <class Number>
  Digest& add(const std::vector<Number>& numbers) {
    add(numbers.size());
    for (const Number& number : numbers) add(number.to_string());
    return *this;
  }
  Digest& add(const Family& family) {
    return add(family.text()).add(family.first_bucket()).add(family.bucket_count());
  }

  std::string text() const { return fmt::format("{:016x}", crc_.checksum()); }

 private:
  // CRC-64/XZ.
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, UINT64_MAX, UINT64_MAX, true, true> crc_;
};

std::vector<Integer> cut_of(const TileProgress& progress) {
  return {progress.cut.begin(), progress.cut.end()};
}

std::string checksum_of(const SavedTiles& saved) {
  const TileProgress& progress = saved.progress;
  const Worst& worst = progress.found.worst;
  Digest digest;
  digest.add(saved.claim).add(saved.shard.index).add(saved.shard.count);
  digest.add(cut_of(progress)).add(progress.tiles).add(progress.done).add(progress.found.failures);
  return digest.add(worst.count).add(worst.keys).add(worst.outcome).text();
}

// What is missing or malformed reads as a number that then fails the checksum.
Integer number_in(const Json& json) { return Integer::parse(json.text()).value_or(-2); }

std::vector<Integer> numbers_in(const Json& json) {
  std::vector<Integer> numbers;
  for (const Json& item : json.items()) numbers.push_back(number_in(item));
  return numbers;
}

}  // namespace

Json to_json(const SavedTiles& saved) {
  const TileProgress& progress = saved.progress;
  const Worst& worst = progress.found.worst;
  return Json::Object{
      {"index", Integer(saved.shard.index + 1)},
      {"count", Integer(saved.shard.count)},
      {"claim", saved.claim},
      {"cut", cut_of(progress)},
      {"tiles", Integer(progress.tiles)},
      {"done", Integer(progress.done)},
      {"worst",
       Json::Object{{"count", worst.count}, {"positions", worst.keys}, {"outcome", worst.outcome}}},
      {"failures", progress.found.failures},
      {"checksum", checksum_of(saved)}};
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
  const bool is_whole = checksum_of(saved) == json["checksum"].text() &&
                        saved.shard.index < saved.shard.count &&
                        saved.progress.done <= saved.shard.share_of(saved.progress.tiles) &&
                        std::ranges::count(saved.progress.cut, 0) == 0;
  return is_whole ? std::optional(saved) : std::nullopt;
}

std::string digest_of(const Family& family, const Claim& claim) {
  Digest digest;
  digest.add(to_string(claim.property)).add(Event(claim).keys).add(claim.bound.to_string());
  return digest.add(claim.keys).add(family).text();
}

std::string digest_of_perfectness(const Family& family, std::size_t n, bool counts) {
  return Digest()
      .add(std::string_view(counts ? "perfect, counted" : "perfect"))
      .add(n)
      .add(family)
      .text();
}

Json read_saved(const std::string& path, std::string_view kind, const std::string& cure) {
  const auto refusal = [&](std::string_view why) {
    return text::Refusal(fmt::format("'{}' is no {}: {}", path, kind, why), cure);
  };
  text::Warnings ignored;
  Json json;
  try {
    json = Json::parse(text::decode(text::read_bytes(path), path, ignored));
  } catch (const std::invalid_argument&) {
    throw refusal("it is not JSON, or is cut short");
  }
  const std::string schema = json["schema"].text();
  if (schema.empty()) throw refusal("hashproof did not write it");
  if (schema != Json::report({})["schema"].text()) {
    throw text::Refusal(
        fmt::format("'{}' has the format version {}, which this release does not know", path,
                    schema),
        "Use the release that wrote it, or a later one.");
  }
  return json;
}

}  // namespace hashproof::cli
