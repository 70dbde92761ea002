#pragma once

#include <memory>
#include <utility>

#include "any_table.hpp"

namespace hashproof::tables {

/// Puts a container of numbered keys behind AnyTable.
template <class Container>
class TableAdapter final : public AnyTable::Interface {
  using Item = AnyTable::entry_type;

 public:
  explicit TableAdapter(Container table) : table_(std::move(table)) {}

  // make_unique would compile a kind of pointer for each container.
  static std::unique_ptr<Interface> wrap(Container&& table) {
    return std::unique_ptr<Interface>(new TableAdapter(std::move(table)));
  }

  std::unique_ptr<Interface> copy() const override { return wrap(Container(table_)); }
  std::unique_ptr<Interface> emptied(std::size_t slots,
                                     std::optional<std::uint64_t> seed) const override {
    return wrap(table_.emptied(slots, seed));
  }

  Result put(Item& entry) override { return table_.put(entry); }
  Result adopt(Item& entry) override { return table_.adopt(entry); }
  bool erase(KeyNumber key) override { return table_.erase(key); }
  bool rehash(std::size_t slots) override { return table_.rehash(slots); }

  const std::uint32_t* find(KeyNumber key) const override { return table_.find(key); }
  Search search(KeyNumber key) const override { return table_.search(key); }
  Search search(KeyNumber key, std::vector<std::size_t>& path) const override {
    return table_.search(key, [&path](std::size_t position) { path.push_back(position); });
  }

  [[gnu::flatten]] SearchTotals insert_all(KeyRange keys) override {
    SearchTotals totals;
    for (KeyNumber index = 0; index < keys.count; ++index) {
      Item entry = {keys[index], 0};
      const Search search = table_.search(entry.key);
      if (table_.put(entry, search) == Result::Inserted) totals.add(search);
    }
    return totals;
  }
  [[gnu::flatten]] SearchTotals search_all(KeyRange keys, bool stored) const override {
    SearchTotals totals;
    for (KeyNumber index = 0; index < keys.count; ++index) {
      const Search search = table_.search(keys[index]);
      if (search.found() == stored) totals.add(search);
    }
    return totals;
  }

  const Item* entry_at(std::size_t position) const override { return table_.entry_at(position); }
  void list(std::vector<Item>& entries) const override {
    for (const Item& entry : table_) entries.push_back(entry);
  }
  void draw(std::vector<Cell>& cells) const override {
    table_.for_each_cell([&cells](const Cell& cell) { cells.push_back(cell); });
  }

  std::size_t positions() const override { return table_.positions(); }
  std::size_t size() const override { return table_.size(); }
  std::size_t slots() const override { return table_.slots(); }
  std::size_t tombstones() const override { return table_.tombstones(); }
  std::size_t room() const override { return table_.room(); }
  std::optional<Violation> audit(Coverage& coverage) const override {
    return table_.audit(coverage);
  }

 private:
  friend struct detail::Saboteur;

  Container table_;
};

}  // namespace hashproof::tables
