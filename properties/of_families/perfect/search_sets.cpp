#include "search_sets.hpp"

#include <algorithm>
#include <bit>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/dice.hpp"
#include "../../run/combinations.hpp"
#include "../../run/meter.hpp"
#include "plane_table.hpp"
#include "set_tester.hpp"

namespace hashproof::perfect {
namespace {

constexpr std::size_t rounds = 48;
/// A descent compares all pairs of a set, so larger sets are only drawn and tested.
constexpr std::size_t most_keys_in_descent = 200;

enum class Pattern : std::uint8_t { First, Random, Bits, BucketSteps, ShiftedSteps, RandomSteps };
constexpr std::size_t patterns = 6;

class UnseparatedSetSearch {
 public:
  UnseparatedSetSearch(const Values& values, std::size_t n, const Options& options)
      : values_(values),
        keys_(values.shape().keys),
        n_(n),
        dice_(options.seed),
        tester_(values, n),
        meter_(options.observer, "searching for a set that no function separates"),
        round_steps_(std::min(options.sample_work, options.max_work) / rounds),
        // One full test is allowed if it is within reach, however short the search.
        suspect_budget_((round_steps_ * rounds / 2) +
                        (tester_.full_cost() <= options.max_work ? tester_.full_cost() : 0)) {}

  SearchResult run() {
    try_first_sets();
    double steps = 0;
    for (std::size_t round = 0; round < rounds && goes_on(); ++round) {
      meter_.advance(1.0 / rounds);
      steps += round_steps_;
      if (steps > 0) try_pool(static_cast<Pattern>(round % patterns), steps);
    }
    return result_;
  }

 private:
  bool goes_on() const { return !result_.failure && !result_.met_unsettled_set; }

  void test(KeySet set, double& steps) {
    const double before = suspect_budget_;
    suspect_budget_ += tester_.least_cost();
    const std::optional<bool> separated = tester_.is_separated(set, suspect_budget_);
    steps -= before + tester_.least_cost() - suspect_budget_;
    result_.met_unsettled_set = !separated;
    if (!separated) return;
    ++result_.sets_tried;
    if (*separated) return;
    std::ranges::sort(set);
    result_.failure = std::move(set);
  }

  void try_first_sets() {
    const std::uint64_t keys = wrap64(std::min(keys_, Integer(INT64_MAX)));
    auto members = first_indices<std::uint64_t>(n_);
    double steps = 4 * round_steps_;
    do {
      test({members.begin(), members.end()}, steps);
    } while (goes_on() && steps > 0 && next_combination(keys, members));
    result_.is_first = result_.failure.has_value();
  }

  /// From n to size + n distinct keys. Faults hide from random keys, but seldom from patterns.
  KeySet draw_pool(Pattern pattern, std::size_t size) {
    const std::size_t bits = bit_length(keys_ - 1);
    const auto any_bit = [&] { return power_of_two(dice_.below(bits)); };
    Integer step = 1;
    if (pattern == Pattern::BucketSteps) step = values_.shape().buckets;
    if (pattern == Pattern::ShiftedSteps) step = any_bit();
    if (pattern == Pattern::RandomSteps) step = 1 + dice_.below(any_bit());
    KeySet pool;
    for (std::size_t i = 0; i < size; ++i) {
      Integer key = step * i;
      if (pattern == Pattern::Random || keys_ <= size) key = keys_ <= size ? i : dice_.below(keys_);
      if (pattern == Pattern::Bits && keys_ > size) {
        key = i < bits ? power_of_two(bits - 1 - i) : any_bit();
        if (i >= bits) key = i % 2 == 0 ? key + any_bit() : key - any_bit();
      }
      pool.push_back(floor_mod(key, keys_));
    }
    for (std::size_t key = 0; key < n_; ++key) pool.emplace_back(key);
    return sorted_distinct(std::move(pool));
  }

  /// Positions in a pool. The first n are a new random set.
  void shuffle(std::vector<std::size_t>& order) {
    for (std::size_t i = 0; i < n_; ++i)
      std::swap(order[i], order[i + dice_.below(order.size() - i)]);
  }

  void try_pool(Pattern pattern, double& steps) {
    // Tabulating takes up to half of the round: first for many keys, then for more functions.
    const double cells = steps / 2 / PlaneTable::word_cost(values_, 1);
    const double room = (1 << 20) / static_cast<double>(PlaneTable::planes_for(values_));
    const auto size = static_cast<std::size_t>(std::clamp(std::min(cells, room) / 4, 16.0, 8192.0));
    const KeySet pool = draw_pool(pattern, std::max(size, 2 * n_));
    steps -= 500 * static_cast<double>(pool.size());
    std::optional<PlaneTable> table;
    if (n_ <= most_keys_in_descent &&
        PlaneTable::word_cost(values_, pool.size()) <= round_steps_ * rounds) {
      const double words = std::min(cells, room) / static_cast<double>(pool.size());
      table.emplace(
          values_, pool.size(), [&](std::size_t at) { return pool[at]; },
          static_cast<std::size_t>(std::clamp(words, 1.0, 16.0)));
      steps -= static_cast<double>(table->words()) * PlaneTable::word_cost(values_, pool.size());
    }
    auto order = first_indices(pool.size());
    do {
      shuffle(order);
      if (table && !descend(*table, order, steps)) continue;
      KeySet set;
      for (std::size_t i = 0; i < n_; ++i) set.push_back(pool[order[i]]);
      test(std::move(set), steps);
    } while (goes_on() && steps > 0);
  }

  /// Replaces one key after another by that which leaves the fewest separating functions, while
  /// that helps. Returns whether the table has none left.
  bool descend(const PlaneTable& table, std::vector<std::size_t>& order, double& steps) {
    const std::span<const std::size_t> others(order.data(), n_ - 1);
    std::size_t fewest = SIZE_MAX;
    for (std::size_t stalled = 0; stalled < n_ && fewest > 0 && steps > 0; ++stalled) {
      std::rotate(order.data(), order.data() + 1, order.data() + n_);
      std::vector<std::uint64_t> alive(table.words());
      for (std::size_t word = 0; word < alive.size(); ++word)
        alive[word] = table.separating(word, others);
      for (std::size_t at = n_ - 1; at < order.size() && fewest > 0; ++at) {
        std::size_t left = 0;
        for (std::size_t word = 0; word < alive.size() && left < fewest; ++word) {
          std::uint64_t functions = alive[word];
          for (const std::size_t key : others) functions &= table.separating(word, key, order[at]);
          left += static_cast<std::size_t>(std::popcount(functions));
          steps -= static_cast<double>(n_ * table.planes());
        }
        if (left > 0) ++result_.sets_tried;
        if (left >= fewest) continue;
        fewest = left;
        stalled = 0;
        std::swap(order[n_ - 1], order[at]);
      }
    }
    return fewest == 0;
  }

  const Values& values_;
  Integer keys_;
  std::size_t n_;
  Dice dice_;
  SetTester tester_;
  Meter meter_;
  double round_steps_;
  /// For the functions that a set needs beyond its first block.
  double suspect_budget_;
  SearchResult result_;
};

}  // namespace

SearchResult search_sets(const Values& values, std::size_t n, const Options& options) {
  return UnseparatedSetSearch(values, n, options).run();
}

}  // namespace hashproof::perfect
