#include "tally.hpp"

#include <algorithm>
#include <cmath>

namespace hashproof::probes {
namespace {

/// The two-sided 99% point of Student's t, by Fisher's expansion. From 29 degrees of freedom on it
/// is right to three decimals.
double student_99(double freedom) {
  constexpr double z = 2.5758293;
  constexpr double first = ((z * z * z) + z) / 4;
  constexpr double second = ((5 * z * z * z * z * z) + (16 * z * z * z) + (3 * z)) / 96;
  return z + (first / freedom) + (second / (freedom * freedom));
}

/// The ratio of two totals. Keys of one table are not independent, so the tallies are the sample.
Figure ratio(const std::vector<Tally>& tallies, std::uint64_t Tally::* top,
             std::uint64_t Tally::* bottom, Source source) {
  std::uint64_t tops = 0;
  std::uint64_t bottoms = 0;
  for (const Tally& tally : tallies) {
    tops += tally.*top;
    bottoms += tally.*bottom;
  }
  if (source != Source::Simulation) return {Rational(tops, bottoms), source};
  const double mean = static_cast<double>(tops) / static_cast<double>(bottoms);
  double squares = 0;
  for (const Tally& tally : tallies) {
    const double residue =
        static_cast<double>(tally.*top) - (mean * static_cast<double>(tally.*bottom));
    squares += residue * residue;
  }
  const auto count = static_cast<double>(tallies.size());
  const double error = std::sqrt(squares * count / (count - 1)) / static_cast<double>(bottoms);
  // A sample without spread does not show that there is none: an event with a chance of
  // ln(200)/N still stays out of one sample of N in 200.
  const double unseen = 5.3 / static_cast<double>(bottoms);
  return {Rational(tops, bottoms), Source::Simulation,
          std::max(student_99(count - 1) * error, unseen)};
}

}  // namespace

Costs costs_from(const std::vector<Tally>& tallies, Source source, tables::Scheme scheme) {
  Costs costs = {ratio(tallies, &Tally::hit_tests, &Tally::stored, source)};
  const Figure refused = ratio(tallies, &Tally::refused, &Tally::tables, source);
  if (refused.value > 0) costs.refused = refused;
  if (source == Source::Simulation) {
    for (const Tally& tally : tallies) costs.trials += tally.tables;
  }
  if (std::ranges::none_of(tallies, [](const Tally& tally) { return tally.misses > 0; }))
    return costs;
  costs.unsuccessful = ratio(tallies, &Tally::miss_tests, &Tally::misses, source);
  if (is_filter(scheme)) {
    costs.false_positive = ratio(tallies, &Tally::false_positives, &Tally::misses, source);
  }
  return costs;
}

}  // namespace hashproof::probes
