#include "registry.hpp"

#include <algorithm>
#include <stdexcept>

#include "../../families/text/phrase.hpp"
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

/// A table that is asked for, and the ways to make it.
struct Builder {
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
Pointer coalesced(const Builder& builder) {
  return builder.make<CoalescedTable>(
      CoalescedRules{Where, builder.design.total_slots(builder.slots) - builder.slots});
}

Pointer double_hashing(const Builder& builder) {
  DoubleHashing probe;
  probe.repair_steps = builder.design.repair_steps;
  return builder.open(probe);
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
  Pointer (*build)(const Builder& builder);
  Invariants invariants;
};

const std::vector<Registered>& registry() {
  static const std::vector<Registered> all = {
      {{.scheme = Scheme::Direct,
        .name = "direct",
        .title = "direct addressing",
        .summary = "Key x sits in slot x",
        .storage = Storage::FixedSlots,
        .hash = HashUse::None,
        .conventions = {"bits"},
        .tiny = {6, 6}},
       [](const Builder& builder) { return builder.make<DirectTable>(NoRules()); },
       {counted, unique, {3, "key x is in slot x"}}},
      {{.scheme = Scheme::Chaining,
        .name = "chaining",
        .title = "chaining",
        .summary = "A list for each slot",
        .storage = Storage::Lists,
        .conventions = {"chain"},
        .appends_to_chain = true,
        .ignores_order = true},
       [](const Builder& builder) {
         return builder.make<ChainedTable>(builder.design.chain_at_head ? ChainOrder::Head
                                                                        : ChainOrder::Tail);
       },
       {counted, unique, own_chain, chains_end}},
      {{.scheme = Scheme::OrderedChaining,
        .name = "ordered-chaining",
        .title = "ordered chaining",
        .summary = "A sorted list for each slot",
        .storage = Storage::Lists,
        .tiny = {3, 6},
        .sorts_chains = true},
       [](const Builder& builder) { return builder.make<ChainedTable>(ChainOrder::Sorted); },
       {counted, unique, own_chain, chains_end, {5, "each chain ascends"}}},
      {{.scheme = Scheme::Relocation,
        .name = "relocation",
        .title = "the relocation scheme",
        .summary = "Chains in the table; a stranger in a home is moved away",
        .storage = Storage::LinkedChains,
        .moves = Moves::OutOfHome,
        .has_previous = true,
        .appends_to_chain = true},
       [](const Builder& builder) { return builder.make<RelocationTable>(NoRules()); },
       {counted,
        unique,
        {3, "each key is on the chain that starts in its home"},
        {4, "the chains end and hold every key once, and PREV mirrors NEXT"},
        free_map}},
      {{.scheme = Scheme::TwoPointer,
        .name = "two-pointer",
        .title = "the two-pointer scheme",
        .summary = "Chains in the table; BEGIN names the head of each",
        .storage = Storage::LinkedChains,
        .tiny = {4, 5},
        .has_begin = true},
       [](const Builder& builder) { return builder.make<TwoPointerTable>(NoRules()); },
       {counted, unique, own_chain, chains_end, free_map}},
      {{.scheme = Scheme::Lisch,
        .name = "lisch",
        .title = "coalesced hashing (lisch)",
        .summary = "Coalesced chains; a new key is linked at the end",
        .storage = Storage::CoalescedChains,
        .tiny = {4, 5},
        .appends_to_chain = true},
       coalesced<Link::Late>,
       {counted, unique, reachable, sound_links, free_map}},
      {{.scheme = Scheme::Eisch,
        .name = "eisch",
        .title = "coalesced hashing (eisch)",
        .summary = "Coalesced chains; a new key is linked right after its home",
        .storage = Storage::CoalescedChains,
        .tiny = {4, 5}},
       coalesced<Link::Early>,
       {counted, unique, reachable, sound_links, free_map}},
      {{.scheme = Scheme::Lich,
        .name = "lich",
        .title = "coalesced hashing (lich)",
        .summary = "lisch with a cellar",
        .storage = Storage::CoalescedChains,
        .tiny = {3, 5},
        .has_cellar = true,
        .appends_to_chain = true},
       coalesced<Link::Late>,
       {counted, unique, reachable, sound_links, free_map, cellar_first}},
      {{.scheme = Scheme::Eich,
        .name = "eich",
        .title = "coalesced hashing (eich)",
        .summary = "eisch with a cellar",
        .storage = Storage::CoalescedChains,
        .tiny = {3, 5},
        .has_cellar = true},
       coalesced<Link::Early>,
       {counted, unique, reachable, sound_links, free_map, cellar_first}},
      {{.scheme = Scheme::Vich,
        .name = "vich",
        .title = "coalesced hashing (vich)",
        .summary = "With a cellar; a new key is linked after its chain's cellar slots",
        .storage = Storage::CoalescedChains,
        .tiny = {3, 5},
        .has_cellar = true},
       coalesced<Link::Varied>,
       {counted, unique, reachable, sound_links, free_map, cellar_first}},
      {{.scheme = Scheme::Linear,
        .name = "linear",
        .title = "linear probing",
        .summary = "Open addressing at h + i",
        .storage = Storage::ProbeSequence,
        .offsets = Offsets::Consecutive,
        .conventions = {"probe"}},
       [](const Builder& builder) {
         return builder.open_unless_offsets(LinearProbing{{}, builder.design.shift_back});
       },
       {counted, unique, no_gap}},
      {{.scheme = Scheme::Quadratic,
        .name = "quadratic",
        .title = "quadratic probing",
        .summary = ("Open addressing at h + i(i + 1)/2, or as " + text::option("probe") + " says")
                       .to_string(),
        .storage = Storage::ProbeSequence,
        .offsets = Offsets::Triangular,
        .conventions = {"probe"}},
       [](const Builder& builder) { return builder.open_unless_offsets(QuadraticProbing()); },
       {counted, unique, no_gap}},
      {{.scheme = Scheme::Double,
        .name = "double",
        .title = "double hashing",
        .summary = "Open addressing at h + i*s, with s from a second hash",
        .storage = Storage::ProbeSequence,
        .hash = HashUse::HomeAndStep,
        .conventions = {"step"},
        .tiny = {3, 5}},
       double_hashing,
       {counted, unique, no_gap}},
      {{.scheme = Scheme::Uniform,
        .name = "uniform",
        .title = "uniform hashing",
        .summary = "Open addressing in a random order for each key",
        .storage = Storage::ProbeSequence,
        .hash = HashUse::Permutation,
        .tiny = {3, 5}},
       [](const Builder& builder) { return builder.open(UniformProbing()); },
       {counted, unique, no_gap}},
      {{.scheme = Scheme::RobinHood,
        .name = "robin-hood",
        .title = "Robin Hood hashing",
        .summary = "Linear; a key displaces one that is nearer its home",
        .storage = Storage::ProbeSequence,
        .offsets = Offsets::Consecutive,
        .moves = Moves::AlongCluster,
        .conventions = {"tie", "stop"},
        .always_shifts_back = true,
        .ignores_order = true},
       [](const Builder& builder) {
         return builder.open(RobinHood{{}, builder.design.ties_swap, builder.design.stop_early});
       },
       {counted,
        unique,
        no_gap,
        {4, "a key is at most one slot further from home than the key before it"}}},
      {{.scheme = Scheme::Cuckoo,
        .name = "cuckoo",
        .title = "cuckoo hashing",
        .summary = "Each key is in one of two slots; a new key evicts",
        .storage = Storage::FixedSlots,
        .hash = HashUse::TwoSlots,
        .moves = Moves::ToOtherSlot,
        .conventions = {"step", "tables", "place", "evictions"},
        .tiny = {3, 5},
        .full_at = 0.5},
       [](const Builder& builder) { return builder.make<CuckooTable>(builder.design.cuckoo); },
       {counted, unique, {3, "each key is in one of its two slots"}}},
      {{.scheme = Scheme::Treeified,
        .name = "treeified",
        .title = "the treeified scheme",
        .summary = "After Java's HashMap: spread, mask, trees for long chains",
        .storage = Storage::Lists,
        .hash = HashUse::SpreadBits,
        .tiny = {2, 6},
        .has_trees = true,
        .ignores_order = true},
       [](const Builder& builder) { return builder.make<TreeifiedTable>(builder.design.trees); },
       {counted,
        unique,
        {3, "each key is in the bin of its home"},
        {4, "the bins end, and together they hold every key once"},
        {5, "a tree is ordered by hash, then by key"},
        {6, "the heights of a node's subtrees differ by at most 1"},
        {7, "a bin is a list or a tree as its number of keys demands"}}},
      {{.scheme = Scheme::Perturbed,
        .name = "perturbed",
        .title = "the perturbed scheme",
        .summary = "CPython's dict: open addressing led by the high bits",
        .storage = Storage::ProbeSequence,
        .hash = HashUse::HighBits,
        .tiny = {4, 3}},
       [](const Builder& builder) { return builder.open(PerturbedProbing()); },
       {counted, unique, no_gap}},
      {{.scheme = Scheme::Bloom,
        .name = "bloom",
        .title = "a Bloom filter",
        .summary = "A filter of bits with false positives and no erase",
        .storage = Storage::Bits,
        .hash = HashUse::FilterBits,
        .conventions = {"step", "k", "split"},
        .tiny = {3, 5}},
       [](const Builder&) -> Pointer {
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

const SchemeInfo& info_of(Scheme scheme) { return entry_of(scheme).info; }

Pointer build_table(const Design& design, std::size_t slots, const NumberedHash& hash) {
  return entry_of(design.scheme).build({design, slots, hash});
}

Invariants own_invariants(const Design& design) {
  if (is_direct(design.scheme) && design.bits)
    return {counted, {2, "no bit past the last slot is set"}};
  Invariants all = entry_of(design.scheme).invariants;
  if (has_cellar(design.scheme) && design.cellar == 0) all.pop_back();
  return all;
}

}  // namespace hashproof::tables
