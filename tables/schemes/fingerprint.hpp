#pragma once

#include <cstdint>
#include <string>

#include "any_table.hpp"

namespace hashproof::tables {

/// Seven bits to a byte, so that no list of numbers reads as another.
inline void append_number(std::uint64_t number, std::string& bytes) {
  for (; number >= 0x80; number >>= 7) bytes.push_back(static_cast<char>(number | 0x80));
  bytes.push_back(static_cast<char>(number));
}

/// The whole drawing of a table as bytes, with each key replaced by label(key).
template <class Label>
std::string fingerprint(const AnyTable& table, Label label) {
  std::string bytes;
  for (const Cell& cell : table.cells()) {
    const bool has_key = cell.position != nowhere;
    // One flag for each field that has something to say, then those fields.
    const bool has_links = cell.next != nowhere || cell.previous != nowhere ||
                           cell.begin != nowhere || cell.depth != 0;
    append_number(
        (8 * cell.slot) + (has_key ? 4 : 0) + (cell.deleted ? 2 : 0) + (has_links ? 1 : 0), bytes);
    if (has_key) append_number(label(table.entry_at(cell.position)->key), bytes);
    if (!has_links) continue;
    for (const std::size_t link : {cell.next, cell.previous, cell.begin, cell.depth}) {
      append_number(link + 1, bytes);
    }
  }
  return bytes;
}

}  // namespace hashproof::tables
