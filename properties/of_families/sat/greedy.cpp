#include "greedy.hpp"

#include <algorithm>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/combinations.hpp"

// The method of conditional expectations. Keys get their buckets in ascending order, each the one
// that keeps the most sets separated on average if the later keys were placed at random.
namespace hashproof::sat {
namespace {

using Row = std::vector<std::uint32_t>;

class GreedyCover {
 public:
  GreedyCover(std::size_t keys, std::size_t buckets, std::size_t n)
      : keys_(keys), buckets_(buckets), n_(n) {
    auto set = first_indices<std::uint64_t>(n);
    do {
      for (const std::uint64_t key : set) members_.push_back(static_cast<std::uint32_t>(key));
    } while (next_combination(keys, set));
    for (std::size_t place = 0; place < n; ++place) {
      chances_.push_back(pow(buckets, place));
      for (std::size_t later = place + 1; later < n; ++later) chances_.back() *= buckets - later;
    }
  }

  bool is_done() const { return members_.empty(); }

  Row next_function() {
    std::vector<std::vector<std::uint32_t>> appearances(keys_);
    for (std::uint32_t at = 0; at < members_.size(); ++at) appearances[members_[at]].push_back(at);
    collided_.assign(members_.size() / n_, false);
    Row row;
    for (const auto& places : appearances) {
      const std::uint32_t bucket = least_harmful(places, row);
      for (const std::uint32_t at : places) {
        for (std::size_t earlier = at - (at % n_); earlier < at; ++earlier) {
          if (row[members_[earlier]] == bucket) collided_[at / n_] = true;
        }
      }
      row.push_back(bucket);
    }
    std::size_t kept = 0;
    for (std::size_t at = 0; at < members_.size(); ++at) {
      if (collided_[at / n_]) members_[kept++] = members_[at];
    }
    members_.resize(kept);
    return row;
  }

 private:
  std::uint32_t least_harmful(const std::vector<std::uint32_t>& places, const Row& row) const {
    // By bucket, and by the key's place in them, the sets that would be lost.
    std::vector<std::uint32_t> lost(buckets_ * n_);
    for (const std::uint32_t at : places) {
      if (collided_[at / n_]) continue;
      const std::size_t place = at % n_;
      for (std::size_t earlier = at - place; earlier < at; ++earlier)
        ++lost[(row[members_[earlier]] * n_) + place];
    }
    std::vector<Integer> harm(buckets_);
    for (std::size_t at = 0; at < lost.size(); ++at) {
      if (lost[at] != 0) harm[at / n_] += chances_[at % n_] * lost[at];
    }
    return static_cast<std::uint32_t>(std::ranges::min_element(harm) - harm.begin());
  }

  std::size_t keys_;
  std::size_t buckets_;
  std::size_t n_;
  /// The sets that no function separates yet, n keys each.
  std::vector<std::uint32_t> members_;
  std::vector<bool> collided_;
  /// m^(n-1) times the chance that a set ends up separated if it is so up to this place.
  std::vector<Integer> chances_;
};

}  // namespace

Rows greedy_family(std::size_t keys, std::size_t buckets, std::size_t n, const Stop& stop) {
  GreedyCover greedy(keys, buckets, n);
  Rows rows;
  while (!greedy.is_done()) {
    if (stop()) return {};
    rows.push_back(greedy.next_function());
  }
  return rows;
}

}  // namespace hashproof::sat
