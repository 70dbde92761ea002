#include "curve.hpp"

#include <algorithm>
#include <cmath>

#include "../../../families/numbers/decimal.hpp"
#include "simulate.hpp"

namespace hashproof::probes {
namespace {

double top_load(const Setting& setting) {
  const tables::Scheme scheme = setting.design.scheme;
  const double asked = to_double(load_of(setting));
  if (is_filter(scheme)) return 2 * asked;
  // Near its limit a table refuses keys, or its probing costs dwarf all else.
  const double limit = info_of(scheme).full_at;
  return std::max(asked, is_open(scheme) || limit < 1 ? 0.9 * limit : 1);
}

Setting at_load(Setting setting, double load) {
  setting.n = 1;
  setting.n =
      static_cast<std::size_t>(std::max(1.0, std::round(load / to_double(load_of(setting)))));
  return setting;
}

}  // namespace

Curve curve_of(const Setting& setting, const Options& options) {
  constexpr int theory_points = 60;
  constexpr int measured_points = 9;
  constexpr std::size_t most_slots = 2048;
  const double top = top_load(setting);
  Curve curve;
  // A limit does not depend on the size, and a large table has every load.
  Setting large = setting;
  large.m *= 4096;
  large.design.cellar *= 4096;
  for (int point = 1; point <= theory_points; ++point) {
    const Setting at = at_load(large, top * point / theory_points);
    curve.theory.push_back({to_double(load_of(at)), limits_of(at)});
  }
  Setting small = setting;
  for (; small.m > most_slots; small.m /= 2) small.design.cellar = (small.design.cellar + 1) / 2;
  for (int point = 1; point <= measured_points; ++point) {
    const Setting at = at_load(small, top * point / measured_points);
    if (!curve.measured.empty() && curve.measured.back().setting.n == at.n) continue;
    const std::uint64_t trials =
        std::max<std::uint64_t>(least_trials, 50'000 / (at.total_slots() + at.n));
    curve.measured.push_back({at, expected_costs(at, {Way::Simulate, trials, options})});
  }
  return curve;
}

}  // namespace hashproof::probes
