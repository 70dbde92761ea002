#include "enumerate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <unordered_map>

#include "../../../tables/schemes/fingerprint.hpp"
#include "../../../tables/schemes/hash_choices.hpp"
#include "../../run/meter.hpp"

namespace hashproof::probes {
namespace {

using tables::AnyTable;
using tables::KeyNumber;

/// The most shapes that so many keys can give.
double most_shapes(const Setting& setting, double choices, std::size_t keys) {
  const tables::Scheme scheme = setting.design.scheme;
  const auto m = static_cast<double>(setting.m);
  double assignments = 1;
  double multisets = 1;
  double subsets = 1;
  double subsets_up_to = 1;
  for (std::size_t key = 0; key < keys; ++key) {
    const auto earlier = static_cast<double>(key);
    assignments = std::min(assignments * choices, 1e100);
    multisets *= (m + earlier) / (earlier + 1);
    subsets *= std::max(m - earlier, 0.0) / (earlier + 1);
    subsets_up_to += subsets;
  }
  if (takes_first_free_slot(scheme)) return std::min(assignments, subsets_up_to);
  return info_of(scheme).ignores_order ? multisets : assignments;
}

/// Stored keys have the odd numbers, so that an absent key can have any rank among them.
class Enumeration {
 public:
  explicit Enumeration(const Setting& setting)
      : setting_(setting),
        sorts_chains_(info_of(setting.design.scheme).sorts_chains),
        only_occupancy_matters_(takes_first_free_slot(setting.design.scheme)),
        choices_(setting.design, setting.m),
        count_(static_cast<std::uint32_t>(choices_.count())),
        picks_((2 * setting.n) + 1),
        hashes_(picks_.size()),
        empty_(setting.design, setting.m, tables::NumberedHash(hashes_.data())) {}

  Costs run(Observer* observer) {
    Layer layer = {{"", {{}, 1}}};
    // These are sums over all assignments to the keys so far.
    Integer assignments = 1;
    for (std::size_t placed = 0; placed < setting_.n; ++placed) {
      for (Integer* sum : {&assignments, &hit_tests_, &stored_}) *sum *= count_;
      Layer next;
      Meter meter(observer,
                  fmt::format("placing key {} of {} in every way", placed + 1, setting_.n));
      for (const auto& [shape, state] : layer) {
        extend(state, next);
        meter.advance(1 / static_cast<double>(layer.size()));
      }
      layer = std::move(next);
    }
    const std::size_t ranks = sorts_chains_ ? setting_.n + 1 : 1;
    Integer miss_tests = 0;
    for (const auto& [shape, state] : layer) miss_tests += state.weight * misses(state, ranks);

    Costs costs = {Figure{Rational(hit_tests_, stored_)},
                   Figure{Rational(miss_tests, assignments * count_ * ranks)}};
    const Integer refused = assignments * setting_.n - stored_;
    if (refused > 0) costs.refused = Figure{Rational(refused, assignments)};
    return costs;
  }

 private:
  struct State {
    /// One assignment that gives the shape, and the number of all that do.
    std::vector<std::uint32_t> picks;
    Integer weight;
  };
  using Layer = std::unordered_map<std::string, State>;

  static KeyNumber stored_key(std::size_t index) { return static_cast<KeyNumber>((2 * index) + 1); }

  void assign(KeyNumber key, std::uint32_t pick) {
    picks_[key] = pick;
    hashes_[key] = choices_[pick];
  }

  AnyTable build(const State& state) {
    AnyTable table = empty_;
    for (std::size_t index = 0; index < state.picks.size(); ++index) {
      assign(stored_key(index), state.picks[index]);
      table.insert(stored_key(index), 0);
    }
    return table;
  }

  std::int64_t hits(const AnyTable& table, std::size_t keys) const {
    std::size_t tests = 0;
    for (std::size_t index = 0; index < keys; ++index) {
      const tables::Search search = table.search(stored_key(index));
      if (search.found()) tests += search.tests;
    }
    return static_cast<std::int64_t>(tests);
  }

  std::string shape_of(const AnyTable& table) const {
    return fingerprint(table, [&](KeyNumber key) -> std::uint32_t {
      if (sorts_chains_) return key;
      return only_occupancy_matters_ ? 0 : picks_[key];
    });
  }

  // Tables of one shape may differ in the cost of their hits, but a new key adds the same to each.
  void extend(const State& state, Layer& next) {
    const std::size_t placed = state.picks.size();
    const AnyTable before = build(state);
    const std::int64_t hits_before = hits(before, placed);
    std::int64_t added_tests = 0;
    std::size_t added_keys = 0;
    for (std::uint32_t pick = 0; pick < count_; ++pick) {
      assign(stored_key(placed), pick);
      AnyTable table = before;
      table.insert(stored_key(placed), 0);
      added_tests += hits(table, placed + 1) - hits_before;
      added_keys += table.size() - before.size();
      State& reached = next[shape_of(table)];
      if (reached.picks.empty()) {
        reached.picks.reserve(placed + 1);
        reached.picks = state.picks;
        reached.picks.push_back(pick);
      }
      reached.weight += state.weight;
    }
    hit_tests_ += state.weight * added_tests;
    stored_ += state.weight * added_keys;
  }

  std::size_t misses(const State& state, std::size_t ranks) {
    const AnyTable table = build(state);
    std::size_t tests = 0;
    for (KeyNumber key = 0; key < 2 * ranks; key += 2) {
      for (std::uint32_t pick = 0; pick < count_; ++pick) {
        assign(key, pick);
        tests += setting_.cost_of(table.search(key));
      }
    }
    return tests;
  }

  const Setting& setting_;
  bool sorts_chains_;
  /// No key moves and none is skipped, so later searches see only which slots are taken.
  bool only_occupancy_matters_;
  tables::HashChoices choices_;
  std::uint32_t count_;
  /// By key.
  std::vector<std::uint32_t> picks_;
  std::vector<tables::KeyHash> hashes_;
  AnyTable empty_;
  Integer hit_tests_;
  Integer stored_;
};

/// There is one assignment: each key is its own hash. The absent key is the next number.
Costs run_direct(const Setting& setting) {
  std::vector<tables::KeyHash> hashes(setting.n + 1);
  for (std::size_t key = 0; key < hashes.size(); ++key) hashes[key].first = key;
  AnyTable table(setting.design, setting.m, tables::NumberedHash(hashes.data()));
  const auto absent = static_cast<KeyNumber>(setting.n);
  for (KeyNumber key = 0; key < absent; ++key) table.insert(key, 0);
  std::size_t tests = 0;
  for (KeyNumber key = 0; key < absent; ++key) tests += table.search(key).tests;
  return {Figure{Rational(tests, table.size())}, Figure{table.search(absent).tests}};
}

}  // namespace

std::optional<Effort> enumeration_effort(const Setting& setting) {
  const auto cells = static_cast<double>(setting.total_slots() + setting.n);
  if (is_direct(setting.design.scheme)) return Effort{10 * cells, 16 * cells};
  const tables::HashChoices choices(setting.design, setting.m);
  if (is_filter(setting.design.scheme) || !choices.is_complete(setting.n)) return {};
  if (choices.count() >= 0x1p31) return Effort{1e100, 0};

  const auto n = static_cast<double>(setting.n);
  const double searches =
      has_lists(setting.design.scheme) ? n * n / static_cast<double>(setting.m) : 0;
  const double evictions = static_cast<double>(setting.design.cuckoo.most_evictions.value_or(0));
  const double per_table = 400 + (40 * cells) + (2 * searches) + (10 * evictions);
  Effort effort;
  for (std::size_t keys = 0; keys <= setting.n && effort.steps < 1e18; ++keys) {
    const double shapes = most_shapes(setting, choices.count(), keys);
    const double searches_only = keys == setting.n ? 0.1 : 1;
    effort.steps += shapes * per_table * (1 + (searches_only * choices.count()));
    effort.bytes = std::max(effort.bytes, 2 * shapes * (200 + (8 * cells)));
  }
  return effort;
}

Costs enumerate(const Setting& setting, Observer* observer) {
  if (is_direct(setting.design.scheme)) return run_direct(setting);
  return Enumeration(setting).run(observer);
}

}  // namespace hashproof::probes
