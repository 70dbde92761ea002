#include "design.hpp"

#include <fmt/core.h>

#include <bit>

#include "../../families/text/diagnostic.hpp"

namespace hashproof::tables {

std::size_t Design::total_slots(std::size_t m) const {
  if (cuckoo.two_tables && info_of(scheme).hash == HashUse::TwoSlots) return 2 * m;
  if (bloom.split && is_filter(scheme)) return bloom.hashes * m;
  return m + (has_cellar(scheme) ? cellar : 0);
}

std::size_t Design::most_evictions(std::size_t m) const {
  return info_of(scheme).moves == Moves::ToOtherSlot ? cuckoo.most_evictions.value_or(2 * m) : 0;
}

bool Design::needs_power_of_two() const {
  return masks_hash(scheme) || (info_of(scheme).offsets == Offsets::Triangular && !offset);
}

void require_slots(Scheme scheme, std::size_t m) {
  if (m == 0) throw text::Refusal("a table cannot have 0 slots", "Give 1 or more.");
  if (!masks_hash(scheme) || std::has_single_bit(m)) return;
  throw text::Refusal(fmt::format("a {} table cannot have {} slots", to_string(scheme), m),
                      fmt::format("It masks the hash, so give a power of two, such as {} or {}.",
                                  std::bit_floor(m), 2 * std::bit_floor(m)));
}

std::vector<Invariant> invariants(const Design& design) {
  constexpr Invariant counted = {1, "the counts of keys and tombstones are exact"};
  const SchemeInfo& info = info_of(design.scheme);
  if (is_filter(design.scheme)) return info.invariants;
  if (is_direct(design.scheme) && design.bits)
    return {counted, {2, "no bit past the last slot is set"}};
  std::vector<Invariant> all = {counted, {2, "no key is stored twice"}};
  if (is_open(design.scheme))
    all.push_back({3, "no empty slot precedes a key on its probe sequence"});
  all.insert(all.end(), info.invariants.begin(), info.invariants.end());
  if (info.has_cellar && design.cellar > 0) {
    all.push_back({6, "no link leads below the cellar while the cellar has a free slot"});
  }
  if (!design.upkeep) return all;
  const bool deferred = design.upkeep->deferred_moves.has_value();
  const bool leaves_tombstones =
      is_coalesced(design.scheme) ||
      (is_open(design.scheme) && !info.always_shifts_back && !design.shift_back);
  if (deferred) all.push_back({11, "no key is in both tables"});
  all.push_back({12, "unless a move is under way, the load is within its limit"});
  if (design.upkeep->rebuild_above && leaves_tombstones) {
    all.push_back({13, "unless a move is under way, the tombstones are within their share"});
  }
  if (deferred) all.push_back({14, "no operation moves more keys than it may"});
  return all;
}

}  // namespace hashproof::tables
