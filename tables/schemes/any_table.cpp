#include "any_table.hpp"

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

class Builder {
 public:
  Builder(const Design& design, std::size_t slots, const NumberedHash& hash)
      : design_(design), slots_(slots), hash_(hash) {}

  Pointer build() const {
    switch (design_.scheme) {
      case Scheme::Direct: return make<DirectTable>(NoRules());
      case Scheme::Chaining:
        return make<ChainedTable>(design_.chain_at_head ? ChainOrder::Head : ChainOrder::Tail);
      case Scheme::OrderedChaining: return make<ChainedTable>(ChainOrder::Sorted);
      case Scheme::Relocation: return make<RelocationTable>(NoRules());
      case Scheme::TwoPointer: return make<TwoPointerTable>(NoRules());
      case Scheme::Lisch:
      case Scheme::Lich: return coalesced(Link::Late);
      case Scheme::Eisch:
      case Scheme::Eich: return coalesced(Link::Early);
      case Scheme::Vich: return coalesced(Link::Varied);
      case Scheme::Linear:
        if (design_.offset) return by_offsets();
        return open(LinearProbing{{}, design_.shift_back});
      case Scheme::Quadratic:
        if (design_.offset) return by_offsets();
        return open(QuadraticProbing());
      case Scheme::Double: return double_hashing();
      case Scheme::Uniform: return open(UniformProbing());
      case Scheme::RobinHood: return open(RobinHood{{}, design_.ties_swap, design_.stop_early});
      case Scheme::Cuckoo: return make<CuckooTable>(design_.cuckoo);
      case Scheme::Treeified:
        return adapt<TreeifiedTable<KeyNumber, std::uint32_t, NumberedHash>>(design_.trees);
      case Scheme::Perturbed: return open(PerturbedProbing());
      case Scheme::Bloom: break;
    }
    throw std::invalid_argument("a Bloom filter is no table of keys");
  }

 private:
  template <class Container, class Rules>
  Pointer adapt(Rules rules) const {
    return TableAdapter<Container>::wrap(Container(slots_, hash_, std::move(rules)));
  }

  template <template <class, class, class> class Container, class Rules>
  Pointer make(Rules rules) const {
    return adapt<Container<KeyNumber, std::uint32_t, NumberedHash>>(rules);
  }

  template <class Probe>
  Pointer open(Probe probe) const {
    probe.reuse_tombstones = design_.reuse_tombstones;
    return adapt<OpenTable<KeyNumber, std::uint32_t, NumberedHash, Probe>>(std::move(probe));
  }

  Pointer coalesced(Link link) const {
    return make<CoalescedTable>(CoalescedRules{link, design_.total_slots(slots_) - slots_});
  }

  Pointer by_offsets() const { return open(OffsetProbing{{}, design_.offset}); }

  Pointer double_hashing() const {
    DoubleHashing probe;
    probe.repair_steps = design_.repair_steps;
    return open(probe);
  }

  const Design& design_;
  std::size_t slots_;
  const NumberedHash& hash_;
};

}  // namespace

AnyTable::AnyTable(const Design& design, std::size_t slots, const NumberedHash& hash)
    : table_(Builder(design, slots, hash).build()) {}

std::vector<Cell> AnyTable::cells() const {
  std::vector<Cell> cells;
  cells.reserve(slots() + size());
  table_->draw(cells);
  return cells;
}

std::vector<AnyTable::entry_type*> AnyTable::in_slot_order() {
  std::vector<entry_type*> entries;
  for (const Cell& cell : cells()) {
    if (cell.position == nowhere) continue;
    entries.push_back(const_cast<entry_type*>(entry_at(cell.position)));
  }
  return entries;
}

}  // namespace hashproof::tables
