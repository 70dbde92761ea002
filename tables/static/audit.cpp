#include <fmt/core.h>

#include <algorithm>

#include "../../families/numbers/primes.hpp"
#include "bucket_rules.hpp"
#include "table.hpp"

namespace hashproof::fks {
namespace {

using Finding = std::optional<Violation>;

bool is_prime(const Integer& number) { return primality(number) == Primality::Prime; }

Finding audit_reduction(const Table& table) {
  if (table.reduction.has_value() != (table.variant == Variant::Compact))
    return Violation{7, {}, "the reduction does not match the variant"};
  if (!table.reduction) return std::nullopt;
  const Reduction& reduction = *table.reduction;
  const Integer n = table.keys.size();
  const std::size_t bits = std::max<std::size_t>(bit_length(std::ranges::max(table.keys)), 2);
  if (!is_prime(reduction.q0) || reduction.q0 >= 8 * n * n * bits)
    return Violation{7, {}, fmt::format("q0 = {} is no prime below 8 n^2 w", reduction.q0)};
  if (!is_prime(reduction.q1) || reduction.q1 <= n * (n - 1) || reduction.q1 > 2 * n * (n - 1) + 2)
    return Violation{7, {}, fmt::format("q1 = {} is no prime of its range", reduction.q1)};
  return std::nullopt;
}

Finding audit_functions(const Table& table) {
  const std::string p = from_uint128(table.p).to_string();
  if (!is_prime(from_uint128(table.p))) return Violation{1, {}, "p = " + p + " is not prime"};
  for (const std::uint64_t key : table.keys) {
    if (table.reduced(key) >= table.p)
      return Violation{1, {}, fmt::format("the key {} is not below p = {}", key, p)};
  }
  const bool has_offset = rules_of(table.variant).has_offset;
  const std::string needs = has_offset ? "0 < a < p and b < p" : "0 < a < p and b = 0";
  if (is_foreign(table, table.outer)) return Violation{1, {}, "the outer function needs " + needs};
  for (std::size_t at = 0; at < table.buckets.size(); ++at) {
    if (is_foreign(table, table.buckets[at].function()))
      return Violation{1, {}, fmt::format("the function of bucket {} needs {}", at, needs)};
  }
  return std::nullopt;
}

Finding audit_layout(const Table& table) {
  if (table.outer.m == 0 || table.buckets.size() != table.outer.m)
    return Violation{2, {}, "the inner tables are not as many as the buckets"};
  std::size_t end = 0;
  for (const Bucket& bucket : table.buckets) {
    if (bucket.first_slot != end)
      return Violation{2, end, "an inner table does not start where the last one ends"};
    end += bucket.slots;
  }
  if (end != table.slots.size()) return Violation{2, end, "the slots do not end with the tables"};
  return std::nullopt;
}

Finding audit_keys(const Table& table) {
  for (std::size_t index = 0; index < table.keys.size(); ++index) {
    const std::uint64_t key = table.keys[index];
    const std::uint64_t at = table.outer(table.reduced(key), table.p);
    const Bucket& bucket = table.buckets[at];
    if (bucket.slots == 0)
      return Violation{
          3, {}, fmt::format("the key {} goes to bucket {}, which has no slot", key, at)};
    const std::size_t slot = bucket.first_slot + bucket.function()(table.reduced(key), table.p);
    const std::uint32_t held = table.slots[slot];
    if (held == index) continue;
    return Violation{
        3, slot,
        fmt::format(
            "the key {} of bucket {} belongs here, but the slot {}", key, at,
            held < table.keys.size() ? fmt::format("holds {}", table.keys[held]) : "holds no key")};
  }
  const auto empty = static_cast<std::size_t>(std::ranges::count(table.slots, empty_slot));
  if (empty + table.keys.size() != table.slots.size())
    return Violation{3, {}, "a slot that no key belongs in is not empty"};
  return std::nullopt;
}

Finding audit_space(const Table& table) {
  const Rules& rules = rules_of(table.variant);
  const std::uint64_t n = table.keys.size();
  if (const std::uint64_t squares = table.squares(); squares > rules.most_squares(n)) {
    return Violation{4,
                     {},
                     fmt::format("the squared bucket sizes add up to {}, and {} allows {}", squares,
                                 rules.name, rules.most_squares(n))};
  }
  if (table.slots.size() > rules.most_slots(n)) {
    return Violation{5,
                     {},
                     fmt::format("there are {} slots, and {} allows {}", table.slots.size(),
                                 rules.name, rules.most_slots(n))};
  }
  const std::vector<std::uint32_t> sizes = table.bucket_sizes();
  for (std::size_t at = 0; at < sizes.size(); ++at) {
    const std::uint64_t allowed = most_inner_slots(table, sizes[at]);
    if (table.buckets[at].slots <= allowed) continue;
    return Violation{6,
                     {},
                     fmt::format("bucket {} has {} slots, and {} allows {} for its keys", at,
                                 table.buckets[at].slots, rules.name, allowed)};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Violation> audit(const Table& table) {
  // Each relies on those before it, not to divide by zero or read outside an array.
  for (const auto part :
       {audit_reduction, audit_functions, audit_layout, audit_keys, audit_space}) {
    if (Finding finding = part(table)) return finding;
  }
  return std::nullopt;
}

}  // namespace hashproof::fks
