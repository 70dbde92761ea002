#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../../../families/rational.hpp"
#include "../../../tables/schemes/conventions.hpp"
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
  steps::Verb kind = steps::Verb::Insert;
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
  /// For each of those homes, the slot that a new key would fill, if any. Only on request.
  std::vector<std::optional<std::size_t>> landings;

  /// Whether its costs are collisions, and not probes.
  bool counts_collisions() const;
};

/// Runs the script on the real table. The first `drawings` steps and rehashes keep their tables.
/// Throws text::Refusal or OutOfReach. Requires: the conventions are for Use::Trace.
Trace run(const tables::Conventions& conventions, std::size_t m, const Script& script,
          text::Warnings& warnings, std::size_t drawings = 0);

class ScriptHashes;

/// What a run may do besides its conventions.
struct RunOptions {
  /// How many of the first steps and rehashes keep their tables.
  std::size_t drawings = 0;
  bool finds_landings = false;
  /// Two mistakes of a trace by hand: a rehash leaves each key in its slot, and a find or an erase
  /// ends at a tombstone.
  bool copies_keys = false;
  bool stops_at_tombstones = false;
};

/// The part of run() after the formulas are read, for a caller who varies the design or the
/// operations. It leaves out `conventions`. Requires: the hashes are for this script's keys.
Trace run(const tables::Conventions& conventions, const tables::Design& design, std::size_t m,
          const Script& script, ScriptHashes& hashes, const RunOptions& run_options);

}  // namespace hashproof::trace
