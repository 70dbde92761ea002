#include "limits.hpp"

#include <cmath>

namespace hashproof::probes {
namespace {

using std::exp;
using std::log;
using tables::Scheme;

Limit limit(const char* formula, double value, bool is_approximate = false) {
  return {formula, std::isfinite(value) ? std::optional(value) : std::nullopt, is_approximate};
}

/// The load per addressable slot at which the cellar fills.
double cellar_fills_at(double b) {
  double low = 0;
  double high = 1 / b;
  for (int halving = 0; halving < 80; ++halving) {
    const double middle = (low + high) / 2;
    (exp(-middle) + middle < 1 / b ? low : high) = middle;
  }
  return low;
}

Limits cellar_limits(Scheme scheme, double a, double b) {
  const double l = b < 1 ? cellar_fills_at(b) : 0;
  const double x = a / b;
  const double d = x - l;
  const double k = 3 - (2 / b) + (2 * l);
  if (d <= 0) return {limit("1 + x/2", 1 + (x / 2)), limit("e^-x + x", exp(-x) + x)};

  const Limit late_miss =
      limit("1/b + K(e^(2d) - 1)/4 - d/2", (1 / b) + (k * (exp(2 * d) - 1) / 4) - (d / 2));
  if (scheme == Scheme::Lich) {
    return {
        limit("1 + K(e^(2d) - 1 - 2d)/(8x) + (x + L)/4 + Ld/(4x)",
              1 + (k * (exp(2 * d) - 1 - (2 * d)) / (8 * x)) + ((x + l) / 4) + (l * d / (4 * x))),
        late_miss};
  }
  Limit hit = limit("1 + x/2 + ((e^d - 1)(1 + L) - d(1 + (L + x)/2))/x",
                    1 + (x / 2) + ((((exp(d) - 1) * (1 + l)) - (d * (1 + ((l + x) / 2)))) / x));
  if (scheme == Scheme::Eich) {
    return {hit,
            limit("K e^(2d)/4 + (1/b - 1)e^d + 1/4 - x/2 + 1/(2b)",
                  (k * exp(2 * d) / 4) + (((1 / b) - 1) * exp(d)) + 0.25 - (x / 2) + (0.5 / b))};
  }
  hit.formula += " - (1/b - 1)(e^d - 1 - d)/x";
  *hit.value -= ((1 / b) - 1) * (exp(d) - 1 - d) / x;
  return {hit, late_miss};
}

Limits linear_limits(const tables::Design& design, double gap) {
  if (design.offset) return {};
  Limits limits = {limit("(1 + 1/(1 - a))/2", (1 + (1 / gap)) / 2),
                   limit("(1 + 1/(1 - a)^2)/2", (1 + (1 / (gap * gap))) / 2)};
  if (design.stop_early) limits.unsuccessful.reset();
  return limits;
}

Limits bloom_limits(const tables::BloomRules& rules, double a) {
  const auto k = static_cast<double>(rules.hashes);
  const double set = 1 - exp(rules.split ? -a : -k * a);
  return {.false_positive =
              limit(rules.split ? "(1 - e^-a)^k" : "(1 - e^(-ka))^k", std::pow(set, k))};
}

Limits scheme_limits(const Setting& setting, double a) {
  const Scheme scheme = setting.design.scheme;
  const double gap = 1 - a;
  const bool is_model = scheme == Scheme::Perturbed;
  const bool has_trees = scheme == Scheme::Treeified;
  const Limit chain_hit = limit("1 + a/2", 1 + (a / 2), has_trees);
  const double merged = exp(2 * a) - 1 - (2 * a);
  const Limit coalesced_miss = limit("1 + (e^(2a) - 1 - 2a)/4", 1 + (merged / 4));
  switch (scheme) {
    case Scheme::Direct: return {limit("1", 1), limit("1", 1)};
    case Scheme::Chaining:
    case Scheme::Relocation:
    case Scheme::Treeified:
      // Up to a load of 2, hardly any bin is long enough to become a tree.
      if (has_trees && a > 2) return {};
      return {chain_hit, limit("e^-a + a", exp(-a) + a, has_trees)};
    case Scheme::OrderedChaining:
      return {chain_hit,
              limit("e^-a + 1 + a/2 - (1 - e^-a)/a", exp(-a) + 1 + (a / 2) - ((1 - exp(-a)) / a))};
    case Scheme::TwoPointer:
      return {limit("1 + a/2 + a^2/6", 1 + (a / 2) + (a * a / 6)),
              limit("1 + a^2/2", 1 + (a * a / 2))};
    case Scheme::Lisch:
      return {limit("1 + (e^(2a) - 1 - 2a)/(8a) + a/4", 1 + (merged / (8 * a)) + (a / 4)),
              coalesced_miss};
    case Scheme::Eisch: return {limit("(e^a - 1)/a", (exp(a) - 1) / a), coalesced_miss};
    case Scheme::Lich:
    case Scheme::Eich:
    case Scheme::Vich:
      return cellar_limits(
          scheme, a, static_cast<double>(setting.m) / static_cast<double>(setting.total_slots()));
    case Scheme::Linear:
    case Scheme::RobinHood: return linear_limits(setting.design, gap);
    case Scheme::Quadratic:
      return {limit("1 - ln(1 - a) - a/2", 1 - log(gap) - (a / 2), true),
              limit("1/(1 - a) - a - ln(1 - a)", (1 / gap) - a - log(gap), true)};
    case Scheme::Double:
    case Scheme::Uniform:
    case Scheme::Perturbed:
      return {limit("-ln(1 - a)/a", -log(gap) / a, is_model),
              limit("1/(1 - a)", 1 / gap, is_model)};
    case Scheme::Cuckoo: return {std::nullopt, limit("2", 2)};
    case Scheme::Bloom: return bloom_limits(setting.design.bloom, a);
    default: return {};
  }
}

std::size_t loaded_slots(const Setting& setting) {
  return is_filter(setting.design.scheme) ? setting.m : setting.total_slots();
}

}  // namespace

Rational load_of(const Setting& setting) { return {setting.n, loaded_slots(setting)}; }

Limits limits_of(const Setting& setting) {
  const double a = static_cast<double>(setting.n) / static_cast<double>(loaded_slots(setting));
  Limits limits = scheme_limits(setting, a);
  if (setting.empty_chain_is_free && limits.unsuccessful) {
    std::string& formula = limits.unsuccessful->formula;
    constexpr std::string_view empty_chains = "e^-a + ";
    formula = formula.starts_with(empty_chains) ? formula.substr(empty_chains.size())
                                                : formula + " - e^-a";
    *limits.unsuccessful->value -= exp(-a);
  }
  return limits;
}

}  // namespace hashproof::probes
