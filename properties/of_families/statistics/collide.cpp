#include "collide.hpp"

#include <algorithm>
#include <map>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/meter.hpp"
#include "../sampling/offsets.hpp"
#include "../sampling/proposals.hpp"

namespace hashproof::statistics {
namespace {

/// Keeps the keys of each bucket, for as many numbers as its fixed room allows.
class BucketCollector {
 public:
  BucketCollector(const OneFunction& function, std::size_t count)
      : function_(&function), count_(count) {}

  /// True once a bucket is full.
  bool add(Keys keys) {
    std::erase_if(keys, [&](const formula::Value& key) { return !function_->is_key(key); });
    const std::vector<Integer> buckets = function_->buckets(keys);
    for (std::size_t i = 0; i < keys.size() && colliding.keys.empty(); ++i) {
      colliding.evaluations += 1;
      if (numbers_held_ > most_numbers_held && !found_.contains(buckets[i])) {
        forgot_some = true;
        continue;
      }
      Keys& known = found_[buckets[i]];
      const auto place = std::lower_bound(known.begin(), known.end(), keys[i]);
      if (place != known.end() && *place == keys[i]) continue;
      known.insert(place, keys[i]);
      numbers_held_ += 4 + keys[i].leaves();
      if (known.size() < count_) continue;
      for (const formula::Value& key : known) colliding.keys.push_back(function_->key(key));
      colliding.bucket = buckets[i] + function_->source().shape().first_bucket;
    }
    return !colliding.keys.empty();
  }

  CollidingKeys colliding;
  bool forgot_some = false;

 private:
  static constexpr std::size_t most_numbers_held = std::size_t{1} << 21;

  const OneFunction* function_;
  std::size_t count_;
  std::map<Integer, Keys> found_;
  std::size_t numbers_held_ = 0;
};

}  // namespace

CollidingKeys collide(const OneFunction& function, std::size_t count, const Options& options) {
  constexpr double steps_to_keep = 600;
  const formula::Domain space = function.source().key_space();
  const Integer affordable = static_cast<std::int64_t>(
      std::min(options.sample_work, options.max_work) / (function.cost() + steps_to_keep));
  const std::size_t batch = std::max<std::size_t>(4096 / space.leaves(), 1);
  BucketCollector collector(function, count);
  Meter meter(options.observer, "searching for keys in one bucket");
  const auto run = [&](const Integer& total,
                       const std::function<formula::Value(const Integer&)>& key_at) {
    for (Integer done = 0; done < total;) {
      Keys keys;
      for (; keys.size() < batch && done < total; done += 1) keys.push_back(key_at(done));
      if (collector.add(std::move(keys))) return true;
      meter.reach(approximate(collector.colliding.evaluations) / approximate(affordable + 1));
    }
    return false;
  };

  // (count - 1) * m + 1 keys are always enough.
  const Integer certain =
      std::min(space.size(), function.source().shape().buckets * (count - 1) + 1);
  const Integer first_keys = certain <= affordable ? certain : floor_div(affordable, 32);
  if (run(first_keys, [&](const Integer& i) { return space.at(i); })) return collector.colliding;
  collector.colliding.is_exhaustive = first_keys == space.size() && !collector.forgot_some;
  if (collector.colliding.is_exhaustive) return collector.colliding;

  std::vector<Integer> numbers = function.source().numbers();
  numbers.push_back(function.source().shape().buckets);
  for (const Integer& gap : sampling::notable_offsets(ceil_div(space.size(), count - 1), numbers)) {
    if (collector.colliding.evaluations * 2 > affordable) break;
    if (run(count, [&](const Integer& i) { return space.at(gap * i); })) return collector.colliding;
  }
  Dice dice(~options.seed);
  for (const sampling::Pool& pool : sampling::propose(function.source(), batch, dice)) {
    if (collector.colliding.evaluations * 2 > affordable) break;
    const auto member = [&](const Integer& i) {
      return i == 0 ? pool.anchor : pool.members[wrap64(i) - 1]();
    };
    if (run(pool.members.size() + 1, member)) return collector.colliding;
  }
  run(affordable - collector.colliding.evaluations,
      [&](const Integer&) { return space.draw(dice); });
  return collector.colliding;
}

}  // namespace hashproof::statistics
