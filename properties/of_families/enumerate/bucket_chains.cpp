#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <mutex>
#include <utility>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/workers.hpp"
#include "chain_table.hpp"

// The keys are cut into bands, two of which fit the memory. A patch links two bands, and then walks
// the chains from each key of the first, so its work grows with the collisions and not the pairs.
namespace hashproof {
namespace {

using std::size_t;
using std::uint32_t;
using std::uint64_t;

constexpr double steps_per_cached_link = 6;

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

/// The steps in tables of one band, or of two if there are several.
struct ChainSteps {
  ChainSteps(const Job& job, uint64_t band) {
    const auto keys = static_cast<double>(std::min(job.keys, 2 * band));
    const auto functions = static_cast<double>(job.functions);
    const double buckets = approximate(job.shape().buckets);
    // A function has a head for each bucket, or else a hash table of them.
    const double heads = std::min(buckets, 2 * static_cast<double>(band));
    const double per_value = (heads < buckets ? 11 : 8) + miss_steps(8 * heads);
    per_key = job.row_cost() + (functions * per_value * static_cast<double>(job.coding.limbs()));
    per_link = steps_per_cached_link + miss_steps(keys * functions * sizeof(uint32_t));
  }

  double per_key;
  double per_link;
};

std::optional<EngineCost> chain_cost(const Job& job) {
  if (job.event.outcome != Outcome::Collision || job.functions > UINT32_MAX) return std::nullopt;
  const uint64_t band = band_size(job);
  if (band == 0 || !job.leaders.empty()) return std::nullopt;
  const auto functions = static_cast<double>(job.functions);
  const auto keys = static_cast<double>(job.keys);
  const double buckets = approximate(job.shape().buckets);
  // No family has fewer collisions than an even spread. But a pair that always collides ends the
  // walk, and with more keys than rows of values there is one.
  const bool must_end_early = job.pool == nullptr && keys > std::pow(buckets, functions);
  const double links = must_end_early ? 0 : job.pairs() * functions / buckets;
  const double keys_linked = static_cast<double>(parts_of(job.keys, band)) * keys;
  const ChainSteps steps(job, band);
  const double nominal_per_value =
      (buckets <= 2 * keys ? 8 : 25) * static_cast<double>(job.coding.limbs());
  return EngineCost{(keys_linked * steps.per_key) + (links * steps.per_link),
                    (keys_linked * (job.row_cost() + (functions * nominal_per_value))) +
                        (links * steps_per_cached_link)};
}

TileSize chain_tile_size(const Job& job, uint64_t count) {
  const uint64_t band = band_size(job);
  if (band == job.keys) return {parts_of(job.keys, count), job.keys};
  const uint64_t side = parts_of(even_tiles(job, count).first, band) * band;
  return {side, side};
}

/// Finds the key that collides most often with a given one.
class PartnerFinder {
 public:
  PartnerFinder(const ChainTable& table, const ChainTable::Keys& keys, PairPool* pool)
      : table_(&table), keys_(keys), pool_(pool), tallies_(keys.size()) {}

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
    if (pool_ != nullptr) std::copy_n(positions_.begin(), open, visited_.begin());
    size_t still_open = 0;
    uint64_t best = best_;
    for (size_t i = 0; i < open; ++i) {
      const uint32_t position = positions_[i];
      Tally& tally = tallies_[position];
      tally = {stamp_, (tally.count * static_cast<uint32_t>(tally.stamp == stamp_)) + 1};
      best = std::max(best, (uint64_t{tally.count} << 32) | ~position);
      positions_[i] = columns_[i][position * width];
    }
    for (size_t i = 0; pool_ != nullptr && i < open; ++i)
      pool_->note(keys_.key_at(stamp_ - 1), keys_.key_at(visited_[i]), tallies_[visited_[i]].count);
    for (size_t i = 0; i < open; ++i) still_open += keep(still_open, columns_[i], positions_[i]);
    best_ = best;
    links_walked_ += open;
    return still_open;
  }

  const ChainTable* table_;
  ChainTable::Keys keys_;
  PairPool* pool_;
  std::vector<Tally> tallies_;
  std::array<const uint32_t*, batch> columns_{};
  std::array<uint32_t, batch> positions_{};
  std::array<uint32_t, batch> visited_{};
  uint32_t stamp_ = 0;
  /// The count above the complement of the position, so that the earliest key wins a tie.
  uint64_t best_ = 0;
  uint64_t links_walked_ = 0;
};

class ChainCounter {
 public:
  ChainCounter(const Job& job, TileResults& results)
      : job_(&job),
        results_(&results),
        band_(band_size(job)),
        steps_(job, band_),
        patience_(job.most_steps) {
    results.add({0, {0, 1}, {}});
  }

  bool count(const Tile& tile) {
    // One table of all keys serves every tile that takes whole rows.
    if (band_ == job_->keys && tile.second.size() == job_->keys)
      return count_patch({0, 0, 0, job_->keys}, tile.first, 1, !job_->is_cut);
    const std::vector<KeyRange> lefts = bands(tile.first, tile.second);
    const std::vector<KeyRange> rights = bands(tile.second, tile.first);
    std::vector<ChainTable::Keys> patches;
    for (const KeyRange& left : lefts) {
      for (const KeyRange& right : rights) {
        if (right.begin < left.begin) continue;
        patches.push_back(
            {left.begin, left.begin == right.begin ? 0 : left.size(), right.begin, right.size()});
      }
    }
    double steps = 0;
    for (const ChainTable::Keys& keys : patches) steps += patch_steps(keys);
    return std::ranges::all_of(patches, [&](const ChainTable::Keys& keys) {
      return count_patch(keys, all_walks(keys), patch_steps(keys) / steps, true);
    });
  }

 private:
  /// Cuts the range so that each band is either one of the other range's or apart from all of them.
  std::vector<KeyRange> bands(KeyRange range, KeyRange other) const {
    const uint64_t most = band_ == job_->keys ? parts_of(band_, 2) : band_;
    std::vector<KeyRange> result;
    for (uint64_t begin = range.begin; begin < range.end; begin = result.back().end) {
      uint64_t end = std::min(range.end, begin + most);
      for (const uint64_t edge : {other.begin, other.end}) {
        if (edge > begin) end = std::min(end, edge);
      }
      result.push_back({begin, end});
    }
    return result;
  }

  double linking_steps(const ChainTable::Keys& keys) const {
    return static_cast<double>(keys.size()) * steps_.per_key;
  }

  /// Of the walks from these positions, if the keys are evenly spread. Later keys have shorter
  /// ones.
  double walking_steps(const ChainTable::Keys& keys, KeyRange walks) const {
    const double middle = static_cast<double>(walks.begin + walks.end) / 2;
    const double partners = static_cast<double>(keys.targets) - (keys.askers > 0 ? 0 : middle);
    return static_cast<double>(walks.size()) * static_cast<double>(job_->functions) *
           (1 + (partners / buckets_ * steps_.per_link));
  }

  static KeyRange all_walks(const ChainTable::Keys& keys) {
    return {0, keys.askers > 0 ? keys.askers : keys.targets};
  }

  double patch_steps(const ChainTable::Keys& keys) const {
    return linking_steps(keys) + walking_steps(keys, all_walks(keys));
  }

  void link(const ChainTable::Keys& keys, double share) {
    if (table_ && keys == linked_) return;
    table_.emplace(*job_, keys, [&](double part) { results_->meter.advance(part * share); });
    linked_ = keys;
    const double steps = table_->collisions() * steps_.per_link;
    is_hopeful_ = steps <= patience_;
    if (is_hopeful_) patience_ -= steps;
  }

  /// Walks from the positions `walks`, which are this share of the tile. Links that serve other
  /// tiles too are no part of that share.
  bool count_patch(const ChainTable::Keys& keys, KeyRange walks, double share, bool owns_links) {
    if (keys.key_at(walks.begin) >= unbeatable_from_) return true;
    const double linking = owns_links ? linking_steps(keys) : 0;
    const double step_share = share / (linking + walking_steps(keys, walks));
    link(keys, linking * step_share);
    // With too many collisions, only an early end helps. It gets a few times the cost so far.
    const uint64_t allowance = is_hopeful_ ? UINT64_MAX : 4 * keys.size() * job_->functions;
    constexpr size_t walks_per_task = 16;
    const uint64_t count = parts_of(walks.size(), walks_per_task);
    std::atomic<bool> gave_up = false;
    run_workers(is_hopeful_ ? job_->threads : 1, count, [&](Tasks& tasks) {
      PartnerFinder walker(*table_, keys, job_->pool);
      uint32_t to_beat = 0;
      double unreported = 0;
      while (const auto task = tasks.next()) {
        const uint64_t start = walks.begin + (*task * walks_per_task);
        const uint64_t end = std::min(walks.end, start + walks_per_task);
        for (size_t at = start; at < end; ++at) {
          if (keys.key_at(at) >= unbeatable_from_) return;
          gave_up = walker.links_walked() > allowance;
          if (gave_up) return;
          const PartnerFinder::Partner partner = walker.walk(at);
          if (partner.count <= to_beat) continue;
          to_beat = partner.count;
          record(partner.count, keys.key_at(at), keys.key_at(partner.position));
        }
        constexpr double steps_between_reports = 1e6;
        unreported += walking_steps(keys, {start, end});
        if (unreported > steps_between_reports)
          results_->meter.advance(std::exchange(unreported, 0) * step_share);
      }
      results_->meter.advance(unreported * step_share);
    });
    return !gave_up;
  }

  void record(uint32_t count, uint64_t first, uint64_t second) {
    results_->add({count, {first, second}, {}});
    if (count < job_->functions || job_->pool != nullptr) return;
    const std::lock_guard guard(lock_);
    unbeatable_from_ = std::min<uint64_t>(unbeatable_from_, first + 1);
  }

  const Job* job_;
  TileResults* results_;
  uint64_t band_;
  ChainSteps steps_;
  double buckets_ = approximate(job_->shape().buckets);
  double patience_;
  std::optional<ChainTable> table_;
  ChainTable::Keys linked_{};
  bool is_hopeful_ = true;
  /// Once a pair always collides, no pair that starts with a later key matters.
  std::atomic<uint64_t> unbeatable_from_ = UINT64_MAX;
  std::mutex lock_;
};

TileCounter start_chains(const Job& job, TileResults& results) {
  return std::bind_front(&ChainCounter::count, std::make_shared<ChainCounter>(job, results));
}

}  // namespace

const Engine bucket_chains = {chain_cost, chain_tile_size, start_chains};

}  // namespace hashproof
