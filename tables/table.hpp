#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "detail/entries.hpp"
#include "hashing.hpp"
#include "results.hpp"

namespace hashproof::tables {

/// The interface of every map here. A table keeps its number of slots until it is told to rehash;
/// Growing, in growing.hpp, tells it. Keys are copyable and compared with ==, values are movable,
/// and the hash is copyable and assignable.
/// Any change invalidates iterators and pointers. A table that was moved from, or whose assignment
/// threw, may only be assigned to or destroyed.
///
/// These invariants hold for all, and each scheme numbers its own from 4:
///   I1: size() and tombstones() count exactly the stored keys and the tombstones.
///   I2: no key is stored twice.
///   I3: a search for a stored key reaches it.
///
/// A scheme derives from this and gives:
///   search(key, visit)     a Search; calls visit(position) for each position that it reads
///   positions(), entry_at(position)
///   for_each_cell(draw)    in slot order, and each chain from its head
///   room()                 how many further keys are sure to fit
///   place(entry, search)   stores an absent key, or returns false and changes nothing
///   remove(search)
///   audit_layout(coverage) its own invariants, among them all that a search needs in order to end
template <class Scheme, class Key, class Value, class Hash, class Rules>
class Table {
 public:
  using key_type = Key;
  using mapped_type = Value;
  using entry_type = Entry<Key, Value>;

  /// Inserted; Present, which keeps the old value; or Full, which changes nothing.
  Result insert(Key key, Value value) {
    entry_type entry = {std::move(key), std::move(value)};
    return put(entry);
  }

  /// The same, but moves from the entry only if it is inserted.
  Result put(entry_type& entry) { return put(entry, self().search(entry.key)); }

  /// Requires: `search` is the search for the entry's key in the table as it is now.
  Result put(entry_type& entry, const Search& search) {
    const Result result = store(entry, search);
    if (result == Result::Inserted) self().after_insert();
    return result;
  }

  /// The same for an entry that comes from another table: the number of slots never changes.
  Result adopt(entry_type& entry) { return store(entry, self().search(entry.key)); }

  /// Null if the key is absent.
  const Value* find(const Key& key) const {
    const Search search = self().search(key);
    return search.found() ? &self().entry_at(search.position)->value : nullptr;
  }
  Value* find(const Key& key) { return const_cast<Value*>(std::as_const(*this).find(key)); }
  bool contains(const Key& key) const { return find(key) != nullptr; }

  bool erase(const Key& key) {
    const Search search = self().search(key);
    if (!search.found()) return false;
    self().remove(search);
    --size_;
    return true;
  }

  void clear() { self() = emptied(slots_); }

  /// Inserts every key again in slot order, which drops the tombstones.
  /// Returns false and changes nothing if one does not fit.
  bool rehash(std::size_t slots) {
    Scheme fresh = emptied(slots);
    if (!detail::hand_over(in_slot_order(), fresh)) return false;
    self() = std::move(fresh);
    return true;
  }

  /// An empty table with the same rules. A seed draws a new function, if the hash has redraw().
  Scheme emptied(std::size_t slots, std::optional<std::uint64_t> seed = std::nullopt) const {
    Hash hash = hash_;
    if constexpr (requires { hash.redraw(*seed); }) {
      if (seed) hash.redraw(*seed);
    }
    return Scheme(slots, std::move(hash), rules_);
  }

  /// For moving the values elsewhere. The keys must stay as they are.
  std::vector<entry_type*> in_slot_order() {
    std::vector<entry_type*> entries;
    entries.reserve(size_);
    self().for_each_cell([&](const Cell& cell) {
      if (cell.position == nowhere) return;
      entries.push_back(const_cast<entry_type*>(self().entry_at(cell.position)));
    });
    return entries;
  }

  auto begin() const { return detail::EntryIterator<Scheme>(self(), 0); }
  auto end() const { return detail::EntryIterator<Scheme>(self(), self().positions()); }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  /// The m slots that the hash addresses.
  std::size_t slots() const { return slots_; }
  std::size_t tombstones() const { return tombstones_; }
  const Hash& hash() const { return hash_; }

  /// The first broken invariant, if any. Cost: a pass over the slots and a search for each key.
  std::optional<Violation> audit() const {
    Coverage ignored;
    return audit(ignored);
  }

  std::optional<Violation> audit(Coverage& coverage) const {
    if (auto violation = self().audit_layout(coverage)) return violation;
    std::size_t stored = 0;
    std::size_t tests = 0;
    for (std::size_t position = 0; position < self().positions(); ++position) {
      const entry_type* entry = self().entry_at(position);
      if (entry == nullptr) continue;
      const Search search = self().search(entry->key);
      if (search.position != position) {
        const std::size_t slot = self().slot_of(position);
        return search.found() ? detail::broken(2, slot, "its key is stored twice")
                              : detail::broken(3, slot, "a search does not reach its key");
      }
      ++stored;
      tests += search.tests;
    }
    coverage.note(1, stored > 0);
    coverage.note(2, stored > 1);
    coverage.note(3, tests > stored);
    if (stored == size_) return std::nullopt;
    return detail::broken(1, nowhere, "size() is not the number of stored keys");
  }

 private:
  friend Scheme;
  friend struct detail::Saboteur;

  Table(std::size_t slots, Hash hash, Rules rules)
      : hash_(std::move(hash)), rules_(std::move(rules)), slots_(slots) {
    detail::require(slots > 0, "a table needs 1 slot or more");
  }

  Scheme& self() { return static_cast<Scheme&>(*this); }
  const Scheme& self() const { return static_cast<const Scheme&>(*this); }
  std::size_t home(const Key& key) const { return detail::home_of(hash_, key, slots_); }

  Result store(entry_type& entry, const Search& search) {
    if (search.found()) return Result::Present;
    if (!self().place(entry, search)) return Result::Full;
    ++size_;
    return Result::Inserted;
  }

  // A scheme may hide these.
  void after_insert() {}
  std::size_t slot_of(std::size_t position) const { return position; }

  Hash hash_;
  Rules rules_;
  std::size_t slots_;
  std::size_t size_ = 0;
  std::size_t tombstones_ = 0;
};

/// For a scheme that leaves nothing to choose.
struct NoRules {};

}  // namespace hashproof::tables
