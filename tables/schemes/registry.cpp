#include "registry.hpp"

#include <algorithm>
#include <stdexcept>

#include "../chained.hpp"
#include "../coalesced.hpp"
#include "../direct.hpp"
#include "../open.hpp"
#include "../relocation.hpp"
#include "../two_pointer.hpp"
#include "table_adapter.hpp"

namespace hashproof::tables {
namespace {

using Pointer = std::unique_ptr<AnyTable::Interface>;
using Invariants = std::vector<Invariant>;

/// Probes at the offsets that a design gives.
struct OffsetProbing : Probing {
  struct Walk {
    const Offset* offset;
    KeyNumber key;
    std::size_t home;
    std::size_t m;
    std::size_t attempt = 0;
    std::size_t slot = at_attempt();

    std::size_t at_attempt() const { return detail::reduce(home + (*offset)(key, attempt, m), m); }
    void advance() {
      ++attempt;
      slot = at_attempt();
    }
  };

  Offset offset;

  static bool covers(std::size_t /*m*/) { return false; }
  Walk walk(const NumberedHash& hash, KeyNumber key, std::size_t m) const {
    return {&offset, key, detail::home_of(hash, key, m), m};
  }
};

/// What is asked for, and the ways to make it.
struct Order {
  const Design& design;
  std::size_t slots;
  const NumberedHash& hash;

  template <template <class...> class Container, class Rules>
  Pointer make(Rules rules) const {
    using Made = Container<KeyNumber, std::uint32_t, NumberedHash>;
    return TableAdapter<Made>::wrap(Made(slots, hash, std::move(rules)));
  }

  template <class Probe>
  Pointer open(Probe probe) const {
    using Made = OpenTable<KeyNumber, std::uint32_t, NumberedHash, Probe>;
    probe.reuse_tombstones = design.reuse_tombstones;
    return TableAdapter<Made>::wrap(Made(slots, hash, std::move(probe)));
  }

  template <class Probe>
  Pointer open_unless_offsets(Probe probe) const {
    if (design.offset) return open(OffsetProbing{{}, design.offset});
    return open(probe);
  }
};

template <Link Where>
Pointer coalesced(const Order& order) {
  return order.make<CoalescedTable>(
      CoalescedRules{Where, order.design.total_slots(order.slots) - order.slots});
}

Pointer double_hashing(const Order& order) {
  DoubleHashing probe;
  probe.repair_steps = order.design.repair_steps;
  return order.open(probe);
}

constexpr Invariant counted = {1, "the counts of keys and tombstones are exact"};
constexpr Invariant unique = {2, "no key is stored twice"};
constexpr Invariant own_chain = {3, "each key is on the chain of its home"};
constexpr Invariant chains_end = {4, "the chains end, and together they hold every key once"};
constexpr Invariant free_map = {5, "the slots marked free are exactly the unused ones"};
constexpr Invariant no_gap = {3, "no empty slot precedes a key on its probe sequence"};

constexpr Invariant reachable = {3, "each key is reachable from its home"};
constexpr Invariant sound_links = {
    4, "links lead to taken slots, no two to the same, and never in a circle"};
constexpr Invariant cellar_first = {
    6, "no link leads below the cellar while the cellar has a free slot"};

struct Registered {
  SchemeInfo info;
  Pointer (*build)(const Order& order);
  Invariants invariants;
};

const std::vector<Registered>& registry() {
  static const std::vector<Registered> all = {
      {{Scheme::Direct, "direct", "Key x sits in slot x"},
       [](const Order& order) { return order.make<DirectTable>(NoRules()); },
       {counted, unique, {3, "key x is in slot x"}}},
      {{Scheme::Chaining, "chaining", "A list for each slot"},
       [](const Order& order) {
         return order.make<ChainedTable>(order.design.chain_at_head ? ChainOrder::Head
                                                                    : ChainOrder::Tail);
       },
       {counted, unique, own_chain, chains_end}},
      {{Scheme::OrderedChaining, "ordered-chaining", "A sorted list for each slot"},
       [](const Order& order) { return order.make<ChainedTable>(ChainOrder::Sorted); },
       {counted, unique, own_chain, chains_end, {5, "each chain ascends"}}},
      {{Scheme::Relocation, "relocation",
        "Chains in the table; a stranger in a home is moved away"},
       [](const Order& order) { return order.make<RelocationTable>(NoRules()); },
       {counted,
        unique,
        {3, "each key is on the chain that starts in its home"},
        {4, "the chains end and hold every key once, and PREV mirrors NEXT"},
        free_map}},
      {{Scheme::TwoPointer, "two-pointer", "Chains in the table; BEGIN names the head of each"},
       [](const Order& order) { return order.make<TwoPointerTable>(NoRules()); },
       {counted, unique, own_chain, chains_end, free_map}},
      {{Scheme::Lisch, "lisch", "Coalesced chains; a new key is linked at the end"},
       coalesced<Link::Late>,
       {counted, unique, reachable, sound_links, free_map}},
      {{Scheme::Eisch, "eisch", "Coalesced chains; a new key is linked right after its home"},
       coalesced<Link::Early>,
       {counted, unique, reachable, sound_links, free_map}},
      {{Scheme::Lich, "lich", "lisch with a cellar"},
       coalesced<Link::Late>,
       {counted, unique, reachable, sound_links, free_map, cellar_first}},
      {{Scheme::Eich, "eich", "eisch with a cellar"},
       coalesced<Link::Early>,
       {counted, unique, reachable, sound_links, free_map, cellar_first}},
      {{Scheme::Vich, "vich", "With a cellar; a new key is linked after its chain's cellar slots"},
       coalesced<Link::Varied>,
       {counted, unique, reachable, sound_links, free_map, cellar_first}},
      {{Scheme::Linear, "linear", "Open addressing at h + i"},
       [](const Order& order) {
         return order.open_unless_offsets(LinearProbing{{}, order.design.shift_back});
       },
       {counted, unique, no_gap}},
      {{Scheme::Quadratic, "quadratic", "Open addressing at h + i(i + 1)/2, or as --probe says"},
       [](const Order& order) { return order.open_unless_offsets(QuadraticProbing()); },
       {counted, unique, no_gap}},
      {{Scheme::Double, "double", "Open addressing at h + i*s, with s from a second hash"},
       double_hashing,
       {counted, unique, no_gap}},
      {{Scheme::Uniform, "uniform", "Open addressing in a random order for each key"},
       [](const Order& order) { return order.open(UniformProbing()); },
       {counted, unique, no_gap}},
      {{Scheme::RobinHood, "robin-hood", "Linear; a key displaces one that is nearer its home"},
       [](const Order& order) {
         return order.open(RobinHood{{}, order.design.ties_swap, order.design.stop_early});
       },
       {counted,
        unique,
        no_gap,
        {4, "a key is at most one slot further from home than the key before it"}}},
      {{Scheme::Cuckoo, "cuckoo", "Each key is in one of two slots; a new key evicts"},
       [](const Order& order) { return order.make<CuckooTable>(order.design.cuckoo); },
       {counted, unique, {3, "each key is in one of its two slots"}}},
      {{Scheme::Treeified, "treeified",
        "After Java's HashMap: spread, mask, trees for long chains"},
       [](const Order& order) { return order.make<TreeifiedTable>(order.design.trees); },
       {counted,
        unique,
        {3, "each key is in the bin of its home"},
        {4, "the bins end, and together they hold every key once"},
        {5, "a tree is ordered by hash, then by key"},
        {6, "the heights of a node's subtrees differ by at most 1"},
        {7, "a bin is a list or a tree as its number of keys demands"}}},
      {{Scheme::Perturbed, "perturbed", "CPython's dict: open addressing led by the high bits"},
       [](const Order& order) { return order.open(PerturbedProbing()); },
       {counted, unique, no_gap}},
      {{Scheme::Bloom, "bloom", "A filter of bits with false positives and no erase"},
       [](const Order&) -> Pointer {
         throw std::invalid_argument("a Bloom filter is no table of keys");
       },
       {{1, "every bit of an inserted key is set"}}},
  };
  return all;
}

const Registered& entry_of(Scheme scheme) {
  return *std::ranges::find(registry(), scheme,
                            [](const Registered& entry) { return entry.info.scheme; });
}

}  // namespace

std::span<const SchemeInfo> schemes() {
  static const std::vector<SchemeInfo> all = [] {
    std::vector<SchemeInfo> infos;
    for (const Registered& entry : registry()) infos.push_back(entry.info);
    return infos;
  }();
  return all;
}

std::string_view to_string(Scheme scheme) { return entry_of(scheme).info.name; }

Pointer build_table(const Design& design, std::size_t slots, const NumberedHash& hash) {
  return entry_of(design.scheme).build({design, slots, hash});
}

Invariants own_invariants(const Design& design) {
  if (design.scheme == Scheme::Direct && design.bits)
    return {counted, {2, "no bit past the last slot is set"}};
  Invariants all = entry_of(design.scheme).invariants;
  if (has_cellar(design.scheme) && design.cellar == 0) all.pop_back();
  return all;
}

}  // namespace hashproof::tables
