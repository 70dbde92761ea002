#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "detail/entries.hpp"
#include "results.hpp"
#include "upkeep.hpp"

namespace hashproof::tables {

/// Any table, rebuilt as an Upkeep says. During a deferred rehash both tables answer, new keys go
/// to the new one, and the next resize waits for the move to end.
///
/// A scheme such as cuckoo may refuse a key at any load. Then all keys are moved at once to a
/// larger table, and an insert answers Full only if a mostly empty table refuses too. I12 to I14
/// make an exception for these cases.
///   I11: no key is in both tables.
///   I12: unless a move is under way, the load is within its limit.
///   I13: unless a move is under way, the tombstones are within their share.
///   I14: in a deferred rehash, no operation moves more keys than it may.
template <class Table>
class Growing {
 public:
  using key_type = typename Table::key_type;
  using mapped_type = typename Table::mapped_type;
  using entry_type = typename Table::entry_type;

  Growing()
    requires std::constructible_from<Table, std::size_t>
      : Growing(Table(8)) {}
  explicit Growing(Table table, const Upkeep& upkeep = {})
      : table_(std::move(table)), upkeep_(upkeep), seeds_(upkeep.redraw_seed.value_or(0)) {
    detail::validate(upkeep);
    if (!empty()) tend(false);
  }

  Result insert(key_type key, mapped_type value) {
    begin_operation();
    // Growing first spares the new key a move.
    if (!old_ && upkeep_.is_crowded(size() + 1, slots()) && !table_.contains(key)) {
      rebuild(uncrowded(slots(), 1));
    }
    entry_type entry = {std::move(key), std::move(value)};
    Result result = old_ && old_->contains(entry.key) ? Result::Present : table_.put(entry);
    for (std::size_t attempt = 0; result == Result::Full && make_room(attempt); ++attempt) {
      result = table_.put(entry);
    }
    tend(false);
    return result;
  }

  bool erase(const key_type& key) {
    // First, since the key may be a reference into a table that the upkeep changes.
    const bool erased = table_.erase(key) || (old_ && old_->erase(key));
    begin_operation();
    tend(erased);
    return erased;
  }

  const mapped_type* find(const key_type& key) const {
    const mapped_type* value = table_.find(key);
    return value == nullptr && old_ ? old_->find(key) : value;
  }
  mapped_type* find(const key_type& key) {
    return const_cast<mapped_type*>(std::as_const(*this).find(key));
  }
  bool contains(const key_type& key) const { return find(key) != nullptr; }

  /// Moves all keys now, to this many slots or as many more as the load demands.
  bool rehash(std::size_t slots) { return rebuild_now(uncrowded(std::max<std::size_t>(slots, 1))); }

  void clear() {
    table_ = table_.emptied(table_.slots());
    old_.reset();
  }

  auto begin() const { return detail::EntryIterator<Growing>(*this, 0); }
  auto end() const { return detail::EntryIterator<Growing>(*this, positions()); }
  std::size_t positions() const { return table_.positions() + (old_ ? old_->positions() : 0); }
  const entry_type* entry_at(std::size_t position) const {
    const std::size_t newer = table_.positions();
    return position < newer ? table_.entry_at(position) : old_->entry_at(position - newer);
  }

  std::size_t size() const { return table_.size() + (old_ ? old_->size() : 0); }
  bool empty() const { return size() == 0; }
  std::size_t slots() const { return table_.slots(); }
  /// The table that takes new keys.
  const Table& table() const { return table_; }
  bool is_moving() const { return old_.has_value(); }
  /// How often a key has gone from one table to another.
  std::size_t moves() const { return moves_; }

  std::optional<Violation> audit() const {
    Coverage ignored;
    return audit(ignored);
  }

  std::optional<Violation> audit(Coverage& coverage) const {
    if (auto violation = table_.audit(coverage)) return violation;
    const std::size_t moved = moves_ - moves_before_;
    if (upkeep_.deferred_moves && !moved_at_once_) {
      coverage.note(14, moved > 0);
      if (moved > *upkeep_.deferred_moves) {
        return detail::broken(14, nowhere, "one operation moved too many keys");
      }
    }
    if (old_) return audit_move(coverage);
    if (is_stuck_) return std::nullopt;
    coverage.note(12, moves_ > 0);
    coverage.note(13, table_.tombstones() > 0 && upkeep_.rebuild_above);
    if (upkeep_.is_crowded(size(), slots())) return detail::broken(12, nowhere, "it is overloaded");
    if (!upkeep_.is_littered(table_.tombstones(), slots())) return std::nullopt;
    return detail::broken(13, nowhere, "it has too many tombstones");
  }

 private:
  friend struct detail::Saboteur;

  /// Looking for a key to move is work too, so it is bounded as well.
  static constexpr std::size_t looks_per_move = 8;
  static constexpr std::size_t most_attempts = 8;

  std::size_t uncrowded(std::size_t slots, std::size_t further_keys = 0) const {
    while (upkeep_.is_crowded(size() + further_keys, slots)) slots = grown(upkeep_.growth, slots);
    return slots;
  }

  /// Past this, a refusal is the fault of the hash, and growing would only eat the memory.
  bool is_mostly_empty(std::size_t slots) const { return slots / 16 > size(); }

  Table fresh(std::size_t slots) {
    return table_.emptied(slots, upkeep_.redraw_seed ? std::optional(seeds_.next()) : std::nullopt);
  }

  void begin_operation() {
    moves_before_ = moves_;
    moved_at_once_ = false;
    if (old_) move_some();
  }

  void move_some() {
    std::size_t moves = *upkeep_.deferred_moves;
    for (std::size_t looks = 0; moves > 0 && old_->size() > 0;) {
      if (cursor_ >= old_->positions()) cursor_ = 0;
      // The cursor stays after a move, since the erase may pull another key into that position.
      if (const entry_type* entry = old_->entry_at(cursor_)) {
        if (!detail::hand_over(const_cast<entry_type&>(*entry), table_)) {
          rebuild_now(uncrowded(slots()));
          return;
        }
        old_->erase(key_type(entry->key));
        --moves;
        ++moves_;
      } else {
        ++cursor_;
        if (++looks / looks_per_move >= *upkeep_.deferred_moves) break;
      }
    }
    if (old_->size() == 0) old_.reset();
  }

  void tend(bool may_halve) {
    if (old_) return;
    is_stuck_ = false;
    if (upkeep_.is_crowded(size(), slots())) {
      rebuild(uncrowded(slots()));
    } else if (may_halve && upkeep_.is_sparse(size(), slots()) &&
               outlasts_move(halved(upkeep_.growth, slots()))) {
      rebuild(halved(upkeep_.growth, slots()));
    } else if (upkeep_.is_littered(table_.tombstones(), slots())) {
      rebuild(slots());
    }
  }

  /// Whether so many slots hold all keys even if every operation of a deferred move adds one.
  bool outlasts_move(std::size_t slots) const {
    if (!upkeep_.deferred_moves || empty() || table_.room() == unlimited) return true;
    const std::size_t work = size() + ((table_.positions() - size()) / looks_per_move);
    return size() + (work / *upkeep_.deferred_moves) < slots;
  }

  void rebuild(std::size_t slots) {
    if (!upkeep_.deferred_moves || empty()) {
      is_stuck_ = !rebuild_now(slots);
      return;
    }
    while (!outlasts_move(slots)) slots = grown(upkeep_.growth, slots);
    old_ = std::exchange(table_, fresh(slots));
    cursor_ = 0;
  }

  bool rebuild_now(std::size_t slots) {
    std::vector<entry_type*> entries = table_.in_slot_order();
    if (old_) {
      for (entry_type* entry : old_->in_slot_order()) entries.push_back(entry);
    }
    for (std::size_t attempt = 0; attempt < most_attempts; ++attempt) {
      Table rebuilt = fresh(slots);
      if (detail::hand_over(entries, rebuilt)) {
        table_ = std::move(rebuilt);
        old_.reset();
        moves_ += entries.size();
        moved_at_once_ = true;
        return true;
      }
      if (!is_mostly_empty(slots)) {
        slots = grown(upkeep_.growth, slots);
      } else if (!upkeep_.redraw_seed) {
        break;
      }
    }
    return false;
  }

  /// After a refusal. Dropping tombstones or drawing a new function may be enough.
  bool make_room(std::size_t attempt) {
    const bool may_differ = table_.tombstones() > 0 || upkeep_.redraw_seed;
    const bool stays = is_mostly_empty(slots()) || (attempt == 0 && may_differ && size() < slots());
    if (attempt == most_attempts || (stays && !may_differ)) return false;
    const std::size_t wanted = stays ? slots() : grown(upkeep_.growth, slots());
    if (stays || old_ || !upkeep_.deferred_moves) return rebuild_now(uncrowded(wanted));
    rebuild(wanted);
    return true;
  }

  std::optional<Violation> audit_move(Coverage& coverage) const {
    if (auto violation = old_->audit(coverage)) return violation;
    coverage.note(11, table_.size() > 0);
    for (std::size_t position = 0; position < old_->positions(); ++position) {
      const entry_type* entry = old_->entry_at(position);
      if (entry == nullptr || !table_.contains(entry->key)) continue;
      return detail::broken(11, old_->search(entry->key).home,
                            "a key with this home in the old table is in the new one too");
    }
    return std::nullopt;
  }

  Table table_;
  std::optional<Table> old_;
  Upkeep upkeep_;
  detail::Random seeds_;
  std::size_t cursor_ = 0;
  std::size_t moves_ = 0;
  std::size_t moves_before_ = 0;
  bool moved_at_once_ = false;
  bool is_stuck_ = false;
};

}  // namespace hashproof::tables
