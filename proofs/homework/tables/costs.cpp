#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/key_list.hpp"
#include "../../../families/sources/source.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_tables/probes/under_family.hpp"
#include "../../../tables/schemes/read_design.hpp"
#include "../answers/typed.hpp"
#include "../kinds/closed.hpp"
#include "../kinds/goal.hpp"
#include "departures.hpp"

// The questions about a table's searches: paths, counts, means and chances.
namespace hashproof::homework {
namespace {

using Numbers = std::vector<std::string>;

template <class Answer>
using Measure = std::function<std::optional<Answer>(const trace::Trace&)>;

template <class Answer>
Rivals<Answer> rivals_by(const Measure<Answer>& measure, const std::vector<OtherRun>& runs) {
  Rivals<Answer> rivals;
  for (const OtherRun& run : runs) {
    if (auto answer = measure(run.trace)) rivals.emplace_back(run.departure, std::move(*answer));
  }
  return rivals;
}

Numbers slots_below(std::size_t end) { return text::texts(first_indices(end)); }

std::size_t cost_of_step(const trace::Step& step, const trace::Trace& trace) {
  return trace.counts_collisions() ? step.collisions : step.probes;
}

/// "probes" or "collisions".
std::string cost_unit(const Fields& fields) { return fields.choice("count", "probes collisions"); }

std::string last_operation(const Task& task, const Exercise& exercise) {
  const trace::Trace& trace = *exercise.solution.trace;
  if (trace.steps.empty()) throw task.fields.bad("ops", "End with an insert, an erase or a find.");
  return fmt::format("{} {}", to_string(trace.steps.back().kind),
                     trace.steps.back().key.to_string());
}

/// The fields `family` and `insert`.
probes::DrawnHash read_drawn_hash(const Task& task, bool is_hit, Exercise& exercise) {
  for (const char* other : {"ops", "n"}) {
    if (task.fields.has(other))
      throw task.fields.bad(other, "Under a family, list the keys in 'insert'.");
  }
  const ReadOptions reading = read_family_fields(task.fields);
  const Family family = read_family(task, reading);
  text::Warnings warnings = family.source().warnings();
  probes::DrawnHash hash = {
      family,
      read_key_list(family.source(), task.fields.document("insert", "\"0 1 2 3\""), reading.caret,
                    warnings),
      !is_hit};
  exercise.warnings = warnings.parts();
  return hash;
}

std::string describe_drawn_hash(const Task& task, const TableTask& table, const Family& family) {
  std::string text = describe_family(task, family);
  text += family.first_bucket() == 0
              ? "A key x has the hash h(x)"
              : fmt::format("A key x has the hash h(x) - ({})", family.first_bucket().to_string());
  if (family.source().shape().values) text += ", by its place among the buckets from 0";
  text += family.bucket_count() > table.m && !masks_hash(table.scheme) ? " mod m." : ".";
  if (has_second_hash(table.scheme))
    text += " Each further hash is drawn likewise, and independently.";
  if (table.scheme == tables::Scheme::Double) text += " A step is raised until it is coprime to m.";
  return text + " The table starts empty, and gets these keys in order:" +
         displayed(task.fields.text("insert"));
}

/// The mean over all hash values for a question with `n`, or over the functions of its `family`.
Exercise ask_expected_cost(const Task& task, bool is_hit) {
  Exercise exercise;
  std::optional<probes::DrawnHash> hash;
  if (task.fields.has("family")) hash = read_drawn_hash(task, is_hit, exercise);
  if (task.fields.has("ops"))
    throw task.fields.bad("n", "Give either 'ops' or a number of random keys.");
  TableTask table = read_table_fields(
      task.fields,
      hash
          ? std::optional(wrap64(std::min(hash->family.bucket_count(), Integer(probes::most_size))))
          : std::nullopt);
  const std::size_t n = hash ? hash->inserted.size() : task.fields.number("n", 1, 1'000'000);
  const auto cost = [&] {
    const tables::Conventions conventions(table.scheme, tables::Use::Probes, table.settings);
    text::Warnings ignored;
    const probes::Setting setting = {read_design(conventions, ignored), table.m, n,
                                     conventions.is("empty-chain-cost", "0")};
    const probes::Request request = {probes::Way::Exact, std::nullopt, task.options};
    const probes::Costs costs =
        hash ? expected_costs(setting, *hash, request) : expected_costs(setting, request);
    if (!is_hit && !costs.unsuccessful)
      throw Unfit("the family has no other keys, or too many to search for");
    return (is_hit ? costs.successful : costs.unsuccessful)->value;
  };
  if (info_of(table.scheme).offsets == tables::Offsets::Triangular)
    table.settings.try_emplace("probe", "triangular");
  exercise.text = replaced(replaced(describe_table(table), " The hash is x mod m.", ""),
                           " The hash is x.", "") +
                  " " +
                  (hash ? describe_drawn_hash(task, table, hash->family)
                        : fmt::format("It gets {} with independent, uniform hash values. ",
                                      text::counted(n, "key")));
  const char* const miss =
      hash ? "a search for another key of the family" : "an unsuccessful search";
  exercise.text += fmt::format("What is the exact expected number of probes of {}?",
                               is_hit ? "a successful search" : miss);
  const Rational value = cost();
  exercise.solution.steps = {
      hash ? fmt::format("the mean over the {} of the family, with each key alike, is {}",
                         text::counted(hash->family.function_count(), "function"),
                         number_text(value))
           : fmt::format("the mean over all hash values of the {}, with each stored key or home "
                         "alike, is {}",
                         text::counted(n, "key"), number_text(value))};
  Rivals<Rational> rivals;
  if (has_separate_chains(table.scheme)) {
    const bool is_stated = task.fields.has("empty-chain-cost");
    const std::string other = task.fields.choice("empty-chain-cost", "1 0") == "1" ? "0" : "1";
    table.settings["empty-chain-cost"] = other;
    rivals.push_back({{is_stated ? Departure::Kind::StatedRule : Departure::Kind::OpenRule,
                       "empty-chain-cost = " + other, "the other cost of an empty chain"},
                      cost()});
  }
  if (n < table.m && is_open(table.scheme)) {
    const Rational gap(table.m, table.m - n);
    const Rational limit =
        table.scheme == tables::Scheme::Linear ? (1 + (is_hit ? gap : gap * gap)) / 2 : gap;
    rivals.push_back({{Departure::Kind::Mistake, "a bound given as the value"}, limit});
  }
  return ask_number(task, std::move(exercise), value, std::move(rivals));
}

Exercise ask_mean_cost(const Task& task, bool is_hit) {
  for (const char* field : {"insert", "transpose", "labels", "no-labels", "buckets"}) {
    if (task.fields.has(field) && !task.fields.has("family"))
      throw task.fields.bad(field, "It belongs to 'family'.");
  }
  if (task.fields.has("n") || task.fields.has("family")) return ask_expected_cost(task, is_hit);
  const TableTask table = read_table_task(task.fields);
  Exercise exercise = begin_table_exercise(task, table);
  const Measure<Rational> mean = [&](const trace::Trace& trace) {
    return is_hit ? trace.mean_successful : trace.mean_unsuccessful;
  };
  const trace::Trace& trace = *exercise.solution.trace;
  const std::optional<Rational> value = mean(trace);
  if (!value)
    throw Unfit(is_hit ? "the table ends empty"
                       : "a miss in this table depends on more than its home slot");
  const std::size_t searches =
      is_hit ? trace.keys
             : tables::Conventions(table.scheme, tables::Use::Trace, table.settings)
                   .number("homes", 1, trace.m)
                   .value_or(trace.m);
  exercise.text += fmt::format(
      "What is then the mean number of {} of {}?", cost_unit(task.fields),
      is_hit ? "a search for a stored key" : "a search for an absent key, over its home slots");
  exercise.solution.steps.push_back(
      fmt::format("the searches {} take {} {} in all",
                  is_hit ? "for the " + text::counted(searches, "key")
                         : "from the " + text::counted(searches, "home slot"),
                  (*value * searches).to_string(), cost_unit(task.fields)));
  Rivals<Rational> rivals = rivals_by(mean, other_runs(table, Concern::Costs));
  const std::size_t other_count = is_hit ? trace.m : std::max<std::size_t>(trace.keys, 1);
  rivals.push_back(
      {{Departure::Kind::Mistake, is_hit ? "dividing by the slots" : "dividing by the keys"},
       *value * searches / other_count});
  return ask_number(task, std::move(exercise), *value, std::move(rivals));
}

/// A random order of all slots meets each free one first equally often.
Exercise ask_uniform_landing(const Task& task, Exercise exercise, std::size_t slot) {
  const bool keeps_tombstones = task.fields.choice("tombstones", "reuse keep") == "keep";
  const auto is_free = [&](const trace::DrawnSlot& each) {
    return each.keys.empty() && !(each.deleted && keeps_tombstones);
  };
  const trace::Drawing& table = exercise.solution.trace->table;
  const auto free = std::ranges::count_if(table, is_free);
  const Rational value = is_free(table[slot]) ? Rational(1, free) : 0;
  exercise.solution.steps.push_back(
      fmt::format("the {} are equally likely", text::counted(free, "free slot")));
  return ask_number(task, std::move(exercise), value);
}

}  // namespace

Exercise solve_mean_hit(const Task& task) { return ask_mean_cost(task, true); }
Exercise solve_mean_miss(const Task& task) { return ask_mean_cost(task, false); }

Exercise solve_path(const Task& task) {
  const TableTask table = read_table_task(task.fields);
  Exercise exercise = begin_table_exercise(task, table);
  const bool is_lists = has_lists(table.scheme);
  exercise.text += fmt::format("Which {} the last one, {}, {}, in order?",
                               is_lists ? "stored keys does" : "slots does",
                               last_operation(task, exercise), is_lists ? "compare" : "probe");
  const Measure<Numbers> path = [&](const trace::Trace& trace) {
    Numbers items = is_lists ? Numbers() : text::texts(trace.steps.back().path);
    for (const Key& key : trace.steps.back().compared) items.push_back(key.to_string());
    return items;
  };
  const trace::Trace& trace = *exercise.solution.trace;
  WantedList wanted = {*path(trace), is_lists ? "key" : "slot", {shape_of(table, trace).keys}};
  wanted.possible = is_lists ? wanted.form.words : slots_below(trace.table.size());
  Rivals<Numbers> rivals = rivals_by(path, other_runs(table, Concern::Paths));
  if (const auto wrap = std::ranges::find(wanted.items, "0");
      table.scheme == tables::Scheme::Linear && wrap != wanted.items.begin() &&
      wrap != wanted.items.end()) {
    Numbers cut(wanted.items.begin(), wrap);
    rivals.push_back({{Departure::Kind::Mistake, std::string(no_wrap_around)}, cut});
    cut.push_back(std::to_string(trace.m));
    rivals.emplace_back(Departure(rivals.back().first), cut);
  }
  return ask_list(std::move(exercise), std::move(wanted), std::move(rivals));
}

Exercise solve_probes(const Task& task) {
  const TableTask table = read_table_task(task.fields);
  const std::string of = task.fields.choice("of", "all last each");
  Exercise exercise = begin_table_exercise(task, table);
  const std::string last = last_operation(task, exercise);
  std::vector<OtherRun> runs = other_runs(table, Concern::Costs);
  const trace::Trace& right = *exercise.solution.trace;
  for (OtherRun& run : runs) {
    if (run.trace.conventions.empty()) run.trace.conventions = right.conventions;
  }
  const Measure<Numbers> each = [](const trace::Trace& trace) {
    return text::texts(
        mapped(trace.steps, [&](const trace::Step& step) { return cost_of_step(step, trace); }));
  };
  Numbers costs = *each(right);
  exercise.solution.steps.push_back(
      fmt::format("the {} of the operations are {}", cost_unit(task.fields), text::joined(costs)));
  exercise.text += fmt::format("How many {} {}?", cost_unit(task.fields),
                               of == "all"    ? "do they take in all"
                               : of == "each" ? "does each take"
                                              : "does the last one, " + last + ", take");
  if (of == "each")
    return ask_list(std::move(exercise), {std::move(costs), "count"}, rivals_by(each, runs));
  const Measure<Rational> total = [&](const trace::Trace& trace) {
    std::size_t sum = 0;
    for (const trace::Step& step : trace.steps)
      sum = (of == "all" ? sum : 0) + cost_of_step(step, trace);
    return Rational(sum);
  };
  const Rational value = *total(right);
  return ask_number(task, std::move(exercise), value, rivals_by(total, runs));
}

Exercise solve_found(const Task& task) {
  const TableTask table = read_table_task(task.fields);
  if (table.script->operations.back().verb != steps::Verb::Find)
    throw task.fields.bad("ops", "End with a find.");
  Exercise exercise = begin_table_exercise(task, table);
  exercise.text += fmt::format("Does the last one, {}, report the key as found?",
                               last_operation(task, exercise));
  const Measure<bool> found = [](const trace::Trace& trace) {
    return trace.steps.back().result == tables::Result::Found;
  };
  const bool value = *found(*exercise.solution.trace);
  const std::string reason = "It goes " + exercise.solution.steps.back() + ".";
  return ask_verdict(task, std::move(exercise), value, "found", reason,
                     rivals_by(found, other_runs(table, Concern::Paths)));
}

Exercise solve_next_slot(const Task& task) {
  const TableTask table = read_table_task(task.fields);
  const trace::RunOptions run_options = {.finds_landings = true};
  Exercise exercise = begin_table_exercise(task, table, run_options);
  const trace::Trace& right = *exercise.solution.trace;
  const std::size_t slot = task.fields.number("slot", 0, right.table.size() - 1);
  exercise.text += fmt::format(
      "One more key is then inserted, with uniformly random hash values. What is the probability "
      "that this fills slot {}?",
      slot);
  if (info_of(table.scheme).hash == tables::HashUse::Permutation)
    return ask_uniform_landing(task, std::move(exercise), slot);
  if (right.landings.empty() || has_lists(table.scheme) || has_second_hash(table.scheme)) {
    throw Unfit("in this table the home of a new key does not decide which slot fills");
  }
  const Measure<Rational> chance = [&](const trace::Trace& trace) -> std::optional<Rational> {
    if (trace.landings.empty()) return std::nullopt;
    return Rational(std::ranges::count(trace.landings, slot), trace.landings.size());
  };
  std::vector<std::size_t> homes;
  for (std::size_t home = 0; home < right.landings.size(); ++home) {
    if (right.landings[home] == slot) homes.push_back(home);
  }
  exercise.solution.steps.push_back(fmt::format(
      "of {}, {} to slot {}", text::counted(right.landings.size(), "home"),
      homes.empty() ? "none leads"
                    : text::listed(text::texts(homes)) + (homes.size() == 1 ? " leads" : " lead"),
      slot));
  Rivals<Rational> rivals = rivals_by(chance, other_runs(table, Concern::Costs, run_options));
  rivals.push_back(
      {{Departure::Kind::Mistake, "counting only the slot's own home"}, Rational(1, right.m)});
  if (right.keys < right.m)
    rivals.push_back({{Departure::Kind::Mistake, "taking all free slots as alike"},
                      Rational(1, right.m - right.keys)});
  const Rational value = *chance(right);
  return ask_number(task, std::move(exercise), value, std::move(rivals));
}

Exercise solve_reach(const Task& task) {
  TableTask table = read_table_fields(task.fields);
  if (!is_among(to_string(table.scheme), "linear quadratic double"))
    throw task.fields.bad("table", "Choose linear, quadratic or double.");
  const std::string& key = task.fields.text("key", "0");
  table.script = std::make_shared<const trace::Script>(trace::parse_script({"key", "find " + key}));
  if (table.script->operations.size() != 1) throw task.fields.bad("key", "Give one key.");
  const auto sequence = [](const TableTask& under) {
    Replayer replayer(under);
    std::vector<std::size_t> slots;
    for (std::size_t attempt = 0; attempt < under.m; ++attempt) {
      slots.push_back((replayer.hashes().first(0, under.m) + replayer.offset(0, attempt, under.m)) %
                      under.m);
    }
    return slots;
  };
  const auto reached = [&](const TableTask& under) {
    return text::texts(sorted_distinct(sequence(under)));
  };
  const bool asks_count = task.fields.choice("ask", "slots count") == "count";
  Exercise exercise;
  exercise.text =
      describe_table(table) + fmt::format(" {} slots does the key {} reach in m attempts?",
                                          asks_count ? "How many different" : "Which", key);
  exercise.solution.steps = {"the attempts go to " + text::joined(text::texts(sequence(table)))};
  Rivals<Numbers> lists;
  Rivals<Rational> counts;
  for (const OtherRules& rules : other_rules(table, Concern::Slots)) {
    if (!rules.departure.name.starts_with("probe")) continue;
    lists.emplace_back(rules.departure, reached(rules.task));
    counts.emplace_back(rules.departure, lists.back().second.size());
  }
  WantedList wanted = {
      reached(table), "slot", {.all = slots_below(table.m), .is_set = true}, slots_below(table.m)};
  if (asks_count)
    return ask_number(task, std::move(exercise), wanted.items.size(), std::move(counts));
  return ask_list(std::move(exercise), std::move(wanted), std::move(lists));
}

}  // namespace hashproof::homework
