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

}  // namespace

/// A table that is asked for, and the ways to make it.
struct Builder {
  const Design& design;
  std::size_t slots;
  const NumberedHash& hash;

  template <template <class...> class Container, class Rules>
  AnyTable make(Rules rules) const {
    using Made = Container<KeyNumber, std::uint32_t, NumberedHash>;
    return AnyTable(TableAdapter<Made>::wrap(Made(slots, hash, std::move(rules))));
  }

  template <class Probe>
  AnyTable open(Probe probe) const {
    using Made = OpenTable<KeyNumber, std::uint32_t, NumberedHash, Probe>;
    probe.reuse_tombstones = design.reuse_tombstones;
    return AnyTable(TableAdapter<Made>::wrap(Made(slots, hash, std::move(probe))));
  }

  template <class Probe>
  AnyTable open_unless_offsets(Probe probe) const {
    if (design.offset) return open(OffsetProbing{{}, design.offset});
    return open(probe);
  }
};

namespace {

constexpr Invariant own_chain = {3, "each key is on the chain of its home"};
constexpr Invariant chains_end = {4, "the chains end, and together they hold every key once"};
constexpr Invariant free_map = {5, "the slots marked free are exactly the unused ones"};

template <Link Where>
SchemeInfo coalesced(Scheme scheme, std::string_view name, const char* summary, bool has_cellar) {
  return {
      .scheme = scheme,
      .name = name,
      .title = "coalesced hashing (" + std::string(name) + ")",
      .summary = summary,
      .storage = Storage::CoalescedChains,
      .tiny = {has_cellar ? 3U : 4U, 5},
      .has_cellar = has_cellar,
      .appends_to_chain = Where == Link::Late,
      .invariants = {{3, "each key is reachable from its home"},
                     {4, "links lead to taken slots, no two to the same, and never in a circle"},
                     free_map},
      .build = [](const Builder& builder) {
        const std::size_t cellar = builder.design.total_slots(builder.slots) - builder.slots;
        return builder.make<CoalescedTable>(CoalescedRules{Where, cellar});
      }};
}

}  // namespace

std::span<const SchemeInfo> schemes() {
  constexpr bool with_cellar = true;
  static const std::vector<SchemeInfo> all = {
      {.scheme = Scheme::Direct,
       .name = "direct",
       .title = "direct addressing",
       .summary = "Key x sits in slot x",
       .storage = Storage::FixedSlots,
       .hash = HashUse::None,
       .conventions = {"bits"},
       .tiny = {6, 6},
       .invariants = {{3, "key x is in slot x"}},
       .build = [](const Builder& builder) { return builder.make<DirectTable>(NoRules()); }},
      {.scheme = Scheme::Chaining,
       .name = "chaining",
       .title = "chaining",
       .summary = "A list for each slot",
       .storage = Storage::Lists,
       .conventions = {"chain"},
       .appends_to_chain = true,
       .ignores_order = true,
       .invariants = {own_chain, chains_end},
       .build =
           [](const Builder& builder) {
             return builder.make<ChainedTable>(builder.design.chain_at_head ? ChainOrder::Head
                                                                            : ChainOrder::Tail);
           }},
      {.scheme = Scheme::OrderedChaining,
       .name = "ordered-chaining",
       .title = "ordered chaining",
       .summary = "A sorted list for each slot",
       .storage = Storage::Lists,
       .tiny = {3, 6},
       .sorts_chains = true,
       .invariants = {own_chain, chains_end, {5, "each chain ascends"}},
       .build =
           [](const Builder& builder) { return builder.make<ChainedTable>(ChainOrder::Sorted); }},
      {.scheme = Scheme::Relocation,
       .name = "relocation",
       .title = "the relocation scheme",
       .summary = "Chains in the table; a stranger in a home is moved away",
       .storage = Storage::LinkedChains,
       .moves = Moves::OutOfHome,
       .has_previous = true,
       .appends_to_chain = true,
       .invariants = {{3, "each key is on the chain that starts in its home"},
                      {4, "the chains end and hold every key once, and PREV mirrors NEXT"},
                      free_map},
       .build = [](const Builder& builder) { return builder.make<RelocationTable>(NoRules()); }},
      {.scheme = Scheme::TwoPointer,
       .name = "two-pointer",
       .title = "the two-pointer scheme",
       .summary = "Chains in the table; BEGIN names the head of each",
       .storage = Storage::LinkedChains,
       .tiny = {4, 5},
       .has_begin = true,
       .invariants = {own_chain, chains_end, free_map},
       .build = [](const Builder& builder) { return builder.make<TwoPointerTable>(NoRules()); }},
      coalesced<Link::Late>(Scheme::Lisch, "lisch",
                            "Coalesced chains; a new key is linked at the end", !with_cellar),
      coalesced<Link::Early>(Scheme::Eisch, "eisch",
                             "Coalesced chains; a new key is linked right after its home",
                             !with_cellar),
      coalesced<Link::Late>(Scheme::Lich, "lich", "lisch with a cellar", with_cellar),
      coalesced<Link::Early>(Scheme::Eich, "eich", "eisch with a cellar", with_cellar),
      coalesced<Link::Varied>(Scheme::Vich, "vich",
                              "With a cellar; a new key is linked after its chain's cellar slots",
                              with_cellar),
      {.scheme = Scheme::Linear,
       .name = "linear",
       .title = "linear probing",
       .summary = "Open addressing at h + i",
       .storage = Storage::ProbeSequence,
       .offsets = Offsets::Consecutive,
       .conventions = {"probe"},
       .build =
           [](const Builder& builder) {
             return builder.open_unless_offsets(LinearProbing{{}, builder.design.shift_back});
           }},
      {.scheme = Scheme::Quadratic,
       .name = "quadratic",
       .title = "quadratic probing",
       .summary = ("Open addressing at h + i(i + 1)/2, or as " + text::option("probe") + " says")
                      .to_string(),
       .storage = Storage::ProbeSequence,
       .offsets = Offsets::Triangular,
       .conventions = {"probe"},
       .build =
           [](const Builder& builder) { return builder.open_unless_offsets(QuadraticProbing()); }},
      {.scheme = Scheme::Double,
       .name = "double",
       .title = "double hashing",
       .summary = "Open addressing at h + i*s, with s from a second hash",
       .storage = Storage::ProbeSequence,
       .hash = HashUse::HomeAndStep,
       .conventions = {"step"},
       .tiny = {3, 5},
       .build =
           [](const Builder& builder) {
             DoubleHashing probe;
             probe.repair_steps = builder.design.repair_steps;
             return builder.open(probe);
           }},
      {.scheme = Scheme::Uniform,
       .name = "uniform",
       .title = "uniform hashing",
       .summary = "Open addressing in a random order for each key",
       .storage = Storage::ProbeSequence,
       .hash = HashUse::Permutation,
       .tiny = {3, 5},
       .build = [](const Builder& builder) { return builder.open(UniformProbing()); }},
      {.scheme = Scheme::RobinHood,
       .name = "robin-hood",
       .title = "Robin Hood hashing",
       .summary = "Linear; a key displaces one that is nearer its home",
       .storage = Storage::ProbeSequence,
       .offsets = Offsets::Consecutive,
       .moves = Moves::AlongCluster,
       .conventions = {"tie", "stop"},
       .always_shifts_back = true,
       .ignores_order = true,
       .invariants = {{4, "a key is at most one slot further from home than the key before it"}},
       .build =
           [](const Builder& builder) {
             return builder.open(
                 RobinHood{{}, builder.design.ties_swap, builder.design.stop_early});
           }},
      {.scheme = Scheme::Cuckoo,
       .name = "cuckoo",
       .title = "cuckoo hashing",
       .summary = "Each key is in one of two slots; a new key evicts",
       .storage = Storage::FixedSlots,
       .hash = HashUse::TwoSlots,
       .moves = Moves::ToOtherSlot,
       .conventions = {"step", "tables", "place", "evictions"},
       .tiny = {3, 5},
       .full_at = 0.5,
       .invariants = {{3, "each key is in one of its two slots"}},
       .build =
           [](const Builder& builder) { return builder.make<CuckooTable>(builder.design.cuckoo); }},
      {.scheme = Scheme::Treeified,
       .name = "treeified",
       .title = "the treeified scheme",
       .summary = "After Java's HashMap: spread, mask, trees for long chains",
       .storage = Storage::Lists,
       .hash = HashUse::SpreadBits,
       .tiny = {2, 6},
       .has_trees = true,
       .ignores_order = true,
       .invariants = {{3, "each key is in the bin of its home"},
                      {4, "the bins end, and together they hold every key once"},
                      {5, "a tree is ordered by hash, then by key"},
                      {6, "the heights of a node's subtrees differ by at most 1"},
                      {7, "a bin is a list or a tree as its number of keys demands"}},
       .build =
           [](const Builder& builder) {
             return builder.make<TreeifiedTable>(builder.design.trees);
           }},
      {.scheme = Scheme::Perturbed,
       .name = "perturbed",
       .title = "the perturbed scheme",
       .summary = "CPython's dict: open addressing led by the high bits",
       .storage = Storage::ProbeSequence,
       .hash = HashUse::HighBits,
       .tiny = {4, 3},
       .build = [](const Builder& builder) { return builder.open(PerturbedProbing()); }},
      {.scheme = Scheme::Bloom,
       .name = "bloom",
       .title = "a Bloom filter",
       .summary = "A filter of bits with false positives and no erase",
       .storage = Storage::Bits,
       .hash = HashUse::FilterBits,
       .conventions = {"step", "k", "split"},
       .tiny = {3, 5},
       .invariants = {{1, "every bit of an inserted key is set"}},
       .build = [](const Builder&) -> AnyTable {
         throw std::invalid_argument("a Bloom filter is no table of keys");
       }},
  };
  return all;
}

AnyTable::AnyTable(const Design& design, std::size_t slots, const NumberedHash& hash)
    : AnyTable(info_of(design.scheme).build({design, slots, hash})) {}

const SchemeInfo& info_of(Scheme scheme) {
  return *std::ranges::find(schemes(), scheme, &SchemeInfo::scheme);
}

}  // namespace hashproof::tables
