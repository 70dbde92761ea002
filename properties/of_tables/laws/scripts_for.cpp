#include "scripts_for.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "../steps/large.hpp"
#include "../steps/sequences.hpp"

namespace hashproof::laws {
namespace {

using Verbs = std::vector<Verb>;

/// operator[] is not among them, since its caller makes the copy.
constexpr std::array throwing_inserts = {Verb::InsertCopy, Verb::Emplace, Verb::TryEmplace,
                                         Verb::InsertOrAssign};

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
    if (tested_->types.given.has_text_keys) texts(extras);
    ranges_and_nodes();
  }

  void texts(const Verbs& extras) {
    repeat(12, [&](std::size_t i) {
      const steps::Scale scale = i % 12 < 10 ? small(6 * i) : large(100);
      add(std::nullopt, scale, extras, 1).texts =
          i % 2 == 0 ? TextStyle::SharedBeginning : TextStyle::Utf8;
    });
  }

  void ranges_and_nodes() {
    const Verbs on_one = {Verb::EraseRange, Verb::EraseRange, Verb::EraseIf, Verb::MaxLoadFactor};
    const Verbs on_both = {Verb::InsertRange, Verb::InsertRepeats, Verb::Merge,
                           Verb::MoveNode,    Verb::MoveNode,      Verb::Find};
    for (const bool uses_both : {false, true}) {
      const Verbs& extras = uses_both ? on_both : on_one;
      if (usable({}, extras).size() <= (uses_both ? 1 : 0)) continue;
      repeat(50, [&](std::size_t i) {
        const steps::Scale scale = small(i);
        add(i % 2 == 0 ? std::nullopt : any_style(), scale, extras, 12, uses_both);
      });
      repeat(2, [&](std::size_t) { add(std::nullopt, large(100), extras, 1, uses_both); });
    }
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
      plant_throws(
          add(any_style(), scale, {Verb::CopyAssign, Verb::CopyAssign, Verb::InsertRange}, 7, true),
          copying_inserts[i % copying_inserts.size()]);
    });
  }

  void large_tables() {
    const TableType& given = tested_->types.given;
    const steps::KeyLimits limits = {tested_->max_key(), tested_->options.most_keys};
    add_plain(std::nullopt, one_bit_steps(limits));
    if (may_be_hostile()) {
      for (const HashStyle style : {HashStyle::Identity, HashStyle::HighBits}) {
        add_plain(style, one_bit_steps(limits));
      }
      fill(HashStyle::Constant, steps::crowd_size);
    } else if (!tested_->skips(Law::HostileHashes) && !given.has_text_keys &&
               !given.has_listed_keys) {
      for (const Steps& crowd : crowds(limits)) add_plain(std::nullopt, crowd);
    }
    many_at_once();
    constexpr std::size_t most_bytes = 64 << 20;
    const double wanted = std::min(tested_->options.effort, 16.0) * steps::fill_size;
    fill(std::nullopt, std::min(static_cast<std::size_t>(wanted), most_bytes / given.entry_bytes));
  }

 private:
  /// Each member takes more entries than a byte counts.
  void many_at_once() {
    constexpr std::uint16_t keys = 600;
    if (tested_->options.most_keys.value_or(keys) < keys || tested_->skips(Law::Model)) return;
    const Step fill = {Verb::Fill, keys};
    add_allowed({fill,
                 {Verb::Merge, 0, 1},
                 {Verb::EraseIf, 2, 1},
                 fill,
                 {Verb::InsertRange, 0, 1},
                 {Verb::EraseRange, 10, 0, keys - 10}},
                scripts_.emplace_back());
  }

  void add_allowed(const Steps& steps, Script& script) const {
    for (const Step& step : steps) {
      if ((!step.is_series() || step.argument > 0) && tested_->allows(step, script))
        script.steps.push_back(step);
    }
  }

  /// The latest keys make room for others, so that the highest places are used again.
  void fill(std::optional<HashStyle> style, std::size_t keys) {
    keys = std::min(keys, tested_->options.most_keys.value_or(keys));
    if (keys > tested_->max_key()) keys = tested_->max_key() + 1;
    const std::size_t latest = keys / 32;
    const auto series = [&](Verb verb, std::size_t count, std::uint64_t number) {
      return Step{verb, count, 0,
                  static_cast<std::uint16_t>((3 * tested_->options.seed) - 2 + number)};
    };
    Script& script = scripts_.emplace_back(Script{style});
    script.time_limit = timeout_for(Law::Large, *tested_);
    add_allowed({series(Verb::Fill, keys - latest, 0), series(Verb::Fill, latest, 1)}, script);
    if (!tested_->skips(Law::Copies))
      add_allowed({{Verb::CopyConstruct, 0, 1}, {Verb::Renew, 0, 1}}, script);
    add_allowed({series(Verb::Drain, latest, 1), series(Verb::Fill, latest, 2)}, script);
    if (!tested_->skips(Law::Model)) add_allowed({{Verb::Rehash}}, script);
    add_allowed({series(Verb::Drain, keys - latest, 0)}, script);
    if (!tested_->skips(Law::Model))
      add_allowed({{Verb::Clear}, series(Verb::Fill, latest, 2)}, script);
  }

  /// Of a sequence for programs, with the first spelling of each verb that the table has.
  void add_plain(std::optional<HashStyle> style, const Steps& steps) {
    Script& script = scripts_.emplace_back(Script{style});
    const Verbs insert = inserts(script);
    const Verbs erase = erases(script);
    for (Step step : steps) {
      if (step.inserts()) step.verb = insert.front();
      if (step.erases() && !erase.empty()) step.verb = erase.front();
      if (tested_->allows(step, script)) script.steps.push_back(step);
    }
  }

  template <class Write>
  void repeat(double usual, Write write) {
    const auto count = static_cast<std::size_t>(std::ceil(usual * tested_->options.effort));
    for (std::size_t i = 0; i < count; ++i) write(i);
  }

  void plant_throws(Script& script, Verb insert) {
    for (Step& step : script.steps) {
      const bool may_throw =
          step.inserts() || step.verb == Verb::CopyAssign || step.verb == Verb::InsertRange;
      const bool throws = step.verb == Verb::CopyAside || (may_throw && dice_.below(3) == 0);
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

  bool may_be_hostile() const {
    return tested_->types.instrumented.has_hostile_hash && !tested_->skips(Law::HostileHashes);
  }
  std::optional<HashStyle> any_style() {
    return may_be_hostile() ? static_cast<HashStyle>(dice_.below(8)) : HashStyle::Mixed;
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
    return usable(script, {Verb::Erase, Verb::EraseFound, Verb::Extract});
  }

  void append(Script& script, const Verbs& verbs, std::uint8_t table, std::uint64_t argument) {
    if (verbs.empty()) return;
    Step step = {verbs[dice_.below(verbs.size())], argument, table};
    if (step.verb == Verb::EraseMultiples) step.argument = 2 + (argument % 3);
    if (step.verb == Verb::Reserve)
      step.argument =
          std::min<std::uint64_t>(argument, tested_->options.most_keys.value_or(argument));
    if (step.verb == Verb::EraseIf) step.argument = 1 + (argument % 4);
    if (step.verb == Verb::EraseRange) {
      step.argument /= 2;
      step.second = static_cast<std::uint16_t>(step.argument + dice_.below(2 + dice_.below(8)));
    }
    if (step.verb == Verb::MaxLoadFactor) {
      step.argument =
          least_load + dice_.below(most_load(tested_->type_for(script)) - least_load + 1);
    }
    if (step.verb == Verb::MoveNode && !script.steps.empty()) {
      const std::size_t back = dice_.below(std::min<std::size_t>(script.steps.size(), 8));
      const Step& earlier = script.steps[script.steps.size() - 1 - back];
      if (earlier.has_key()) step = {Verb::MoveNode, earlier.argument, earlier.table};
    }
    if (!step.has_argument()) step.argument = 0;
    if (tested_->allows(step, script)) script.steps.push_back(step);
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
  if (tested.skips(law)) return "the options skip it";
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
    if (tested.types.given.can(Verb::Erase))
      return "the erase of TableTraits must take any table, as auto&";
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
  if (type.is_from_qt && !tested.options.exception_safe) return "Qt promises nothing after a throw";
  return std::nullopt;
}

double timeout_for(Law law, const TableUnderTest& tested) {
  return tested.options.timeout * (law == Law::Large ? 5 : 1);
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
    case Law::Large: writer.large_tables(); break;
  }
  return writer.take();
}

}  // namespace hashproof::laws
