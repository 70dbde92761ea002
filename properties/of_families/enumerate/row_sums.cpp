#include <algorithm>
#include <limits>
#include <memory>
#include <mutex>

#include "../../run/workers.hpp"
#include "row_adders.hpp"

// Under one function the keys of a bucket are a row of bits. The sum of one such row for each
// function counts a key against 512 others at once, whatever the number of buckets. The codes come
// from one shared table if that fits the memory and is cheaper than evaluating them for each patch.
namespace hashproof {
namespace {

using std::size_t;
using std::uint64_t;

struct SumPlan {
  TileSize patch;
  bool has_table;
  double steps;
};

double sum_steps(const Job& job, const SumLayout& layout, TileSize patch, bool has_table) {
  const auto real = [](uint64_t number) { return static_cast<double>(number); };
  const auto bands = [&](uint64_t keys, uint64_t in_tile, uint64_t in_patch) {
    return real(parts_of(keys, std::min(keys, in_tile))) *
           real(parts_of(std::min(keys, in_tile), in_patch));
  };
  const uint64_t left_keys = job.first_keys({0, job.keys}).size();
  const double lefts = real(left_keys);
  const double keys = real(job.keys);
  const double functions = real(job.functions);
  const double side = real(layout.side);
  const double left_bands = bands(left_keys, job.tile_size.first, patch.first);
  const double right_bands = bands(job.keys, job.tile_size.second, patch.second);
  // The keys on each side of all patches. Without symmetry, those below the diagonal drop out.
  const auto met = [&](double others) { return job.leaders.empty() ? (others + 1) / 2 : others; };
  const double on_left = lefts * met(right_bands);
  const double on_right = keys * met(left_bands);

  const uint64_t width = std::min({job.keys, job.tile_size.second, patch.second});
  const double columns = real(SlicedCounts::columns_for(width, layout.side)) * keys / real(width);
  const double counters = side * lefts * met(columns);
  const double visits = real(parts_of(job.functions, layout.cached_functions));
  const double digits = real(layout.digits);
  const double adding = counters * ((0.8 * functions / side) + (visits * (15 + (2 * digits))));
  const double scanning = counters * (100 + (30 * digits));
  const double marking = functions * std::max(on_right / 512, met(left_bands) * right_bands) *
                         (30 + (real(layout.buckets) * (layout.is_joint ? 6 : 2)));
  const double listing = layout.is_joint ? functions * on_left : 0;
  const double evaluated = job.leaders.empty() ? on_left + on_right - keys : on_left + on_right;
  const double evaluating = has_table ? keys * (job.row_cost() + (0.6 * functions))
                                      : evaluated * (job.row_cost() + (0.05 * functions));
  constexpr double vetting = 5e5;
  return vetting + adding + scanning + marking + listing + evaluating;
}

std::optional<SumPlan> plan_sums(const Job& job) {
  const bool is_joint = job.event.outcome != Outcome::Collision;
  if (job.event.keys != 2 || job.shape().buckets > (is_joint ? most_joint_buckets : 256))
    return std::nullopt;
  const SumLayout layout(job);
  std::optional<SumPlan> best;
  const auto consider = [&](TileSize patch, bool has_table, double memory) {
    // Larger patches would save little, and their counters would not stay in any cache.
    constexpr double most_bytes = 32 << 20;
    constexpr double small_enough = 1 << 20;
    const double room =
        std::clamp(memory / static_cast<double>(job.threads), small_enough, most_bytes);
    const auto fits = [&] {
      const TileSize used = {std::min(patch.first, job.keys), std::min(patch.second, job.keys)};
      const size_t codes = has_table ? 0 : (used.first + used.second) * layout.chunk_functions;
      return static_cast<double>(layout.bytes(used) + codes) <= room;
    };
    while (!fits()) {
      if (patch.first == 64) return;
      patch = {patch.first / 2, std::min(patch.second, patch.first / 2)};
    }
    const double steps = sum_steps(job, layout, patch, has_table);
    if (!best || steps < best->steps) best = {patch, has_table, steps};
  };
  const auto memory = static_cast<double>(job.memory);
  consider({2048, 2048}, false, memory);
  const double table_bytes =
      static_cast<double>(job.keys) * static_cast<double>(job.functions + kernels::run_functions);
  if (job.leaders.empty() && table_bytes <= 0.75 * memory)
    consider({2048, kernels::keys_in_row}, true, memory - table_bytes);
  return best;
}

std::optional<EngineCost> sum_cost(const Job& job) {
  const std::optional<SumPlan> plan = plan_sums(job);
  if (!plan) return std::nullopt;
  return vector_cost(plan->steps, std::numeric_limits<double>::infinity());
}

class SumCounter {
 public:
  SumCounter(const Job& job, TileResults& results)
      : job_(&job),
        results_(&results),
        layout_(job),
        plan_(*plan_sums(job)),
        chunks_(parts_of(job.functions, layout_.chunk_functions)),
        joint_(job) {
    if (plan_.has_table) fill_table();
  }

  bool count(const Tile& tile) const {
    for_each_patch(*job_, tile, plan_.patch, chunks_, [&](const Patch& patch) {
      std::optional<SlicedCounts> total;
      std::mutex lock;
      run_workers(patch.threads, chunks_, [&](Tasks& chunks) {
        SlicedCounts own(patch, layout_.side, layout_.digits);
        add_chunks(patch, chunks, own);
        const std::lock_guard guard(lock);
        if (total) own.absorb(*total);
        total = std::move(own);
      });
      results_->add(total->scan(joint_, layout_.excess, job_->pool));
    });
    return true;
  }

 private:
  size_t functions_from(uint64_t first) const {
    return std::min<uint64_t>(layout_.chunk_functions, job_->functions - first);
  }

  void fill_table() {
    constexpr uint64_t keys_per_task = 256;
    table_.emplace(job_->keys, job_->functions);
    const uint64_t bands = parts_of(job_->keys, keys_per_task);
    run_workers(job_->threads, chunks_ * bands, [&](Tasks& tasks) {
      const std::unique_ptr<BlockEvaluator> evaluator = job_->blocks.evaluator();
      while (const auto task = tasks.next()) {
        const Band keys = Band{0, job_->keys}.part(*task % bands, keys_per_task);
        const uint64_t first = *task / bands * layout_.chunk_functions;
        table_->view().from(first, keys.first).fill(*evaluator, keys, first, functions_from(first));
        results_->meter.advance(0);
      }
    });
  }

  void add_chunks(const Patch& patch, Tasks& chunks, SlicedCounts& counts) const {
    const RowAdder add = row_adder(layout_, patch, counts);
    const bool is_diagonal = patch.left == patch.right;
    const auto evaluator = table_ ? nullptr : job_->blocks.evaluator();
    const CodeBytes left_space(table_ ? 0 : patch.left.size(), layout_.chunk_functions);
    const CodeBytes right_space(table_ || is_diagonal ? 0 : patch.right.size(),
                                layout_.chunk_functions);
    while (const auto chunk = chunks.next()) {
      const uint64_t first = *chunk * layout_.chunk_functions;
      const auto codes_of = [&](Band keys, const CodeBytes& space) {
        if (table_) return table_->view().from(first, keys.first);
        space.view().fill(*evaluator, keys, first, functions_from(first));
        return space.view();
      };
      const CodeView left = codes_of(patch.left, left_space);
      add(left, is_diagonal ? left : codes_of(patch.right, right_space), functions_from(first));
      results_->meter.advance(patch.chunk_share);
    }
  }

  const Job* job_;
  TileResults* results_;
  SumLayout layout_;
  SumPlan plan_;
  uint64_t chunks_;
  JointOutcomes joint_;
  std::optional<CodeBytes> table_;
};

TileCounter start_sums(const Job& job, TileResults& results) {
  return std::bind_front(&SumCounter::count, std::make_shared<SumCounter>(job, results));
}

}  // namespace

const Engine row_sums = {sum_cost, even_tiles, start_sums};

}  // namespace hashproof
