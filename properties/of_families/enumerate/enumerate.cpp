#include "enumerate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/wording.hpp"
#include "../../run/workers.hpp"

namespace hashproof {
namespace {

/// Of the memory cap, for the program itself and the stacks of its threads.
constexpr std::size_t reserved_bytes = std::size_t{16} << 20;
constexpr std::size_t least_bytes_per_thread = std::size_t{4} << 20;

const std::vector<const Engine*> all_engines = {&row_sums, &bit_planes, &bucket_chains,
                                                &histograms};

std::string described(const Shape& shape, const Event& event) {
  const std::string sets = event.keys == 1   ? ""
                           : event.keys == 2 ? "all pairs of "
                                             : fmt::format("all sets of {} of ", event.keys);
  return fmt::format("enumerating {}{} under {}", sets, text::counted(shape.keys, "key"),
                     text::counted(shape.functions, "function"));
}

/// A bound from below, for families too large to index with words.
double least_steps(const Shape& shape, const Event& event) {
  const double keys = approximate(shape.keys);
  const double values = keys * approximate(shape.functions);
  return event.keys == 1 ? values : values * std::max(1.0, keys / 400);
}

/// The job with its memory shared out among at most so many threads.
Job shared_out(Job job, std::size_t threads, const Options& options) {
  const std::size_t usable = std::max(options.memory, 2 * reserved_bytes) - reserved_bytes;
  const std::size_t per_thread = least_bytes_per_thread + job.blocks.bytes;
  job.threads = std::clamp<std::size_t>(usable / 2 / per_thread, 1, threads);
  job.memory = usable - std::min(usable / 2, job.threads * job.blocks.bytes);
  return job;
}

/// With one function every outcome that occurs at all is certain, so the first keys are worst.
bool is_settled_by_first_keys(const Job& job) {
  const bool always_occurs =
      job.event.outcome != Outcome::Collision && job.event.outcome != Outcome::Least;
  return job.functions == 1 && always_occurs && job.pool == nullptr;
}

Worst first_keys(const Job& job) {
  evaluate_all(job);
  Worst worst = {.count = 1, .keys = {}, .outcome = {}};
  std::vector<Integer> values;
  for (std::size_t key = 0; key < job.event.keys; ++key) {
    worst.keys.emplace_back(key);
    values.push_back(job.source->value(key, 0));
  }
  worst.outcome = job.event.outcome_of(values, job.shape().buckets);
  return worst;
}

struct Cheapest {
  const Engine* engine = nullptr;
  double steps = 1e300;
};

Cheapest cheapest(const std::vector<const Engine*>& engines, const Job& job,
                  double EngineCost::* measure = &EngineCost::for_choice) {
  Cheapest best;
  for (const Engine* engine : engines) {
    // The others tell values apart, and know nothing of their order.
    if (job.event.outcome == Outcome::Least && engine != &histograms) continue;
    const std::optional<EngineCost> cost = engine->cost(job);
    if (cost && (best.engine == nullptr || (*cost).*measure < best.steps))
      best = {engine, (*cost).*measure};
  }
  return best;
}

/// It is for one thread and one tile, so that no verdict depends on how the work is shared.
double steps_for_reach(const std::vector<const Engine*>& engines, const Job& job,
                       const Options& options) {
  Job whole = shared_out(job, 1, options);
  whole.is_cut = false;
  whole.tile_size = {job.keys, job.keys};
  return cheapest(engines, whole, &EngineCost::steps).steps;
}

/// Counts tiles with the cheapest engine, and with the next one if that gives up.
class FallbackCounter {
 public:
  FallbackCounter(const Job& standard, const std::string& work, const Options& options,
                  TileResults& results)
      : standard_(&standard),
        job_(standard),
        work_(&work),
        options_(&options),
        results_(&results) {}

  void count(const Tile& tile) {
    while (!counter_ || !counter_(tile)) start_next();
  }

 private:
  void start_next() {
    counter_ = nullptr;
    const double steps = steps_for_reach(engines_, *standard_, *options_);
    require_reach(steps, *work_, *options_);
    job_ = shared_out(*standard_, threads_for(steps, *options_), *options_);
    const Cheapest chosen = cheapest(engines_, job_);
    std::erase(engines_, chosen.engine);
    job_.most_steps =
        std::min(cheapest(engines_, job_).steps, std::max(chosen.steps, options_->max_work));
    counter_ = chosen.engine->start(job_, *results_);
  }

  const Job* standard_;
  Job job_;
  const std::string* work_;
  const Options* options_;
  TileResults* results_;
  std::vector<const Engine*> engines_ = all_engines;
  TileCounter counter_;
};

TileSize agreed_tile_size(const Job& job, Ledger& ledger) {
  const Cheapest nominal = cheapest(all_engines, job, &EngineCost::nominal);
  const TileSize size = nominal.engine->tile_size(job, tiles_for(nominal.steps));
  const std::vector<std::uint64_t>& cut = ledger.agree_on({size.first, size.second});
  return {cut.at(0), cut.at(1)};
}

void run_engines(Job job, const std::string& work, const Options& options, Ledger& ledger) {
  job.is_cut = ledger.is_cut;
  if (job.is_cut) job.tile_size = agreed_tile_size(job, ledger);
  const std::vector<Tile> tiles =
      job.is_cut ? tiles_of(job.keys, job.event.keys, job.tile_size) : std::vector{job.whole()};
  const auto costs = mapped(tiles, [&](const Tile& tile) { return sets_in(job, tile); });
  TileResults results(options.observer, work);
  FallbackCounter relay(job, work, options, results);
  try {
    ledger.work(costs, results.meter, [&](std::uint64_t tile) {
      relay.count(tiles[tile]);
      return PartialResult{results.worst(), 0};
    });
  } catch (const Interrupted&) {
    ledger.worst_seen = results.worst();
    throw;
  }
}

}  // namespace

void evaluate_all(const Job& job) {
  const std::unique_ptr<BlockEvaluator> evaluator = job.blocks.evaluator();
  for (std::uint64_t key = 0; key < job.keys; ++key) {
    for (std::uint64_t first = 0; first < job.functions; first += block_size) {
      if (key == 0 || job.functions > block_size) {
        evaluator->select(first, std::min<std::uint64_t>(block_size, job.functions - first));
      }
      evaluator->evaluate(key);
    }
  }
}

Enumeration::Enumeration(const Source& source, const Event& event) {
  const Shape& shape = source.shape();
  work_ = described(shape, event);
  if (!shape.are_keys_counted || !shape.are_functions_counted) return;
  least_steps_ = least_steps(shape, event);
  if (bit_length(shape.keys * shape.functions) <= 60) job_.emplace(source, event);
}

double Enumeration::steps(const Options& options) const {
  if (!job_ || is_settled_by_first_keys(*job_)) return nominal_steps();
  return steps_for_reach(all_engines, *job_, options);
}

double Enumeration::nominal_steps() const {
  if (!job_) return least_steps_;
  if (is_settled_by_first_keys(*job_)) return static_cast<double>(job_->keys) * job_->row_cost();
  return cheapest(all_engines, *job_, &EngineCost::nominal).steps;
}

Worst Enumeration::run(const Options& options) const {
  Ledger ledger;
  run(options, ledger);
  return ledger.progress.found.worst;
}

void Enumeration::run(const Options& options, Ledger& ledger) const {
  constexpr double below_any_unindexed = 1e18;
  require_reach(steps(options), work_,
                {.max_work = std::min(options.max_work, below_any_unindexed)});
  if (is_settled_by_first_keys(*job_)) return ledger.settle({first_keys(*job_), 0});
  try {
    run_engines(*job_, work_, options, ledger);
  } catch (const InvalidInput&) {
    evaluate_all(*job_);
    throw;
  }
}

}  // namespace hashproof
