#include "all_cases.hpp"

#include <algorithm>
#include <exception>
#include <mutex>
#include <tuple>
#include <utility>
#include <vector>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/meter.hpp"
#include "../../run/workers.hpp"

namespace hashproof::compare {
namespace {

constexpr std::uint64_t keys_in_tile = 512;

/// A guess at the range of the values, from a few of them.
std::pair<Integer, Integer> likely_range(const Comparison& comparison) {
  constexpr int tries = 32;
  const formula::Domain& cases = comparison.cases();
  formula::Evaluator evaluator = comparison.sides()[0]->program().constants();
  Dice dice(0);
  std::size_t bits = 0;
  bool has_negative = false;
  for (int i = 0; i < tries; ++i) {
    comparison.assign(i == 0 ? cases.at(cases.size() - 1) : cases.draw(dice), evaluator);
    try {
      const Integer value = comparison.sides()[0]->program().run(evaluator).whole();
      bits = std::max(bits, bit_length(value));
      has_negative = has_negative || value < 0;
    } catch (const InvalidInput&) {
      break;  // the first fault is reported in its turn
    }
  }
  const Integer end = power_of_two(32 * std::max<std::size_t>((bits + 31) / 32, 1));
  return {has_negative ? -end : 0, end - 1};
}

}  // namespace

AllCases::AllCases(const Comparison& comparison) : comparison_(&comparison) {
  comparison.sides()[0]->require_counted();
  if (bit_length(comparison.cases().size()) > 62)
    throw OutOfReach("there are " + abbreviate(comparison.cases().size()) + " cases");
  const auto [first, last] = likely_range(comparison);
  for (std::size_t side = 0; side < 2; ++side) {
    formula::Formula formula = comparison.formulas()[side];
    // A block is one key under many functions. With few of those, the keys join them.
    if (comparison.functions().tuples.size() < 64) {
      add_range_clause(formula, "no key", 0, 0);
      formula.keys = formula.clauses.back().names;
    }
    text::Warnings repeated;
    sides_[side] = with_buckets(std::move(formula), first, last, repeated);
    const Shape& shape = sides_[side]->shape();
    coding_ = shape.coding();
    blocks_[side] = sides_[side]->blocks(coding_);
    keys_ = wrap64(shape.keys);
    functions_ = wrap64(shape.functions);
  }
}

double AllCases::steps() const {
  const auto keys = static_cast<double>(keys_);
  const auto functions = static_cast<double>(functions_);
  const auto numbers = static_cast<double>(sides_[0]->functions().tuples.leaves());
  return (keys * functions * (0.5 + blocks_[0].value_cost + blocks_[1].value_cost)) +
         (keys * (1 + (functions / block_size)) * (blocks_[0].call_cost + blocks_[1].call_cost)) +
         (functions * numbers * formula::steps_per_operation);
}

class AllCases::Worker {
 public:
  explicit Worker(const AllCases& all)
      : all_(&all), evaluators_{all.blocks_[0].evaluator(), all.blocks_[1].evaluator()} {}

  std::optional<Difference> search_tile(std::uint64_t first_function, std::uint64_t first_key) {
    if (count_ == 0 || first_function != first_function_) {
      first_function_ = first_function;
      count_ = std::min<std::uint64_t>(block_size, all_->functions_ - first_function);
      for (const auto& evaluator : evaluators_) evaluator->select(first_function, count_);
    }
    for (std::uint64_t key = first_key; key < std::min(all_->keys_, first_key + keys_in_tile);
         ++key) {
      if (blocks_agree(key)) continue;
      if (auto difference = all_->comparison_->first_difference(cases_of(key))) return difference;
    }
    return std::nullopt;
  }

 private:
  bool blocks_agree(std::uint64_t key) try {
    const std::uint32_t* one = evaluators_[0]->evaluate(key);
    const std::uint32_t* other = evaluators_[1]->evaluate(key);
    for (std::size_t at = 0; at < all_->coding_.limbs() * block_size; at += block_size) {
      if (!std::equal(one + at, one + at + count_, other + at)) return false;
    }
    return true;
  } catch (const InvalidInput&) {
    return false;  // it may only be a value outside the range that was guessed
  }

  std::vector<Case> cases_of(std::uint64_t key) const {
    const formula::FormulaSource& side = *all_->sides_[0];
    formula::Evaluator names = side.program().constants();
    const auto tuple_of = [&](const formula::Inputs& inputs) {
      return formula::Value(
          mapped(inputs.slots, [&](std::size_t slot) { return names.get(slot); }));
    };
    side.keys().assign(side.keys().tuples.at(key), names);
    std::vector<Case> cases;
    for (std::size_t i = 0; i < count_; ++i) {
      side.functions().assign(side.functions().tuples.at(first_function_ + i), names);
      cases.emplace_back(std::vector{tuple_of(all_->comparison_->keys()),
                                     tuple_of(all_->comparison_->functions())});
    }
    return cases;
  }

  const AllCases* all_;
  std::array<std::unique_ptr<BlockEvaluator>, 2> evaluators_;
  std::uint64_t first_function_ = 0;
  std::size_t count_ = 0;
};

std::optional<Difference> AllCases::find_difference(const Options& options) const {
  const std::uint64_t key_tiles = (keys_ + keys_in_tile - 1) / keys_in_tile;
  const std::uint64_t tiles = key_tiles * ((functions_ + block_size - 1) / block_size);
  Meter meter(options.observer, "comparing every case");
  // Tiles start in order and all that have started end, so the first with a finding is known.
  std::mutex lock;
  std::uint64_t first_tile = tiles;
  std::optional<Difference> first;
  std::exception_ptr first_fault;
  run_workers(threads_for(steps(), options), tiles, [&](Tasks& tasks) {
    Worker worker(*this);
    while (const std::optional<std::uint64_t> tile = tasks.next()) {
      meter.advance(1 / static_cast<double>(tiles));
      std::optional<Difference> found;
      std::exception_ptr fault;
      try {
        found =
            worker.search_tile(*tile / key_tiles * block_size, *tile % key_tiles * keys_in_tile);
      } catch (const InvalidInput&) {
        fault = std::current_exception();
      }
      if (!found && !fault) continue;
      tasks.stop();
      const std::lock_guard guard(lock);
      if (*tile < first_tile)
        std::tie(first_tile, first, first_fault) = std::tie(*tile, found, fault);
    }
  });
  if (first_fault) std::rethrow_exception(first_fault);
  return first;
}

}  // namespace hashproof::compare
