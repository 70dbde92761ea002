#include "design.hpp"

#include <fmt/core.h>

#include <bit>

#include "../../families/text/diagnostic.hpp"
#include "registry.hpp"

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
  std::vector<Invariant> all = own_invariants(design);
  if (!design.upkeep) return all;
  const bool deferred = design.upkeep->deferred_moves.has_value();
  const bool leaves_tombstones =
      is_coalesced(design.scheme) ||
      (is_open(design.scheme) && !info_of(design.scheme).always_shifts_back && !design.shift_back);
  if (deferred) all.push_back({11, "no key is in both tables"});
  all.push_back({12, "unless a move is under way, the load is within its limit"});
  if (design.upkeep->rebuild_above && leaves_tombstones) {
    all.push_back({13, "unless a move is under way, the tombstones are within their share"});
  }
  if (deferred) all.push_back({14, "no operation moves more keys than it may"});
  return all;
}

}  // namespace hashproof::tables
