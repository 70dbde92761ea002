#include "under_family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <functional>
#include <memory>
#include <optional>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/wording.hpp"
#include "../../run/meter.hpp"
#include "../../run/workers.hpp"
#include "drawn_tables.hpp"
#include "simulate.hpp"

namespace hashproof::probes {
namespace {

using Indices = std::vector<Integer>;
using Row = std::span<const std::uint64_t>;

/// The hash values that one task holds, unless a single table needs more.
constexpr std::size_t usual_codes = std::size_t{1} << 20;
/// The most that an enumeration holds at once. It does not follow the memory allowed, since that
/// must not change the method.
constexpr double most_codes = 1 << 24;

/// The steps of one table.
struct Price {
  double empty = 0;
  double search = 0;
  double value = 0;
  double draw = 0;
};

class FamilyTables {
 public:
  FamilyTables(const Setting& setting, const DrawnHash& hash, const Options& options)
      : setting_(setting),
        hash_(hash),
        options_(options),
        source_(limit_work(hash.family.source(), options.max_work)),
        draws_(functions_per_table(setting.design)),
        ascending_(sorted_distinct(hash.inserted)),
        price_(first_price()) {}

  bool has_absent_keys() const { return hash_.counts_misses && shape().keys > ascending_.size(); }

  /// Infinite if the functions or the keys cannot be listed.
  double steps_to_enumerate(bool with_misses) const {
    const double functions = approximate(shape().functions);
    const double keys =
        with_misses ? approximate(shape().keys) : static_cast<double>(ascending_.size());
    const bool is_listed =
        shape().are_functions_counted && (!with_misses || shape().are_keys_counted);
    if (!is_listed || keys * (draws_ > 1 ? functions : 1) > most_codes) return HUGE_VAL;
    double steps = price_.empty + (keys * price_.search);
    for (std::size_t draw = 0; draw < draws_; ++draw) steps *= functions;
    return steps + (functions * keys * price_.value);
  }

  Costs enumerate(bool with_misses) const {
    const double steps = steps_to_enumerate(with_misses);
    const std::string work = fmt::format("running the table under {}{}",
                                         draws_ > 1 ? fmt::format("every {} of ", draws_) : "",
                                         text::counted(shape().functions, "function"));
    if (steps == HUGE_VAL) throw OutOfReach(work + " is past what can be listed");
    require_reach(steps, work, options_);
    const std::shared_ptr<const hashproof::Source> part =
        with_misses ? source_ : source_->on_keys(ascending_);
    const std::vector<tables::KeyNumber> inserted =
        with_misses ? mapped(hash_.inserted,
                             [](const Integer& index) {
                               return static_cast<tables::KeyNumber>(wrap64(index));
                             })
                    : ranks_among(ascending_);
    const Blocks blocks = HashRows::blocks_of(*part);
    const std::uint64_t functions = wrap64(shape().functions);
    const HashRows all(setting_, *part, blocks, 0, draws_ > 1 ? functions : 0);
    const std::uint64_t keys = wrap64(part->shape().keys);
    const std::uint64_t chunk =
        std::clamp<std::uint64_t>(usual_codes / keys, 1, draws_ > 1 ? 1 : block_size);
    const std::uint64_t tasks = std::min<std::uint64_t>((functions + chunk - 1) / chunk, 1024);
    return run(tasks, steps, work, Source::Enumeration, [&](std::uint64_t task, Tally& tally) {
      for (std::uint64_t first = task * chunk; first < functions; first += tasks * chunk) {
        const HashRows own(setting_, *part, blocks, first, std::min(chunk, functions - first));
        for (std::size_t i = 0; i < own.size(); ++i) add_all_draws(own[i], all, inserted, tally);
      }
    });
  }

  Costs simulate(std::optional<std::uint64_t> trials) const {
    constexpr double usual_steps = 1e9;
    constexpr std::uint64_t usual_batches = 200;
    const std::size_t absent =
        has_absent_keys() ? std::clamp<std::size_t>(ascending_.size(), 16, 256) : 0;
    const std::size_t keys = ascending_.size() + absent;
    const auto draws = static_cast<double>(draws_);
    const double each = price_.empty + (draws * price_.draw) +
                        (static_cast<double>(keys) * (price_.search + (draws * price_.value)));
    const std::uint64_t count = trials.value_or(
        std::clamp(static_cast<std::uint64_t>(usual_steps / each), least_trials, most_trials / 10));
    const std::string work = fmt::format("simulating {} tables", count);
    const double steps = each * static_cast<double>(count);
    require_reach(steps, work, options_);
    // The tables of a batch share their absent keys, so the batches are the sample.
    const std::size_t codes = draws_ * (keys + static_cast<std::size_t>(price_.draw / 10));
    const std::uint64_t batches =
        std::min(count, std::max(usual_batches, count * codes / usual_codes));
    return run(batches, steps, work, Source::Simulation, [&](std::uint64_t batch, Tally& tally) {
      Dice dice(scrambled(options_.seed) + batch);
      add_random_tables((count + batch) / batches, absent, dice, tally);
    });
  }

 private:
  const Shape& shape() const { return source_->shape(); }

  /// A bad family makes long searches, so one table is tried. No seed changes which.
  Price first_price() const {
    Dice dice(0);
    Tally tally;
    add_random_tables(1, 0, dice, tally);
    const Blocks blocks = HashRows::blocks_of(*source_->restricted(
        source_->members_at(ascending_), std::vector{source_->draw_function(dice)}));
    const double tests = static_cast<double>(tally.hit_tests + (tally.refused * setting_.m)) /
                         static_cast<double>(ascending_.size());
    return {300 + (4 * static_cast<double>(setting_.total_slots())), 50 + (10 * tests),
            5 + blocks.value_cost,
            300 * static_cast<double>(source_->draw_function(dice).leaves())};
  }

  /// Keys are numbered in the family's order, which is that of an ordered chain.
  std::vector<tables::KeyNumber> ranks_among(const Indices& keys) const {
    return mapped(hash_.inserted, [&](const Integer& index) {
      return static_cast<tables::KeyNumber>(std::ranges::lower_bound(keys, index) - keys.begin());
    });
  }

  /// The inserted keys and up to so many others, each as likely as any, ascending.
  Indices with_absent_keys(std::size_t count, Dice& dice) const {
    const formula::Domain space = source_->key_space();
    Indices keys = ascending_;
    for (std::size_t i = 0; i < count; ++i) {
      // The absent key of this rank lies past each inserted one that has no more absent keys below
      // it.
      const Integer rank = dice.below(shape().keys - ascending_.size());
      const auto passed = std::ranges::partition_point(
          ascending_, [&](const Integer& key) { return key - (&key - ascending_.data()) <= rank; });
      const Integer index = rank + (passed - ascending_.begin());
      if (shape().are_keys_counted || source_->admits(space.at(index))) keys.push_back(index);
    }
    return sorted_distinct(std::move(keys));
  }

  void add_random_tables(std::size_t count, std::size_t absent, Dice& dice, Tally& tally) const {
    const Indices keys = with_absent_keys(absent, dice);
    std::vector<formula::Value> functions;
    while (functions.size() < count * draws_) functions.push_back(source_->draw_function(dice));
    const auto part = source_->restricted(source_->members_at(keys), std::move(functions));
    const HashRows all(setting_, *part, HashRows::blocks_of(*part), 0, count * draws_);
    const std::vector<tables::KeyNumber> inserted = ranks_among(keys);
    std::vector<Row> rows(draws_);
    for (std::size_t table = 0; table < count; ++table) {
      for (std::size_t draw = 0; draw < draws_; ++draw) rows[draw] = all[(table * draws_) + draw];
      add_table(setting_, rows, inserted, tally);
    }
  }

  /// The tables with this first function, and any of `all` for each further one.
  void add_all_draws(Row first, const HashRows& all, std::span<const tables::KeyNumber> inserted,
                     Tally& tally) const {
    std::vector<Row> rows(draws_, first);
    std::uint64_t choices = 1;
    for (std::size_t draw = 1; draw < draws_; ++draw) choices *= all.size();
    for (std::uint64_t choice = 0; choice < choices; ++choice) {
      std::uint64_t rest = choice;
      for (std::size_t draw = 1; draw < draws_; ++draw, rest /= all.size())
        rows[draw] = all[rest % all.size()];
      add_table(setting_, rows, inserted, tally);
    }
  }

  /// Tasks begin in order and all that began end, so the first failure does not depend on threads.
  Costs run(std::uint64_t count, double steps, const std::string& work, Source source,
            const std::function<void(std::uint64_t task, Tally& tally)>& perform) const {
    const std::size_t threads = threads_for_tables(setting_, 16 * usual_codes, steps, options_);
    Meter meter(options_.observer, work);
    std::vector<Tally> tallies(count);
    std::vector<std::exception_ptr> failures(count);
    run_workers(threads, count, [&](Tasks& tasks) {
      while (const auto task = tasks.next()) {
        try {
          Tally tally;
          perform(*task, tally);
          tallies[*task] = tally;
        } catch (const InvalidInput&) {
          failures[*task] = std::current_exception();
          tasks.stop();
        }
        meter.advance(1 / static_cast<double>(count));
      }
    });
    for (const std::exception_ptr& failure : failures) {
      if (failure) std::rethrow_exception(failure);
    }
    return costs_from(tallies, source, setting_.design.scheme);
  }

  const Setting& setting_;
  const DrawnHash& hash_;
  const Options& options_;
  std::shared_ptr<const hashproof::Source> source_;
  std::size_t draws_;
  Indices ascending_;
  Price price_;
};

/// The keys of a table of values may come in any order. Words are sorted by their bytes.
DrawnHash with_ascending_keys(const DrawnHash& hash) {
  const hashproof::Source& source = hash.family.source();
  if (!source.is_table()) return hash;
  const auto rank = [&](const Integer& index) {
    const Key key = source.key(index);
    const auto* word = std::get_if<std::string>(&key.value);
    return std::pair(word != nullptr ? *word : "", formula::Value::of_key(key));
  };
  Indices order = first_indices<Integer>(wrap64(source.shape().keys));
  std::ranges::sort(order, {}, rank);
  const auto place = [&](const Integer& index) {
    return Integer(std::ranges::lower_bound(order, rank(index), {}, rank) - order.begin());
  };
  return {Family(source.restricted(source.members_at(order), std::nullopt)),
          mapped(hash.inserted, place), hash.counts_misses};
}

void require_meaning(tables::Scheme scheme, Way way) {
  if (is_direct(scheme))
    throw text::Refusal("direct addressing has no hash to draw", "Choose another scheme.");
  if (info_of(scheme).hash == tables::HashUse::Permutation) {
    throw text::Refusal(
        "uniform probing needs an order of all slots for each key, and a family gives one slot",
        "Choose double, which comes near it.");
  }
  if (way == Way::Formula) {
    throw text::Refusal("the closed forms are for an ideal hash, not for a family",
                        "Leave out " + text::option("method") + ".");
  }
}

}  // namespace

std::size_t slots_for(const Family& family) {
  if (family.bucket_count() <= most_size) return wrap64(family.bucket_count());
  throw text::Refusal(fmt::format("the family has {}, and a table has at most {} slots",
                                  text::counted(family.bucket_count(), "bucket"), most_size),
                      "Give the number of slots, m. The hash values then wrap around.");
}

Costs expected_costs(Setting setting, const DrawnHash& hash, const Request& request) {
  // An enumeration is worth some seconds for the hit, which was asked for, and less for the miss.
  constexpr double steps_for_hit = 2e10;
  constexpr double steps_for_miss = 3e9;
  require_meaning(setting.design.scheme, request.way);
  setting = prepared(std::move(setting));
  setting.design.repair_steps = true;
  const DrawnHash sorted = with_ascending_keys(hash);
  const FamilyTables tables(setting, sorted, request.options);
  if (request.way == Way::Simulate) return tables.simulate(request.trials);
  const bool may_simulate = request.way == Way::Auto;
  const auto is_worth = [&](bool with_misses, double usual) {
    const double most = request.options.max_work;
    return tables.steps_to_enumerate(with_misses) <= (may_simulate ? std::min(usual, most) : most);
  };
  if (may_simulate && !is_worth(false, steps_for_hit)) return tables.simulate(request.trials);
  const bool with_misses =
      tables.has_absent_keys() &&
      is_worth(true, std::max(steps_for_miss, 4 * tables.steps_to_enumerate(false)));
  Costs exact = tables.enumerate(with_misses);
  if (with_misses || !may_simulate || !tables.has_absent_keys()) return exact;
  Costs costs = tables.simulate(request.trials);
  costs.successful = exact.successful;
  costs.refused = exact.refused;
  return costs;
}

}  // namespace hashproof::probes
