#pragma once

#include <array>
#include <map>
#include <set>

#include "table.hpp"
#include "typed.hpp"

// The parts of a typed table, whatever its layout.
namespace hashproof::homework {

/// Throws Unreadable, since the text is not in the layout that is being tried.
void require_layout(bool fits);

class CellReader {
 public:
  explicit CellReader(const TableShape& shape);

  /// The key of the question that the token is, in any letter case.
  const std::string* key_of(const Token& token) const;
  /// Whether the word is a number, a key, or a mark for an empty slot or a tombstone.
  bool is_content(const Token& word) const;

  /// These throw Unreadable. An index may lie somewhat past the table's end.
  std::size_t index_in(const Tokens& cell) const;
  Slot slot(const Tokens& cell);

  /// Judges how well the slots read since the last call fit the question.
  Reading finish(Picture picture, bool is_doubtful,
                 std::optional<std::size_t> length = std::nullopt);

 private:
  bool is_tombstone(const Token& word) const;
  /// Removes the "next 4" of "10 next 4".
  std::optional<std::size_t> take_link(Tokens& words, const Tokens& cell) const;

  const TableShape& shape_;
  std::map<std::string, const std::string*> keys_;
  /// How empty slots, tombstones and keys were spelt.
  std::array<std::set<std::string>, 3> marks_;
};

}  // namespace hashproof::homework
