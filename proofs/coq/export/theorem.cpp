#include "theorem.hpp"

#include <algorithm>

#include "../../../families/numbers/real.hpp"
#include "names.hpp"

namespace hashproof::coq {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Operator;
using NameRole = formula::Resolved::Role;

Expression number_node(const Rational& value) {
  Expression e;
  e.kind = Kind::Literal;
  e.text = value.to_string();
  e.value = formula::Value(Real(value));
  return e;
}

Expression name_node(const std::string& text, std::size_t slot) {
  Expression e;
  e.kind = Kind::Name;
  e.text = text;
  e.slot = slot;
  return e;
}

Expression joined_node(Expression left, Operator op, Expression right) {
  Expression e;
  e.kind = Kind::Chain;
  e.children = {std::move(left), std::move(right)};
  e.operators = {op};
  return e;
}

/// Whether a range has a step other than 1, or dots whose step is not plainly 1.
bool may_have_gaps(const Expression& set) {
  const std::vector<Expression>& c = set.children;
  if (set.kind == Kind::Range) return c[2].present() && c[2].text != "1";
  const auto step = std::ranges::adjacent_find(
      c, [](const auto& a, const auto& b) { return a.present() && b.present(); });
  return step != c.end() && (step[0].kind != Kind::Literal || step[1].kind != Kind::Literal ||
                             step[1].value.whole() != step[0].value.whole() + 1);
}

Expression count_of_buckets(const formula::Resolved& family) {
  const formula::Clause* clause = family.buckets_clause();
  if (clause == nullptr) {
    const std::optional<std::size_t> m = family.find("m");
    return m && family.names()[*m].is_constant() ? name_node("m", *m) : *family.outermost_modulus();
  }
  const Expression& set = clause->definition;
  if (!clause->is_set) return set;
  if (set.kind == Kind::Below) return set.children[0];
  if (set.kind == Kind::Listed || set.kind == Kind::Units || may_have_gaps(set))
    throw Unexportable("the buckets are not written as a range");
  const Expression& last = set.kind == Kind::Range ? set.children[1] : set.children.back();
  return joined_node(joined_node(last, Operator::Subtract, set.children[0]), Operator::Add,
                     number_node(1));
}

}  // namespace

Code Assumption::subject() const {
  return constant.empty() ? numeral(number) : Code{identifier(constant)};
}

Theorem::Theorem(const FormulaText& text, const calculus::Question& question)
    : text_(&text),
      family_(question.family),
      event_(question.event),
      buckets_(count_of_buckets(*family_)) {
  for (const terms::Condition& each : question.hypotheses)
    hypotheses_.push_back(text.resolved(each.expression));
  const auto* number = std::get_if<Rational>(&question.bound);
  bound_ = number != nullptr ? number_node(*number)
                             : text.resolved(std::get<Expression>(question.bound));
  if (question.bounds_probability) return;
  Expression outcomes = name_node("buckets", 0);
  if (event_.outcome == Outcome::Buckets && event_.keys > 1)
    outcomes = joined_node(outcomes, Operator::Power, number_node(Integer(event_.keys)));
  bound_ = joined_node(bound_, Operator::Divide, outcomes);
}

std::vector<std::size_t> Theorem::constants(NameRole role) const {
  std::vector<std::size_t> slots = family_->order();
  std::erase_if(slots, [&](std::size_t slot) { return family_->names()[slot].role != role; });
  return slots;
}

Codes Theorem::key(std::size_t n) const {
  Codes parts;
  for (const std::size_t slot : family_->key_slots())
    parts.push_back({key_identifier(family_->names()[slot].text, n)});
  return parts;
}

Codes Theorem::parameters() const {
  Codes names;
  for (const std::size_t slot : family_->parameter_slots())
    names.push_back({identifier(family_->names()[slot].text)});
  return names;
}

Codes Theorem::targets() const {
  if (event_.outcome == Outcome::Collision) return {};
  if (event_.outcome != Outcome::Buckets) return {{"delta"}};
  Codes names;
  for (std::size_t n = 1; n <= event_.keys; ++n) names.push_back({fmt::format("value{}", n)});
  return names;
}

Codes Theorem::event(const Codes& values, const Code& buckets, std::string_view equals) const {
  const Codes given = targets();
  switch (event_.outcome) {
    case Outcome::Collision: return {infix(values[0], equals, values[1])};
    case Outcome::Xor: return {infix(call("Z.lxor", values), equals, given[0])};
    case Outcome::Difference:
      return {infix(infix(infix(values[0], "-", values[1]), "mod", buckets), equals, given[0])};
    default: break;
  }
  Codes equations;
  for (std::size_t n = 0; n < values.size(); ++n)
    equations.push_back(infix(values[n], equals, given[n]));
  return equations;
}

std::string Theorem::definition(std::size_t slot) const {
  const formula::Resolved::Name& name = family_->names()[slot];
  const Expression& value = name.clause->definition;
  if (!text_->is_fraction(value))
    return fmt::format("let {} := {} in", identifier(name.text), text_->whole(value).text);
  return fmt::format("let {} := {} in", identifier(name.text),
                     in_scope(text_->rational(value), "Q"));
}

Code Theorem::product_of_sets(const std::vector<std::size_t>& slots) const {
  if (slots.empty()) return list_of({{"tt"}});
  Code all = text_->set_of(slots[0]);
  for (std::size_t i = 1; i < slots.size(); ++i)
    all = call("pairs", {all, text_->set_of(slots[i])});
  return all;
}

Codes Theorem::with_types(Codes variables, const std::vector<std::size_t>& slots) const {
  for (std::size_t i = 0; i < slots.size(); ++i) {
    const Code type = type_of(text_->dimensions(name_node("", slots[i])));
    variables[i] = {fmt::format("({} : {})", variables[i], type.text)};
  }
  return variables;
}

std::string Theorem::arguments() const {
  Codes all = with_types(parameters(), family_->parameter_slots());
  for (const Code& part : with_types(key(0), family_->key_slots())) all.push_back(part);
  return binders(all);
}

void Theorem::add_family(Script& lines) const {
  lines.add("  let keys := {} in", product_of_sets(family_->key_slots()).text);
  lines.add("  let functions := {} in", product_of_sets(family_->parameter_slots()).text);
  lines.add("  let hash {} :=", arguments());
  for (const std::size_t slot : family_->steps()) lines.add("    {}", definition(slot));
  lines.add("    {} in", text_->whole(family_->formula().body).text);
}

void Theorem::add_claim(Script& lines) const {
  Codes variables;
  Codes tuples;
  Codes conditions;
  Codes values;
  for (std::size_t n = 0; n < event_.keys; ++n) {
    Codes arguments = parameters();
    for (const Code& part : key(n)) arguments.push_back(part);
    for (const Code& part : with_types(key(n), family_->key_slots())) variables.push_back(part);
    tuples.push_back(tuple_of(key(n)));
    conditions.push_back(infix(tuples.back(), "\\in", {"keys"}));
    values.push_back(call("hash", arguments));
  }
  if (!targets().empty()) variables.push_back({fmt::format("({} : Z)", binders(targets()))});
  if (event_.keys == 2) conditions.push_back(infix(tuples[0], "<>", tuples[1]));
  if (event_.keys > 2) conditions.push_back(call("uniq", {list_of(tuples)}));
  lines.add("  forall {}, {} ->", binders(variables), chain(conditions, "->").text);

  const Codes drawn = parameters();
  const std::string pattern =
      drawn.empty() ? "_" : (drawn.size() > 1 ? "'" : "") + tuple_of(drawn).text;
  lines.add("  let event := {} in",
            function_of(pattern, chain(event(values, {"buckets"}, "=?"), "&&")).text);
  lines.add("  (Pr functions event <= {})%Q.", text_->rational(bound_).text);
}

std::string Theorem::statement(const std::vector<Assumption>& assumptions) const {
  Script lines;
  lines.add("Theorem claim :");
  Codes free;
  Codes positive;
  for (const std::size_t slot : constants(NameRole::Free)) {
    free.push_back({identifier(family_->names()[slot].text)});
    positive.push_back(infix(numeral(1), "<=", free.back()));
  }
  if (!free.empty()) lines.add("  forall {} : Z, {} ->", binders(free), chain(positive, "->").text);
  for (const std::size_t slot : constants(NameRole::Constant)) lines.add("  {}", definition(slot));
  const formula::Clause* clause = family_->buckets_clause();
  if (clause == nullptr || clause->is_set)
    lines.add("  let buckets := {} in", text_->whole(buckets_).text);
  for (const Expression& hypothesis : hypotheses_)
    lines.add("  {} ->", text_->proposition(hypothesis).text);
  for (const Assumption& each : assumptions)
    lines.add("  forall {} : {} {},", each.name, each.property, each.subject());
  add_family(lines);
  add_claim(lines);
  return lines.to_string();
}

Script Theorem::introduction(const std::vector<Assumption>& assumptions) const {
  Codes names;
  for (const NameRole role : {NameRole::Free, NameRole::Constant}) {
    for (const std::size_t slot : constants(role))
      names.push_back({identifier(family_->names()[slot].text)});
    if (role == NameRole::Free) names.resize(2 * names.size(), {"?"});
  }
  const formula::Clause* clause = family_->buckets_clause();
  if (clause == nullptr || clause->is_set) names.push_back({"buckets"});
  Script script;
  script.add("intros {}.", binders(names));
  if (!hypotheses_.empty() || !assumptions.empty()) script.add("assume_hypotheses.");
  return script.add("intros keys functions hash.");
}

}  // namespace hashproof::coq
