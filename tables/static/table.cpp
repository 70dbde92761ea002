#include "table.hpp"

namespace hashproof::fks {
namespace {

using std::uint64_t;

// Under a x mod p mod m a pair collides with probability at most 2/m. So some function is injective
// on b keys in b(b - 1) + 1 slots, and half of them are in 2b(b - 1).
uint64_t just_enough(uint64_t keys) { return (keys * (keys - 1)) + 1; }
uint64_t twice_enough(uint64_t keys) { return keys == 1 ? 1 : 2 * keys * (keys - 1); }
uint64_t squared(uint64_t keys) { return keys * keys; }

template <uint64_t Factor, uint64_t Less>
uint64_t linear(uint64_t n) {
  return (Factor * n) - Less;
}

}  // namespace

const std::vector<Rules>& variants() {
  static const std::vector<Rules> all = {
      {"deterministic", false, false, just_enough, linear<3, 1>, linear<3, 1>, "3n - 1"},
      {"randomized", true, false, twice_enough, linear<4, 1>, linear<7, 1>, "7n - 1"},
      {"carter-wegman", true, true, squared, linear<3, 0>, linear<3, 0>, "3n"},
      {"compact", true, false, just_enough, linear<3, 1>, linear<3, 1>, "3n - 1"},
      {"quadratic", false, false, just_enough, squared, just_enough, "n(n - 1) + 1"}};
  return all;
}

std::optional<std::size_t> Table::find(uint64_t key) const {
  const uint64_t x = reduced(key);
  const Bucket& bucket = buckets[outer(x, p)];
  if (bucket.slots == 0) return std::nullopt;
  const std::size_t slot = bucket.first_slot + bucket.function()(x, p);
  if (slots[slot] == empty_slot || keys[slots[slot]] != key) return std::nullopt;
  return slot;
}

std::vector<std::uint32_t> Table::bucket_sizes() const {
  std::vector<std::uint32_t> sizes(buckets.size());
  for (const uint64_t key : keys) ++sizes[outer(reduced(key), p)];
  return sizes;
}

uint64_t Table::squares() const {
  uint64_t sum = 0;
  for (const uint64_t size : bucket_sizes()) sum += size * size;
  return sum;
}

}  // namespace hashproof::fks
