#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "../results.hpp"
#include "design.hpp"
#include "numbered_hash.hpp"

namespace hashproof::tables {

/// As reports spell it: "inserted".
std::string_view to_string(Result result);

/// The keys first, first + stride, and so on.
struct KeyRange {
  KeyNumber first = 0;
  KeyNumber count = 0;
  KeyNumber stride = 1;

  KeyNumber operator[](KeyNumber index) const { return first + (index * stride); }
};

/// The sums of some searches.
struct SearchTotals {
  std::uint64_t searches = 0;
  std::uint64_t tests = 0;
  std::uint64_t ended_empty = 0;

  void add(const Search& search) {
    ++searches;
    tests += search.tests;
    ended_empty += static_cast<std::uint64_t>(search.ended_empty);
  }
};

/// One of the real containers, chosen at run time, so that each is compiled once for all commands.
/// Its members mean what those of Table do.
class AnyTable {
 public:
  using key_type = KeyNumber;
  using mapped_type = std::uint32_t;
  using entry_type = Entry<KeyNumber, std::uint32_t>;

  class Interface {
   public:
    virtual ~Interface() = default;
    virtual std::unique_ptr<Interface> copy() const = 0;
    virtual std::unique_ptr<Interface> emptied(std::size_t slots,
                                               std::optional<std::uint64_t> seed) const = 0;
    virtual Result put(entry_type& entry) = 0;
    virtual Result adopt(entry_type& entry) = 0;
    virtual bool erase(KeyNumber key) = 0;
    virtual bool rehash(std::size_t slots) = 0;
    virtual const mapped_type* find(KeyNumber key) const = 0;
    virtual Search search(KeyNumber key) const = 0;
    virtual Search search(KeyNumber key, std::vector<std::size_t>& path) const = 0;
    virtual SearchTotals insert_all(KeyRange keys) = 0;
    virtual SearchTotals search_all(KeyRange keys, bool stored) const = 0;
    virtual const entry_type* entry_at(std::size_t position) const = 0;
    virtual void list(std::vector<entry_type>& entries) const = 0;
    virtual void draw(std::vector<Cell>& cells) const = 0;
    virtual std::size_t positions() const = 0;
    virtual std::size_t size() const = 0;
    virtual std::size_t slots() const = 0;
    virtual std::size_t tombstones() const = 0;
    virtual std::size_t room() const = 0;
    virtual std::optional<Violation> audit(Coverage& coverage) const = 0;
  };

  /// Ignores the design's upkeep. Requires: the scheme is no Bloom filter, which stores no keys.
  AnyTable(const Design& design, std::size_t slots, const NumberedHash& hash);
  explicit AnyTable(std::unique_ptr<Interface> table) : table_(std::move(table)) {}
  AnyTable(const AnyTable& other) : table_(other.table_->copy()) {}
  AnyTable(AnyTable&& other) = default;
  AnyTable& operator=(const AnyTable& other) { return *this = AnyTable(other); }
  AnyTable& operator=(AnyTable&& other) = default;
  ~AnyTable() = default;

  Result insert(KeyNumber key, mapped_type value) {
    entry_type entry = {key, value};
    return put(entry);
  }
  Result put(entry_type& entry) { return table_->put(entry); }
  Result adopt(entry_type& entry) { return table_->adopt(entry); }
  bool erase(KeyNumber key) { return table_->erase(key); }
  bool rehash(std::size_t slots) { return table_->rehash(slots); }
  AnyTable emptied(std::size_t slots, std::optional<std::uint64_t> seed = std::nullopt) const {
    return AnyTable(table_->emptied(slots, seed));
  }

  const mapped_type* find(KeyNumber key) const { return table_->find(key); }
  mapped_type* find(KeyNumber key) { return const_cast<mapped_type*>(table_->find(key)); }
  bool contains(KeyNumber key) const { return find(key) != nullptr; }
  Search search(KeyNumber key) const { return table_->search(key); }
  /// Appends the positions that it reads.
  Search search(KeyNumber key, std::vector<std::size_t>& path) const {
    return table_->search(key, path);
  }

  /// Many operations for one virtual call. Sums the searches of the keys that it inserts.
  SearchTotals insert_all(KeyRange keys) { return table_->insert_all(keys); }
  /// Sums the searches for those of the keys that are stored, or for those that are not.
  SearchTotals search_all(KeyRange keys, bool stored) const {
    return table_->search_all(keys, stored);
  }

  std::size_t positions() const { return table_->positions(); }
  const entry_type* entry_at(std::size_t position) const { return table_->entry_at(position); }
  /// Appends what iteration gives.
  void list(std::vector<entry_type>& entries) const { table_->list(entries); }
  std::vector<Cell> cells() const;
  std::vector<entry_type*> in_slot_order();

  std::size_t size() const { return table_->size(); }
  std::size_t slots() const { return table_->slots(); }
  std::size_t tombstones() const { return table_->tombstones(); }
  std::size_t room() const { return table_->room(); }
  std::optional<Violation> audit(Coverage& coverage) const { return table_->audit(coverage); }

 private:
  friend struct detail::Saboteur;

  std::unique_ptr<Interface> table_;
};

}  // namespace hashproof::tables
