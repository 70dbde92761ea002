#include <algorithm>
#include <array>
#include <memory>
#include <mutex>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/workers.hpp"
#include "bit_rows.hpp"
#include "joint_outcomes.hpp"
#include "patches.hpp"
#include "word_array.hpp"

// The keys are cut into bands, and a patch counts all pairs of keys from two bands. The rows come
// from one shared table if that fits the memory. Otherwise each patch evaluates its own, and the
// bands are wide so that this costs little beside the pairs.
namespace hashproof {
namespace {

using std::size_t;
using std::uint64_t;

struct Plan {
  uint64_t band = 0;
  bool has_table = false;
};

Plan make_plan(const Job& job, const RowLayout& layout) {
  const auto fitting = [&](size_t rows, size_t memory) {
    const auto bytes = [&](size_t n) {
      return sizeof(uint64_t) * n * ((2 * n) + (2 * layout.row_words));
    };
    while (rows > kernels::row_multiple && bytes(rows) * job.threads > memory) rows /= 2;
    return parts_of(parts_of(rows, layout.rows_per_key), kernels::row_multiple) *
           kernels::row_multiple;
  };
  const uint64_t wide = fitting(2048, job.memory);
  const double table_bytes = static_cast<double>(layout.chunks) *
                             static_cast<double>(layout.rows(job.keys)) *
                             static_cast<double>(layout.row_words * sizeof(uint64_t));
  // One wide patch evaluates everything once without a table, and its chunks keep all threads busy.
  const bool one_patch = !job.is_cut && job.keys <= wide && layout.chunks >= 16;
  if (one_patch || !job.leaders.empty() || table_bytes > 0.75 * static_cast<double>(job.memory))
    return {wide, false};
  return {fitting(256, job.memory / 4), true};
}

std::optional<EngineCost> plane_cost(const Job& job) {
  const bool is_joint = job.event.outcome != Outcome::Collision;
  if (job.event.keys != 2 || (is_joint && job.shape().buckets > most_joint_buckets))
    return std::nullopt;
  constexpr size_t small_enough = size_t{1} << 20;
  if (is_joint &&
      job.shape().buckets * job.keys * sizeof(uint64_t) > std::max(job.memory / 8, small_enough))
    return std::nullopt;
  const RowLayout layout(job);
  const Plan plan = make_plan(job, layout);
  const auto groups = static_cast<double>(parts_of(job.functions, kernels::group_functions));
  const auto rows = static_cast<double>(layout.rows_per_key);
  const auto planes = static_cast<double>(layout.planes);
  const uint64_t left_keys = job.leaders.empty() ? job.keys : job.leaders.size();
  const auto evaluations = static_cast<double>(
      (plan.has_table ? 1 : parts_of(left_keys, plan.band)) + (is_joint ? 2 : 0));
  const double steps = (job.pairs() * rows * rows * (2 + (groups * (1.1 + (0.35 * planes))))) +
                       (evaluations * static_cast<double>(job.keys) *
                        (job.row_cost() + (groups * (50 + (10 * rows * planes)))));
  return vector_cost(steps, steps);
}

TileSize plane_tile_size(const Job& job, uint64_t count) {
  // Without a table a tile evaluates its own keys, which must be little beside its pairs.
  const uint64_t worth_evaluating = job.leaders.empty() ? 1024 : 8 * job.leaders.size();
  const uint64_t least = make_plan(job, RowLayout(job)).has_table ? 64 : worth_evaluating;
  TileSize size = even_tiles(job, count);
  size.second = std::max(size.second, std::min(least, parts_of(job.keys, 4)));
  size.first = std::max(size.first, size.second);
  return size;
}

class PairCounter {
 public:
  PairCounter(const Job& job, TileResults& results)
      : job_(&job), results_(&results), layout_(job), plan_(make_plan(job, layout_)), joint_(job) {
    if (layout_.is_joint) loads_ = bucket_loads(job);
    if (plan_.has_table) fill_table();
  }

  bool count(const Tile& tile) const {
    const auto count_and_scan = [this,
                                 counts = std::vector<uint64_t>()](const Patch& patch) mutable {
      count_patch(patch, counts);
      results_->add(scan(patch.left, patch.right, counts));
    };
    for_each_patch(*job_, tile, {plan_.band, plan_.band}, layout_.chunks, count_and_scan);
    return true;
  }

 private:
  size_t rows(Band band) const { return layout_.rows(band.size()); }

  uint64_t* table_rows(uint64_t chunk, Band band) const {
    return table_->data() + (chunk * layout_.rows(job_->keys) * layout_.row_words) +
           (band.first * layout_.key_words());
  }

  void fill_table() {
    // A band may start at any key, so the padding of the last one can pass the last row.
    table_.emplace(((layout_.chunks * layout_.rows(job_->keys)) + kernels::row_multiple) *
                   layout_.row_words);
    const uint64_t bands = parts_of(job_->keys, plan_.band);
    run_workers(job_->threads, layout_.chunks * bands, [&](Tasks& tasks) {
      const std::unique_ptr<BlockEvaluator> evaluator = job_->blocks.evaluator();
      while (const auto task = tasks.next()) {
        const Band keys = Band{0, job_->keys}.part(*task % bands, plan_.band);
        fill_rows(*job_, layout_, *evaluator, *task / bands, keys, table_rows(*task / bands, keys));
        results_->meter.advance(0);
      }
    });
  }

  void add_chunks(const Patch& patch, Tasks& chunks, uint64_t* counts) const {
    const Band left = patch.left;
    const Band right = patch.right;
    const kernels::BitKernels& trusted = kernels::trusted();
    const bool is_diagonal = left == right;
    const auto evaluator = table_ ? nullptr : job_->blocks.evaluator();
    const WordArray left_space(table_ ? 0 : rows(left) * layout_.row_words);
    const WordArray right_space(table_ || is_diagonal ? 0 : rows(right) * layout_.row_words);
    while (const auto chunk = chunks.next()) {
      const auto rows_of = [&](Band band, const WordArray& space) -> kernels::Rows {
        if (table_) return {table_rows(*chunk, band), rows(band)};
        fill_rows(*job_, layout_, *evaluator, *chunk, band, space.data());
        return {space.data(), rows(band)};
      };
      const kernels::Rows left_rows = rows_of(left, left_space);
      const uint64_t functions = std::min<uint64_t>(
          layout_.chunk_functions, job_->functions - (*chunk * layout_.chunk_functions));
      (layout_.is_joint ? trusted.count_overlaps : trusted.count_differences)(
          {left_rows, is_diagonal ? left_rows : rows_of(right, right_space), layout_.row_words,
           layout_.planes, parts_of(functions, kernels::group_functions), is_diagonal, counts});
      results_->meter.advance(patch.chunk_share);
    }
  }

  void count_patch(const Patch& patch, std::vector<uint64_t>& counts) const {
    counts.assign(rows(patch.left) * rows(patch.right), 0);
    std::mutex lock;
    run_workers(patch.threads, layout_.chunks, [&](Tasks& chunks) {
      if (patch.threads == 1) return add_chunks(patch, chunks, counts.data());
      std::vector<uint64_t> own(counts.size());
      add_chunks(patch, chunks, own.data());
      const std::lock_guard guard(lock);
      for (size_t i = 0; i < own.size(); ++i) counts[i] += own[i];
    });
  }

  /// The count of the most frequent outcome of one pair, and which that is.
  std::pair<uint64_t, size_t> most_frequent(uint64_t x, uint64_t y, const uint64_t* cells,
                                            size_t stride, std::vector<uint64_t>& sums) const {
    const size_t buckets = joint_.side;
    const size_t last = buckets - 1;
    std::ranges::fill(sums, 0);
    // The last row and column are what the others leave of the loads.
    std::array<uint64_t, most_joint_buckets> left_in_column;
    std::copy_n(&loads_[y * buckets], buckets, left_in_column.begin());
    for (size_t i = 0; i <= last; ++i) {
      uint64_t left_in_row = loads_[(x * buckets) + i];
      for (size_t j = 0; j <= last; ++j) {
        const uint64_t count = i == last   ? left_in_column[j]
                               : j == last ? left_in_row
                                           : cells[(i * stride) + j];
        left_in_row -= count;
        left_in_column[j] -= count;
        sums[joint_.of_cell[(i * buckets) + j]] += count;
      }
    }
    const auto best = std::ranges::max_element(sums);
    return {*best, best - sums.begin()};
  }

  Worst scan(Band left, Band right, const std::vector<uint64_t>& counts) const {
    const size_t stride = rows(right);
    std::vector<uint64_t> sums(joint_.outcomes.size());
    Worst worst;
    uint64_t to_beat = 0;
    PairPool* const pool = job_->pool;
    for (uint64_t at = left.first; at < left.end; ++at) {
      const uint64_t x = left.key(at);
      const uint64_t* row = &counts[(at - left.first) * layout_.rows_per_key * stride];
      for (uint64_t y = std::max(right.first, x + 1); y < right.end; ++y) {
        const uint64_t* cells = row + ((y - right.first) * layout_.rows_per_key);
        const auto [count, outcome] = layout_.is_joint
                                          ? most_frequent(x, y, cells, stride, sums)
                                          : std::pair(job_->functions - *cells, size_t{0});
        if (pool != nullptr) pool->note(x, y, count);
        if (count < to_beat) continue;
        to_beat = count + 1;
        worst = {count, {x, y}, joint_.outcomes[outcome]};
      }
    }
    return worst;
  }

  const Job* job_;
  TileResults* results_;
  RowLayout layout_;
  Plan plan_;
  std::vector<uint64_t> loads_;
  JointOutcomes joint_;
  std::optional<WordArray> table_;
};

TileCounter start_planes(const Job& job, TileResults& results) {
  return std::bind_front(&PairCounter::count, std::make_shared<PairCounter>(job, results));
}

}  // namespace

const Engine bit_planes = {plane_cost, plane_tile_size, start_planes};

}  // namespace hashproof
