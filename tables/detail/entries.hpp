#pragma once

#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "../results.hpp"

// Walking over the entries of any table, and moving them to another.
namespace hashproof::tables::detail {

/// Visits the positions that hold an entry.
template <class Table>
class EntryIterator {
 public:
  using value_type = typename Table::entry_type;
  using difference_type = std::ptrdiff_t;
  using reference = const value_type&;
  using pointer = const value_type*;
  using iterator_category = std::forward_iterator_tag;

  EntryIterator() = default;
  EntryIterator(const Table& table, std::size_t position) : table_(&table), position_(position) {
    skip_gaps();
  }

  reference operator*() const { return *table_->entry_at(position_); }
  pointer operator->() const { return table_->entry_at(position_); }
  EntryIterator& operator++() {
    ++position_;
    skip_gaps();
    return *this;
  }
  EntryIterator operator++(int) {
    EntryIterator before = *this;
    ++*this;
    return before;
  }
  friend bool operator==(const EntryIterator& a, const EntryIterator& b) = default;

 private:
  void skip_gaps() {
    while (position_ < table_->positions() && table_->entry_at(position_) == nullptr) ++position_;
  }

  const Table* table_ = nullptr;
  std::size_t position_ = 0;
};

/// Copies the key and moves the value. The value stays where it was unless `table` takes it.
template <class Table>
bool hand_over(typename Table::entry_type& entry, Table& table) {
  typename Table::entry_type moving = {entry.key, std::move(entry.value)};
  if (table.adopt(moving) == Result::Inserted) return true;
  entry.value = std::move(moving.value);
  return false;
}

/// Hands over all of the entries in order, or none.
template <class Table>
bool hand_over(const std::vector<typename Table::entry_type*>& entries, Table& table) {
  std::size_t done = 0;
  const auto take_back = [&] {
    while (done-- > 0) entries[done]->value = std::move(*table.find(entries[done]->key));
  };
  try {
    while (done < entries.size() && hand_over(*entries[done], table)) ++done;
  } catch (...) {
    take_back();
    throw;
  }
  if (done == entries.size()) return true;
  take_back();
  return false;
}

}  // namespace hashproof::tables::detail
