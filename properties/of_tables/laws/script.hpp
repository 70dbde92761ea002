#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../table_laws.hpp"
#include "../steps/step.hpp"
#include "instrument_state.hpp"

namespace hashproof::laws {

using detail::TableType;
using steps::Step;
using steps::Steps;
using steps::Verb;

/// One case as plain data: all that is needed to replay it.
struct Script {
  /// Nothing for the table as it was given.
  std::optional<HashStyle> style;
  /// Whether Law::Churn is judged, which makes sense only under a good hash.
  bool counts_work = false;
  Steps steps = {};
  TextStyle texts = TextStyle::Plain;
  /// Seconds of processor time after which a Fill or Drain ends the script. 0 for no limit, as in a
  /// witness.
  double time_limit = 0;

  friend bool operator==(const Script& a, const Script& b) = default;
};

/// The table under test.
struct TableUnderTest {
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
  /// Whether the table has the verb, and the step's numbers make sense.
  bool allows(const Step& step, const Script& script) const;
  bool skips(Law law) const;
  /// With its sign, if keys have one.
  std::string key_text(std::uint64_t key) const;
};

/// The limits of Verb::MaxLoadFactor. Only a table of chains has to take a load of 1.
inline constexpr std::uint64_t least_load = 25;
inline std::uint64_t most_load(const TableType& type) { return type.has_chains ? 400 : 90; }

/// The inserts or erases that a Fill or Drain stands for.
Steps parts_of(const Step& series, const Script& script, const TableUnderTest& tested);
/// With a Fill or Drain counted by its keys.
std::size_t length_of(const Steps& steps);

/// "a.insert(7)", "b = a".
std::string step_text(const Step& step, const TableUnderTest& tested);
std::string setting_text(const Script& script, const TableUnderTest& tested);

/// "v1; hash constant; a.insert(7); b = a". It is v2 if it has other texts, or a throw in more than
/// insert and the copy constructor. It is v3 if it has a verb that came later.
std::string script_text(const Script& script, const TableUnderTest& tested);
/// Refuses what script_text() does not write, and a step that the table lacks.
Script parse_script(std::string_view text, const TableUnderTest& tested);

}  // namespace hashproof::laws
