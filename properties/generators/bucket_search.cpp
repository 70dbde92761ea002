#include "bucket_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"

namespace hashproof::generators {
namespace {

constexpr std::size_t most_tries = std::size_t{1} << 18;
constexpr std::size_t most_listed_keys = std::size_t{1} << 16;
constexpr std::size_t largest_batch = 4096;

/// Indices of keys, in the order in which they are tried.
class Candidates {
 public:
  Candidates(const Integer& keys, std::size_t bits, std::uint64_t seed)
      : keys_(keys), end_(std::min(keys, power_of_two(bits))), dice_(seed) {}

  /// Batches start small, since most searches are short. None is left if it is empty.
  std::vector<Integer> next_batch() {
    std::vector<Integer> batch = std::exchange(leads_, {});
    const std::size_t size = std::clamp<std::size_t>(tried_, 16, largest_batch);
    for (std::size_t i = 0; i < size && tried_ < most_tries && tried_ < keys_; ++i) {
      batch.push_back(next());
    }
    return batch;
  }

  /// Under a linear hash, a key as far beyond two that collide often joins them.
  void follow(const Integer& first, const Integer& second) {
    const Integer third = second + second - first;
    if (is_listed() || third < 0 || third >= end_ || followed_ == most_tries) return;
    leads_.push_back(third);
    ++followed_;
  }

 private:
  bool is_listed() const { return end_ <= most_listed_keys; }

  /// Few keys are taken in turn from a random start, so that none is missed.
  Integer next() {
    const Integer turn = tried_++;
    if (!is_listed()) return dice_.below(end_);
    return turn < end_ ? floor_mod(start_ + turn, end_) : turn;
  }

  Integer keys_;
  Integer end_;
  Dice dice_;
  Integer start_ = dice_.below(end_);
  std::size_t tried_ = 0;
  std::size_t followed_ = 0;
  std::vector<Integer> leads_;
};

}  // namespace

BucketSearch::BucketSearch(const Source& source, const Integer& function, std::size_t count)
    : function_(source, source.function_at(function)), count_(count) {}

std::optional<std::vector<Key>> BucketSearch::run(std::size_t bits, std::uint64_t seed) const {
  const formula::Domain space = function_.source().key_space();
  if (space.size() < count_) return std::nullopt;
  Candidates candidates(space.size(), bits, seed);
  std::unordered_map<std::uint64_t, std::vector<Integer>> buckets;
  for (std::vector<Integer> batch; !(batch = candidates.next_batch()).empty();) {
    statistics::Keys keys;
    std::vector<Integer> indices;
    for (Integer& index : batch) {
      formula::Value key = space.at(index);
      if (!function_.source().admits(key)) continue;
      keys.push_back(std::move(key));
      indices.push_back(std::move(index));
    }
    const std::vector<Integer> values = function_.buckets(keys);
    for (std::size_t i = 0; i < values.size(); ++i) {
      std::vector<Integer>& found = buckets[wrap64(values[i])];
      if (std::ranges::find(found, indices[i]) != found.end()) continue;
      if (!found.empty()) candidates.follow(found.back(), indices[i]);
      found.push_back(indices[i]);
      if (found.size() < count_) continue;
      std::ranges::sort(found);
      return mapped(found, [&](const Integer& index) { return function_.key(space.at(index)); });
    }
  }
  return std::nullopt;
}

std::string BucketSearch::why_not() const {
  const Integer& keys = function_.source().shape().keys;
  const std::string where = keys <= most_listed_keys || keys < count_
                                ? "all " + keys.to_string() + " keys"
                                : fmt::format("{} random keys", most_tries);
  return fmt::format("no {} of {} share a bucket. Ask for fewer, or use fewer buckets.", count_,
                     where);
}

}  // namespace hashproof::generators
