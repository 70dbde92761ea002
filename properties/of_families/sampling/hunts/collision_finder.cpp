#include "collision_finder.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "../../../../families/lists.hpp"
#include "../../../../families/numbers/arithmetic.hpp"

namespace hashproof::sampling {

CollisionFinder::CollisionFinder(Hunt& hunt, double chance_pairs)
    : hunt_(&hunt), slots_(2 * (most_keys + 1)) {
  const double buckets = std::max(approximate(hunt.source.shape().buckets), 2.0);
  std::size_t count = 0;
  for (double pairs = 0.5 * most_keys * most_keys; pairs > chance_pairs; pairs /= buckets) ++count;
  functions_ = draw_functions(hunt.source, count, hunt.dice);
}

std::optional<std::uint32_t> CollisionFinder::enter(std::uint64_t digest, std::uint32_t number) {
  const std::size_t mask = slots_.size() - 1;
  digests_.resize(number + 1);
  digests_[number] = digest;
  std::size_t at = digest & mask;
  for (; slots_[at] != 0; at = (at + 1) & mask) {
    if (digests_[slots_[at] - 1] == digest) return slots_[at] - 1;
  }
  slots_[at] = number + 1;
  return std::nullopt;
}

Value CollisionFinder::key_numbered(std::uint32_t number) const {
  const auto first_number = [](const auto& entry) { return entry.first; };
  const auto& [first, series] =
      *std::prev(std::ranges::upper_bound(series_, number, {}, first_number));
  return series.at(number - first);
}

void CollisionFinder::add(KeySeries series) {
  constexpr std::size_t enough_pairs = 128;
  const auto first = static_cast<std::uint32_t>(digests_.size());
  const std::size_t size = std::min(series.size, most_keys - first);
  if (size == 0) return;
  const KeySeries& added = series_.emplace_back(first, std::move(series)).second;
  std::vector<Keys> pairs;
  std::size_t batch = 0;
  for (std::size_t done = 0; done < size && pairs.size() < enough_pairs && hunt_->goes_on();) {
    batch = std::min(hunt_->batch_size(added.at(0), batch), size - done);
    Keys keys;
    std::vector<std::uint32_t> numbers;
    for (const std::size_t end = done + batch; done < end; ++done) {
      Value key = added.at(done);
      if (!hunt_->is_key(key)) continue;
      keys.push_back(std::move(key));
      numbers.push_back(static_cast<std::uint32_t>(first + done));
    }
    hunt_->spend(steps_to_admit(hunt_->source) * static_cast<double>(batch));
    const std::vector<std::uint64_t> words = hunt_->digests(std::move(keys), functions_);
    for (std::size_t i = 0; i < numbers.size() && pairs.size() < enough_pairs; ++i) {
      std::uint64_t digest = 0;
      for (std::size_t f = 0; f < functions_.size(); ++f)
        digest = scrambled(digest + words[(i * functions_.size()) + f]);
      const std::optional<std::uint32_t> earlier = enter(digest, numbers[i]);
      if (!earlier) continue;
      Keys pair = sorted_distinct(Keys{key_numbered(*earlier), key_numbered(numbers[i])});
      if (pair.size() == 2) pairs.push_back(std::move(pair));
    }
  }
  if (digests_.size() == first) series_.pop_back();
  if (pairs.empty()) return;
  hunt_->sighting = {pairs[0], {}, functions_};
  hunt_->consider(pairs);
}

}  // namespace hashproof::sampling
