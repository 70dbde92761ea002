#pragma once

#include "trials.hpp"

// The counts that turn the keys from a search into a witness. The reports lack only their verdict.
namespace hashproof::sampling {

Keys draw_functions(const Source& source, std::size_t count, Dice& dice);

/// What to count. The binomial bound requires that all of it is fixed before the first draw.
struct Plan {
  Keys keys;
  std::vector<Integer> outcome;
  std::uint64_t draws;
  /// If set, the outcome is its value.
  std::optional<Sample::Relation> relation = std::nullopt;
};

/// About as many as are wanted, within a fifth of the work.
std::uint64_t affordable_draws(const Source& source, const Keys& keys, double wanted, Dice& dice,
                               const Options& options);

/// It does not depend on how the keys were found, so a check of just these keys counts the same.
Plan plan_for(const Source& source, const Event& event, const Keys& keys, const Rational& bound,
              const Options& options);

/// By plain evaluation, on the functions from draw_seed().
Report measured_report(const Source& source, const Event& event, const Plan& plan,
                       const Options& options, Sample sample);

/// The lower bound at the error that the options allow.
Rational measured_chance(std::uint64_t hits, std::uint64_t draws, const Options& options);

/// Keys and an outcome that some of these functions may give.
struct Sighting {
  Keys keys;
  std::vector<Integer> outcome;
  Keys functions;
};

/// Lists those that do, by plain evaluation. Requires: the functions are counted.
Report listed_report(const Source& source, const Event& event, const Sighting& sighting,
                     Sample sample);

Report sampled_report(Sample sample, Witness witness);

}  // namespace hashproof::sampling
