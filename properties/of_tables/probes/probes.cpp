#include "probes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <tuple>

#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/wording.hpp"
#include "../../run/workers.hpp"
#include "closed_forms.hpp"
#include "enumerate.hpp"
#include "simulate.hpp"

namespace hashproof::probes {
namespace {

using tables::Scheme;
using text::Refusal;

// An enumeration is worth a moment where a formula gives the same fraction, and some seconds where
// nothing else is exact.
constexpr double steps_beside_formula = 2e8;
constexpr double steps_without_formula = 2e10;

bool holds_keys(const Setting& setting) {
  const Scheme scheme = setting.design.scheme;
  return has_lists(scheme) || is_filter(scheme) || setting.n <= setting.total_slots();
}

void validate(const Setting& setting) {
  require_slots(setting.design.scheme, setting.m);
  if (setting.n == 0 || setting.n > most_size || setting.m > most_size) {
    throw Refusal(fmt::format("{} in {} are outside the limits", text::counted(setting.n, "key"),
                              text::counted(setting.m, "slot")),
                  fmt::format("Give from 1 to {} of each.", most_size));
  }
  if (holds_keys(setting)) return;
  throw Refusal(fmt::format("{} keys do not fit in {}", setting.n,
                            text::counted(setting.total_slots(), "slot")),
                "Give fewer keys or more slots. Only the chaining schemes take a load above 1.");
}

/// Threads cannot share the evaluation of a formula.
tables::Offset tabulated(const tables::Offset& offset, std::size_t m) {
  auto offsets = std::make_shared<std::vector<std::size_t>>();
  for (std::size_t attempt = 0; attempt < m; ++attempt) offsets->push_back(offset(0, attempt, m));
  return [offsets](tables::KeyNumber, std::size_t attempt, std::size_t) {
    return (*offsets)[attempt];
  };
}

bool is_whole(const Costs& costs) { return costs.successful && costs.unsuccessful; }

OutOfReach only_by_auto(const std::string& cause) {
  return OutOfReach{(cause + ", so pass " + text::option("method", "auto")).to_string()};
}

Costs enumerate_if_allowed(const Setting& setting, const std::optional<Effort>& effort,
                           const Options& options) {
  if (!effort) {
    throw only_by_auto(fmt::format("the hashes of these {} keys are too many to list",
                                   to_string(setting.design.scheme)));
  }
  require_reach(effort->steps, "running the table under every assignment of hashes", options);
  if (effort->bytes > static_cast<double>(options.memory)) {
    throw OutOfReach(
        fmt::format("the shapes of the table may take more than {} MiB", options.memory >> 20));
  }
  return enumerate(setting, options.observer);
}

Setting setting_at(Scheme scheme, std::size_t slots, std::size_t keys) {
  Setting setting = {{.scheme = scheme}, slots, keys};
  if (has_cellar(scheme)) {
    setting.design.cellar = ((14 * slots) + 50) / 100;
    setting.m -= setting.design.cellar;
  } else if (setting.design.needs_power_of_two()) {
    setting.m = std::bit_floor(slots);
    setting.n = std::max<std::size_t>(1, ((keys * setting.m) + (slots / 2)) / slots);
  }
  return setting;
}

}  // namespace

std::string_view to_string(Source source) {
  return std::array{"enumeration", "closed-form", "simulation"}[static_cast<std::size_t>(source)];
}

Setting prepared(Setting setting) {
  validate(setting);
  if (setting.design.offset) setting.design.offset = tabulated(setting.design.offset, setting.m);
  return setting;
}

Costs expected_costs(Setting setting, const Request& request) {
  setting = prepared(std::move(setting));
  const Options& options = request.options;
  const std::optional<Effort> effort = enumeration_effort(setting);
  // Direct addressing leaves nothing to chance.
  if (request.way == Way::Enumerate || is_direct(setting.design.scheme)) {
    return enumerate_if_allowed(setting, effort, options);
  }
  if (request.way == Way::Simulate) return simulate(setting, request.trials, options);

  Costs known = closed_forms(setting);
  if (request.way == Way::Formula) {
    if (is_whole(known)) return known;
    throw only_by_auto(
        fmt::format("no closed form of at most {} bits is known here", most_fraction_bits));
  }
  // The choice must not depend on the memory allowed, so it uses a bound that the default allows.
  const double worth = is_whole(known) ? steps_beside_formula : steps_without_formula;
  if (effort && effort->steps <= std::min(worth, options.max_work) &&
      effort->bytes <= static_cast<double>(Options().memory)) {
    return enumerate_if_allowed(setting, effort, options);
  }
  if (is_whole(known)) return known;
  if (request.way == Way::Exact) return enumerate_if_allowed(setting, effort, options);

  Costs costs = simulate(setting, request.trials, options);
  if (known.successful) costs.successful = known.successful;
  if (known.unsuccessful) costs.unsuccessful = known.unsuccessful;
  return costs;
}

std::vector<Ranked> rank_schemes(std::size_t slots, std::size_t keys, const Request& request) {
  validate({{}, slots, keys});
  std::vector<Ranked> ranking;
  for (const tables::SchemeInfo& info : tables::schemes()) {
    if (is_direct(info.scheme) || is_filter(info.scheme)) continue;
    const Setting setting = setting_at(info.scheme, slots, keys);
    const bool refuses_keys =
        info.full_at < 1 && static_cast<double>(keys) >= info.full_at * static_cast<double>(slots);
    if (!holds_keys(setting) || refuses_keys) continue;
    ranking.push_back({setting, expected_costs(setting, request)});
  }
  std::ranges::sort(ranking, {}, [](const Ranked& row) {
    return std::tie(row.costs.successful->value, row.costs.unsuccessful->value,
                    row.setting.design.scheme);
  });
  return ranking;
}

}  // namespace hashproof::probes
