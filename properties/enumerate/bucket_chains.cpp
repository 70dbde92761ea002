#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <mutex>

#include "../../families/numbers/arithmetic.hpp"
#include "../workers.hpp"
#include "chain_table.hpp"

// The keys are cut into bands, two of which fit the memory. A tile links two bands, and then walks
// the chains from each key of the first, so its work grows with the collisions and not the pairs.
namespace hashproof {
namespace {

using std::size_t;
using std::uint32_t;
using std::uint64_t;

constexpr double steps_per_link = 6;

/// A count belongs to the walk whose stamp it has, so no walk needs to clear them.
struct Tally {
  uint32_t stamp = 0;
  uint32_t count = 0;
};

uint64_t band_size(const Job& job) {
  constexpr uint64_t most_positions = uint64_t{1} << 31;
  const uint64_t fitting = std::min<uint64_t>(
      job.memory / (ChainTable::bytes_per_key(job) + (job.threads * sizeof(Tally))),
      most_positions);
  return job.keys <= fitting ? job.keys : fitting / 2;
}

std::optional<double> chain_cost(const Job& job) {
  if (job.event.outcome != Outcome::Collision || job.functions > UINT32_MAX) return std::nullopt;
  const uint64_t band = band_size(job);
  if (band == 0 || !job.leaders.empty()) return std::nullopt;
  const auto functions = static_cast<double>(job.functions);
  const auto keys = static_cast<double>(job.keys);
  const double buckets = approximate(job.shape().buckets);
  const double per_value = (buckets <= 2 * keys ? 8 : 25) * static_cast<double>(job.coding.limbs());
  // No family has fewer collisions than an even spread. But a pair that always collides ends the
  // walk, and with more keys than rows of values there is one.
  const bool must_end_early = keys > std::pow(buckets, functions);
  const double links = must_end_early ? 0 : job.pairs() * functions / buckets;
  return (static_cast<double>(parts_of(job.keys, band)) * keys *
          (job.row_cost() + (functions * per_value))) +
         (links * steps_per_link);
}

/// Finds the key that collides most often with a given one.
class Walker {
 public:
  Walker(const ChainTable& table, size_t positions) : table_(&table), tallies_(positions) {}

  struct Partner {
    uint32_t count = 0;
    uint32_t position = 0;
  };

  Partner walk(size_t position) {
    const size_t width = table_->group_size();
    stamp_ = static_cast<uint32_t>(position + 1);
    best_ = 0;
    for (size_t group = 0; group < table_->groups();) {
      size_t open = 0;
      for (; group < table_->groups() && open + width <= batch; ++group) {
        const uint32_t* column = table_->links() + table_->offset(group);
        for (size_t f = 0; f < width; ++f)
          open += keep(open, column + f, column[(position * width) + f]);
      }
      while (open > 0) open = advance(open, width);
    }
    return {static_cast<uint32_t>(best_ >> 32), ~static_cast<uint32_t>(best_)};
  }

  uint64_t links_walked() const { return links_walked_; }

 private:
  static constexpr size_t batch = 1024;

  size_t keep(size_t slot, const uint32_t* column, uint32_t position) {
    columns_[slot] = column;
    positions_[slot] = position;
    return position != ChainTable::end_of_chain ? 1 : 0;
  }

  /// One link of each open chain. Without branches, the cache misses of all chains overlap.
  size_t advance(size_t open, size_t width) {
    size_t still_open = 0;
    uint64_t best = best_;
    for (size_t i = 0; i < open; ++i) {
      const uint32_t position = positions_[i];
      Tally& tally = tallies_[position];
      tally = {stamp_, (tally.count * static_cast<uint32_t>(tally.stamp == stamp_)) + 1};
      best = std::max(best, (uint64_t{tally.count} << 32) | ~position);
      positions_[i] = columns_[i][position * width];
    }
    for (size_t i = 0; i < open; ++i) still_open += keep(still_open, columns_[i], positions_[i]);
    best_ = best;
    links_walked_ += open;
    return still_open;
  }

  const ChainTable* table_;
  std::vector<Tally> tallies_;
  std::array<const uint32_t*, batch> columns_{};
  std::array<uint32_t, batch> positions_{};
  uint32_t stamp_ = 0;
  /// The count above the complement of the position, so that the earliest key wins a tie.
  uint64_t best_ = 0;
  uint64_t links_walked_ = 0;
};

class ChainCounter {
 public:
  explicit ChainCounter(const Job& job) : job_(&job), patience_(job.patience) {}

  std::optional<Worst> run() {
    const uint64_t band = band_size(*job_);
    const auto length = [&](uint64_t first) { return std::min(band, job_->keys - first); };
    for (uint64_t left = 0; left < std::min(job_->keys, unbeatable_from()); left += band) {
      for (uint64_t right = left; right < job_->keys; right += band) {
        if (!count_tile({left, left == right ? 0 : length(left), right, length(right)}))
          return std::nullopt;
      }
    }
    return worst_;
  }

 private:
  /// Once a pair always collides, no pair that starts with a later key matters.
  uint64_t unbeatable_from() const {
    return worst_.count == job_->functions ? wrap64(worst_.keys[0]) + 1 : UINT64_MAX;
  }

  bool count_tile(const ChainTable::Keys& keys) {
    const ChainTable table(*job_, keys);
    const size_t walks = keys.askers > 0 ? keys.askers : keys.targets;
    // With too many collisions, only an early end helps. It gets a few times the cost so far.
    const double steps = table.collisions() * steps_per_link;
    const bool is_hopeful = steps <= patience_;
    const uint64_t allowance = is_hopeful ? UINT64_MAX : 4 * keys.size() * job_->functions;
    if (is_hopeful) patience_ -= steps;

    constexpr size_t walks_per_task = 16;
    std::atomic<uint64_t> end = unbeatable_from();
    std::atomic<bool> gave_up = false;
    std::mutex lock;
    run_workers(is_hopeful ? job_->threads : 1, parts_of(walks, walks_per_task), [&](Tasks& tasks) {
      Walker walker(table, keys.size());
      uint32_t to_beat = 0;
      while (const auto task = tasks.next()) {
        for (size_t at = *task * walks_per_task; at < std::min(walks, (*task + 1) * walks_per_task);
             ++at) {
          if (keys.key_at(at) >= end) return;
          gave_up = walker.links_walked() > allowance;
          if (gave_up) return;
          const Walker::Partner partner = walker.walk(at);
          if (partner.count <= to_beat) continue;
          to_beat = partner.count;
          const std::lock_guard guard(lock);
          worst_.absorb({partner.count, {keys.key_at(at), keys.key_at(partner.position)}, {}});
          end = unbeatable_from();
        }
      }
    });
    return !gave_up;
  }

  const Job* job_;
  double patience_;
  Worst worst_ = {0, {0, 1}, {}};
};

}  // namespace

const Engine bucket_chains = {chain_cost, [](const Job& job) { return ChainCounter(job).run(); }};

}  // namespace hashproof
