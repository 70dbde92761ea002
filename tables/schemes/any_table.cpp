#include "any_table.hpp"

#include <array>

namespace hashproof::tables {

std::string_view to_string(Result result) {
  constexpr std::array names = {"inserted", "present", "full", "found", "absent", "erased"};
  return names[static_cast<std::size_t>(result)];
}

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
