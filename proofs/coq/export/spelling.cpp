#include "spelling.hpp"

#include <algorithm>
#include <array>

#include "../../../families/formula/functions.hpp"
#include "../../../families/terms/arithmetic.hpp"
#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "names.hpp"

namespace hashproof::coq {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;

bool has_part(const Expression& e, const std::function<bool(const Expression&)>& is_it) {
  return is_it(e) ||
         std::ranges::any_of(e.children, [&](const auto& child) { return has_part(child, is_it); });
}

Script by(std::string_view tactic) { return Script().add("{}.", tactic); }

}  // namespace

Speller::Speller(calculus::Setting& setting, const FormulaText& typed, TermText& normal)
    : setting_(&setting), translator_(&setting.translator()), typed_(&typed), normal_(&normal) {
  Symbols used;
  for (const Term part : subterms(setting.family().value, Symbols().set())) {
    if (part.is(Op::Sum) || part.is(Op::XorSum)) used |= only(*part[0]->symbol);
  }
  indices_ = setting.store().members(used);
}

Spelled Speller::number(const Integer& value) { return plain(setting_->store().number(value)); }

Spelled Speller::from_operands(const Operands& operands, const Code& applied, Spelled result,
                               const std::string& last) {
  const bool are_plain =
      std::ranges::none_of(operands, [](const auto& o) { return bool(o.proof); });
  if (are_plain && applied.text == result.code.text) return result;
  Codes codes;
  for (const Spelled& operand : operands) codes.push_back(operand.code);
  constexpr std::array tactics = {"by_operand", "by_operands", "by_three_operands"};
  const std::string split = call(tactics.at(operands.size() - 1), codes).text;
  Script& script = result.proof.emplace();
  if (are_plain) {
    script.add("{}; [reflexivity .. |].", split);
  } else {
    script.add("{}.", split);
    for (const Spelled& operand : operands) script.goal(operand.script());
  }
  script.add("{}.", applied.text == result.code.text ? "reflexivity" : last);
  return result;
}

Spelled Speller::whole(const Expression& e) {
  const bool is_closed =
      e.kind != Kind::Literal && e.kind != Kind::Name &&
      !has_part(e, [](const Expression& part) { return part.text == "buckets"; }) &&
      translator_->is_computable(e);
  if (!is_closed) return in_parts(e);
  // The parts show that no power has a negative exponent. A loop may be too long for that.
  if (!has_part(e, [](const Expression& part) { return part.kind == Kind::Loop; })) in_parts(e);
  Spelled result = plain(translator_->whole(e));
  result.proof = by("evaluated");
  return result;
}

Spelled Speller::in_parts(const Expression& e) {
  const std::vector<Expression>& c = e.children;
  if (typed_->is_fraction(e)) {
    const Spelled fraction = rational(e);
    return from_operands({fraction}, {}, plain(as_whole(fraction.term())), "rounded");
  }
  if (e.is_condition()) {
    const Spelled condition = boolean(e);
    return from_operands({condition}, {}, plain(condition.term()), "equal");
  }
  switch (e.kind) {
    case Kind::Literal: return plain(translator_->whole(e));
    case Kind::Name: return name(e);
    case Kind::Unary: {
      const Spelled operand = whole(c[0]);
      return from_operands({operand}, {}, plain(terms::apply(e.operators[0], operand.term())),
                           "equal");
    }
    case Kind::Chain: {
      Spelled result = whole(c[0]);
      for (std::size_t i = 0; i < e.operators.size(); ++i)
        result = operated(e.operators[i], result, whole(c[i + 1]));
      return result;
    }
    case Kind::Conditional:
      return conditional(c[0], [&] { return whole(c[1]); }, [&] { return whole(c[2]); });
    case Kind::Call: return function(e);
    case Kind::Index: return element(e);
    case Kind::Loop: return loop(e);
    default: throw Unexportable("it cannot follow a list of terms");
  }
}

Spelled Speller::rational(const Expression& e) {
  if (e.kind == Kind::Literal)
    return {in_scope(typed_->rational(e), "Q"), {translator_->number(e)}};
  if (e.kind == Kind::Name && typed_->is_fraction(e)) {
    Spelled result = rational(typed_->family().names()[e.slot].clause->definition);
    result.proof = Script().add("unfold {}.", identifier(e.text)).append(result.script());
    return result;
  }
  if (!is_field_operation(e)) {
    const Spelled part = whole(e);
    const Code code = call("inject_Z", {part.code});
    return from_operands({part}, code, {code, part.meaning}, "");
  }
  Spelled result = rational(e.children[0]);
  if (e.kind == Kind::Unary) {
    const Code code = call("Qopp", {result.code});
    return from_operands({result}, code, {code, {-result.term()}}, "");
  }
  static const std::map<Operator, std::string_view> names = {{Operator::Add, "Qplus"},
                                                             {Operator::Subtract, "Qminus"},
                                                             {Operator::Multiply, "Qmult"},
                                                             {Operator::Divide, "Qdiv"},
                                                             {Operator::Power, "Qpower"}};
  for (std::size_t i = 0; i < e.operators.size(); ++i) {
    const Operator op = e.operators[i];
    const Expression& next = e.children[i + 1];
    const Spelled right = op == Operator::Power ? whole(next) : rational(next);
    const Code code = call(names.at(op), {result.code, right.code});
    result = from_operands({result, right}, code,
                           {code, {terms::apply(op, result.term(), right.term())}}, "");
  }
  return result;
}

Spelled Speller::compared(Operator op, const Spelled& left, const Spelled& right) {
  const Operator positive = op == Operator::NotEqual ? Operator::Equal : op;
  const Code code = comparison(positive, left.code, right.code, true);
  const terms::Meaning truth = {terms::apply(op, left.term(), right.term())};
  const Spelled result = from_operands({left, right}, code, {code, truth}, "");
  const Code negated = call("negb", {code});
  return op == positive ? result : from_operands({result}, negated, {negated, truth}, "");
}

Spelled Speller::boolean(const Expression& e) {
  const std::vector<Expression>& c = e.children;
  if (e.kind == Kind::Call && (e.text == "odd" || e.text == "even")) {
    return compared(Operator::Equal, operated(Operator::Mod, whole(c[0]), number(2)),
                    number(e.text == "odd" ? 1 : 0));
  }
  if (!e.is_condition()) return compared(Operator::NotEqual, whole(e), number(0));
  if (e.kind == Kind::Unary) {
    const Spelled operand = boolean(c[0]);
    const Code code = call("negb", {operand.code});
    return from_operands({operand}, code, {code, {terms::apply(Operator::Not, operand.term())}},
                         "");
  }
  const bool compares = e.is_chain(Level::Comparison);
  const Operator op = e.is_chain(Level::Or) ? Operator::Or : Operator::And;
  const auto part = [&](std::size_t i) {
    return compares ? compared(e.operators[i], whole(c[i]), whole(c[i + 1])) : boolean(c[i]);
  };
  Spelled result = part(0);
  for (std::size_t i = 1; i < c.size() - (compares ? 1 : 0); ++i) {
    const Spelled next = part(i);
    const Code code = infix(result.code, op == Operator::Or ? "||" : "&&", next.code);
    result = from_operands({result, next}, code,
                           {code, {terms::apply(op, result.term(), next.term())}}, "");
  }
  return result;
}

Spelled Speller::conditional(const Expression& condition, const std::function<Spelled()>& then,
                             const std::function<Spelled()>& otherwise) {
  const Spelled test = boolean(condition);
  Script script;
  if (test.term().is(Op::Number)) {
    const bool holds = !test.term().is(0);
    Spelled result = holds ? then() : otherwise();
    script.add("apply: (by_branch {} {}).", holds, test.code).goal(test.script());
    result.proof = script.goals({"decided"}).add("cbn [choose].").append(result.script());
    return result;
  }
  const Spelled first = then();
  const Spelled second = otherwise();
  Spelled result = plain(choice(test.term(), first.term(), second.term()));
  script.add("apply: (by_branches _ {} {} {}).", test.code, first.code, second.code);
  result.proof =
      script.goal(test.script()).goal(first.script()).goal(second.script()).add("equal.");
  return result;
}

Term Speller::in_halves(Term read) const {
  const Recoding* parts = normal_->recoding(*read->symbol);
  if (parts == nullptr || parts->second == nullptr) return read;
  const auto half = [&](const Symbol& symbol) {
    return in_halves(read.is(Op::Entry) ? entry(symbol, read->operands)
                                        : read.store().members(only(symbol))[0]);
  };
  return half(*parts->first) * parts->second->values.count + half(*parts->second);
}

Term Speller::as_drawn(Term term) const {
  if (!term.is(Op::And) && !term.is(Op::NthPrime)) return term;
  for (const Term read : term->operands) {
    const Recoding* parts = read->symbol != nullptr ? normal_->recoding(*read->symbol) : nullptr;
    if (parts == nullptr || parts->second != nullptr) continue;
    return read.is(Op::Entry) ? entry(*parts->first, read->operands)
                              : read.store().members(only(*parts->first))[0];
  }
  return term;
}

/// A key, a parameter or an entry of one.
Spelled Speller::read(const Spelled& typed) {
  if (!typed.meaning.number) return typed;
  const Term term = typed.term();
  Spelled result = plain(in_halves(term));
  if (result.term() == term) return result;
  const std::function<std::optional<Code>(const Symbol&)> source = [&](const Symbol& half) {
    if (!half.origin) return typed.code;
    return infix(*source(*half.origin[0]->symbol), half.origin.is(Op::Div) ? "/" : "mod",
                 (*normal_)(half.origin[1]));
  };
  const auto as_computed = [&](Term part) {
    const bool is_half = part->symbol != nullptr && part->symbol->role == Role::Parameter &&
                         part->symbol->origin && part->operands == term->operands;
    return is_half ? source(*part->symbol) : std::nullopt;
  };
  result.proof = Script().add("change ({} = {}); arithmetic.", typed.code.text,
                              (*normal_)(result.term(), {0, here_.draw, as_computed}).text);
  return result;
}

Spelled Speller::name(const Expression& e) {
  const Code typed = {identifier(e.text)};
  Spelled result;
  if (e.text == "buckets") {
    result = plain(setting_->family().buckets);
  } else if (bound_.contains(e.slot)) {
    return bound_.at(e.slot);
  } else if (typed_->family().names()[e.slot].is_constant()) {
    result = plain(number_in(translator_->name(e.slot)));
  } else {
    return read({typed, translator_->name(e.slot)});
  }
  if (result.code != typed) result.proof = by("same");
  return result;
}

Spelled Speller::length(const Spelled& vector) {
  Spelled result = plain(vector.meaning.length);
  uses_lengths_ = true;
  return from_operands({vector}, call("len", {vector.code}), result, "linear");
}

Spelled Speller::element(const Expression& e) {
  const Spelled vector = whole(e.children[0]);
  const Expression& index = e.children[1];
  const bool is_from_end = index.is_negated_literal() && index.children[0].value != Integer(0);
  const Spelled position =
      is_from_end ? operated(Operator::Subtract, length(vector), whole(index.children[0]))
                  : whole(index);
  const terms::Meaning meaning = vector.meaning.at(position.term());
  const Code code = call(meaning.number ? "entry" : "row", {vector.code, position.code});
  Spelled result = read({code, meaning});
  if (!result.proof && !vector.proof && !position.proof) return result;
  Script script;
  script.add("by_operands {} {}.", vector.code, position.code);
  result.proof = script.goal(vector.script()).goal(position.script()).append(result.script());
  return result;
}

std::string Speller::last_of_and(Term value, Term mask) {
  if (!is_constant(mask))
    return is_constant(value) ? "commuted; " + last_of_and(mask, value) : "equal";
  const Term low = power_of_two_in(mask);
  if (log_two(mask + 1)) return fmt::format("masked_low {}", (*normal_)(mask + 1));
  if (!log_two(-mask) && !log_two(mask + low)) return "equal";
  return fmt::format("masked {} {}; equal", (*normal_)(mask + low), (*normal_)(low));
}

/// Empty unless the field lies where the word has zeros.
std::string Speller::last_of_union(Term field, Term word) {
  Term high = power_of_two_in(word);
  Term low = word.store().number(1);
  if (!is_below(field, high)) {
    if (!bits_of(field)) return "";
    high = two_to(bits_of(field));
    low = power_of_two_in(field);
  }
  const Term rest = divide(word, high).rest;
  if (!is_below(rest, low)) return "";
  return fmt::format("disjoint {} {}; [has_rest {} | equal]", (*normal_)(high), (*normal_)(low),
                     (*normal_)(rest, here_));
}

Spelled Speller::operated(Operator op, const Spelled& left, const Spelled& right) {
  const Term a = left.term();
  const Term b = right.term();
  if (op == Operator::Power && !is_not_negative(b))
    throw Unexportable("a power in the formula may have a negative exponent");
  const Term value = terms::apply(op, a, b);
  const Spelled result = plain(as_drawn(value));
  std::string last = "equal";
  if (result.term() != value) {
    last = a.is(Op::Number) ? "commuted; reflexivity" : "reflexivity";
  } else if (a.is(Op::Number) && b.is(Op::Number)) {
    last = "computed";
  } else if (op == Operator::BitAnd && !value.is(Op::And)) {
    last = last_of_and(a, b);
  } else if ((op == Operator::BitOr || op == Operator::BitXor) && value == a + b) {
    last = last_of_union(a, b);
    if (last.empty()) last = "commuted; " + last_of_union(b, a);
    if (a.is(0) || b.is(0)) last = "with_zero; equal";
  } else if (op == Operator::BitOr && (a.is(1) || b.is(1))) {
    last = fmt::format("{}refine (eq_trans (or_one _) _); equal", a.is(1) ? "commuted; " : "");
  }
  return from_operands({left, right}, operation(op, left.code, right.code), result, last);
}

Spelled Speller::function(const Expression& e) {
  const std::string& name = e.text;
  if (name == "floor" || name == "ceil") {
    if (!typed_->is_fraction(e.children[0])) return whole(e.children[0]);
    const Spelled fraction = rational(e.children[0]);
    return from_operands({fraction}, {}, plain(terms::call_function(name, {fraction.term()})),
                         "rounded");
  }
  if (e.children.size() == 1 && formula::is_loop_name(name)) return total_of_entries(e);
  Operands v;
  for (const Expression& argument : e.children) v.push_back(whole(argument));
  const auto two_to = [&](const Spelled& n) { return operated(Operator::Power, number(2), n); };
  const auto unfolded = [&](Spelled result) {
    result.proof = Script().add("unfold_function.").append(result.script());
    return result;
  };
  if (name == "len") return length(v[0]);
  if (name == "unsigned") return operated(Operator::Mod, v[0], two_to(v[1]));
  if (name == "odd") return operated(Operator::Mod, v[0], number(2));
  if (name == "even")
    return operated(Operator::Subtract, number(1), operated(Operator::Mod, v[0], number(2)));
  if (name == "rotl" || name == "rotr") {
    if (name == "rotr") v[1] = from_operands({v[1]}, {}, plain(-v[1].term()), "equal");
    const Spelled word = operated(Operator::Mod, v[0], two_to(v[2]));
    const Spelled left = operated(Operator::Mod, v[1], v[2]);
    return unfolded(operated(
        Operator::Add,
        operated(Operator::Mod, operated(Operator::Multiply, word, two_to(left)), two_to(v[2])),
        operated(Operator::FloorDivide, word, two_to(operated(Operator::Subtract, v[2], left)))));
  }
  const auto applied = [&](const std::string& function, const Operands& operands) {
    Codes codes;
    std::vector<Term> numbers;
    for (const Spelled& operand : operands) {
      codes.push_back(operand.code);
      numbers.push_back(operand.term());
    }
    const Term value = function == "min"   ? minimum(numbers[0], numbers[1])
                       : function == "max" ? maximum(numbers[0], numbers[1])
                                           : terms::call_function(function, numbers);
    const Spelled result = plain(as_drawn(value));
    return from_operands(operands, function_call(function, codes), result,
                         result.term() == value ? "equal" : "reflexivity");
  };
  if (name == "parity") return unfolded(operated(Operator::Mod, applied("popcount", v), number(2)));
  if (!formula::is_loop_name(name)) return applied(name, v);
  Spelled result = v[0];
  for (std::size_t i = 1; i < v.size(); ++i) {
    result = name == "min" || name == "max"
                 ? applied(name, {result, v[i]})
                 : operated(formula::joining_operator(name), result, v[i]);
  }
  return result;
}

void Speller::add_equation(const Expression& e, Script& script) {
  const Code typed = typed_->whole(e);
  if (e.kind == Kind::Name || e.kind == Kind::Literal) return;
  const Spelled spelled = whole(e);
  if (spelled.code.text == typed.text) return;
  script.add("have ? : {}.", infix(typed, "=", spelled.code).text).goal(spelled.script());
}

void Speller::add_step(std::size_t slot, Script& script) {
  const formula::Resolved::Name& step = typed_->family().names()[slot];
  const Expression& definition = step.clause->definition;
  const std::string name = identifier(step.text);
  const bool is_constant = step.is_constant();
  if (typed_->is_fraction(definition)) {
    if (!is_constant)
      script.add("pose {} := {}.", name, in_scope(typed_->rational(definition), "Q"));
    return;
  }
  if (!is_constant) script.add("pose {} := {}.", name, typed_->whole(definition).text);
  Spelled spelled = whole(definition);
  script.add("have ? : {}.", infix({name}, "=", spelled.code).text);
  script.goal([&] { script.add("unfold {}.", name).append(spelled.script()); });
  spelled.proof = by("same");
  if (!is_constant) bound_[slot] = spelled;
}

}  // namespace hashproof::coq
