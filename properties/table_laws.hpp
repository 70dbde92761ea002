#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../families/error.hpp"
#include "laws/assertions.hpp"
#include "laws/instruments.hpp"
#include "laws/requirements.hpp"
#include "report.hpp"

// Tests a user's set or map against a plain model. docs/testing-tables.md is the manual.
namespace hashproof {

enum class Law : std::uint8_t {
  Model,          // all ways to insert, erase, merge and reshape agree with the model
  Iteration,      // a pass that erases visits each entry once
  Copies,         // copies, moves and swaps carry the whole state and share none
  HostileHashes,  // so it is if the hash is constant, the last slot, and the like
  Churn,          // work and capacity stay bounded while keys come and go
  Exceptions,     // a copy that throws leaks nothing, and leaves the table usable
  Large,          // it holds 70,000 keys, and 300 that share a slot
};

/// "model", "hostile hashes".
std::string_view to_string(Law law);

/// In the order in which they run.
std::vector<Law> every_law();

struct TableOptions {
  std::uint64_t seed = 1;
  /// Multiplies the number of sequences, and the keys of the large fill.
  double effort = 1;
  /// The laws to leave out.
  std::vector<Law> skip = {};
  /// Members that the table has with another meaning, such as "rehash" or "operator[]".
  std::vector<std::string> never_call = {};

  /// Keys are the numbers from 0 to this. By default they are all values of the key's type.
  std::optional<std::uint64_t> max_key = std::nullopt;
  /// Keys that are never used, such as the marks for an empty slot.
  std::vector<std::int64_t> reserved_keys = {};
  /// For a table that does not grow: it never gets more keys at once.
  std::optional<std::size_t> most_keys = std::nullopt;

  // Libraries disagree on these.
  /// insert() replaces the value of a stored key.
  bool insert_overwrites = false;
  /// A table that was moved from is empty and usable. Otherwise it is only destroyed.
  bool moved_from_is_empty = false;
  /// A pass that erases may visit an entry that it keeps twice.
  bool may_revisit = false;
  /// An insert may get a reference to a value in the same table.
  bool aliasing_arguments = false;
  /// Whether Law::Exceptions applies. By default it does, except to Abseil's and Qt's tables, which
  /// promise nothing after a throw.
  std::optional<bool> exception_safe = std::nullopt;

  /// Runs the table in a child process, so that a crash or hang is a witness like any other.
  /// Turn it off for a debugger or a coverage tool.
  bool isolate = true;
  /// Seconds of processor time after which one call of the table counts as a hang.
  double timeout = 1;

  /// The laws that must run. If the table does not allow one, the verdict is Undecided.
  std::vector<Law> require = {};
  /// emplace() replaces the value of a stored key. Qt's tables need neither this nor
  /// insert_overwrites.
  bool emplace_overwrites = false;
};

/// Specialise this to say what a table's own interface does not. Every member is optional:
///   static TableOptions options();
///   static Table make();                               an empty table
///   static Key key(std::uint64_t n);                   a different key for each n
///   static Value value(std::uint64_t n);               the same for values
///   static bool check_invariants(const auto& table);   or void, or a complaint as std::string
///   static auto erase(auto& table, const auto& key);   if it has another name, such as remove
///   static constexpr bool erases_only_keys = true;     its template erase() takes no iterator
///   using key_type = ...;  using mapped_type = ...;    if the table names neither
///   using Instrumented = ...;                          the table with HostileHash or Tracked, if
///                                                      not by its template; void for none
template <class Table>
struct TableTraits {};

struct TableWitness {
  /// Whose sequences found it. After a replay it is Model.
  Law law = Law::Model;
  /// On two tables a and b that start empty, as in "a.erase(7)". The last one fails, or else the
  /// destructors after it.
  std::vector<std::string> steps;
  std::string failure;
  /// The hash and elements that the table had.
  std::string setting;
  /// The start of what it printed, such as a failed assertion.
  std::string output;
  /// For replay_table(). It starts with the version of its format.
  std::string script;
};

struct TableReport {
  /// Refuted or Unrefuted, since the sequences are a sample. Undecided if no law applied, or one
  /// that the options require did not.
  Verdict verdict = Verdict::Undecided;
  std::optional<TableWitness> witness;
  std::uint64_t seed = 0;
  /// Up to the first failure.
  std::uint64_t sequences = 0;
  std::uint64_t steps = 0;
  /// Each law that did not run, with the reason.
  std::vector<std::string> skipped;
  /// What the laws that ran could not see, and what the table printed while it passed.
  std::vector<std::string> notes = {};

  bool passed() const { return verdict == Verdict::Unrefuted; }
  std::string to_string() const;
  friend std::ostream& operator<<(std::ostream& out, const TableReport& report);
};

namespace detail {

/// `failed_assertions` counts those of a test framework, which a child process could not report.
TableReport check_laws(const TableTypes& types, const TableOptions& options,
                       int (*failed_assertions)() = nullptr);
TableReport replay_script(const TableTypes& types, const TableOptions& options,
                          std::string_view script);
/// What TableReport::skipped would be if the table passed. It runs nothing.
std::vector<std::string> skipped_laws(const TableTypes& types, const TableOptions& options);

template <class Table>
TableTypes table_types() {
  using Traits = TableTraits<Table>;
  const TableType given = checked_type<Table, Traits>();
  if constexpr (first_lack<Table, Traits>() != Lack::None) {
    return {given, given};
  } else if constexpr (requires { typename Traits::Instrumented; }) {
    using Other = typename Traits::Instrumented;
    return {given, checked_type<std::conditional_t<std::is_void_v<Other>, Table, Other>, Traits>()};
  } else if constexpr (requires { Traits::make(); } || requires { typename Traits::mapped_type; }) {
    return {given, given, true};
  } else {
    using Given = TypedDriver<Table, Traits>;
    using Other = typename Rebind<Table, typename Given::K, typename Given::V>::Type;
    return {given, checked_type<Other, Traits>()};
  }
}

}  // namespace detail

/// Those of its TableTraits, or the defaults.
template <class Table>
TableOptions table_options() {
  if constexpr (requires { TableTraits<Table>::options(); }) {
    return TableTraits<Table>::options();
  } else {
    return {};
  }
}

/// Runs random sequences for each law that the table's interface allows, and shrinks the first that
/// fails. One seed gives one answer. Throws InvalidInput for options that leave nothing to test.
template <class Table>
TableReport check_table(const TableOptions& options = table_options<Table>()) {
  [[maybe_unused]] detail::AssertionRelay relay;
  return detail::check_laws(detail::table_types<Table>(), options);
}

/// Runs the script of a witness once. Throws InvalidInput if it is none, or not for this table.
template <class Table>
TableReport replay_table(std::string_view script,
                         const TableOptions& options = table_options<Table>()) {
  [[maybe_unused]] detail::AssertionRelay relay;
  return detail::replay_script(detail::table_types<Table>(), options, script);
}

}  // namespace hashproof
