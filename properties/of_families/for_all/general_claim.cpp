#include "general_claim.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/reading.hpp"
#include "../../../families/text/wording.hpp"
#include "../claims/probability.hpp"

namespace hashproof::for_all {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Operator;
using formula::Resolved;
using text::Refusal;

/// The next way to share out a sum, with the first share rising slowest. False after the last.
bool next_shares(std::vector<std::uint64_t>& shares) {
  std::size_t last = shares.size() - 1;
  while (last > 0 && shares[last] == 0) --last;
  if (last == 0) return false;
  const std::uint64_t rest = std::exchange(shares[last], 0) - 1;
  ++shares[last - 1];
  shares.back() = rest;
  return true;
}

/// Raises `least` to what the condition demands of the name in plain numbers.
void raise_to(const Expression& condition, const std::string& name, Integer& least) {
  for (const Expression& part : condition.children) {
    if (condition.is_chain(formula::Level::And)) raise_to(part, name, least);
  }
  for (std::size_t i = 0;
       condition.is_chain(formula::Level::Comparison) && i < condition.operators.size(); ++i) {
    const Operator op = condition.operators[i];
    const bool is_left =
        op == Operator::Greater || op == Operator::GreaterEqual || op == Operator::Equal;
    const Expression& larger = condition.children[is_left ? i : i + 1];
    const Expression& smaller = condition.children[is_left ? i + 1 : i];
    std::vector<Expression> names;
    collect_names(smaller, names);
    if (op == Operator::NotEqual || larger.kind != Kind::Name || larger.text != name ||
        !names.empty())
      continue;
    least = std::max(least, formula::Evaluator(0)(smaller).real().floor());
  }
}

}  // namespace

GeneralClaim::GeneralClaim(text::Document family, const ReadOptions& reading, const Claim& property,
                           TypedBound bound, const std::optional<text::Document>& hypotheses,
                           text::Warnings& warnings)
    : property_{.property = property.property, .k = property.k}, typed_bound_(std::move(bound)) {
  Hypotheses read;
  if (hypotheses) {
    read = read_hypotheses(*hypotheses, reading.caret, warnings);
    find_free_names(family, reading, read);
  }
  family_ =
      std::make_shared<Resolved>(resolve_family(std::move(family), names_, reading, warnings));
  conditions_ = std::move(read.conditions);
  std::vector<std::string> texts;
  for (const terms::Condition& each : conditions_)
    texts.push_back(reading.caret == Caret::Refuse ? each.text : print(each.expression));
  hypotheses_text_ = text::joined(texts);
  resolve_conditions(warnings);

  const std::optional<Rational> irrational = fractional_power_of_two(typed_bound_.text.content);
  bound_ =
      read_general(irrational ? text::Document{"", irrational->to_string()} : typed_bound_.text,
                   reading.caret, warnings);
  std::vector<Expression> used;
  collect_names(bound_, used);
  for (const Expression& name : used) {
    if (name.text == "buckets" || test_->find(name.text)) continue;
    throw Refusal("unknown name " + text::in_quotes(name.text), name.place,
                  text::suggestion(name.text, names_) +
                      "Use numbers and the family's constants, as in 3/2 or 'd - 1'.");
  }

  if (hypotheses) find_examples(*hypotheses);
}

void GeneralClaim::find_examples(const text::Document& hypotheses) {
  // The first instances, and ever rarer later ones.
  constexpr std::size_t most_seen = 128;
  std::size_t seen = 0;
  const bool was_in_reach = each_instance([&](const Instance& instance) {
    ++seen;
    if (seen <= 3 || is_power_of_two(Integer(seen))) {
      for (auto& example = examples_.emplace_back(); const auto& [name, value] : instance)
        example[name] = value.numerator();
    }
    return seen < most_seen;
  });
  if (seen == 0 && was_in_reach) {
    throw Refusal("no values were found that meet " + hypotheses.origin + " " +
                      text::in_quotes(hypotheses.content),
                  "The constants are whole numbers from 1 on. If they must be large, bound each "
                  "from below by a number.");
  }
}

void GeneralClaim::find_free_names(const text::Document& family, const ReadOptions& reading,
                                   const Hypotheses& read) {
  std::vector<std::string> all;
  for (const Expression& name : read.names) all.push_back(name.text);
  text::Warnings repeated;
  const Resolved trial = resolve_family(family, all, reading, repeated);
  for (const Expression& name : read.names) {
    const formula::Clause* clause = trial.names()[*trial.find(name.text)].clause;
    if (clause == nullptr && name.text != "buckets") {
      names_.push_back(name.text);
    } else if (clause == nullptr || clause->is_set) {
      throw Refusal(name.text + " is no constant of the family", name.place,
                    "A hypothesis is about constants, such as p or w.");
    }
  }
  if (names_.empty()) {
    throw Refusal("the hypotheses leave no constant free",
                  "Name a constant that the family has no clause for, as in 'carter-wegman' with " +
                      text::option("for-all", "'p prime, m in 1..p'") + ".");
  }
}

void GeneralClaim::resolve_conditions(text::Warnings& warnings) {
  formula::Formula test;
  test.body.kind = Kind::Vector;
  for (const terms::Condition& each : conditions_) test.body.children.push_back(each.expression);
  for (const Resolved::Name& name : family_->names()) {
    if (name.role == Resolved::Role::Constant) test.clauses.push_back(*name.clause);
  }
  test_ = std::make_shared<Resolved>(Resolved(
      std::move(test), {.free = names_, .cure = "A hypothesis is about constants."}, warnings));
  std::vector<bool> varies(test_->slots());
  const auto is_varying = [&](const Expression& e) {
    return std::ranges::any_of(test_->order(),
                               [&](std::size_t slot) { return varies[slot] && mentions(e, slot); });
  };
  for (const std::size_t slot : test_->order()) {
    const Resolved::Name& name = test_->names()[slot];
    varies[slot] = name.role == Resolved::Role::Free || is_varying(name.clause->definition);
  }
  for (std::size_t i = 0; i < conditions_.size(); ++i) {
    if (is_varying(test_->formula().body.children[i])) continue;
    throw Refusal(
        text::in_quotes(conditions_[i].text) + " is about constants that the family fixes",
        "Leave out that hypothesis, or the family's clauses for them.");
  }
}

calculus::Question GeneralClaim::question(double max_work) const {
  return {family_.get(), Event(property_), bound_,  bounds_probability(),
          conditions_,   examples_,        max_work};
}

bool GeneralClaim::admits(const Instance& instance) const {
  formula::Evaluator evaluator(test_->slots());
  return admits(instance, evaluator);
}

bool GeneralClaim::admits(const Instance& instance, formula::Evaluator& evaluator) const {
  for (const auto& [name, value] : instance) {
    if (value < 1 || value.denominator() != 1) return false;
    evaluator.set(*test_->find(name), value.numerator());
  }
  try {
    for (const std::size_t slot : test_->order()) {
      const Resolved::Name& name = test_->names()[slot];
      if (name.role == Resolved::Role::Constant && name.needed)
        evaluator.set_step(slot, name.clause->definition);
    }
    return std::ranges::all_of(test_->formula().body.children,
                               [&](const Expression& e) { return evaluator.test(e); });
  } catch (const InvalidInput&) {
    return false;  // a hypothesis without a value does not hold
  }
}

Integer GeneralClaim::least_value(const std::string& name) const {
  Integer least = 1;
  for (const terms::Condition& each : conditions_) raise_to(each.expression, name, least);
  return least;
}

bool GeneralClaim::each_instance(const std::function<bool(const Instance&)>& visit) const {
  constexpr int most_tried = 200'000;
  if (names_.empty()) return true;
  Instance instance;
  std::vector<Integer> least;
  for (const std::string& name : names_)
    instance.emplace_back(name, least.emplace_back(least_value(name)));
  int tried = 0;
  formula::Evaluator evaluator(test_->slots());
  for (std::uint64_t sum = 0; tried < most_tried; ++sum) {
    std::vector<std::uint64_t> shares(names_.size());
    shares.back() = sum;
    do {
      for (std::size_t i = 0; i < shares.size(); ++i) instance[i].second = least[i] + shares[i];
      bool is_admitted = false;
      try {
        is_admitted = admits(instance, evaluator);
      } catch (const OutOfReach&) {
        return false;
      }
      if (is_admitted && !visit(instance)) return true;
    } while (++tried < most_tried && next_shares(shares));
  }
  return true;
}

Family GeneralClaim::family_at(const Instance& instance) const {
  return read_formula({"", family_text()}, {.constants = instance, .code = code()}, {});
}

Claim GeneralClaim::claim_for(const Family& instance) const {
  text::Warnings repeated;
  Claim claim = property_;
  claim.bound = read_claimed_bound(instance, claim,
                                   {{typed_bound_.text.origin, bound_text()}, bounds_probability()},
                                   Caret::Power, repeated);
  return claim;
}

}  // namespace hashproof::for_all
