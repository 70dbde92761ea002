#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "violation.hpp"

// The values that every table answers with.
namespace hashproof::tables {

/// No slot, or no position.
inline constexpr std::size_t nowhere = SIZE_MAX;

/// The room of a table that never answers Full.
inline constexpr std::size_t unlimited = SIZE_MAX;

enum class Result : std::uint8_t { Inserted, Present, Full, Found, Absent, Erased };

template <class Key, class Value>
struct Entry {
  Key key;
  Value value;
};

/// How a search went. A position is a slot, or a node where chains lie outside the slots.
struct Search {
  std::size_t home = 0;
  /// Where the key is.
  std::size_t position = nowhere;
  /// Slots read or keys compared. An empty chain costs 1.
  std::size_t tests = 0;
  /// Whether the last test met an empty slot or an empty chain.
  bool ended_empty = false;
  /// On a chain, the position before the key's place.
  std::size_t previous = nowhere;
  /// The first slot passed that could take the key.
  std::size_t vacancy = nowhere;

  bool found() const { return position != nowhere; }
};

/// A slot, or one node of a slot's chain, as a textbook draws it.
struct Cell {
  std::size_t slot = 0;
  /// Of its entry, if it has one.
  std::size_t position = nowhere;
  bool deleted = false;
  std::size_t next = nowhere;
  std::size_t previous = nowhere;
  std::size_t begin = nowhere;
  /// 1 for the root of a tree, and 0 outside trees.
  std::size_t depth = 0;
};

/// The invariants that audits have met in a state where they had something to say. "No empty slot
/// precedes a key" is not exercised while every key is at home.
class Coverage {
 public:
  void note(int invariant, bool exercised) {
    bits_ |= static_cast<std::uint32_t>(exercised) << invariant;
  }
  bool has(int invariant) const { return (bits_ >> invariant & 1) != 0; }

 private:
  std::uint32_t bits_ = 0;
};

namespace detail {

/// Defined by the tests, which damage tables to show that audits notice.
struct Saboteur;

struct Unwatched {
  void operator()(std::size_t /*position*/) const {}
};

/// Out of line, which keeps the audits small.
std::optional<Violation> broken(int invariant, std::size_t slot, const char* detail);

/// Throws InvalidInput unless the condition holds.
void require(bool condition, const char* message);

}  // namespace detail
}  // namespace hashproof::tables
