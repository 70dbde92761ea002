#include "design.hpp"

#include <fmt/core.h>

#include <bit>

#include "../../families/text/diagnostic.hpp"

namespace hashproof::tables {
namespace {

constexpr Invariant counted = {1, "the counts of keys and tombstones are exact"};
constexpr Invariant unique = {2, "no key is stored twice"};
constexpr Invariant own_chain = {3, "each key is on the chain of its home"};
constexpr Invariant chains_end = {4, "the chains end, and together they hold every key once"};
constexpr Invariant free_map = {5, "the slots marked free are exactly the unused ones"};
constexpr Invariant no_gap = {3, "no empty slot precedes a key on its probe sequence"};

std::vector<Invariant> coalesced_invariants(const Design& design) {
  std::vector<Invariant> all = {
      counted,
      unique,
      {3, "each key is reachable from its home"},
      {4, "links lead to taken slots, no two to the same, and never in a circle"},
      free_map};
  if (has_cellar(design.scheme) && design.cellar > 0) {
    all.push_back({6, "no link leads below the cellar while the cellar has a free slot"});
  }
  return all;
}

std::vector<Invariant> scheme_invariants(const Design& design) {
  if (is_coalesced(design.scheme)) return coalesced_invariants(design);
  switch (design.scheme) {
    case Scheme::Direct:
      if (design.bits) return {counted, {2, "no bit past the last slot is set"}};
      return {counted, unique, {3, "key x is in slot x"}};
    case Scheme::Chaining: return {counted, unique, own_chain, chains_end};
    case Scheme::OrderedChaining:
      return {counted, unique, own_chain, chains_end, {5, "each chain ascends"}};
    case Scheme::Relocation:
      return {counted,
              unique,
              {3, "each key is on the chain that starts in its home"},
              {4, "the chains end and hold every key once, and PREV mirrors NEXT"},
              free_map};
    case Scheme::TwoPointer: return {counted, unique, own_chain, chains_end, free_map};
    case Scheme::RobinHood:
      return {counted,
              unique,
              no_gap,
              {4, "a key is at most one slot further from home than the key before it"}};
    case Scheme::Cuckoo: return {counted, unique, {3, "each key is in one of its two slots"}};
    case Scheme::Treeified:
      return {counted,
              unique,
              {3, "each key is in the bin of its home"},
              {4, "the bins end, and together they hold every key once"},
              {5, "a tree is ordered by hash, then by key"},
              {6, "the heights of a node's subtrees differ by at most 1"},
              {7, "a bin is a list or a tree as its number of keys demands"}};
    case Scheme::Bloom: return {{1, "every bit of an inserted key is set"}};
    default: return {counted, unique, no_gap};
  }
}

}  // namespace

std::size_t Design::total_slots(std::size_t m) const {
  if (scheme == Scheme::Cuckoo && cuckoo.two_tables) return 2 * m;
  if (scheme == Scheme::Bloom && bloom.split) return bloom.hashes * m;
  return m + (has_cellar(scheme) ? cellar : 0);
}

void require_slots(Scheme scheme, std::size_t m) {
  if (m == 0) throw text::Refusal("a table cannot have 0 slots", "Give 1 or more.");
  if (!masks_hash(scheme) || std::has_single_bit(m)) return;
  throw text::Refusal(fmt::format("a {} table cannot have {} slots", to_string(scheme), m),
                      fmt::format("It masks the hash, so give a power of two, such as {} or {}.",
                                  std::bit_floor(m), 2 * std::bit_floor(m)));
}

std::vector<Invariant> invariants(const Design& design) {
  std::vector<Invariant> all = scheme_invariants(design);
  if (!design.upkeep) return all;
  const bool deferred = design.upkeep->deferred_moves.has_value();
  const bool leaves_tombstones =
      is_coalesced(design.scheme) ||
      (is_open(design.scheme) && design.scheme != Scheme::RobinHood && !design.shift_back);
  if (deferred) all.push_back({11, "no key is in both tables"});
  all.push_back({12, "unless a move is under way, the load is within its limit"});
  if (design.upkeep->rebuild_above && leaves_tombstones) {
    all.push_back({13, "unless a move is under way, the tombstones are within their share"});
  }
  if (deferred) all.push_back({14, "no operation moves more keys than it may"});
  return all;
}

}  // namespace hashproof::tables
