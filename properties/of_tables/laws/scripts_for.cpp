#include "scripts_for.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "../steps/sequences.hpp"

namespace hashproof::laws {
namespace {

using Verbs = std::vector<Verb>;

/// operator[] is not among them, since its caller makes the copy.
constexpr std::array throwing_inserts = {Verb::InsertCopy, Verb::Emplace, Verb::TryEmplace,
                                         Verb::InsertOrAssign};

bool is_skipped(Law law, const TableUnderTest& tested) {
  return std::ranges::count(tested.options.skip, law) > 0;
}

/// No call has two arguments that draw random numbers, since compilers differ in which comes first.
class ScriptWriter {
 public:
  ScriptWriter(Law law, const TableUnderTest& tested)
      : tested_(&tested), dice_(tested.options.seed + (static_cast<std::uint64_t>(law) << 56)) {}

  std::vector<Script> take() { return std::move(scripts_); }

  void model() {
    const Verbs extras = {Verb::Clear, Verb::Reserve, Verb::Rehash, Verb::Rehash};
    repeat(60, [&](std::size_t i) {
      const steps::Scale scale = small(i);
      add(i % 3 == 2 ? any_style() : std::nullopt, scale, extras, 4);
    });
    repeat(6, [&](std::size_t i) { add(std::nullopt, large(30 + (40 * (i % 6))), extras, i % 2); });
    repeat(1, [&](std::size_t) {
      add(std::nullopt, large(tested_->types.given.has_listed_keys ? 300 : 1500), {}, 0);
    });
    if (!tested_->types.given.has_text_keys) return;
    repeat(12, [&](std::size_t i) {
      const steps::Scale scale = i % 12 < 10 ? small(6 * i) : large(100);
      add(std::nullopt, scale, extras, 1).texts =
          i % 2 == 0 ? TextStyle::SharedBeginning : TextStyle::Utf8;
    });
  }

  void iteration() {
    repeat(120, [&](std::size_t i) {
      const std::size_t stored = 2 + dice_.below(4 + (i % 120 / 3));
      Script& script = add(i % 3 == 0 ? std::nullopt : any_style(), {stored, 2 * stored},
                           {Verb::EraseMultiples}, 1);
      for (const std::uint64_t divisor : {2 + dice_.below(2), std::uint64_t{1}}) {
        script.steps.push_back({Verb::EraseMultiples, divisor});
      }
    });
  }

  void copies() {
    const Verbs extras = {Verb::Clear,         Verb::Renew,         Verb::SelfAssign,
                          Verb::Swap,          Verb::CopyAssign,    Verb::MoveAssign,
                          Verb::CopyConstruct, Verb::MoveConstruct, Verb::Compare};
    repeat(50, [&](std::size_t i) {
      const steps::Scale scale = small(i);
      add(i % 2 == 0 ? std::nullopt : any_style(), scale, extras, 15, true);
    });
    repeat(2, [&](std::size_t) { add(std::nullopt, large(60), extras, 2, true); });
  }

  void hostile_hashes() {
    const auto style = [](std::size_t i) { return static_cast<HashStyle>(1 + (i % 7)); };
    repeat(56, [&](std::size_t i) { add(style(i), small(i), {Verb::Rehash}, 1); });
    repeat(7, [&](std::size_t i) { add(style(i), large(70), {}, 0); });
  }

  void churn() {
    const std::optional<HashStyle> style = HashStyle::Mixed;
    repeat(2, [&](std::size_t i) {
      turn_over(style, 2 + (20 * (i % 2)), 2 + (20 * (i % 2)), 1000, true);
    });
    repeat(2, [&](std::size_t i) { turn_over(style, 48, 130, 16, i % 2 == 0); });
  }

  void exceptions() {
    const Verbs copying_inserts =
        usable(Script{HashStyle::Mixed}, {throwing_inserts.begin(), throwing_inserts.end()});
    repeat(40, [&](std::size_t i) {
      const steps::Scale scale = small(i);
      plant_throws(add(any_style(), scale, {Verb::CopyAside}, 3), copying_inserts.front());
    });
    repeat(40, [&](std::size_t i) {
      const steps::Scale scale = small(i);
      plant_throws(add(any_style(), scale, {Verb::CopyAssign}, 5, true),
                   copying_inserts[i % copying_inserts.size()]);
    });
  }

 private:
  template <class Write>
  void repeat(double usual, Write write) {
    const auto count = static_cast<std::size_t>(std::ceil(usual * tested_->options.effort));
    for (std::size_t i = 0; i < count; ++i) write(i);
  }

  void plant_throws(Script& script, Verb insert) {
    // After a throw in another insert the table is discarded. Fewer throws let it still grow.
    const std::uint64_t one_in = insert == Verb::InsertCopy ? 3 : 6;
    for (Step& step : script.steps) {
      const bool throws =
          step.verb == Verb::CopyAside || ((step.inserts() || step.verb == Verb::CopyAssign) &&
                                           dice_.below(step.inserts() ? one_in : 3) == 0);
      if (!throws) continue;
      if (step.inserts()) step.verb = insert;
      step.throwing_copy = 1 + static_cast<std::uint32_t>(dice_.below(dice_.below(2) == 0 ? 2 : 8));
    }
  }

  steps::Scale small(std::size_t i) {
    const std::size_t stored = 2 + dice_.below(3 + (i % 60 / 3));
    return {stored, 30 + (5 * stored)};
  }
  static steps::Scale large(std::size_t stored) { return {stored, 6 * stored}; }

  std::optional<HashStyle> any_style() {
    const bool may_be_hostile =
        tested_->types.instrumented.has_hostile_hash && !is_skipped(Law::HostileHashes, *tested_);
    return may_be_hostile ? static_cast<HashStyle>(dice_.below(8)) : HashStyle::Mixed;
  }

  Verbs usable(const Script& script, Verbs verbs) const {
    std::erase_if(verbs, [&](Verb verb) {
      return !tested_->type_for(script).can(verb) ||
             (verb == Verb::InsertAlias && !tested_->options.aliasing_arguments);
    });
    return verbs;
  }
  Verbs inserts(const Script& script) const {
    return usable(script, {Verb::Insert, Verb::Emplace, Verb::TryEmplace, Verb::InsertOrAssign,
                           Verb::Subscript, Verb::InsertCopy, Verb::InsertAlias});
  }
  Verbs erases(const Script& script) const {
    return usable(script, {Verb::Erase, Verb::EraseFound});
  }

  void append(Script& script, const Verbs& verbs, std::uint8_t table, std::uint64_t argument) {
    if (verbs.empty()) return;
    Step step = {verbs[dice_.below(verbs.size())], argument, table};
    if (step.verb == Verb::EraseMultiples) step.argument = 2 + (argument % 3);
    if (!step.has_argument()) step.argument = 0;
    if (!step.has_key() || tested_->allows_key(argument)) script.steps.push_back(step);
  }

  /// The sequences that test programs, in all the table's spellings and with extras between.
  Script& add(std::optional<HashStyle> style, const steps::Scale& scale, const Verbs& extras,
              std::uint64_t extras_in_100, bool uses_both = false) {
    Script& script = scripts_.emplace_back(Script{style});
    const std::map<Verb, Verbs> spellings = {{Verb::Insert, inserts(script)},
                                             {Verb::Erase, erases(script)},
                                             {Verb::Find, {Verb::Find}},
                                             {Verb::Size, {}}};
    const Verbs others = usable(script, extras);
    std::uint8_t table = 0;
    for (const Step& step : steps::random_steps(dice_, scale, {tested_->max_key()})) {
      while (dice_.below(100) < extras_in_100 && !others.empty()) {
        if (uses_both) table = static_cast<std::uint8_t>(dice_.below(2));
        append(script, others, table, dice_.below(3) == 0 ? 0 : dice_.below(2 * scale.stored));
      }
      append(script, spellings.at(step.verb), table, step.argument);
    }
    return script;
  }

  /// At each size, so that one of them is the point of growth, a key comes and one goes many times.
  void turn_over(std::optional<HashStyle> style, std::size_t least, std::size_t most,
                 std::size_t rounds, bool takes_new_keys) {
    Script& script = scripts_.emplace_back(Script{style, true});
    const Verbs insert = {inserts(script).front()};
    const Verbs erase = {erases(script).front()};
    const std::uint64_t max_key = tested_->max_key();
    const auto key = [&](std::uint64_t i) { return i > max_key ? i % (max_key + 1) : i; };
    std::uint64_t oldest = 1;
    std::uint64_t next = 1;
    for (std::size_t size = 1; size <= most; ++size) {
      append(script, insert, 0, key(next++));
      for (std::size_t round = 0; round < rounds && size >= least; ++round) {
        append(script, insert, 0, key(takes_new_keys ? next++ : next));
        append(script, erase, 0, key(takes_new_keys ? oldest++ : next));
      }
    }
  }

  const TableUnderTest* tested_;
  Dice dice_;
  std::vector<Script> scripts_;
};

}  // namespace

std::optional<std::string> obstacle(Law law, const TableUnderTest& tested) {
  const TableType& type = tested.types.instrumented;
  if (is_skipped(law, tested)) return "the options skip it";
  if (law == Law::Iteration && !type.can(Verb::EraseMultiples)) {
    return "the table has no erase(iterator)";
  }
  if (law == Law::Copies && !type.can(Verb::Swap) && !type.can(Verb::CopyConstruct) &&
      !type.can(Verb::MoveConstruct)) {
    return "the table cannot be copied, moved or swapped";
  }
  const bool lacks_instrument = (law == Law::HostileHashes && !type.has_hostile_hash) ||
                                (law == Law::Exceptions && !type.has_tracked);
  if (lacks_instrument && tested.types.is_bound_by_traits) {
    return "TableTraits with make() or mapped_type must name the Instrumented table for it";
  }
  if (law == Law::HostileHashes && !type.has_hostile_hash) {
    return "the table has no hasher that hashproof::HostileHash can replace";
  }
  if (law == Law::Churn && !type.can(Verb::Erase) && !type.can(Verb::EraseFound)) {
    return "the table has no erase";
  }
  if (law != Law::Exceptions) return std::nullopt;
  if (!type.has_tracked ||
      std::ranges::none_of(throwing_inserts, [&](Verb verb) { return type.can(verb); })) {
    return "the table has no insert that copies a hashproof::Tracked";
  }
  if (tested.options.exception_safe == false) return "the options say that the table is not safe";
  const bool is_abseil = std::string_view(type.name).find("Table = absl::") != std::string::npos;
  if (is_abseil && !tested.options.exception_safe) return "Abseil promises nothing after a throw";
  return std::nullopt;
}

std::vector<Script> scripts_for(Law law, const TableUnderTest& tested) {
  ScriptWriter writer(law, tested);
  switch (law) {
    case Law::Model: writer.model(); break;
    case Law::Iteration: writer.iteration(); break;
    case Law::Copies: writer.copies(); break;
    case Law::HostileHashes: writer.hostile_hashes(); break;
    case Law::Churn: writer.churn(); break;
    case Law::Exceptions: writer.exceptions(); break;
  }
  return writer.take();
}

}  // namespace hashproof::laws
