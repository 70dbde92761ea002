#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/wording.hpp"
#include "../kinds/closed.hpp"
#include "departures.hpp"
#include "follow_through.hpp"

// Which insertion orders give a table, and how many.
namespace hashproof::homework {
namespace {

using Inserts = steps::Steps;

struct GivenTable {
  TableTask task;
  Picture picture;
  TableShape shape = {};
};

GivenTable table_of_result(const Fields& fields) {
  GivenTable given = {read_table_fields(fields), {}};
  std::string inserts = "insert";
  for (const Tokens& cell : cells_of(unwrapped(tokenize(plain(fields.text("result")))))) {
    Slot& slot = given.picture.emplace_back();
    for (const Token& token : cell) {
      if (!token.is_word() || is_among(token.text, "_ -") || token.text.empty()) continue;
      slot.keys.push_back(token.text);
      inserts += token.is_number ? " " + token.text : " \"" + token.text + '"';
    }
  }
  given.task.script =
      std::make_shared<const trace::Script>(trace::parse_script({"result", inserts}));
  const trace::Trace trace = Replayer(given.task).run();
  given.shape = shape_of(given.task, trace);
  if (given.picture.size() == given.shape.slots) return given;
  throw fields.bad(
      "result",
      fmt::format("Write one row of {} slots, with _ for an empty one and a -> b for a chain.",
                  given.shape.slots));
}

GivenTable read_given_table(const Task& task) {
  const Fields& fields = task.fields;
  if (fields.has("grow-at")) throw fields.bad("grow-at", "Ask about a table that does not grow.");
  if (fields.has("result") && fields.has("ops"))
    throw fields.bad("result", "Give either the table, or 'ops' that make it.");
  GivenTable given;
  if (fields.has("ops")) {
    given.task = read_table_task(fields);
    const auto trace = begin_table_exercise(task, given.task).solution.trace;
    given.picture = picture_of(*trace);
    given.shape = shape_of(given.task, *trace);
    if (trace->keys != given.task.script->operations.size())
      throw fields.bad("ops", "Only insert keys, each once and with room for it.");
  } else {
    fields.text("result", "\"_ 8 15 _ 4 _ _\"");
    given = table_of_result(fields);
    if (given.task.script->keys.size() != given.task.script->operations.size())
      throw fields.bad("result", "Name each key once.");
  }
  if (given.shape.is_filter)
    throw fields.bad("table", "The order makes no difference to a filter.");
  return given;
}

/// Whether further inserts could still make the table, in a scheme that moves no key.
bool can_lead_to(const Picture& now, const Picture& wanted) {
  for (std::size_t slot = 0; slot < now.size(); ++slot) {
    std::vector<std::string> stored = wanted[slot].keys;
    std::erase_if(stored, [&](const std::string& key) {
      return std::ranges::count(now[slot].keys, key) == 0;
    });
    if (stored != now[slot].keys) return false;
  }
  return true;
}

struct Ways {
  Integer count;
  Inserts example;
};

/// Orders that give the same table so far have the same futures, so only tables are listed.
Ways count_orders(const TableTask& task, const Picture& wanted) {
  constexpr std::size_t most_runs = 300'000;
  const tables::SchemeInfo& info = info_of(task.scheme);
  const bool moves_keys = info.moves != tables::Moves::None || info.has_trees;
  Replayer replayer(task);
  const auto keys = static_cast<std::uint32_t>(task.script->keys.size());
  std::map<std::string, Ways> layer = {{"", {1, {}}}};
  std::size_t runs = 0;
  for (std::uint32_t size = 1; size <= keys; ++size) {
    std::map<std::string, Ways> next;
    for (const auto& [state, ways] : layer) {
      for (std::uint32_t key = 0; key < keys; ++key) {
        if (std::ranges::count(ways.example, key, &steps::Step::argument) > 0) continue;
        if (++runs > most_runs)
          throw OutOfReach(
              fmt::format("counting the orders takes more than {} runs of the table", most_runs));
        Inserts order = ways.example;
        order.push_back({steps::Verb::Insert, key});
        const trace::Trace trace = replayer.run(order);
        const Picture picture = picture_of(trace);
        const bool is_lost = size == keys ? !differences(picture, wanted).empty()
                                          : !moves_keys && !can_lead_to(picture, wanted);
        if (trace.keys != size || is_lost) continue;
        const std::string reached = size == keys ? "" : picture_text(picture_of(trace, true), {});
        next.try_emplace(reached, Ways{0, std::move(order)}).first->second.count += ways.count;
      }
    }
    layer = std::move(next);
  }
  return layer.empty() ? Ways{0, {}} : layer.begin()->second;
}

std::vector<std::string> key_names(const TableTask& task, const Inserts& order) {
  return text::texts(order, [&](const steps::Step& operation) {
    return Slot{{task.script->keys[operation.argument].to_string()}}.to_string();
  });
}

Judgement judge_order(const GivenTable& given, const TableTask& rules, const std::string& answer,
                      bool is_teachers = false) {
  const std::vector<std::string> typed =
      read_list(answer, {.words = given.shape.keys, .mixes = is_teachers});
  if (!is_teachers) require_plausible(typed, given.shape.keys, given.shape.keys.size());
  if (!differences({{typed, false, true}}, {{given.shape.keys}}).empty()) {
    return Judgement::wrong("The order must name each key of the table once.", "",
                            "keys missing or repeated");
  }
  Inserts order;
  for (const std::string& name : typed) {
    const auto key = std::ranges::find(rules.script->keys, name, &Key::to_string);
    order.push_back(
        {steps::Verb::Insert, static_cast<std::uint32_t>(key - rules.script->keys.begin())});
  }
  const Picture picture = picture_of(Replayer(rules).run(std::move(order)));
  if (differences(picture, given.picture).empty()) return Judgement::correct();
  const auto misplaced = std::ranges::find_if(typed, [&](const std::string& key) {
    return locate(picture, key) != locate(given.picture, key);
  });
  return Judgement::wrong(fmt::format("The first wrong step is insert {}: this order gives {}.",
                                      misplaced != typed.end() ? *misplaced : typed[0],
                                      picture_text(picture, given.shape)));
}

std::string given_text(const GivenTable& given) {
  return describe_table(given.task) + " Inserts into the empty table have made it:" +
         displayed(picture_text(given.picture, given.shape));
}

Exercise ask_choice_of_orders(const Task& task, const GivenTable& given) {
  const std::vector<std::string>& choices = task.fields.find("choices")->items;
  if (choices.empty() || choices.size() > 26)
    throw task.fields.bad("choices",
                          "Give a list of 1 to 26 orders, as in [\"8 15 4\", \"15 8 4\"].");
  Exercise exercise;
  WantedList wanted = {{}, "order", {.is_set = true}};
  std::vector<std::string> lines;
  for (const std::string& choice : choices) {
    const std::string letter(1, static_cast<char>('A' + lines.size()));
    lines.push_back(fmt::format("{}: {}", letter, choice));
    wanted.form.words.push_back(letter);
    const Judgement judgement = judge_order(given, given.task, choice, true);
    if (judgement.share == 1) wanted.items.push_back(letter);
    exercise.solution.steps.push_back(
        letter + ": " + (judgement.share == 1 ? "It gives the table." : judgement.hint));
  }
  wanted.possible = wanted.form.all = wanted.form.words;
  Rivals<std::vector<std::string>> rivals;
  for (const OtherRules& rules : other_rules(given.task, Concern::Slots)) {
    if (!is_among(rules.departure.name.substr(0, rules.departure.name.find(' ')),
                  "chain tie probe"))
      continue;
    rivals.emplace_back(rules.departure, std::vector<std::string>());
    for (std::size_t at = 0; at < choices.size(); ++at) {
      if (judge_order(given, rules.task, choices[at], true).share == 1)
        rivals.back().second.push_back(wanted.form.words[at]);
    }
  }
  exercise.text = given_text(given) +
                  "Which of these orders give that table? Name their letters, or 'none'." +
                  displayed(text::joined(lines, "\n"));
  return ask_list(std::move(exercise), std::move(wanted), std::move(rivals));
}

}  // namespace

Exercise solve_order(const Task& task) {
  const GivenTable given = read_given_table(task);
  if (task.fields.has("choices")) return ask_choice_of_orders(task, given);
  const Inserts example = task.fields.has("ops") ? given.task.script->operations
                                                 : count_orders(given.task, given.picture).example;
  if (example.empty()) throw Unfit("no order of inserts gives this table");
  Exercise exercise;
  exercise.text = given_text(given) + "Give an order in which the keys may have been inserted.";
  exercise.solution = {text::joined(key_names(given.task, example)),
                       describe_steps(Replayer(given.task).run(example))};
  std::vector<OtherRules> others = other_rules(given.task, Concern::Slots);
  std::erase_if(others, [&](const OtherRules& rules) {
    try {
      if (judge_order(given, rules.task, exercise.solution.answer).share < 1 &&
          count_orders(rules.task, given.picture).count > 0) {
        warn_of(rules.departure, exercise);
      }
      return false;
    } catch (const Error&) {
      return true;
    }
  });
  exercise.judge_typed = [given, others = std::move(others),
                          detail = "One such order is " + exercise.solution.answer +
                                   "."](const std::string& answer) {
    Judgement judgement = judge_order(given, given.task, answer);
    for (const OtherRules& rules : others) {
      if (judgement.outcome == Outcome::Wrong && judge_order(given, rules.task, answer).share == 1)
        judgement = rules.departure.judgement();
    }
    return with_detail(judgement, detail);
  };
  return exercise;
}

Exercise solve_orders(const Task& task) {
  const GivenTable given = read_given_table(task);
  const Ways ways = count_orders(given.task, given.picture);
  Exercise exercise;
  exercise.text = given_text(given) + "How many orders of the keys give that table?";
  Integer all = 1;
  for (std::size_t keys = 2; keys <= given.shape.keys.size(); ++keys) all *= keys;
  exercise.solution.steps = {fmt::format("of the {}, {} give the table",
                                         text::counted(all, "order"), ways.count.to_string())};
  if (ways.count > 0)
    exercise.solution.steps.push_back("one of them is " +
                                      text::joined(key_names(given.task, ways.example)));
  Rivals<Rational> rivals;
  for (const OtherRules& rules : other_rules(given.task, Concern::Slots)) {
    if (!is_among(rules.departure.name.substr(0, rules.departure.name.find(' ')), "tie probe") ||
        rules.departure.name.find(',') != std::string::npos)
      continue;
    if (const Integer count = count_orders(rules.task, given.picture).count; count > 0)
      rivals.emplace_back(rules.departure, count);
  }
  return ask_number(task, std::move(exercise), ways.count, std::move(rivals));
}

}  // namespace hashproof::homework
