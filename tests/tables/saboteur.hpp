#pragma once

#include "../../tables/schemes/table_adapter.hpp"

namespace hashproof::tables::detail {

/// Reaches the private parts of the tables, so that tests can damage them.
struct Saboteur {
  template <class Container>
  static Container& inside(AnyTable& table) {
    return dynamic_cast<TableAdapter<Container>&>(*table.table_).table_;
  }

  static auto& size(auto& table) { return table.size_; }
  static auto& tombstones(auto& table) { return table.tombstones_; }
  static auto& rules(auto& table) { return table.rules_; }

  static auto& entries(auto& table) { return table.entries_; }
  static auto& deleted(auto& table) { return table.deleted_; }
  static auto& heads(auto& table) { return table.heads_; }
  static auto& nodes(auto& table) { return table.nodes_; }
  static auto& bins(auto& table) { return table.bins_; }
  static auto& cells(auto& table) { return table.cells_; }
  static auto& previous(auto& table) { return table.previous_; }
  static auto& begin(auto& table) { return table.begin_; }
  static auto& words(auto& set) { return set.words_; }
  static auto& bits(auto& filter) { return filter.bits_; }
  static auto& old(auto& growing) { return growing.old_; }
  static auto& upkeep(auto& growing) { return growing.upkeep_; }
};

}  // namespace hashproof::tables::detail
