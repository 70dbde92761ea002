#include "enumerate_sets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <exception>

#include "../../../families/numbers/dice.hpp"
#include "../../../families/text/wording.hpp"
#include "../../run/combinations.hpp"
#include "../../run/workers.hpp"
#include "set_tester.hpp"
#include "set_walker.hpp"

// Nothing here but the number of threads depends on --memory or --threads, so neither can change
// what is within reach. Tasks are runs of prefixes, and their results are read in order.
namespace hashproof::perfect {
namespace {

/// For the table, and for each walker. Together they fit the least --memory.
constexpr double table_bytes = 6 << 20;
/// A table cannot have less than one word, which for very many keys is larger than that.
constexpr double most_word_bytes = 128 << 20;
constexpr std::size_t reserved_bytes = std::size_t{24} << 20;

struct TaskResult {
  std::optional<KeySet> first;
  std::uint64_t count = 0;
  std::exception_ptr error;
};

class SetEnumeration {
 public:
  SetEnumeration(const Values& values, std::size_t n, Goal goal, const Options& options)
      : values_(values),
        n_(n),
        goal_(goal),
        options_(options),
        sets_(approximate_binomial(approximate(values.shape().keys), n)),
        work_(fmt::format("enumerating all sets of {} of {} under {}", n,
                          text::counted(values.shape().keys, "key"),
                          text::counted(values.shape().functions, "function"))),
        meter_(options.observer, work_) {
    // Past this, the sets could not be numbered with words.
    if (sets_ > 1e18) require_reach(sets_, work_, {.max_work = std::min(options.max_work, 1e18)});
    keys_ = wrap64(values.shape().keys);
  }

  void run(std::size_t most_words, Ledger& ledger) {
    const double steps = plan(most_words);
    prefixes_ = wrap64(binomial(keys_ - 1, n_ - 1));
    const std::size_t per_thread = (std::size_t{8} << 20) + values_.reader_bytes();
    const std::size_t room = options_.memory - std::min(options_.memory, reserved_bytes);
    threads_ = std::clamp<std::size_t>(room / per_thread, 1, threads_for(steps, options_));
    tiles_ = ledger.is_cut ? ledger.agree_on({std::min(prefixes_, tiles_for(steps))}).at(0) : 1;
    const double tasks = steps / 4e6 / static_cast<double>(tiles_);
    tasks_in_tile_ =
        std::min(prefixes_ / tiles_, static_cast<std::uint64_t>(std::clamp(tasks, 3.0, 4096.0)));
    ledger.work(
        std::vector<double>(tiles_, 1), meter_,
        [this](std::uint64_t tile) { return run_tile(tile); }, goal_ == Goal::FirstFailure);
  }

 private:
  PartialResult run_tile(std::uint64_t tile) {
    results_.assign(tasks_in_tile_, {});
    run_workers(threads_, results_.size(), [&](Tasks& tasks) { work(tile, tasks); });
    PartialResult found;
    for (TaskResult& result : results_) {
      if (result.error) std::rethrow_exception(result.error);
      if (!result.first) continue;
      found.absorb({{1, std::move(*result.first), {}}, result.count});
      if (goal_ == Goal::FirstFailure) break;
    }
    return found;
  }

  /// Makes the table if there is to be one, and gives the estimated steps of the walk.
  double plan(std::size_t most_words) {
    const SetTester tester(values_, n_);
    full_test_cost_ = tester.full_cost();
    const auto keys = static_cast<double>(keys_);
    const auto planes = static_cast<double>(PlaneTable::planes_for(values_));
    const double row_bytes = 8 * (keys + key_padding);
    const double word_cost = PlaneTable::word_cost(values_, keys_);
    const double least = word_cost + walk_cost(1);
    const double set_by_set = sets_ * tester.least_cost();
    const bool too_large = row_bytes * planes > most_word_bytes ||
                           (n_ > 3 && row_bytes * static_cast<double>(n_) > table_bytes);
    if (most_words == 0 || too_large || sets_ * full_test_cost_ < least) {
      require_reach(set_by_set, work_, options_);
      return set_by_set;
    }
    require_reach(least, work_, options_);

    // Tabulating is worth a share of what the walk takes, and more if every set is to be counted.
    const double fitting = table_bytes / row_bytes / std::max(planes, static_cast<double>(n_));
    const double affordable = std::max(goal_ == Goal::AllFailures ? 1e8 : 1e7, least) / word_cost;
    const auto words = static_cast<std::size_t>(std::max(std::min(fitting, affordable), 1.0));
    table_.emplace(
        values_, keys_, [](std::size_t key) { return key; }, std::min(words, most_words));
    const double steps = cost_on_a_sample(tester.least_cost());
    require_reach(steps, work_, options_);
    return steps;
  }

  /// If a set takes so many words on average.
  double walk_cost(double words) const {
    const auto planes = static_cast<double>(PlaneTable::planes_for(values_));
    const double row_entries = approximate_binomial(static_cast<double>(keys_ + 2), n_ - 1);
    return planes * ((sets_ * (words - 1 + 0.1)) + (row_entries * words));
  }

  /// How soon a set is separated depends on the family, so a fixed sample of sets is asked.
  double cost_on_a_sample(double test_cost) const {
    constexpr int samples = 200;
    Dice dice(0);
    double words = 0;
    double unseparated = 0;
    for (int sample = 0; sample < samples; ++sample) {
      std::vector<std::size_t> set;
      for (std::size_t top = keys_ - n_; top < keys_; ++top) {
        const std::size_t key = dice.below(top + 1);
        set.push_back(std::ranges::find(set, key) == set.end() ? key : top);
      }
      std::size_t word = 0;
      while (word < table_->words() && table_->separating(word, set) == 0) ++word;
      words += static_cast<double>(std::min(word + 1, table_->words()));
      if (word == table_->words() && !table_->has_every_function()) unseparated += 1;
    }
    const double each_test = goal_ == Goal::AllFailures ? full_test_cost_ : test_cost;
    return walk_cost(words / samples) +
           (unseparated > 0 ? sets_ * each_test * unseparated / samples : 0);
  }

  void work(std::uint64_t tile, Tasks& tasks) {
    SetTester tester(values_, n_);
    std::optional<SetWalker> walker;
    if (table_) walker.emplace(*table_, n_);
    while (const auto task = tasks.next()) {
      TaskResult& result = results_[*task];
      try {
        run_task(tile, *task, walker, tester);
      } catch (const Error&) {
        result.error = std::current_exception();
      }
      if (result.error || (result.first && goal_ == Goal::FirstFailure)) tasks.stop();
      meter_.advance(1 / static_cast<double>(results_.size()));
    }
  }

  void run_task(std::uint64_t tile, std::uint64_t task, std::optional<SetWalker>& walker,
                SetTester& tester) {
    // The estimate can miss rare sets that need the whole family, so their tests have a budget.
    const double share = 4 * options_.max_work / static_cast<double>(tiles_ * tasks_in_tile_);
    double budget = full_test_cost_ <= options_.max_work ? share + full_test_cost_
                                                         : std::min(share, options_.max_work / 1e3);
    const SetWalker::Visit visit = [&](const Members& prefix, const Members& last_keys) {
      return record(prefix, last_keys, tester, budget, results_[task]);
    };
    const auto start = [&](std::uint64_t of) {
      // Tile t starts at prefixes * t / tiles whatever its tasks are. Checkpoints rely on that.
      return static_cast<std::uint64_t>(Uint128{prefixes_} *
                                        ((Uint128{tile} * tasks_in_tile_) + of) /
                                        (Uint128{tiles_} * tasks_in_tile_));
    };
    Members prefix = combination_at(keys_ - 1, n_ - 1, start(task));
    const std::uint64_t count = start(task + 1) - start(task);
    if (walker) return walker->walk(std::move(prefix), count, visit);
    for (std::uint64_t i = 0; i < count; ++i, next_combination(keys_ - 1, prefix)) {
      for (std::uint64_t last = prefix.back() + 1; last < keys_; ++last) {
        if (!visit(prefix, {last})) return;
      }
    }
  }

  /// Takes sets that no tabulated function separates. Returns whether more are wanted.
  bool record(const Members& prefix, const Members& last_keys, SetTester& tester, double& budget,
              TaskResult& result) const {
    const bool all_fail = table_ && table_->has_every_function();
    if (all_fail && result.first) {
      result.count += last_keys.size();
      return true;
    }
    KeySet set(prefix.begin(), prefix.end());
    set.emplace_back();
    for (const std::uint64_t last : last_keys) {
      set.back() = last;
      const std::optional<bool> separated = all_fail ? false : tester.is_separated(set, budget);
      if (!separated)
        throw OutOfReach(work_ + " meets sets that take too many functions to settle");
      if (*separated) continue;
      if (!result.first) result.first = set;
      ++result.count;
      if (goal_ == Goal::FirstFailure) return false;
    }
    return true;
  }

  const Values& values_;
  std::size_t n_;
  Goal goal_;
  const Options& options_;
  double sets_;
  std::string work_;
  Meter meter_;
  std::size_t threads_ = 1;
  std::uint64_t tiles_ = 1;
  std::uint64_t tasks_in_tile_ = 1;
  std::uint64_t keys_ = 0;
  std::uint64_t prefixes_ = 0;
  double full_test_cost_ = 0;
  std::optional<PlaneTable> table_;
  std::vector<TaskResult> results_;
};

}  // namespace

void enumerate_sets(const Values& values, std::size_t n, Goal goal, const Options& options,
                    Ledger& ledger, std::size_t most_words) {
  SetEnumeration(values, n, goal, options).run(most_words, ledger);
}

}  // namespace hashproof::perfect
