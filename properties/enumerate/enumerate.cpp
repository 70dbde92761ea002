#include "enumerate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../workers.hpp"

namespace hashproof {
namespace {

/// Of the memory cap, for the program itself and the stacks of its threads.
constexpr std::size_t reserved_bytes = std::size_t{16} << 20;
constexpr std::size_t least_bytes_per_thread = std::size_t{4} << 20;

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

void share_out(Job& job, double steps, const Options& options) {
  const std::size_t usable = std::max(options.memory, 2 * reserved_bytes) - reserved_bytes;
  const std::size_t per_thread = least_bytes_per_thread + job.blocks.bytes;
  job.threads = std::clamp<std::size_t>(usable / 2 / per_thread, 1, threads_for(steps, options));
  job.memory = usable - std::min(usable / 2, job.threads * job.blocks.bytes);
}

/// With one function every outcome that occurs at all is certain, so the first keys are worst.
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

const Engine* cheapest(const std::vector<const Engine*>& engines, const Job& job, double& steps) {
  const Engine* best = nullptr;
  steps = 1e300;
  for (const Engine* engine : engines) {
    const std::optional<double> cost = engine->cost(job);
    if (!cost || (best != nullptr && *cost >= steps)) continue;
    best = engine;
    steps = *cost;
  }
  return best;
}

Worst run_engines(const Job& standard, const std::string& work, const Options& options) {
  std::vector<const Engine*> engines = {&bit_planes, &bucket_chains, &histograms};
  for (;;) {
    // Reach is judged at the default memory, so that --memory cannot change the verdict.
    double steps = 0;
    cheapest(engines, standard, steps);
    require_reach(steps, work, options);
    Job job = standard;
    share_out(job, steps, options);
    const Engine* engine = cheapest(engines, job, steps);
    std::erase(engines, engine);
    cheapest(engines, job, job.patience);
    job.patience = std::min(job.patience, std::max(steps, options.max_work));
    if (std::optional<Worst> worst = engine->run(job)) return std::move(*worst);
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

Worst enumerate(const Source& source, const Event& event, const Options& options) {
  const Shape& shape = source.shape();
  const std::string work = described(shape, event);
  if (bit_length(shape.keys * shape.functions) > 60) {
    require_reach(least_steps(shape, event), work, {.max_work = std::min(options.max_work, 1e18)});
  }
  const Job job(source, event);
  if (job.functions == 1 && event.outcome != Outcome::Collision) {
    require_reach(static_cast<double>(job.keys) * job.row_cost(), work, options);
    return first_keys(job);
  }
  try {
    return run_engines(job, work, options);
  } catch (const InvalidInput&) {
    evaluate_all(job);
    throw;
  }
}

}  // namespace hashproof
