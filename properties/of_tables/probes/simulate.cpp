#include "simulate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../../families/error.hpp"
#include "../../../tables/schemes/any_table.hpp"
#include "../../../tables/schemes/hash_choices.hpp"
#include "../../run/meter.hpp"
#include "../../run/workers.hpp"
#include "tally.hpp"

namespace hashproof::probes {
namespace {

using tables::KeyNumber;
using tables::detail::Random;

/// A rough guess, only for dividing the work. It uses no library function, so it is the same on
/// every machine.
double tests_per_miss(const Setting& setting) {
  const tables::Scheme scheme = setting.design.scheme;
  const auto m = static_cast<double>(setting.m);
  const double load = static_cast<double>(setting.n) / m;
  if (is_filter(scheme)) return static_cast<double>(setting.design.bloom.hashes);
  if (!is_open(scheme)) return 1 + load;
  const double gap = std::max(1 - load, 1 / m);
  const bool clusters = info_of(scheme).offsets == tables::Offsets::Consecutive;
  return std::min(m, clusters ? (1 + (1 / (gap * gap))) / 2 : 1 / gap);
}

double tests_per_key(const Setting& setting) {
  const tables::Design& design = setting.design;
  const auto m = static_cast<double>(setting.m);
  if (info_of(design.scheme).moves == tables::Moves::ToOtherSlot &&
      5 * setting.n > 2 * setting.total_slots()) {
    return static_cast<double>(design.most_evictions(setting.m)) / 4;
  }
  if (!is_open(design.scheme)) return tests_per_miss(setting);
  // A sequence that the user gave may never find a free slot.
  return design.offset ? std::max(1.0, m / 50) : std::sqrt(tests_per_miss(setting));
}

double steps_per_trial(const Setting& setting) {
  const double per_test =
      info_of(setting.design.scheme).hash == tables::HashUse::Permutation ? 30 : 4;
  const double keys =
      static_cast<double>(setting.n) * (40 + (2 * per_test * tests_per_key(setting)));
  const auto misses = static_cast<double>(misses_per_trial(setting));
  return 200 + (2 * static_cast<double>(setting.total_slots())) + keys +
         (misses * (20 + (per_test * tests_per_miss(setting))));
}

/// Whether a hit retraces the search of its insert, and goes on to the key if that was appended.
bool hits_retrace_inserts(const tables::Design& design) {
  return takes_first_free_slot(design.scheme) ||
         (info_of(design.scheme).appends_to_chain && !design.chain_at_head);
}

class Trial {
 public:
  Trial(const Setting& setting, const tables::HashChoices& choices, Hits hits)
      : setting_(setting),
        choices_(choices),
        searches_hits_(hits == Hits::Searched || !hits_retrace_inserts(setting.design)),
        stored_{0, static_cast<KeyNumber>(setting.n)},
        absent_{stored_.count, static_cast<KeyNumber>(misses_per_trial(setting))},
        hashes_(stored_.count + absent_.count) {
    if (!info_of(setting.design.scheme).sorts_chains) return;
    // There is an absent key of each rank among the stored ones.
    stored_ = {1, stored_.count, 2};
    absent_ = {0, absent_.count, 2};
  }

  Tally run(Random random) {
    for (tables::KeyHash& hash : hashes_) hash = choices_.draw(random);
    const tables::NumberedHash hash(hashes_.data());
    Tally tally = is_filter(setting_.design.scheme) ? run_filter(hash) : run_table(hash);
    tally.refused = setting_.n - tally.stored;
    tally.misses = absent_.count;
    tally.tables = 1;
    return tally;
  }

 private:
  Tally run_table(const tables::NumberedHash& hash) const {
    tables::AnyTable table(setting_.design, setting_.m, hash);
    const tables::SearchTotals inserts = table.insert_all(stored_);
    const tables::SearchTotals misses = table.search_all(absent_, false);
    const std::uint64_t appended =
        is_open(setting_.design.scheme) ? 0 : inserts.searches - inserts.ended_empty;
    return {.hit_tests =
                searches_hits_ ? table.search_all(stored_, true).tests : inserts.tests + appended,
            .stored = table.size(),
            .miss_tests = misses.tests - (setting_.empty_chain_is_free ? misses.ended_empty : 0)};
  }

  Tally run_filter(const tables::NumberedHash& hash) const {
    tables::BloomFilter<KeyNumber, tables::NumberedHash> filter(setting_.m, hash,
                                                                setting_.design.bloom);
    Tally tally = {.stored = stored_.count};
    for (KeyNumber index = 0; index < stored_.count; ++index) {
      filter.insert(stored_[index]);
      tally.hit_tests += filter.search(stored_[index]).tests;
    }
    for (KeyNumber index = 0; index < absent_.count; ++index) {
      const tables::Search search = filter.search(absent_[index]);
      tally.miss_tests += search.tests;
      tally.false_positives += static_cast<std::uint64_t>(search.found());
    }
    return tally;
  }

  const Setting& setting_;
  const tables::HashChoices& choices_;
  bool searches_hits_;
  tables::KeyRange stored_;
  tables::KeyRange absent_;
  std::vector<tables::KeyHash> hashes_;
};

}  // namespace

std::size_t misses_per_trial(const Setting& setting) {
  if (info_of(setting.design.scheme).sorts_chains) return setting.n + 1;
  const double affordable = 2 * static_cast<double>(setting.n) / tests_per_miss(setting);
  return std::max<std::size_t>(8, std::min(setting.n, static_cast<std::size_t>(affordable)));
}

std::size_t threads_for_tables(const Setting& setting, std::size_t further_bytes, double steps,
                               const Options& options) {
  const std::size_t bytes = (40 * setting.total_slots()) + (128 * setting.n) + further_bytes;
  if (bytes > options.memory) {
    throw OutOfReach(fmt::format("one such table takes {} MiB, past the limit of {} MiB",
                                 bytes >> 20, options.memory >> 20));
  }
  return std::min(threads_for(steps, options), options.memory / bytes);
}

Costs simulate(const Setting& setting, std::optional<std::uint64_t> trials, const Options& options,
               Hits hits) {
  constexpr double usual_steps = 2e8;
  const double each = steps_per_trial(setting);
  const std::uint64_t count = trials.value_or(
      std::clamp(static_cast<std::uint64_t>(usual_steps / each), least_trials, most_trials / 10));
  const double steps = each * static_cast<double>(count);
  const std::string work = fmt::format("simulating {} tables", count);
  require_reach(steps, work, options);
  Meter meter(options.observer, work);
  const std::size_t threads = threads_for_tables(setting, 0, steps, options);
  const tables::HashChoices choices(setting.design, setting.m);
  std::vector<Tally> tallies(count);
  run_workers(threads, count, [&](Tasks& tasks) {
    Trial trial(setting, choices, hits);
    while (const auto task = tasks.next()) {
      using tables::detail::mixed;
      tallies[*task] = trial.run(Random(mixed(mixed(options.seed) + *task)));
      meter.advance(1 / static_cast<double>(count));
    }
  });
  return costs_from(tallies, Source::Simulation, setting.design.scheme);
}

}  // namespace hashproof::probes
