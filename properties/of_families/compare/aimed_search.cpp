#include "aimed_search.hpp"

#include <algorithm>
#include <vector>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/meter.hpp"
#include "edges.hpp"
#include "residue_solver.hpp"

namespace hashproof::compare {
namespace {

std::vector<Integer> constants_in(const Comparison& comparison) {
  std::vector<Integer> constants = comparison.sides()[0]->numbers();
  for (const Integer& number : comparison.sides()[1]->numbers()) constants.push_back(number);
  return constants;
}

class AimedCases {
 public:
  AimedCases(const Comparison& comparison, std::uint64_t seed)
      : comparison_(&comparison),
        dice_(seed),
        edges_(constants_in(comparison), dice_),
        solver_(comparison) {}

  Case next() {
    const std::uint64_t kind = below(8);
    Case input = kind < 2 ? uniform() : at_edges();
    if (kind % 2 == 0 || solver_.residues().empty()) return input;
    // A second turn may keep the first residue, as when it moves only the high words.
    for (std::uint64_t turns = below(4) == 0 ? 2 : 1; turns > 0; --turns)
      input = aimed(input).value_or(input);
    return input;
  }

  double steps() const { return solver_.steps(); }

 private:
  std::uint64_t below(std::uint64_t end) { return dice_.below(end); }

  Case uniform() {
    const formula::Value key = comparison_->keys().draw(dice_);
    return Case(std::vector{key, comparison_->functions().draw(dice_)});
  }

  Case at_edges() {
    constexpr int most_attempts = 16;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      Case input = edges_.member(comparison_->cases());
      if (comparison_->is_counted() || comparison_->admits(input)) return input;
    }
    return uniform();
  }

  /// About as many digits as the modulus has, where a program would start a word.
  Unknown part_of(Unknown vector, const Integer& modulus) {
    const std::size_t digit_bits = std::max<std::size_t>(bit_length(vector.set->size() - 1), 1);
    const std::size_t bits = below(4) == 0 ? usual_width(dice_) : bit_length(modulus);
    const std::size_t count =
        std::clamp<std::size_t>((bits / digit_bits) + (below(4) / 3), 1, vector.count);
    vector.first += below(4) == 0 ? vector.count - count : count * below(vector.count / count);
    vector.count = count;
    vector.is_highest_first = below(4) == 0;
    return vector;
  }

  Integer target(const Integer& modulus) {
    const Integer gap = below(2) == 0 ? 0 : 1 + below(below(2) == 0 ? 32 : 4);
    const Integer base = below(4) == 0 ? power_of_two(below(bit_length(modulus))) : 0;
    return below(2) == 0 ? base + gap : base - gap;
  }

  std::optional<Case> aimed(const Case& input) {
    constexpr int most_targets = 6;
    const std::vector<Unknown> unknowns = unknowns_in(*comparison_, input);
    if (unknowns.empty()) return std::nullopt;
    Residue residue = solver_.residues()[below(solver_.residues().size())];
    if (residue.modulus == 0 || below(4) == 0) residue.modulus = power_of_two(usual_width(dice_));
    const Unknown unknown = part_of(unknowns[below(unknowns.size())], residue.modulus);
    const auto line = solver_.line_of(residue, input, unknown);
    const Integer end = unknown.end();
    for (int attempt = 0; line && attempt < most_targets; ++attempt) {
      const auto [least, period] = line->reach(target(residue.modulus));
      if (least >= end) continue;
      const formula::Domain all =
          formula::Domain::progression(least, period, ceil_div(end - least, period));
      Case turned = unknown.with(input, edges_.member(all).whole());
      if (comparison_->admits(turned)) return turned;
    }
    return std::nullopt;
  }

  const Comparison* comparison_;
  Dice dice_;
  Edges edges_;
  ResidueSolver solver_;
};

}  // namespace

SearchEnd search_for_difference(const Comparison& comparison, const Options& options) {
  constexpr double steps_to_draw_number = 1500;
  const double work = std::min(options.sample_work, options.max_work);
  const double each =
      comparison.cost() + (steps_to_draw_number * static_cast<double>(comparison.cases().leaves()));
  const Integer enough = comparison.cases().size() * 64;
  AimedCases cases(comparison, options.seed);
  Meter meter(options.observer, "searching for a difference");
  SearchEnd end;
  for (double spent = 0; !end.difference && spent < work && enough > end.tried;) {
    meter.reach(spent / work);
    const double affordable = 1 + ((work - spent) / each);
    std::vector<Case> batch(static_cast<std::size_t>(
        std::min(affordable, static_cast<double>(comparison.batch_size()))));
    for (Case& input : batch) input = cases.next();
    end.difference = comparison.first_difference(batch);
    end.tried += batch.size();
    spent = cases.steps() + (each * static_cast<double>(end.tried));
  }
  return end;
}

}  // namespace hashproof::compare
