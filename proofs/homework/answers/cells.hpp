#pragma once

#include "table.hpp"
#include "typed.hpp"

// The parts of a typed table, whatever its layout.
namespace hashproof::homework {

using Cells = std::vector<Tokens>;

/// Splits a line at the strongest separator that it has, or else at spaces. Empty cells stay.
Cells cells_of(const Tokens& line);

/// A slot with its contents, or a key with its slot: which of them shows only in all entries.
struct Entry {
  Token left;
  Cells right;
  /// Counted from 0, if the entry names it as in "T2[5]".
  std::optional<std::size_t> array = std::nullopt;
};

class CellReader {
 public:
  explicit CellReader(const TableShape& shape) : shape_(&shape) {}

  bool is_key(const Token& word) const;
  /// A word that is no number, no key and no mark, such as a heading.
  bool is_foreign(const Token& token) const;
  /// The slot that a cell of one number names. It may lie somewhat past the table's end.
  std::optional<std::size_t> index_in(const Tokens& cell) const;

  /// These throw Unreadable.
  Slot slot(const Tokens& cell) const;
  Picture row(const Cells& cells) const;
  /// With `has_notes`, only the first cell of an entry is its contents.
  Picture entries(const std::vector<Entry>& entries, bool has_notes = false) const;
  Picture slots_of_keys(const std::vector<Entry>& entries) const;

 private:
  std::optional<std::string> key_like(const std::string& word) const;
  bool are_keys_on_left(const std::vector<Entry>& entries) const;
  void fill(Picture& picture, std::size_t index, const Cells& cells, bool has_notes) const;

  const TableShape* shape_;
};

}  // namespace hashproof::homework
