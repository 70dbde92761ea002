#include "../../table_laws.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/wording.hpp"
#include "../process/leaks.hpp"
#include "scripts_for.hpp"
#include "shrink.hpp"

namespace hashproof {
namespace {

constexpr std::string_view printed_mark = "the table printed:\n";

void forbid(const std::string& name, detail::TableTypes& types) {
  using enum detail::Verb;
  const std::map<std::string, std::vector<detail::Verb>> members = {
      {"insert", {Insert, InsertCopy, InsertAlias, InsertRange, InsertRepeats, MoveNode}},
      {"emplace", {Emplace}},
      {"try_emplace", {TryEmplace, InsertAlias}},
      {"insert_or_assign", {InsertOrAssign}},
      {"operator[]", {Subscript}},
      {"erase", {Erase, EraseFound, EraseMultiples, EraseRange, EraseIf, Drain}},
      {"erase_if", {EraseIf}},
      {"extract", {Extract, MoveNode}},
      {"merge", {Merge}},
      {"max_load_factor", {MaxLoadFactor}},
      {"reserve", {Reserve}},
      {"rehash", {Rehash}},
      {"clear", {Clear}},
      {"swap", {Swap}},
      {"operator=", {SelfAssign, CopyAssign, MoveAssign}},
      {"operator==", {Compare}}};
  if (!members.contains(name)) {
    const auto names = text::texts(members, [](const auto& member) { return member.first; });
    throw text::Refusal("never_call cannot name " + text::in_quotes(name),
                        "Choose among " + text::listed(names) + ".");
  }
  for (const detail::Verb verb : members.at(name)) {
    for (detail::TableType* type : {&types.given, &types.instrumented}) {
      type->verbs &= ~bit_of(verb);
    }
  }
  if (std::ranges::none_of(std::array{Insert, Emplace, TryEmplace, InsertOrAssign, Subscript},
                           [&](detail::Verb verb) { return types.given.can(verb); })) {
    throw text::Refusal("never_call leaves the table no way to insert", "Allow one.");
  }
}

void require_something_to_test(const laws::TableUnderTest& tested) {
  const TableOptions& options = tested.options;
  const bool is_sensible = options.effort > 0 && options.effort <= 1000;
  if (!is_sensible) {
    throw text::Refusal(fmt::format("the effort cannot be {}", options.effort),
                        "Give more than 0, and at most 1000.");
  }
  if (!(options.timeout > 0)) {
    throw text::Refusal(fmt::format("the timeout cannot be {}", options.timeout),
                        "Give a number of seconds above 0.");
  }
  for (const Law law : options.require) {
    if (!tested.skips(law)) continue;
    throw text::Refusal(
        fmt::format("the options both require and skip the law '{}'", to_string(law)),
        "Take it out of one list.");
  }
  bool has_key = false;
  for (std::uint64_t key = 0; key <= options.reserved_keys.size() && !has_key; ++key) {
    has_key = tested.allows_key(key);
  }
  if (!has_key || options.most_keys == 0U) {
    throw text::Refusal("the options leave the table no key",
                        "Check max_key, reserved_keys and most_keys.");
  }
}

laws::TableUnderTest table_under_test(detail::TableTypes types, const TableOptions& options) {
  for (const std::string& name : options.never_call) forbid(name, types);
  laws::TableUnderTest tested = {types, options};
  require_something_to_test(tested);
  if (types.given.is_from_qt) {
    tested.options.insert_overwrites = tested.options.emplace_overwrites = true;
    // It does so where a cluster wraps around, which its random seed decides.
    tested.options.may_revisit = true;
  }
  return tested;
}

void ask_for_leaks(laws::TableUnderTest& tested) {
  tested.checks_leaks = tested.options.isolate && laws::can_blame_leaks();
}

std::optional<std::string> skip_line(Law law, const laws::TableUnderTest& tested) {
  const std::optional<std::string> reason = obstacle(law, tested);
  if (!reason) return std::nullopt;
  return fmt::format("{}: {}", to_string(law), *reason);
}

TableWitness witness_from(Law law, const laws::Failure& failure,
                          const laws::TableUnderTest& tested) {
  const laws::Script& script = failure.script;
  std::vector<std::string> steps;
  for (const laws::Step& step : script.steps) steps.push_back(step_text(step, tested));
  const std::string place =
      failure.is_in_destructors ? "once the tables are destroyed" : "at " + steps.back();
  return {law,
          steps,
          place + ": " + failure.description,
          setting_text(script, tested),
          failure.output,
          script_text(script, tested)};
}

/// False if it was cut short.
bool test_law(Law law, const laws::TableUnderTest& tested, TableReport& report) {
  std::vector<laws::Script> scripts = scripts_for(law, tested);
  std::erase_if(scripts, [](const laws::Script& script) { return script.steps.empty(); });
  const double timeout = timeout_for(law, tested);
  laws::Remarks remarks;
  const std::optional<laws::Failure> failure = play_all(tested, scripts, timeout, &remarks);
  const std::string& printed = remarks.printed;
  if (!failure && remarks.steps_left_out > 0) {
    report.notes.push_back(
        fmt::format("the table is slow, so a large sequence ended after {:g} s, at {}:\n"
                    "raise TableOptions::timeout to finish it",
                    timeout, text::counted(remarks.keys_at_limit, "key")));
  }
  // UBSan goes on after a report, unless it is told to stop.
  if (!failure && !printed.empty() &&
      std::ranges::none_of(
          report.notes, [](const std::string& note) { return note.starts_with(printed_mark); })) {
    report.notes.push_back(std::string(printed_mark) + printed);
  }
  if (failure) {
    scripts.resize(failure->scripts_passed);
    scripts.push_back(failure->script);
    report.witness = witness_from(law, shrink(tested, *failure, timeout), tested);
  }
  report.verdict = failure ? Verdict::Refuted : Verdict::Unrefuted;
  report.sequences += scripts.size();
  for (const laws::Script& script : scripts) report.steps += laws::length_of(script.steps);
  report.steps -= remarks.steps_left_out;
  return remarks.steps_left_out == 0;
}

std::vector<std::string> blind_spots(const laws::TableUnderTest& tested) {
  const detail::TableType& given = tested.types.given;
  std::vector<std::string> notes;
  if (given.is_map && given.largest_value == 0 && tested.types.instrumented.largest_value == 0) {
    notes.emplace_back(
        "values are not compared: that needs a find() or a listing that gives them,\n"
        "and TableTraits::value() unless they are numbers or strings");
  }
  if (given.hides_keys) {
    notes.emplace_back(
        "entries are not listed: the iterator gives no pair, and has no key() and value()");
  }
  if (tested.options.isolate && process::has_leak_sanitizer() && !tested.checks_leaks) {
    notes.emplace_back(
        "LeakSanitizer is not asked: the process has other threads, or an earlier leak");
  }
  return notes;
}

}  // namespace

std::vector<Law> every_law() {
  return {Law::Model, Law::Iteration,  Law::Copies, Law::HostileHashes,
          Law::Churn, Law::Exceptions, Law::Large};
}

std::vector<std::string> detail::skipped_laws(const TableTypes& types,
                                              const TableOptions& options) {
  const laws::TableUnderTest tested = table_under_test(types, options);
  std::vector<std::string> lines;
  for (const Law law : every_law()) {
    if (const std::optional<std::string> line = skip_line(law, tested)) lines.push_back(*line);
  }
  return lines;
}

TableReport detail::check_laws(const TableTypes& types, const TableOptions& options,
                               int (*failed_assertions)()) {
  laws::TableUnderTest tested = table_under_test(types, options);
  tested.failed_assertions = failed_assertions;
  ask_for_leaks(tested);
  TableReport report;
  report.seed = options.seed;
  report.notes = blind_spots(tested);
  bool lacks_required = false;
  for (const Law law : every_law()) {
    if (report.witness) return report;
    const bool is_required = std::ranges::count(options.require, law) > 0;
    if (const std::optional<std::string> line = skip_line(law, tested)) {
      report.skipped.push_back(*line + (is_required ? " (it is required)" : ""));
      lacks_required = lacks_required || is_required;
    } else if (!test_law(law, tested, report)) {
      lacks_required = lacks_required || is_required;
    }
  }
  if (lacks_required && !report.witness) report.verdict = Verdict::Undecided;
  return report;
}

TableReport detail::replay_script(const TableTypes& types, const TableOptions& options,
                                  std::string_view script) {
  laws::TableUnderTest tested = table_under_test(types, options);
  ask_for_leaks(tested);
  const laws::Script parsed = parse_script(script, tested);
  const Law law =
      std::ranges::any_of(parsed.steps, &laws::Step::is_series) ? Law::Large : Law::Model;
  const std::optional<laws::Failure> failure =
      play_all(tested, {&parsed, 1}, timeout_for(law, tested));
  TableReport report = {failure ? Verdict::Refuted : Verdict::Unrefuted,
                        {},
                        options.seed,
                        1,
                        laws::length_of((failure ? failure->script : parsed).steps),
                        {}};
  if (failure) report.witness = witness_from(Law::Model, *failure, tested);
  return report;
}

}  // namespace hashproof
