#include "distribution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../sampling/bounds.hpp"

namespace hashproof::statistics {
namespace {

/// `size_of` gives the number of buckets in a cell.
template <class CellOf, class SizeOf>
Distribution::Fit fit(std::string name, const std::vector<Integer>& values, const Integer& buckets,
                      std::size_t cells, CellOf cell_of, SizeOf size_of) {
  std::vector<double> counts(cells);
  for (const Integer& value : values) ++counts[wrap64(cell_of(value))];
  Distribution::Fit result = {std::move(name), 0, cells - 1};
  for (std::size_t cell = 0; cell < cells; ++cell) {
    const double expected =
        std::ldexp(approximate(floor_div((size_of(cell) * values.size()) << 40, buckets)), -40);
    result.chi_squared += (counts[cell] - expected) * (counts[cell] - expected) / expected;
  }
  result.chance =
      sampling::chi_squared_tail(result.chi_squared, static_cast<double>(result.degrees));
  return result;
}

std::vector<Distribution::Fit> fits_of(const std::vector<Integer>& values, const Integer& m) {
  const bool is_pooled = m > values.size() / 5;
  const std::size_t cells = is_pooled ? std::bit_floor(values.size() / 10) : wrap64(m);
  if (cells < 2) return {};
  std::vector<Distribution::Fit> fits = {fit(
      is_pooled ? fmt::format("the bucket modulo {}", cells) : "the buckets", values, m, cells,
      [&](const Integer& value) { return floor_mod(value, cells); },
      [&](std::size_t cell) { return ceil_div(m - cell, cells); })};
  if (!is_pooled) return fits;
  fits.push_back(fit(
      fmt::format("{} ranges of buckets", cells), values, m, cells,
      [&](const Integer& value) { return floor_div(value * cells, m); },
      [&](std::size_t cell) {
        return ceil_div(m * (cell + 1), cells) - ceil_div(m * cell, cells);
      }));
  return fits;
}

}  // namespace

Distribution distribution(const OneFunction& function, const Keys& keys) {
  const Shape& shape = function.source().shape();
  std::vector<Integer> values = function.buckets(keys);
  std::ranges::sort(values);
  Distribution result;
  for (auto first = values.begin(); first != values.end();) {
    const auto end =
        std::find_if(first, values.end(), [&](const Integer& value) { return value != *first; });
    const auto load = static_cast<std::size_t>(end - first);
    ++result.used_buckets;
    result.colliding_pairs += load * (load - 1) / 2;
    if (load > result.largest_load) result.fullest_bucket = *first + shape.first_bucket;
    result.largest_load = std::max(result.largest_load, load);
    first = end;
  }
  const auto n = static_cast<double>(keys.size());
  const double m = approximate(shape.buckets);
  result.expected_used_buckets = -m * std::expm1(n * std::log1p(-1 / m));
  result.expected_colliding_pairs = n * (n - 1) / 2 / m;
  result.fits = fits_of(values, shape.buckets);
  return result;
}

}  // namespace hashproof::statistics
