#include "shrink_difference.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "residue_solver.hpp"

namespace hashproof::compare {
namespace {

using formula::Value;

/// The order of simplicity: 0, 1, -1, 2, and so on.
Integer rank_of(const Integer& number) { return number < 0 ? 1 - (2 * number) : 2 * number; }

std::pair<std::size_t, std::vector<Integer>> rank_of_case(const Case& input) {
  const std::vector<Integer> numbers = flatten(input);
  return {numbers.size(), mapped(numbers, rank_of)};
}

/// With a run of entries cut from one of its vectors, or set to 0. Most are no cases.
std::vector<Value> with_run_changed(const Value& value) {
  std::vector<Value> changed;
  if (!value.is_vector()) return changed;
  constexpr std::size_t most_runs = 16;
  const std::vector<Value>& entries = value.entries();
  const auto at = [](std::vector<Value>& all, std::size_t i) {
    return all.begin() + static_cast<std::ptrdiff_t>(std::min(i, all.size()));
  };
  for (std::size_t run = std::bit_ceil(entries.size()); run > 0; run /= 2) {
    for (std::size_t first = 0; first < std::min(entries.size(), most_runs * run); first += run) {
      std::vector<Value> fewer = entries;
      fewer.erase(at(fewer, first), at(fewer, first + run));
      changed.emplace_back(std::move(fewer));
      std::vector<Value> zeroed = entries;
      std::fill(at(zeroed, first), at(zeroed, first + run), Value());
      changed.emplace_back(std::move(zeroed));
    }
  }
  for (std::size_t i = 0; i < std::min(entries.size(), 4 * most_runs); ++i) {
    for (const Value& entry : with_run_changed(entries[i])) {
      std::vector<Value> copy = entries;
      copy[i] = entry;
      changed.emplace_back(std::move(copy));
    }
  }
  return changed;
}

/// The simplest first.
std::vector<Integer> simpler_numbers(const Integer& number) {
  constexpr std::size_t most_bits_tried = 130;
  const Integer size = abs(number);
  const std::size_t bits = bit_length(size);
  std::vector<Integer> sizes = {0, 1, 2, 3, size >> 1};
  for (std::size_t bit = 0; bit < bits; bit += 1 + (bits / most_bits_tried)) {
    const Integer power = power_of_two(bit);
    sizes.insert(sizes.end(), {power - 1, power, power + 1, size - power, low_bits(size, bit)});
  }
  std::vector<Integer> numbers;
  for (const Integer& each : sorted_distinct(std::move(sizes))) {
    if (each < size || (each == size && number < 0)) numbers.push_back(each);
    if (each < size && number < 0) numbers.push_back(-each);
  }
  return numbers;
}

class DifferenceShrinker {
 public:
  DifferenceShrinker(const Comparison& comparison, Difference difference)
      : comparison_(&comparison),
        best_(std::move(difference)),
        solver_(comparison),
        cost_(comparison.cost()) {}

  Difference run() try {
    for (bool has_shrunk = true; has_shrunk && has_work_left();) {
      has_shrunk = false;
      while (take_first_of(with_run_changed(best_.input))) has_shrunk = true;
      for (std::size_t at = 0; at < flatten(best_.input).size() && has_work_left(); ++at) {
        while (shrink_number(at)) has_shrunk = true;
      }
    }
    return best_;
  } catch (const InvalidInput&) {
    return best_;  // a fault at another case takes nothing from the witness
  }

 private:
  bool has_work_left() const { return steps_ + solver_.steps() < 5e8; }

  bool shrink_number(std::size_t at) {
    constexpr std::size_t most_repaired = 4;
    std::vector<Integer> numbers = flatten(best_.input);
    std::vector<Case> candidates;
    for (const Integer& simpler : simpler_numbers(numbers[at])) {
      numbers[at] = simpler;
      candidates.push_back(refill(best_.input, numbers));
      if (candidates.size() <= most_repaired && take_first_of(repaired(candidates.back(), at)))
        return true;
    }
    return take_first_of(std::move(candidates));
  }

  /// The candidate, and then with a later number changed so that a residue is as before. A
  /// difference at a multiple of a modulus would not survive a change to one number alone.
  std::vector<Case> repaired(const Case& candidate, std::size_t changed) {
    std::vector<Case> candidates = {candidate};
    for (const Residue& residue : solver_.residues()) {
      const auto target =
          residue.modulus > 0 ? solver_.value_at(residue, best_.input) : std::nullopt;
      for (const Unknown& unknown : unknowns_in(*comparison_, candidate)) {
        if (!target || unknown.first <= changed || !has_work_left()) continue;
        if (const auto line = solver_.line_of(residue, candidate, unknown))
          candidates.push_back(unknown.with(candidate, line->reach(*target).least));
      }
    }
    return candidates;
  }

  bool take_first_of(std::vector<Case> candidates) {
    const auto rank = rank_of_case(best_.input);
    std::erase_if(candidates, [&](const Case& candidate) {
      return !comparison_->admits(candidate) || !(rank_of_case(candidate) < rank);
    });
    constexpr std::size_t batch = 32;
    for (std::span<const Case> left = candidates; !left.empty() && has_work_left();) {
      const std::span<const Case> some = left.first(std::min(batch, left.size()));
      left = left.subspan(some.size());
      steps_ += 3e4 + (2 * cost_ * static_cast<double>(some.size()));
      if (std::optional<Difference> found = comparison_->first_difference(some)) {
        best_ = std::move(*found);
        return true;
      }
    }
    return false;
  }

  const Comparison* comparison_;
  Difference best_;
  ResidueSolver solver_;
  double cost_;
  double steps_ = 0;
};

}  // namespace

Difference shrink_difference(const Comparison& comparison, Difference difference) {
  if (!is_whole_throughout(difference.input)) return difference;
  return DifferenceShrinker(comparison, std::move(difference)).run();
}

}  // namespace hashproof::compare
