#include "build.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "../../families/first_repeat.hpp"
#include "../../families/numbers/primes.hpp"
#include "../../families/text/diagnostic.hpp"
#include "candidates.hpp"

namespace hashproof::fks {
namespace {

using std::size_t;
using std::uint32_t;
using std::uint64_t;
using text::Refusal;
using Words = std::vector<uint64_t>;

std::optional<Repeat> first_repeat_in(const Words& words) {
  return first_repeat(
      words.size(), [&](size_t i) { return words[i]; },
      [&](size_t i, size_t j) { return words[i] == words[j]; });
}

Integer prime_above(Integer number) {
  do {
    number += 1;
  } while (primality(number) != Primality::Prime);
  return number;
}

void require_keys(const Words& keys, Variant variant) {
  if (keys.empty()) throw Refusal("a table needs a key", "Give one or more.");
  if (variant == Variant::Quadratic && keys.size() > most_quadratic_keys) {
    throw Refusal(fmt::format("{} keys are past the limit of {} for a quadratic table", keys.size(),
                              most_quadratic_keys),
                  "Choose a variant with two levels, whose size is linear.");
  }
  if (keys.size() > most_keys) {
    throw Refusal(
        fmt::format("{} keys are past the limit of {} for a table", keys.size(), most_keys),
        "Split them over several tables.");
  }
  if (const auto repeat = first_repeat_in(keys))
    throw Refusal(fmt::format("the key {} is repeated", keys[repeat->again]),
                  "List each key once.");
}

void require_given(const Given& given, Variant variant, uint64_t largest_key) {
  if (!given.has_any()) return;
  if (variant == Variant::Compact)
    throw Refusal("a compact table chooses its own primes", "Choose another variant.");
  if (!given.p)
    throw Refusal("a given function needs its prime",
                  "Add it, as in " + text::option("prime", "101") + ".")
        .about("prime");
  const Integer greatest = power_of_two(64) + 13;
  if (*given.p > greatest)
    throw Refusal("the prime is past the limit of 2^64 + 13", "Give a smaller one.");
  if (*given.p <= largest_key || primality(*given.p) != Primality::Prime) {
    throw Refusal(fmt::format("p = {} is not a prime above the largest key, {}",
                              given.p->to_string(), largest_key),
                  fmt::format("The next one is {}.",
                              prime_above(std::max(*given.p, Integer(largest_key))).to_string()));
  }
  if (variant == Variant::Quadratic && given.outer)
    throw Refusal("a quadratic table has no outer function",
                  "Give its function as that of bucket 0.");
  if (variant != Variant::Quadratic && !given.outer && !given.inner.empty())
    throw Refusal("an inner function needs the outer one",
                  "Add it, as in " + text::option("outer", "3,42,9") + ".")
        .about("outer");
  const uint64_t buckets = given.outer ? given.outer->m : 1;
  if (buckets == 0 || buckets > most_keys) {
    throw Refusal(fmt::format("the outer function has {} buckets", buckets),
                  fmt::format("Give an m from 1 to {}.", most_keys));
  }
  if (!given.inner.empty() && given.inner.rbegin()->first >= buckets) {
    throw Refusal(fmt::format("there is no bucket {}", given.inner.rbegin()->first),
                  fmt::format("The buckets are 0..{}.", buckets - 1));
  }
}

class Builder {
 public:
  Builder(Words keys, const Recipe& recipe)
      : rules_(rules_of(recipe.variant)), given_(recipe.given), dice_(recipe.seed) {
    table_.variant = recipe.variant;
    table_.keys = std::move(keys);
  }

  Table run(uint64_t largest_key) {
    if (table_.variant == Variant::Compact) {
      reduce(largest_key);
    } else {
      table_.p = wrap128(given_.p ? *given_.p : prime_above(largest_key));
    }
    choose_outer();
    lay_out();
    const std::vector<Member> members = grouped();
    std::span<const Member> rest = members;
    for (size_t at = 0; at < sizes_.size(); rest = rest.subspan(sizes_[at++]))
      fill(at, rest.first(sizes_[at]));
    return std::move(table_);
  }

 private:
  struct Member {
    uint64_t x;
    uint32_t index;
  };

  const Words& hashed() const { return table_.reduction ? reduced_ : table_.keys; }

  template <class Map>
  bool reduces_injectively(Map map) {
    ++table_.tries.reduction;
    reduced_.resize(table_.keys.size());
    std::ranges::transform(table_.keys, reduced_.begin(), map);
    return !first_repeat_in(reduced_);
  }

  // The differences of the keys have under n^2 w / (2 log R) prime factors of R or more, and R..2R
  // has over R / (3 log 2R) primes. So at R = 4 n^2 w most are good. A smaller R usually does.
  void reduce(uint64_t largest_key) {
    const uint64_t n = table_.keys.size();
    const uint64_t sure_range = 4 * n * n * std::max<uint64_t>(bit_length(largest_key), 2);
    Reduction reduction;
    for (uint64_t range = (n * (n - 1)) + 2;; range = std::min(2 * range, sure_range)) {
      do {
        reduction.q0 = range + dice_.below(range);
      } while (primality(reduction.q0) != Primality::Prime);
      if (reduces_injectively([&](uint64_t x) { return x % reduction.q0; })) break;
    }
    reduction.q1 = wrap64(prime_above(n * (n - 1)));
    do {
      reduction.l = 1 + dice_.below(reduction.q0 - 1);
    } while (!reduces_injectively(reduction));
    table_.reduction = reduction;
    table_.p = reduction.q1;
  }

  /// Returns B.
  uint64_t distribute(const Function& outer) {
    table_.outer = outer;
    homes_.resize(hashed().size());
    std::ranges::transform(hashed(), homes_.begin(),
                           [&](uint64_t x) { return static_cast<uint32_t>(outer(x, table_.p)); });
    sizes_.assign(outer.m, 0);
    for (const uint32_t home : homes_) ++sizes_[home];
    uint64_t squares = 0;
    for (const uint64_t size : sizes_) squares += size * size;
    return squares;
  }

  void choose_outer() {
    if (given_.outer || table_.variant == Variant::Quadratic) {
      distribute(given_.outer.value_or(Function()));
      return;
    }
    const uint64_t n = table_.keys.size();
    Candidates candidates(rules_, table_.p, dice_);
    while (distribute(candidates.next(n)) > rules_.most_squares(n)) {
    }
    table_.tries.outer = candidates.tried();
  }

  void lay_out() {
    table_.buckets.reserve(sizes_.size());
    uint64_t end = 0;
    for (size_t at = 0; at < sizes_.size(); ++at) {
      Function inner = {.m = sizes_[at] == 0 ? 0 : rules_.inner_slots(sizes_[at])};
      if (const auto given = given_.inner.find(at); given != given_.inner.end())
        inner = given->second;
      if (inner.m > most_slots - end) {
        throw Refusal(
            fmt::format("the given functions need more than the limit of {} slots", most_slots),
            "Give an outer function that spreads the keys, and smaller inner tables.");
      }
      table_.buckets.push_back(
          {inner.a, inner.b, static_cast<uint32_t>(end), static_cast<uint32_t>(inner.m)});
      end += inner.m;
    }
    table_.slots.assign(end, empty_slot);
  }

  /// The keys in the order of their buckets, so that the second level reads memory in order.
  std::vector<Member> grouped() const {
    std::vector<uint32_t> next(sizes_.size());
    for (size_t at = 1; at < next.size(); ++at) next[at] = next[at - 1] + sizes_[at - 1];
    std::vector<Member> members(homes_.size());
    const Words& keys = hashed();
    for (uint32_t index = 0; index < homes_.size(); ++index)
      members[next[homes_[index]]++] = {keys[index], index};
    return members;
  }

  /// A key whose slot is taken is left out. Returns whether none was.
  bool place(const Bucket& bucket, std::span<const Member> members) {
    bool all_placed = true;
    for (const Member& member : members) {
      const uint64_t offset = bucket.slots == 1 ? 0 : bucket.function()(member.x, table_.p);
      uint32_t& slot = table_.slots[bucket.first_slot + offset];
      all_placed = all_placed && slot == empty_slot;
      if (slot == empty_slot) slot = member.index;
    }
    return all_placed;
  }

  void fill(size_t at, std::span<const Member> members) {
    Bucket& bucket = table_.buckets[at];
    if (members.size() < 2 || given_.inner.contains(at)) {
      if (bucket.slots > 0) place(bucket, members);
      return;
    }
    Candidates candidates(rules_, table_.p, dice_);
    for (;;) {
      const Function inner = candidates.next(bucket.slots);
      bucket.a = inner.a;
      bucket.b = inner.b;
      if (place(bucket, members)) break;
      std::fill_n(&table_.slots[bucket.first_slot], bucket.slots, empty_slot);
    }
    table_.tries.inner += candidates.tried();
    ++table_.tries.searched_buckets;
  }

  const Rules& rules_;
  const Given& given_;
  Dice dice_;
  Table table_;
  Words reduced_;
  /// The bucket of each key, and the keys in each bucket.
  std::vector<uint32_t> homes_;
  std::vector<uint32_t> sizes_;
};

}  // namespace

Table build(std::vector<uint64_t> keys, const Recipe& recipe) {
  require_keys(keys, recipe.variant);
  const uint64_t largest_key = std::ranges::max(keys);
  require_given(recipe.given, recipe.variant, largest_key);
  return Builder(std::move(keys), recipe).run(largest_key);
}

}  // namespace hashproof::fks
