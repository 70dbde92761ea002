#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/expectation/exact.hpp"
#include "../../../properties/of_families/sweep.hpp"
#include "../answers/keys.hpp"
#include "../answers/typed.hpp"
#include "closed.hpp"
#include "goal.hpp"

// The questions about a family that the sheet gives.
namespace hashproof::homework {
namespace {

/// The family's own, and those that the question speaks of.
Constants constants_of(const Family& family, std::optional<Rational> c = std::nullopt) {
  return [family, c = std::move(c)](const std::string& name) -> std::optional<formula::Value> {
    if (auto value = family.source().constant(name)) return value;
    if (name == "c" && c) return formula::Value(Real(*c));
    return name == "m" ? std::optional(family.bucket_count()) : std::nullopt;
  };
}

/// The goal, on the field `keys` if it is given.
Goal read_goal_on_keys(const Fields& fields, const Family& family) {
  Goal goal = read_goal(fields, family);
  if (!fields.has("keys")) return goal;
  for (const formula::Value& key : read_keys(fields.text("keys"), family.source(), true)) {
    goal.claim.keys.push_back(family.key(index_of_key(family.source(), key)));
  }
  if (goal.n && !fields.has("n")) goal.n = goal.claim.keys.size();
  return goal;
}

Exercise begin_family_exercise(const Task& task, const Family& family,
                               const std::string& question) {
  Exercise exercise;
  exercise.text = describe_family(task, family) + question;
  exercise.warnings = family.source().warnings().parts();
  return exercise;
}

/// A plain mean as a count of functions, and otherwise the value of each statistic.
std::vector<std::string> steps_to(const Rational& value, const probability::Question& question,
                                  const expectation::ExactSolver& solver) {
  const probability::Statistic* only = question.only_statistic();
  const Integer& functions = question.source().shape().functions;
  if (only != nullptr && !only->condition && only->moment != probability::Moment::Variance &&
      question.draws().size() == 1 && bit_length(functions) < 64) {
    const bool is_chance = only->moment == probability::Moment::Probability;
    return {fmt::format(
        fmt::runtime(is_chance ? "it is true for {} of {}" : "its values add up to {} over {}"),
        (value * functions).to_string(), text::counted(functions, "function"))};
  }
  std::vector<std::string> steps;
  for (const auto& [text, known] : solver.known_statistics())
    steps.push_back(fmt::format("{} = {}", text, number_text(known)));
  if (only == nullptr) steps.push_back(fmt::format("{} = {}", question.text(), number_text(value)));
  return steps;
}

struct WitnessJudge {
  Family family;
  Goal goal;
  Options options;
  std::string example;

  Judgement operator()(const std::string& answer) const {
    return with_detail(judge_keys(read_keys(answer, family.source())),
                       "One counterexample is " + example + ".");
  }

  Judgement judge_keys(const std::vector<formula::Value>& typed) const {
    if (typed.size() != goal.keys()) {
      throw Unreadable(fmt::format("a counterexample has {}, and this reads as {}",
                                   text::counted(goal.keys(), "key"), typed.size()));
    }
    Goal on_keys = goal;
    for (const formula::Value& value : typed) {
      const std::optional<Integer> index = family.source().find_key(value);
      if (!index)
        return Judgement::wrong(text::in_quotes(value.to_string()) + " is not a key of the family.",
                                "", "a key outside the family");
      const Key key = family.source().key(*index);
      if (std::ranges::count(on_keys.claim.keys, key) > 0) {
        return Judgement::wrong(
            "The property is about distinct keys, and this is a witness with equal keys.", "",
            "a witness with equal keys");
      }
      on_keys.claim.keys.push_back(key);
    }
    const Decision decision = decide(family, on_keys, options);
    if (!decision.holds) return Judgement::correct();
    if (goal.n) return Judgement::wrong("This is no counterexample: " + decision.evidence + ".");
    return Judgement::wrong(fmt::format("This is no counterexample: {}, which gives c = {}.",
                                        decision.evidence, decision.c->to_string()),
                            "",
                            decision.c == goal.claim.bound ? "keys that only meet the bound" : "");
  }
};

}  // namespace

Exercise solve_verdict(const Task& task) {
  if (task.fields.has("for-all")) return solve_general_verdict(task);
  const Family family = read_family(task, read_family_fields(task.fields));
  const Goal goal = read_goal_on_keys(task.fields, family);
  const Decision decision = decide(family, goal, task.options);
  Exercise exercise =
      begin_family_exercise(task, family, fmt::format("Is it {}? {}", goal.name(), goal.meaning()));
  exercise.solution.steps = decision.steps;
  return ask_verdict(task, std::move(exercise), decision.holds, goal.subject(),
                     fmt::format("It is {}{}: {}.", decision.holds ? "" : "not ", goal.name(),
                                 decision.witness.empty() ? decision.evidence
                                                          : text::joined(decision.steps, "; ")),
                     {}, constants_of(family, goal.claim.bound));
}

Exercise solve_constant(const Task& task) {
  const Family family = read_family(task, read_family_fields(task.fields));
  const Goal goal = read_goal_on_keys(task.fields, family);
  if (goal.n) throw task.fields.bad("property", "Perfectness has no constant. Ask for a verdict.");
  Options options = task.options;
  if (options.strategy == Strategy::Auto) options.strategy = Strategy::Exact;
  const Decision decision = decide(family, goal, options);
  if (!decision.c) throw OutOfReach("there is a proof of a bound, but the least c is out of reach");
  const bool asks_c = task.fields.choice("ask", "c probability") == "c";
  Exercise exercise = begin_family_exercise(
      task, family,
      fmt::format("{} {}? {}",
                  asks_c
                      ? "What is the least c with which it is"
                      : "What is the largest value of the probability that decides whether it is",
                  goal.name(false), goal.meaning()));
  exercise.solution.steps = decision.steps;
  const Rational& c = *decision.c;
  const Rational scale = asks_c || c == 0 ? 1 : *decision.probability / c;
  Rivals<Rational> rivals;
  for (const Rational& bound :
       {goal.claim.bound, Rational(ceil_div(c.numerator(), c.denominator())), Rational(2)}) {
    if (bound >= c)
      rivals.push_back({{Departure::Kind::Mistake, "a bound given as the value"}, bound * scale});
  }
  rivals.push_back({{Departure::Kind::Mistake, asks_c ? "the probability given as the constant"
                                                      : "the constant given as the probability"},
                    asks_c ? *decision.probability : c});
  return ask_number(task, std::move(exercise), c * scale, std::move(rivals), constants_of(family));
}

Exercise solve_counterexample(const Task& task) {
  const Family family = read_family(task, read_family_fields(task.fields));
  const Goal goal = read_goal(task.fields, family);
  const Decision decision = decide(family, goal, task.options);
  if (decision.holds)
    throw Unfit(fmt::format("the family is {}, so there is no counterexample", goal.name()));
  if (decision.witness.size() != goal.keys()) throw OutOfReach("no witness of this size was found");
  Exercise exercise = begin_family_exercise(
      task, family,
      fmt::format("It is not {}. {} Give {} that show{} it.", goal.name(),
                  replaced(goal.meaning(), "That means", "That would mean"),
                  text::counted(goal.keys(), "key"), goal.keys() == 1 ? "s" : ""));
  exercise.solution = {text::joined(text::texts(decision.witness)), decision.steps};
  exercise.solution.steps.emplace_back("any other keys that break the claim are right too");
  exercise.judge_typed =
      WitnessJudge{family, goal, answer_options(task.options), exercise.solution.answer};
  return exercise;
}

Exercise solve_expect(const Task& task) {
  const ReadOptions reading = read_family_fields(task.fields);
  const Family family = read_family(task, reading);
  const std::string& expression = task.fields.text("expression", "\"h(0) = h(3)\"");
  text::Warnings warnings;
  std::optional<text::Document> draws;
  if (task.fields.has("draws")) draws = task.fields.document("draws");
  const probability::Question question(family.source(), {"", expression}, draws, reading.caret,
                                       warnings);
  if (question.arithmetic().expression().is_condition())
    throw task.fields.bad("expression", "It is true or false. Ask for one of its sides.");
  expectation::ExactSolver solver(question, task.options);
  const Rational value = solver.value();
  const probability::Statistic* only = question.only_statistic();
  const bool is_chance = only != nullptr && only->moment == probability::Moment::Probability;
  std::string asked = "What is ";
  if (question.is_bare()) asked += is_chance ? "the probability that " : "the mean of ";
  if (draws) {
    asked.insert(0, fmt::format("{} drawn in this way{}. ",
                                question.draws().size() > 1
                                    ? "The functions " + text::listed(question.draws()) + " are"
                                    : "The function " + question.draws()[0] + " is",
                                question.draws().size() > 1 ? ", independently" : ""));
  }
  asked += question.is_rewritten() ? question.text() : expression;
  Exercise exercise = begin_family_exercise(task, family, asked + "?");
  exercise.warnings.insert(exercise.warnings.end(), warnings.parts().begin(),
                           warnings.parts().end());
  exercise.solution.steps = steps_to(value, question, solver);
  Rivals<Rational> rivals;
  if (is_chance && value < Rational(1, family.bucket_count())) {
    rivals.push_back({{Departure::Kind::Mistake, "a bound given as the value"},
                      Rational(1, family.bucket_count())});
  }
  return ask_number(task, std::move(exercise), value, std::move(rivals), constants_of(family));
}

Exercise solve_least(const Task& task) {
  ReadOptions reading = read_family_fields(task.fields);
  const bool until_holds = task.fields.choice("until", "holds refuted") == "holds";
  text::Warnings warnings;
  const std::vector<Instance> instances =
      instances_of(task.fields.document("over", "\"m in 10..30\""), reading.caret, warnings);
  Exercise exercise;
  std::vector<Instance> fitting;
  std::string goal_name;
  sweep(instances, [&](const Instance& instance) {
    if (!fitting.empty()) return;
    reading.constants = instance;
    const Family family = read_family(task, reading);
    const Goal goal = read_goal(task.fields, family);
    const Decision decision = decide(family, goal, task.options);
    exercise.solution.steps.push_back(
        fmt::format("{}: {}", to_string(instance), decision.evidence));
    if (decision.holds != until_holds) return;
    fitting.push_back(instance);
    goal_name = goal.name(false) +
                (goal.n ? "" : " with " + read_typed_bound(task.fields).equation()) + "? " +
                goal.meaning();
    if (decision.holds && family.function_count() == 1 && goal.n == family.key_count())
      goal_name = "injective on its keys?";
  });
  if (fitting.empty())
    throw Unfit(
        fmt::format("the claim {} for no value in 'over'", until_holds ? "holds" : "fails"));
  constexpr std::ptrdiff_t most_steps = 30;
  if (auto& steps = exercise.solution.steps; std::ssize(steps) > most_steps) {
    steps.erase(steps.begin() + most_steps - 2, steps.end() - 2);
    steps.insert(steps.end() - 2, "and so on");
  }
  const Instance& least = fitting[0];
  std::vector<std::string> names;
  WantedList values = {{}, "value"};
  for (const auto& [name, value] : least) {
    names.push_back(name);
    values.items.push_back(value.to_string());
  }
  exercise.text = fmt::format(
      "Take this family, where [n] is 0..n-1, for {}:{}What {} the least {}{} for which it is {}{}",
      task.fields.text("over"), displayed(task.fields.text("family")),
      names.size() == 1 ? "is" : "are", text::listed(names),
      names.size() == 1 ? "" : ", in this order,", until_holds ? "" : "not ", goal_name);
  if (least.size() == 1) return ask_number(task, std::move(exercise), least[0].second);
  values.form.names = std::move(names);
  return ask_list(std::move(exercise), std::move(values));
}

}  // namespace hashproof::homework
