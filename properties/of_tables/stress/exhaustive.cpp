#include "exhaustive.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <unordered_set>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../../../tables/schemes/hash_choices.hpp"
#include "../../run/combinations.hpp"
#include "../../run/meter.hpp"
#include "../../run/workers.hpp"

namespace hashproof::stress {
namespace {

constexpr double work_per_step = 2000;
constexpr std::string_view work_name = "visiting every state";

Steps alphabet(const TinyTable& tiny) {
  const bool forgets = Shape::of(tiny.design).forgets;
  Steps all;
  for (const auto kind : {Verb::Insert, Verb::Erase, Verb::Find}) {
    if (kind == Verb::Erase && !forgets) continue;
    for (std::size_t key = 0; key < tiny.keys; ++key) all.push_back({kind, key});
  }
  if (forgets) all.push_back({Verb::Rehash, tiny.slots});
  return all;
}

/// Breadth first through the states under one hash function.
class StateSearch {
 public:
  StateSearch(const TinyTable& tiny, const Options& options, Exploration& result)
      : operations_(alphabet(tiny)),
        options_(options),
        result_(result),
        most_states_(options.memory / (1024 + (128 * tiny.design.total_slots(tiny.slots)))) {}

  void run(std::unique_ptr<Explorable> empty, const Scenario& scenario) {
    seen_ = {empty->state()};
    origins_ = {{0, {}, 0}};
    std::deque<Waiting> queue;
    queue.push_back({std::move(empty), Model(scenario.hashes.size())});
    for (std::size_t state = 0; !queue.empty() && can_shorten(state); ++state) {
      if (!expand(state, queue, scenario)) break;
      queue.pop_front();
      ++result_.states;
      require_room();
    }
  }

 private:
  struct Waiting {
    std::unique_ptr<Explorable> subject;
    Model model;
  };
  struct Origin {
    std::size_t parent;
    Step operation;
    std::size_t depth;
  };

  bool can_shorten(std::size_t state) const {
    const auto& witness = result_.findings.witness;
    return !witness || origins_[state].depth + 1 < witness->scenario.operations.size();
  }

  void require_room() const {
    if (origins_.size() > most_states_) {
      throw OutOfReach(
          fmt::format("{} takes more than the memory allowed: one hash function has "
                      "over {} states",
                      work_name, most_states_));
    }
    const double work = work_per_step * static_cast<double>(result_.findings.steps);
    if (work > options_.max_work) require_reach(work, "visiting only part of the states", options_);
  }

  /// False after a failure.
  bool expand(std::size_t state, std::deque<Waiting>& queue, const Scenario& scenario) {
    Findings& findings = result_.findings;
    for (const Step& operation : operations_) {
      Waiting next = {queue.front().subject->copy(), queue.front().model};
      ++findings.steps;
      if (auto failure = next.model.step(*next.subject, operation, findings.coverage)) {
        findings.witness = {scenario, std::move(*failure)};
        findings.witness->scenario.operations = path_to(state);
        findings.witness->scenario.operations.push_back(operation);
        return false;
      }
      if (!seen_.insert(next.subject->state()).second) continue;
      origins_.push_back({state, operation, origins_[state].depth + 1});
      queue.push_back(std::move(next));
    }
    return true;
  }

  Steps path_to(std::size_t state) const {
    Steps path;
    for (; state != 0; state = origins_[state].parent) path.push_back(origins_[state].operation);
    std::ranges::reverse(path);
    return path;
  }

  Steps operations_;
  const Options& options_;
  Exploration& result_;
  std::size_t most_states_;
  std::unordered_set<std::string> seen_;
  std::vector<Origin> origins_;
};

/// The next list of choices, or the next that never descends. False after the last.
bool advance(std::vector<std::size_t>& picks, std::size_t choices, bool ascending) {
  for (std::size_t place = picks.size(); place-- > 0;) {
    if (++picks[place] == choices) continue;
    for (std::size_t later = place + 1; later < picks.size(); ++later) {
      picks[later] = ascending ? picks[place] : 0;
    }
    return true;
  }
  return false;
}

/// Any set of keys that fits is a state of its own, so this is a floor for most schemes.
double least_work(const TinyTable& tiny, double choices) {
  double work = work_per_step * 2 * static_cast<double>(tiny.keys);
  for (std::size_t key = 0; key < tiny.keys; ++key) {
    const auto earlier = static_cast<double>(key);
    work *= tiny.rename_keys ? (choices + earlier) / (earlier + 1) : choices;
    if (key < tiny.slots || has_lists(tiny.design.scheme)) work *= 2;
  }
  return work;
}

}  // namespace

TinyTable TinyTable::of(tables::Design design) {
  const tables::SchemeInfo& info = info_of(design.scheme);
  design.trees = {.tree_at = 3, .least_slots = 1, .list_at = 1};
  const bool orders_keys = info.sorts_chains || info.has_trees;
  return {std::move(design), info.tiny.slots, info.tiny.keys, !orders_keys};
}

Exploration explore(const ExplorableMaker& make, const TinyTable& tiny, const Options& options) {
  const bool keys_are_slots = is_direct(tiny.design.scheme);
  const tables::HashChoices choices(tiny.design, tiny.slots);
  const double count = keys_are_slots ? 1 : choices.count();
  require_reach(least_work(tiny, count), std::string(work_name).append(" at the least"), options);
  if (count >= 0x1p28) throw OutOfReach("each key has more than 2^28 ways to be hashed");

  Exploration result;
  result.hash_functions = pow(static_cast<std::uint64_t>(count), tiny.keys);
  StateSearch search(tiny, options, result);
  Scenario scenario = {tiny.slots, std::vector<tables::KeyHash>(tiny.keys), {}};
  std::vector<std::size_t> picks(tiny.keys);
  Meter meter(options.observer, std::string(work_name));
  const double to_search =
      tiny.rename_keys ? approximate_binomial(count + static_cast<double>(tiny.keys) - 1, tiny.keys)
                       : approximate(result.hash_functions);
  do {
    meter.advance(1 / to_search);
    for (std::size_t key = 0; key < tiny.keys; ++key) {
      scenario.hashes[key] = keys_are_slots ? tables::KeyHash{key, 0} : choices[picks[key]];
    }
    search.run(make(scenario), scenario);
    ++result.searched;
  } while (advance(picks, static_cast<std::size_t>(count), tiny.rename_keys));
  result.findings.verdict = result.findings.witness ? Verdict::Refuted : Verdict::Holds;
  return result;
}

Exploration explore(const TinyTable& tiny, const Options& options) {
  using text::option;
  const tables::Design& design = tiny.design;
  if (design.upkeep) {
    throw text::Refusal(option("exhaustive") + " needs a table that keeps its size",
                        "Leave out " + option("grow-at") + ", or " + option("exhaustive") + ".");
  }
  if (is_filter(design.scheme) && design.bloom.hashes > 2) {
    throw text::Refusal(option("exhaustive") + " lists at most two hash functions for each key",
                        "Give " + option("k", "1") + " or " + option("k", "2") + ".");
  }
  return explore(
      [&](const Scenario& scenario) {
        return make_fixed_subject(design, scenario.slots,
                                  tables::NumberedHash(scenario.hashes.data()));
      },
      tiny, options);
}

}  // namespace hashproof::stress
