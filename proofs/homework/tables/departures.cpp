#include "departures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {
namespace {

using steps::Verb;
using tables::KeyNumber;

struct Disagreement {
  std::string rule;
  std::vector<std::string> values;
  std::string topic;
};

/// The numbers in the hash formula that could be a modulus below m.
std::vector<std::size_t> smaller_moduli(const TableTask& task) {
  std::vector<std::size_t> moduli;
  const auto hash = task.settings.find("hash");
  if (hash == task.settings.end()) return moduli;
  const std::string formula = replaced(text::case_folded(hash->second), "%", "mod");
  for (std::size_t at = formula.find("mod"); at != std::string::npos;
       at = formula.find("mod", at + 1)) {
    const std::size_t begin = std::min(formula.find_first_not_of(" {(", at + 3), formula.size());
    const std::string digits =
        formula.substr(begin, formula.find_first_not_of("0123456789", begin) - begin);
    const std::size_t modulus = digits.empty() || digits.size() > 6 ? 0 : std::stoul(digits);
    if (modulus > 1 && modulus < task.m) moduli.push_back(modulus);
  }
  return moduli;
}

std::vector<Disagreement> disagreements(const TableTask& task, Concern concern) {
  const tables::Conventions in_force(task.scheme, tables::Use::Trace, task.settings);
  const tables::SchemeInfo& info = info_of(task.scheme);
  const bool grows = task.settings.contains("grow-at");
  const bool rehashes = grows || task.has(Verb::Rehash);
  const bool erases = task.has(Verb::Erase);
  const bool has_words = std::holds_alternative<std::string>(task.script->keys.back().value);
  std::vector<Disagreement> all;
  const auto add = [&](bool applies, const char* rule, std::vector<std::string> values,
                       const char* topic) {
    std::erase(values, in_force.find(rule).value_or(values[0]));
    if (applies) all.push_back({rule, std::move(values), topic});
  };
  const auto add_if_in_force = [&](bool applies, const char* rule, std::string_view values,
                                   const char* topic) {
    add(applies && in_force.has(rule), rule, pieces_of(values, ' '), topic);
  };
  add_if_in_force(true, "chain", "tail head", "the other chain order");
  add_if_in_force(info.offsets == tables::Offsets::Triangular, "probe",
                  "i^2 triangular alternating -i^2 i+i^2", "another quadratic rule");
  add_if_in_force(
      erases && info.offsets == tables::Offsets::Consecutive && !info.always_shifts_back, "erase",
      "tombstone shift", "the other way to erase");
  add_if_in_force(erases, "tombstones", "reuse keep", "the other rule for tombstones");
  add_if_in_force(true, "tie", "stay swap", "the other rule for ties");
  add_if_in_force(concern != Concern::Slots, "stop", "empty early", "the other end of a miss");
  add_if_in_force(true, "tables", "1 2", "the other number of cuckoo tables");
  add(std::ranges::count(info.conventions, "place") > 0, "place", {"first", "free"},
      "the other rule for a new cuckoo key");
  add(rehashes && !masks_hash(task.scheme), "grow-to", {"double", "prime"},
      "the other size after growth");
  add_if_in_force(grows, "grow-when", "above reached", "the other load limit");
  add_if_in_force(grows, "grow-check", "after before", "the other moment of growth");
  add_if_in_force(rehashes, "rehash-order", "slot insertion", "the other rehash order");
  add(has_words, "letters", {"unicode", "a1", "a0"}, "another numbering of letters");
  if (concern != Concern::Costs) return all;
  add_if_in_force(true, "count", "probes collisions", "the other way to count");
  add_if_in_force(true, "empty-chain-cost", "1 0", "the other cost of an empty chain");
  std::vector<std::string> homes = {"m"};
  for (const std::size_t modulus : smaller_moduli(task)) homes.push_back(std::to_string(modulus));
  add(in_force.has("homes"), "homes", std::move(homes), "the other range of home slots");
  return all;
}

OtherRules changed(OtherRules rules, const TableTask& stated, const Disagreement& about,
                   const std::string& value) {
  Departure& departure = rules.departure;
  departure.name += fmt::format("{}{} = {}", departure.name.empty() ? "" : ", ", about.rule,
                                is_digits(value) ? value : '"' + value + '"');
  departure.topic += (departure.topic.empty() ? "" : " and ") + about.topic;
  // To state what becomes of tombstones is to state that there are some.
  if (stated.settings.contains(about.rule) ||
      (about.rule == "erase" && stated.settings.contains("tombstones"))) {
    departure.kind = Departure::Kind::StatedRule;
  }
  rules.task.settings[about.rule] = value;
  return rules;
}

/// The slips of a trace by hand, each as a run of the real table.
class Mistakes {
 public:
  Mistakes(const TableTask& task, const trace::RunOptions& run_options, std::vector<OtherRun>& runs)
      : task_(task), run_options_(run_options), replayer_(task), runs_(runs) {}

  void add_all() {
    using enum tables::Scheme;
    if (task_.has(Verb::Erase) && is_open(task_.scheme)) forget_tombstones();
    if (task_.scheme == Linear || task_.scheme == Quadratic || task_.scheme == Double) misprobe();
    if (!task_.has(Verb::Rehash) && !task_.settings.contains("grow-at")) return;
    trace::RunOptions copying = run_options_;
    copying.copies_keys = true;
    add("keys copied rather than rehashed", [&] { return replayer_.run(copying); });
  }

 private:
  void add(std::string_view name, const std::function<trace::Trace()>& run) try {
    runs_.push_back({{Departure::Kind::Mistake, std::string(name)}, task_, run()});
  } catch (const Error&) {
    return;  // nobody gets to the end with this mistake
  }

  void forget_tombstones() {
    for (const bool stops : {true, false}) {
      add("a tombstone forgotten", [&] {
        trace::RunOptions forgetting = run_options_;
        forgetting.stops_at_tombstones = stops;
        trace::Trace trace = replayer_.run(forgetting);
        for (trace::DrawnSlot& slot : trace.table) slot.deleted = false;
        return trace;
      });
    }
  }

  struct Attempt {
    KeyNumber key;
    std::size_t number;
    std::size_t m;
    std::size_t home;
  };

  /// `slot_at` gives the slot of an attempt, modulo m.
  void add_probing(std::string_view name,
                   const std::function<std::size_t(const Attempt&)>& slot_at) {
    add(name, [&] {
      return replayer_.run_with(
          [&](KeyNumber key, std::size_t number, std::size_t m) {
            const std::size_t home = replayer_.hashes().first(key, m) % m;
            return (slot_at({key, number, m, home}) + m - home) % m;
          },
          run_options_);
    });
  }

  void misprobe() {
    using enum tables::Scheme;
    const auto offset = [this](const Attempt& at, std::size_t number) {
      return replayer_.offset(at.key, number, at.m);
    };
    add_probing(no_wrap_around, [&](const Attempt& at) {
      const std::size_t slot = at.home + offset(at, at.number);
      return slot < at.m ? slot : at.home;
    });
    if (task_.scheme == Linear) {
      // At the end of the table, the search turns back from the home.
      add_probing(no_wrap_around, [](const Attempt& at) {
        return at.home + at.number < at.m ? at.home + at.number : at.m - 1 - (at.number % at.m);
      });
    }
    for (const std::size_t modulus : smaller_moduli(task_)) {
      add_probing("wrapping at the hash's modulus", [&](const Attempt& at) {
        return (at.home + (task_.scheme == Double
                               ? replayer_.hashes().second(at.key, at.m) * at.number
                               : replayer_.offset(at.key, at.number, modulus))) %
               modulus;
      });
    }
    if (task_.scheme == Double) {
      add_probing("the second hash used as an address", [&](const Attempt& at) {
        return at.number == 0 ? at.home : offset(at, at.number);
      });
      add_probing("the second hash used as an address", [&](const Attempt& at) {
        return at.number == 0 ? at.home : offset(at, 1) + at.number - 1;
      });
    }
    if (task_.scheme == Quadratic) {
      std::size_t sum = 0;
      add_probing("squares added to the last slot", [&](const Attempt& at) {
        sum = (at.number == 0 ? 0 : sum) + offset(at, at.number);
        return at.home + sum;
      });
    }
    add_probing("attempts counted from 1",
                [&](const Attempt& at) { return at.home + offset(at, at.number + 1); });
    if (task_.scheme != Linear)
      add_probing("linear probing", [](const Attempt& at) { return at.home + at.number; });
  }

  const TableTask& task_;
  trace::RunOptions run_options_;
  Replayer replayer_;
  std::vector<OtherRun>& runs_;
};

}  // namespace

std::vector<OtherRules> other_rules(const TableTask& task, Concern concern) {
  std::vector<OtherRules> all = {{{Departure::Kind::OpenRule, ""}, task}};
  for (const Disagreement& about : disagreements(task, concern)) {
    for (std::size_t index = 0, end = all.size(); index < end; ++index) {
      for (const std::string& value : about.values)
        all.push_back(changed(all[index], task, about, value));
    }
  }
  // Sorting numbers keeps the order of ties, and is quicker to compile.
  std::vector<std::size_t> ranks;
  for (std::size_t index = 1; index < all.size(); ++index) {
    const Departure& departure = all[index].departure;
    const auto changes = static_cast<std::size_t>(std::ranges::count(departure.name, '='));
    ranks.push_back(
        ((departure.kind == Departure::Kind::OpenRule ? changes : 100 + changes) * all.size()) +
        index);
  }
  std::ranges::sort(ranks);
  std::vector<OtherRules> sorted;
  for (const std::size_t rank : ranks) sorted.push_back(std::move(all[rank % all.size()]));
  return sorted;
}

std::vector<OtherRun> other_runs(const TableTask& task, Concern concern,
                                 const trace::RunOptions& run_options) {
  std::vector<OtherRun> runs;
  for (OtherRules& rules : other_rules(task, concern)) {
    try {
      trace::Trace trace = Replayer(rules.task).run(run_options);
      runs.push_back({std::move(rules.departure), std::move(rules.task), std::move(trace)});
    } catch (const Error&) {
      continue;  // no course has these rules together
    }
  }
  Mistakes(task, run_options, runs).add_all();
  return runs;
}

}  // namespace hashproof::homework
