#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/combinations.hpp"
#include "../../run/workers.hpp"
#include "outcome_coder.hpp"
#include "outcome_table.hpp"

// A task is a run of sets of keys. Each set's outcomes are counted in an array if there are few
// possible ones, and otherwise in a hash table, in as many passes as its memory needs.
namespace hashproof {
namespace {

using std::size_t;
using std::uint32_t;
using std::uint64_t;

struct Storage {
  Storage(const Job& job, const OutcomeCoder& coder) {
    const size_t limbs = coder.coding().limbs();
    row_words =
        limbs == 1 ? job.functions : parts_of(job.functions, block_size) * block_size * limbs;
    const double table_bytes =
        static_cast<double>(job.keys) * static_cast<double>(row_words) * sizeof(uint32_t);
    has_table = job.event.keys > 1 && table_bytes <= static_cast<double>(job.memory) / 2;
    const size_t own_memory = job.memory / 2 / job.threads;
    is_dense = coder.cells() && *coder.cells() <= std::min<uint64_t>(own_memory / sizeof(uint64_t),
                                                                     16 * job.functions);
    is_dense = is_dense || job.event.outcome == Outcome::Least;
    outcomes_held = std::clamp<uint64_t>(
        own_memory / OutcomeTable::bytes_per_outcome(coder.words()), 1, job.functions);
  }

  /// A key's row in the table is its blocks, one after another.
  uint64_t row_words;
  bool has_table;
  bool is_dense;
  size_t outcomes_held;
};

std::optional<EngineCost> histogram_cost(const Job& job) {
  if (job.event.outcome == Outcome::Collision) return std::nullopt;
  const OutcomeCoder coder(job);
  const Storage plan(job, coder);
  const auto functions = static_cast<double>(job.functions);
  const auto keys = static_cast<double>(job.event.keys);
  const double evaluation = plan.has_table ? 0 : 2 * keys * job.row_cost();
  const double passes =
      plan.is_dense ? 1 : static_cast<double>(parts_of(job.functions, plan.outcomes_held));
  const double counting = plan.is_dense
                              ? (functions * (0.7 + (0.2 * keys))) + (0.5 * *coder.cells())
                              : functions * (15 + (3 * static_cast<double>(coder.words())));
  const auto all = static_cast<double>(job.keys);
  const double sets = job.leaders.empty() ? approximate_binomial(all, job.event.keys)
                                          : static_cast<double>(job.leaders.size()) *
                                                approximate_binomial(all - 1, job.event.keys - 1);
  const double nominal = (all * job.row_cost()) + (sets * passes * (30 + evaluation + counting));
  // Fresh memory takes half a step for each byte. The misses in an array overlap, and the hash
  // table is entered in only one pass for each function.
  const double bytes =
      plan.is_dense ? static_cast<double>(*coder.cells()) * sizeof(uint64_t)
                    : static_cast<double>(plan.outcomes_held) *
                          static_cast<double>(OutcomeTable::bytes_per_outcome(coder.words()));
  const double table_bytes =
      plan.has_table ? all * static_cast<double>(plan.row_words) * sizeof(uint32_t) : 0;
  const double misses = sets * functions * miss_steps(bytes) * (plan.is_dense ? 0.3 : 2);
  const double skipped = sets * (passes - 1) * counting / 2;
  return EngineCost{nominal + ((bytes + table_bytes) / 2) + misses - skipped, nominal};
}

/// What the threads share.
struct SharedState {
  SharedState(const Job& job, TileResults& results)
      : job(&job), results(&results), coder(job), plan(job, coder) {
    blocks = job.event.outcome == Outcome::Xor ? job.source->blocks(coder.coding()) : job.blocks;
    if (plan.has_table) fill_table();
  }

  size_t table_offset(uint64_t key, uint64_t first_function) const {
    return (key * plan.row_words) + (first_function * coder.coding().limbs());
  }

  /// The words of a block of `count` functions, up to the end of its last limb.
  size_t block_words(size_t count) const {
    return ((coder.coding().limbs() - 1) * block_size) + count;
  }

  void fill_table() {
    constexpr uint64_t keys_per_task = 64;
    table.resize(job->keys * plan.row_words);
    const uint64_t runs = parts_of(job->keys, keys_per_task);
    run_workers(job->threads, parts_of(job->functions, block_size) * runs, [&](Tasks& tasks) {
      const std::unique_ptr<BlockEvaluator> evaluator = blocks.evaluator();
      while (const auto task = tasks.next()) {
        const uint64_t first = *task / runs * block_size;
        const size_t count = std::min<uint64_t>(block_size, job->functions - first);
        evaluator->select(first, count);
        const uint64_t start = *task % runs * keys_per_task;
        for (uint64_t key = start; key < std::min(start + keys_per_task, job->keys); ++key) {
          std::copy_n(evaluator->evaluate(key), block_words(count),
                      &table[table_offset(key, first)]);
        }
      }
    });
  }

  const Job* job;
  TileResults* results;
  OutcomeCoder coder;
  Storage plan;
  Blocks blocks;
  std::vector<uint32_t> table;
};

class SetCounter {
 public:
  explicit SetCounter(const SharedState& shared)
      : shared_(&shared),
        codes_(shared.job->event.keys),
        outcomes_(block_size * shared.coder.words()),
        cells_(shared.plan.is_dense ? *shared.coder.cells() : 0),
        table_(shared.coder.words(), shared.plan.is_dense ? 1 : shared.plan.outcomes_held) {
    if (shared.plan.has_table) return;
    evaluator_ = shared.blocks.evaluator();
    copies_.resize(codes_.size() * shared.block_words(block_size));
  }

  /// Sets must come in ascending order, since only a higher count replaces the worst.
  void count(const std::vector<uint64_t>& keys) {
    if (shared_->plan.is_dense) {
      count_dense(keys);
    } else {
      count_sparse(keys);
    }
  }

 private:
  /// Calls `visit` with the count of each block, whose codes are then in codes_, while it returns
  /// true.
  template <class Visit>
  bool each_block(const std::vector<uint64_t>& keys, Visit visit) {
    const uint64_t functions = shared_->job->functions;
    for (uint64_t first = 0; first < functions; first += block_size) {
      const size_t count = std::min<uint64_t>(block_size, functions - first);
      if (evaluator_ && std::exchange(selected_, first) != first) evaluator_->select(first, count);
      for (size_t i = 0; i < keys.size(); ++i) {
        if (!evaluator_) {
          codes_[i] = &shared_->table[shared_->table_offset(keys[i], first)];
          continue;
        }
        uint32_t* const copy = &copies_[i * shared_->block_words(block_size)];
        std::copy_n(evaluator_->evaluate(keys[i]), shared_->block_words(count), copy);
        codes_[i] = copy;
      }
      if (!visit(count)) return false;
    }
    return true;
  }

  void count_dense(const std::vector<uint64_t>& keys) {
    uint64_t* const cells = cells_.data();
    const uint32_t* const numbers = outcomes_.data();
    each_block(keys, [&](size_t count) {
      shared_->coder.number(codes_, count, outcomes_.data());
      for (size_t i = 0; i < count; ++i) ++cells[numbers[i]];
      return true;
    });
    if (shared_->job->event.outcome == Outcome::Least) cells_.back() = 0;  // ties count for no key
    const uint64_t to_beat = to_beat_;
    if (shared_->job->pool != nullptr) pool(std::ranges::max(cells_), keys);
    if (!has_record_ ||
        std::ranges::any_of(cells_, [&](uint64_t count) { return count > to_beat; })) {
      const auto best = std::ranges::max_element(cells_);
      record(*best, keys,
             shared_->coder.decode_number(static_cast<uint32_t>(best - cells_.begin())));
    }
    std::ranges::fill(cells_, 0);
  }

  void count_sparse(const std::vector<uint64_t>& keys) {
    uint64_t best = 0;
    for (uint64_t pass = 0; pass < passes_; ++pass) {
      const auto add = [&](size_t count) {
        shared_->coder.encode(codes_, count, outcomes_.data());
        return table_.add(outcomes_.data(), count, pass, passes_);
      };
      if (!each_block(keys, add)) {
        table_.clear();
        passes_ *= 2;
        return count_sparse(keys);
      }
      table_.take_best(best, best_outcome_);
    }
    if (shared_->job->pool != nullptr) pool(best, keys);
    if (best > to_beat_) record(best, keys, shared_->coder.decode(best_outcome_.data()));
  }

  void record(uint64_t count, const std::vector<uint64_t>& keys, std::vector<Integer> outcome) {
    to_beat_ = count;
    has_record_ = true;
    shared_->results->add({count, {keys.begin(), keys.end()}, std::move(outcome)});
  }

  void pool(uint64_t count, const std::vector<uint64_t>& keys) const {
    if (keys.size() == 1) shared_->job->pool->note(keys[0], keys[0], count);
    for (size_t second = 1; second < keys.size(); ++second) {
      for (size_t first = 0; first < second; ++first)
        shared_->job->pool->note(keys[first], keys[second], count);
    }
  }

  const SharedState* shared_;
  std::unique_ptr<BlockEvaluator> evaluator_;
  uint64_t selected_ = UINT64_MAX;
  std::vector<uint32_t> copies_;
  std::vector<const uint32_t*> codes_;
  std::vector<uint32_t> outcomes_;
  std::vector<uint64_t> cells_;
  OutcomeTable table_;
  std::vector<uint32_t> best_outcome_;
  uint64_t passes_ = 1;
  uint64_t to_beat_ = 0;
  bool has_record_ = false;
};

/// Consecutive sets of keys in lexicographic order.
struct SetRange {
  Integer first;
  uint64_t count;
};

std::vector<SetRange> runs_in(const Job& job, const Tile& tile) {
  const size_t k = job.event.keys;
  const Integer all = binomial(job.keys, k);
  const auto starting_below = [&](uint64_t key) { return all - binomial(job.keys - key, k); };
  const auto between = [](const Integer& begin, const Integer& end) {
    return SetRange{begin, wrap64(end - begin)};
  };
  if (job.leaders.empty() && tile.second.size() == job.keys)
    return {between(starting_below(tile.first.begin), starting_below(tile.first.end))};
  std::vector<SetRange> runs;
  const Band firsts = job.first_keys(tile.first);
  for (uint64_t at = firsts.first; at < firsts.end; ++at) {
    const uint64_t key = firsts.key(at);
    const Integer end = starting_below(key + 1);
    const auto second_below = [&](uint64_t second) {
      return end - binomial(job.keys - std::max(second, key + 1), k - 1);
    };
    runs.push_back(k == 1
                       ? SetRange{key, 1}
                       : between(second_below(tile.second.begin), second_below(tile.second.end)));
  }
  return runs;
}

bool count_sets(const SharedState& shared, const Tile& tile) {
  const Job& job = *shared.job;
  const std::vector<SetRange> whole_runs = runs_in(job, tile);
  std::vector<SetRange> runs;
  double sets = 0;
  for (const SetRange& run : whole_runs) {
    const uint64_t length = parts_of(run.count, parts_of(64 * job.threads, whole_runs.size()));
    for (uint64_t done = 0; done < run.count; done += length)
      runs.push_back({run.first + done, std::min(length, run.count - done)});
    sets += static_cast<double>(run.count);
  }
  const uint64_t between_reports = 1 + ((uint64_t{1} << 22) / (job.functions + 32));
  run_workers(job.threads, runs.size(), [&](Tasks& tasks) {
    SetCounter counter(shared);
    uint64_t unreported = 0;
    while (const auto task = tasks.next()) {
      std::vector<uint64_t> keys = combination_at(job.keys, job.event.keys, runs[*task].first);
      for (uint64_t done = 0; done < runs[*task].count; ++done, next_combination(job.keys, keys)) {
        counter.count(keys);
        if (++unreported == between_reports)
          shared.results->meter.advance(static_cast<double>(std::exchange(unreported, 0)) / sets);
      }
    }
  });
  return true;
}

TileCounter start_histograms(const Job& job, TileResults& results) {
  return [shared = std::make_shared<const SharedState>(job, results)](const Tile& tile) {
    return count_sets(*shared, tile);
  };
}

}  // namespace

const Engine histograms = {histogram_cost, even_tiles, start_histograms};

}  // namespace hashproof
