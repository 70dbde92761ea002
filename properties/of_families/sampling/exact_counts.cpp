#include "exact_counts.hpp"

#include <algorithm>
#include <utility>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../counting/count.hpp"
#include "dependent_sets.hpp"
#include "measurement.hpp"
#include "offsets.hpp"

namespace hashproof::sampling {
namespace {

/// Keys that differ by one of these may collide too rarely for a sample to show it, and still far
/// too often.
Numbers telling_differences(const Source& source, Numbers differences) {
  constexpr std::size_t most_divisors = 8;
  constexpr std::size_t top_bits = 3;
  const Numbers divisors = large_divisors(source.numbers());
  for (std::size_t i = 0; i < std::min(divisors.size(), most_divisors); ++i)
    differences.push_back(divisors[i]);
  const KeyShape zero = longest_zero(source.key_space());
  const std::size_t bits = zero.sets.empty() ? 0 : bit_length(zero.sets.back().size() - 1);
  for (std::size_t i = 1; i <= std::min(top_bits, bits); ++i)
    differences.push_back(power_of_two(bits - i));
  return differences;
}

}  // namespace

ExactCounts::ExactCounts(const Source& source, const Event& event, const Options& options)
    : source_(&source),
      space_(source.key_space()),
      event_(event),
      options_(options),
      meter_(std::exchange(options_.observer, nullptr), "counting keys exactly"),
      work_(std::min(options.sample_work, options.max_work)) {}

void ExactCounts::rank(const std::vector<Pool>& pools, const std::vector<Integer>& differences) {
  if (event_.keys > 2) {
    for (DependentSet& set : dependent_sets(*source_, event_.keys)) {
      if (!offer(std::move(set.keys))) return;
    }
    return;
  }
  const auto offer_member = [&](const Pool& pool, std::size_t i) {
    if (i >= pool.members.size()) return true;
    return offer(event_.keys == 1 ? Keys{pool.members[i]()} : Keys{pool.anchor, pool.members[i]()});
  };
  const Pool first = differing_by(*source_, telling_differences(*source_, differences));
  for (std::size_t i = 0; i < first.members.size(); ++i) {
    if (!offer_member(first, i)) return;
  }
  constexpr std::size_t most_of_a_pool = 256;
  for (std::size_t i = 0; i < most_of_a_pool; ++i) {
    if (!std::ranges::all_of(pools, [&](const Pool& pool) { return offer_member(pool, i); }))
      return;
  }
}

bool ExactCounts::offer(Keys keys) {
  constexpr std::size_t patience = 6;
  keys = tidied(*source_, space_, std::move(keys));
  if (keys.size() != event_.keys) return true;
  meter_.reach(4 * steps_ / work_);
  count(keys);
  ++offered_;
  // Keys that do so badly leave little to gain but earlier ones.
  const double share = probability() < Rational(1, 2) ? 1.0 / 4 : 1.0 / 32;
  return steps_ < share * work_ && (sets_ > 0 || offered_ < patience);
}

bool ExactCounts::count(const Keys& keys) {
  const std::shared_ptr<const Source> part = source_->restricted(keys, std::nullopt);
  const double numbers = static_cast<double>(keys.size() * keys.back().leaves());
  counting::Effort effort = {.steps = 1e5 + (1e4 * numbers)};
  std::optional<Worst> worst =
      counting::count_keys(*part, event_, first_indices<Integer>(keys.size()), &effort);
  steps_ += effort.steps;
  knows_structure_ = knows_structure_ || worst;
  if (!worst && approximate(source_->shape().functions) < work_) {
    const Enumeration enumeration(*part, event_);
    if (enumeration.nominal_steps() > work_ / 10) return false;
    steps_ += enumeration.nominal_steps();
    worst = enumeration.run(options_);
  }
  if (!worst) return false;
  ++sets_;
  if (std::tie(worst_.count, keys) < std::tie(worst->count, keys_)) {
    worst_ = std::move(*worst);
    keys_ = keys;
  }
  return true;
}

Rational ExactCounts::probability() const {
  return {std::max(worst_.count, Integer()), source_->shape().functions};
}

Report ExactCounts::report(Sample sample) const {
  sample.c_at_least = probability() * event_.factor(source_->shape().buckets);
  return sampled_report(
      std::move(sample),
      counting::confirm_count(*source_->restricted(keys_, std::nullopt), event_, worst_));
}

}  // namespace hashproof::sampling
