#include "drawing.hpp"

namespace hashproof::trace {

Drawing draw(const tables::AnyTable& table, const std::vector<Key>& keys) {
  const auto link = [](std::size_t slot) {
    return slot == tables::nowhere ? std::nullopt : std::optional(slot);
  };
  const std::vector<tables::Cell> cells = table.cells();
  Drawing drawing(cells.back().slot + 1);
  for (const tables::Cell& cell : cells) {
    DrawnSlot& slot = drawing[cell.slot];
    slot.deleted = cell.deleted;
    slot.next = link(cell.next);
    slot.previous = link(cell.previous);
    slot.begin = link(cell.begin);
    if (cell.position == tables::nowhere) continue;
    slot.keys.push_back(keys[table.entry_at(cell.position)->key]);
    if (cell.depth > 0) slot.depths.push_back(cell.depth);
  }
  return drawing;
}

}  // namespace hashproof::trace
