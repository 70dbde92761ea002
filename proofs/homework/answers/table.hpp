#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hashproof::homework {

struct Slot {
  /// A chain from its head, or one key. A set bit of a Bloom filter has the key "1".
  std::vector<std::string> keys;
  bool is_deleted = false;
  /// The order of the keys says nothing, as in a tree.
  bool is_unordered = false;
  std::optional<std::size_t> next = std::nullopt;

  /// "7 -> 67", "DEL" or "_".
  std::string to_string() const;
};

/// A table as a person draws it. All slots past its end are empty.
using Picture = std::vector<Slot>;

/// The slots in which two pictures differ.
std::vector<std::size_t> differences(const Picture& a, const Picture& b);

/// What the reader may know of the table, which is all in the question.
struct TableShape {
  std::size_t slots = 0;
  /// Before any growth.
  std::size_t first_slots = 0;
  /// The slots lie in so many arrays of equal length.
  std::size_t arrays = 1;
  bool has_lists = false;
  /// A second value beside a slot's key is its NEXT.
  bool is_linked = false;
  bool is_filter = false;
  bool has_erase = false;
  /// Each key of the operations once, in the order in which they name them.
  std::vector<std::string> keys = {};
};

/// What an answer means in one layout.
struct Reading {
  enum class Fit : std::uint8_t {
    Whole,     // a table of the right size, with the question's keys
    Foreign,   // the same, but with other keys or one twice
    Doubtful,  // the student may well have meant something else
  };

  Picture picture;
  Fit fit = Fit::Whole;
  /// The slots that it draws, if it draws the empty ones too.
  std::optional<std::size_t> length = std::nullopt;
};

/// The answer in each layout that accounts for all of it, the best fit first, and at least one.
/// docs/students.md lists the layouts. Throws Unreadable. Cost: linear.
std::vector<Reading> read_table_answer(std::string_view answer, const TableShape& shape);

}  // namespace hashproof::homework
