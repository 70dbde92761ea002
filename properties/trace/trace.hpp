#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../../families/rational.hpp"
#include "../../tables/schemes/conventions.hpp"
#include "drawing.hpp"
#include "script.hpp"

namespace hashproof::trace {

/// Another key that a step put in a new slot.
struct Move {
  Key key;
  std::size_t from = 0;
  std::size_t to = 0;
};

/// An insert, erase or find.
struct Step {
  tables::Operation::Kind kind = tables::Operation::Kind::Insert;
  Key key;
  tables::Result result = tables::Result::Absent;
  /// The tests of the search that it starts with, and those of them that met another key or a
  /// tombstone.
  std::size_t probes = 0;
  std::size_t collisions = 0;
  /// The slots that the search read. Where slots hold lists: the home, and the keys compared there.
  std::vector<std::size_t> path = {};
  std::vector<Key> compared = {};
  /// Where the key was found or put.
  std::optional<std::size_t> slot = std::nullopt;
  std::vector<Move> moves = {};
  /// A Bloom filter found a key that it was never given.
  bool is_false_positive = false;
  std::optional<Drawing> table = std::nullopt;
};

struct Rehash {
  enum class Cause : std::uint8_t { Asked, Load, LongChain };

  /// The steps before it.
  std::size_t after_steps = 0;
  Cause cause = Cause::Asked;
  std::size_t from = 0;
  std::size_t to = 0;
  /// False if a key found no slot, so that the table stayed as it was.
  bool done = true;
  std::optional<Drawing> table = std::nullopt;
};

struct Trace {
  tables::Scheme scheme = tables::Scheme::Chaining;
  std::vector<std::pair<std::string, std::string>> conventions;
  std::vector<Step> steps;
  std::vector<Rehash> rehashes;

  /// At the end.
  std::size_t m = 0;
  std::size_t keys = 0;
  Drawing table;
  /// Over the stored keys; none if there are none.
  std::optional<Rational> mean_successful;
  /// Over the home slots; none where a miss depends on more than its home.
  std::optional<Rational> mean_unsuccessful;
};

/// Runs the script on the real table. With `draw_each`, every step and rehash keeps its table.
/// Throws text::Refusal or OutOfReach. Requires: the conventions are for Use::Trace.
Trace run(const tables::Conventions& conventions, std::size_t m, const Script& script,
          text::Warnings& warnings, bool draw_each = false);

}  // namespace hashproof::trace
