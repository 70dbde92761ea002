#include "load_totals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <vector>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/combinations.hpp"
#include "../../run/meter.hpp"
#include "exchangeable.hpp"

namespace hashproof::expectation {
namespace {

using compile::Sums;

/// Into at most so many parts. Infinite where that is past any limit on work.
double partitions_of(std::size_t total, const Integer& most_parts) {
  std::vector<double> ways(total + 1);
  ways[0] = 1;
  // As many have parts of at most that size.
  for (std::size_t part = 1; part <= total && part <= most_parts; ++part) {
    for (std::size_t sum = part; sum <= total; ++sum) ways[sum] += ways[sum - part];
    if (ways[total] > 1e18) return std::numeric_limits<double>::infinity();
  }
  return ways[total];
}

/// Gives the value 0 to the most inputs, 1 to the next most, and so on.
class PartitionWalk {
 public:
  PartitionWalk(const Sums& sums, double partitions, Observer* observer)
      : worker_(sums, 0),
        values_(sums.input_size(0)),
        totals_(sums.products()),
        case_(sums.inputs()),
        share_of_block_(block_size / partitions),
        meter_(observer, "going through the loads of the buckets") {}

  std::vector<Integer> run() {
    extend({.left = case_.size(), .load = case_.size()}, 1);
    add_block();
    return totals_;
  }

 private:
  struct Prefix {
    std::size_t left;
    /// Of the last value that was used, and how many values have had it.
    std::size_t load;
    std::size_t repeats = 0;
    std::uint32_t used = 0;
  };

  /// `ways` counts the choices of inputs and values that give the loads so far.
  void extend(const Prefix& prefix, const Integer& ways) {
    if (prefix.left == 0) return add_case(ways);
    const Integer unused = values_ - prefix.used;
    // With a smaller load, the unused values could not take the rest.
    std::size_t load = wrap64(floor_div(prefix.left + unused - 1, unused));
    Integer choices = binomial(prefix.left, load);
    for (; load <= std::min(prefix.load, prefix.left); ++load) {
      const std::size_t repeats = load == prefix.load ? prefix.repeats + 1 : 1;
      std::fill_n(&case_[prefix.left - load], load, prefix.used);
      // Equal loads were chosen in each of their orders, so the division is exact.
      extend({prefix.left - load, load, repeats, prefix.used + 1},
             floor_div(ways * (choices * unused), repeats));
      choices = floor_div(choices * (prefix.left - load), load + 1);
    }
  }

  void add_case(const Integer& ways) {
    block_.insert(block_.end(), case_.begin(), case_.end());
    weights_.push_back(ways);
    if (weights_.size() == block_size) add_block();
  }

  void add_block() {
    if (weights_.empty()) return;
    worker_.add_weighted(block_, weights_, totals_);
    block_.clear();
    weights_.clear();
    done_ += share_of_block_;
    meter_.reach(std::min(done_, 1.0));
  }

  Sums::Worker worker_;
  Integer values_;
  std::vector<Integer> totals_;
  std::vector<std::uint32_t> case_;
  std::vector<std::uint32_t> block_;
  std::vector<Integer> weights_;
  double share_of_block_;
  double done_ = 0;
  Meter meter_;
};

}  // namespace

std::optional<LoadTotals> LoadTotals::of(const VariableGraph& lowered, bool wants_squares) try {
  if (lowered.graph.value(lowered.fault) != 0 ||
      !depend_only_on_loads(lowered.graph, {lowered.condition, lowered.numerator}))
    return std::nullopt;
  return LoadTotals(lowered, wants_squares);
} catch (const compile::Unsupported&) {
  return std::nullopt;
}

LoadTotals::LoadTotals(const VariableGraph& lowered, bool wants_squares)
    : compiled_(lowered, wants_squares, Sums::Over::RandomCases),
      inputs_(compiled_.sums().inputs()),
      values_(compiled_.sums().input_size(0)),
      partitions_(partitions_of(inputs_, values_)) {}

double LoadTotals::steps() const {
  const auto bits_of_weight = static_cast<double>(inputs_ * bit_length(values_));
  return partitions_ * (compiled_.sums().steps_per_case() + 1500 + (2 * bits_of_weight));
}

std::string LoadTotals::work() const {
  return fmt::format("going through the loads of {} buckets under {} keys", abbreviate(values_),
                     inputs_);
}

Totals LoadTotals::run(Observer* observer) const {
  require_short_denominator(inputs_ * (bit_length(values_) - 1));
  return compiled_.totals_of(PartitionWalk(compiled_.sums(), partitions_, observer).run());
}

}  // namespace hashproof::expectation
