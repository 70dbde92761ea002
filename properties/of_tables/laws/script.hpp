#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../table_laws.hpp"
#include "panel.hpp"

namespace hashproof::laws {

using detail::TableType;
using detail::Verb;

struct Move {
  Verb verb = Verb::Find;
  std::uint8_t table = 0;
  /// A key's number, or a count.
  std::uint64_t argument = 0;
  /// Which copy of an element throws, from 1. 0 for none.
  std::uint32_t throwing_copy = 0;

  bool inserts() const { return verb <= Verb::InsertAlias; }
  bool erases() const { return verb == Verb::Erase || verb == Verb::EraseFound; }
  bool has_key() const { return verb <= Verb::Find; }
  bool has_argument() const { return verb <= Verb::Rehash; }

  friend bool operator==(const Move& a, const Move& b) = default;
};

/// One case as plain data: all that is needed to replay it.
struct Script {
  /// Nothing for the table as it was given.
  std::optional<HashStyle> style;
  /// Whether Law::Churn is judged, which makes sense only under a good hash.
  bool counts_work = false;
  std::vector<Move> moves = {};
  TextStyle texts = TextStyle::Plain;
};

/// The table under test.
struct Candidate {
  detail::TableTypes types;
  TableOptions options;
  int (*failed_assertions)() = nullptr;
  /// LeakSanitizer is there, and has nothing else to report.
  bool checks_leaks = false;

  const TableType& type_for(const Script& script) const {
    return script.style ? types.instrumented : types.given;
  }
  std::uint64_t max_key() const;
  bool allows_key(std::uint64_t key) const;
  /// With its sign, if keys have one.
  std::string key_text(std::uint64_t key) const;
};

/// In the order of their first use.
std::vector<std::uint64_t> keys_in(const Script& script);

/// "a.insert(7)", "b = a".
std::string move_text(const Move& move, const Candidate& candidate);
std::string setting_text(const Script& script, const Candidate& candidate);

/// "v1; hash constant; a.insert(7); b = a". It is v2 if it has other texts, or a throw in more than
/// insert and the copy constructor.
std::string script_text(const Script& script, const Candidate& candidate);
/// Refuses what script_text() does not write, and a move that the table lacks.
Script parse_script(std::string_view text, const Candidate& candidate);

}  // namespace hashproof::laws
