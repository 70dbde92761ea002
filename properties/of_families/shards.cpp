#include "shards.hpp"

#include <fmt/core.h>

#include <boost/crc.hpp>

#include "../../families/formula/code.hpp"
#include "../../families/sources/formula_source.hpp"
#include "../../families/text/diagnostic.hpp"
#include "../../families/text/wording.hpp"
#include "claims/event.hpp"

namespace hashproof {
namespace {

using text::Refusal;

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
    add(family.text()).add(family.first_bucket()).add(family.bucket_count());
    const formula::Code* code = formula::code_of(family.source());
    return code == nullptr ? *this : add(code->digest()).add_some_values(family);
  }

  /// Code also changes with the libraries and files that it loads unseen.
  Digest& add_some_values(const Family& family) {
    constexpr int count = 64;
    Dice dice(0);
    for (int i = 0; i < count && family.is_counted(); ++i) {
      const Integer key = dice.below(family.key_count());
      add(family.value(key, dice.below(family.function_count())));
    }
    return *this;
  }

  std::string text() const { return fmt::format("{:016x}", crc_.checksum()); }

 private:
  // CRC-64/XZ.
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, UINT64_MAX, UINT64_MAX, true, true> crc_;
};

}  // namespace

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

std::string SavedTiles::checksum() const {
  const Worst& worst = progress.found.worst;
  Digest digest;
  digest.add(claim).add(shard.index).add(shard.count);
  digest.add(std::vector<Integer>(progress.cut.begin(), progress.cut.end()));
  digest.add(progress.tiles).add(progress.done).add(progress.found.failures);
  return digest.add(worst.count).add(worst.keys).add(worst.outcome).text();
}

void ShardMerger::add(const std::string& name, const SavedTiles& saved) {
  if (names_.empty()) {
    first_name_ = name;
    first_ = saved;
  }
  const std::string both = fmt::format("'{}' and '{}'", first_name_, name);
  if (first_.claim != saved.claim)
    throw Refusal(both + " are shards of different claims or code", cure_);
  if (first_.shard.count != saved.shard.count) {
    throw Refusal(fmt::format("{} are one of {} and one of {} shards", both, first_.shard.count,
                              saved.shard.count),
                  cure_);
  }
  if (first_.progress.cut != saved.progress.cut)
    throw Refusal(both + " cut the work differently",
                  "Run all shards with one release and the same options.");
  if (const auto [earlier, is_new] = names_.emplace(saved.shard.index, name); !is_new) {
    throw Refusal(fmt::format("shard {} is given twice, as '{}' and '{}'", saved.shard.index + 1,
                              earlier->second, name),
                  "Give each shard once.");
  }
  found_.absorb(saved.progress.found);
}

const PartialResult& ShardMerger::found() const {
  const std::uint64_t count = first_.shard.count;
  constexpr std::size_t most_named = 12;
  std::vector<std::string> missing;
  for (std::uint64_t index = 0; index < count && missing.size() < most_named; ++index) {
    if (!names_.contains(index)) missing.push_back(std::to_string(index + 1));
  }
  if (missing.empty()) return found_;
  if (const std::uint64_t more = count - names_.size() - missing.size(); more > 0)
    missing.push_back(fmt::format("{} more", more));
  throw Refusal(fmt::format(fmt::runtime(missing.size() == 1 ? "shard {} of {} is missing"
                                                             : "shards {} of {} are missing"),
                            text::listed(missing), count),
                "Give the reports of all of them.");
}

}  // namespace hashproof
