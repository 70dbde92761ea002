#include "moves.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace hashproof::trace {

using tables::KeyNumber;
using tables::Moves;

MoveFinder::MoveFinder(const tables::Design& design, const tables::AnyTable& table,
                       ScriptHashes& hashes, std::size_t keys, Budget& budget)
    : design_(&design),
      table_(&table),
      hashes_(&hashes),
      budget_(&budget),
      insert_moves_(info_of(design.scheme).moves),
      moves_keys_(design.shift_back || insert_moves_ != Moves::None),
      last_slot_(keys, tables::nowhere) {}

void MoveFinder::watch_cluster(std::size_t slot) {
  const std::size_t m = table_->slots();
  for (; watched_.size() < m; slot = (slot + 1) % m) {
    watched_.push_back(slot);
    if (table_->entry_at(slot) == nullptr) break;
  }
}

std::size_t MoveFinder::second_slot(KeyNumber key) const {
  const std::size_t m = table_->slots();
  return (hashes_->second(key, m) % m) + (design_->cuckoo.two_tables ? m : 0);
}

void MoveFinder::watch_evictions(std::size_t slot) {
  const std::size_t m = table_->slots();
  const std::size_t most = design_->most_evictions(m);
  for (std::unordered_set<std::size_t> seen; seen.size() <= most && seen.insert(slot).second;) {
    watched_.push_back(slot);
    const auto* entry = table_->entry_at(slot);
    if (entry == nullptr) break;
    const std::size_t first = hashes_->first(entry->key, m) % m;
    slot = slot == first ? second_slot(entry->key) : first;
  }
}

void MoveFinder::before_insert(KeyNumber key, std::size_t home) {
  watched_.clear();
  at_home_.reset();
  if (insert_moves_ == Moves::AlongCluster) {
    watch_cluster(home);
  } else if (insert_moves_ == Moves::ToOtherSlot && table_->entry_at(home) != nullptr) {
    // Evictions that run in a circle come back, and send the new key to its second slot.
    watch_evictions(home);
    watch_evictions(second_slot(key));
  } else if (insert_moves_ == Moves::OutOfHome && table_->entry_at(home) != nullptr) {
    at_home_ = table_->entry_at(home)->key;
  }
  budget_->read(watched_.size());
}

void MoveFinder::before_erase(std::size_t slot) {
  // Only for the budget: a backward shift reads the rest of the cluster, even if nothing moves.
  if (!design_->shift_back || info_of(design_->scheme).always_shifts_back) return;
  watched_.clear();
  watch_cluster(slot);
  budget_->read(watched_.size());
}

bool MoveFinder::look_at(std::size_t slot, std::vector<NumberedMove>& moves) {
  const auto* entry = table_->entry_at(slot);
  if (entry == nullptr) return false;
  const std::size_t from = std::exchange(last_slot_[entry->key], slot);
  if (from == slot) return false;
  moves.push_back({entry->key, from, slot});
  return true;
}

std::vector<NumberedMove> MoveFinder::after_insert(KeyNumber key) {
  if (!moves_keys_) return {};
  last_slot_[key] = table_->search(key).position;
  if (at_home_) watched_.push_back(table_->search(*at_home_).position);
  std::vector<NumberedMove> moves;
  for (const std::size_t slot : watched_) look_at(slot, moves);
  std::ranges::sort(moves, {}, &NumberedMove::to);
  return moves;
}

std::vector<NumberedMove> MoveFinder::after_erase(std::size_t slot) {
  std::vector<NumberedMove> moves;
  // Each key that fills a gap leaves the next one.
  while (moves_keys_ && look_at(slot, moves)) slot = moves.back().from;
  std::ranges::sort(moves, {}, &NumberedMove::to);
  return moves;
}

void MoveFinder::after_rehash() {
  for (std::size_t slot = 0; moves_keys_ && slot < table_->positions(); ++slot) {
    if (const auto* entry = table_->entry_at(slot)) last_slot_[entry->key] = slot;
  }
}

}  // namespace hashproof::trace
