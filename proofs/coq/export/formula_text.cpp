#include "formula_text.hpp"

#include <algorithm>
#include <map>

#include "../../../families/formula/functions.hpp"
#include "names.hpp"

namespace hashproof::coq {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;

[[noreturn]] void refuse_undefined(std::string_view what) {
  throw Unexportable(fmt::format("the library for Coq does not define {}", what));
}

bool is_call(const Expression& e, std::string_view name) {
  return e.kind == Kind::Call && e.text == name;
}

bool is_parity_test(const Expression& e) { return is_call(e, "odd") || is_call(e, "even"); }

Code filtered(const std::string& variable, const Code& set, const Code& condition) {
  return {fmt::format("[seq {} <- {} | {}]", variable, set.text, condition.text)};
}

bool is_hexadecimal(const std::string& text) {
  return text.size() > 2 && text.starts_with("0x") &&
         text.find_first_not_of("0123456789abcdefABCDEF", 2) == std::string::npos;
}

Code literal(const formula::Value& value) {
  if (!value.is_vector()) return numeral(value.whole());
  Codes entries;
  for (const formula::Value& each : value.entries()) entries.push_back(literal(each));
  return list_of(entries);
}

}  // namespace

bool is_field_operation(const Expression& e) {
  return !e.operators.empty() && std::ranges::all_of(e.operators, [](Operator op) {
    return op == Operator::Add || op == Operator::Subtract || op == Operator::Multiply ||
           op == Operator::Divide || op == Operator::Power || op == Operator::Negate;
  });
}

Code operation(Operator op, const Code& left, const Code& right) {
  switch (op) {
    case Operator::BitOr: return call("Z.lor", {left, right});
    case Operator::BitXor: return call("Z.lxor", {left, right});
    case Operator::BitAnd: return call("Z.land", {left, right});
    case Operator::ShiftLeft: return call("Z.shiftl", {left, right});
    case Operator::ShiftRight:
    case Operator::ShiftUnsigned: return call("Z.shiftr", {left, right});
    case Operator::Mod:
    case Operator::Percent: return infix(left, "mod", right);
    case Operator::Add: return infix(left, "+", right);
    case Operator::Subtract: return infix(left, "-", right);
    case Operator::Multiply: return infix(left, "*", right);
    case Operator::Power: return infix(left, "^", right);
    default: return infix(left, "/", right);
  }
}

Code comparison(Operator op, const Code& left, const Code& right, bool is_boolean) {
  if (op == Operator::NotEqual)
    return is_boolean ? call("negb", {infix(left, "=?", right)}) : infix(left, "<>", right);
  const std::string sign = op == Operator::Equal ? "=" : std::string(spelling_of(op));
  return infix(left, is_boolean ? sign + "?" : sign, right);
}

Code function_call(const std::string& name, const Codes& arguments) {
  static const std::map<std::string, std::string_view> same_arguments = {
      {"abs", "Z.abs"},          {"rem", "Z.rem"},     {"len", "len"},
      {"rotl", "rotl"},          {"clmul", "clmul"},   {"gfmul", "gfmul"},
      {"parity", "parity"},      {"digits", "digits"}, {"popcount", "popcount"},
      {"nth_prime", "nth_prime"}};
  if (const auto found = same_arguments.find(name); found != same_arguments.end())
    return call(found->second, arguments);
  if (name == "rotr") return call("rotl", {arguments[0], opposite(arguments[1]), arguments[2]});
  if (name == "unsigned") return infix(arguments[0], "mod", infix(numeral(2), "^", arguments[1]));
  if (name == "odd") return infix(arguments[0], "mod", numeral(2));
  if (name == "even") return infix(numeral(1), "-", function_call("odd", arguments));
  if (arguments.size() == 1 && (name == "sum" || name == "xor"))
    return call(name == "sum" ? "sum" : "xor_sum", {arguments[0], function_of("term", {"term"})});
  if (arguments.size() == 1 || (name != "gcd" && !formula::is_loop_name(name)))
    refuse_undefined("the function " + name);
  Code result = arguments[0];
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const bool is_operator = name == "sum" || name == "prod" || name == "xor";
    result = is_operator ? operation(formula::joining_operator(name), result, arguments[i])
                         : call("Z." + name, {result, arguments[i]});
  }
  return result;
}

Expression FormulaText::resolved(Expression outer) const {
  if (outer.kind == Kind::Name && outer.text != "buckets") {
    const std::optional<std::size_t> slot = family_->find(outer.text);
    if (!slot || !family_->names()[*slot].is_constant())
      throw Unexportable(outer.text + " is no constant of the family");
    outer.slot = *slot;
  }
  for (Expression& child : outer.children) child = resolved(std::move(child));
  return outer;
}

bool FormulaText::is_fraction(const Expression& e) const {
  if (e.kind == Kind::Literal) return !e.value.is_whole() && !e.value.is_vector();
  if (e.kind == Kind::Name) {
    if (e.text == "buckets" || e.slot >= family_->names().size()) return false;
    const formula::Resolved::Name& name = family_->names()[e.slot];
    using Role = formula::Resolved::Role;
    return (name.role == Role::Constant || name.role == Role::Step) &&
           is_fraction(name.clause->definition);
  }
  if (e.is_chain(Level::Power) && e.children[1].kind == Kind::Unary) return true;
  return is_field_operation(e) &&
         (std::ranges::count(e.operators, Operator::Divide) > 0 ||
          std::ranges::any_of(e.children, [&](const Expression& c) { return is_fraction(c); }));
}

Code FormulaText::whole(const Expression& e) const {
  const std::vector<Expression>& c = e.children;
  if (is_fraction(e)) return call("Qfloor", {rational(e)});
  if (e.is_condition() || is_call(e, "prime")) return call("Z.b2z", {boolean(e)});
  if (is_call(e, "floor") || is_call(e, "ceil")) {
    if (!is_fraction(c[0])) return whole(c[0]);
    return call(e.text == "floor" ? "Qfloor" : "Qceiling", {rational(c[0])});
  }
  Codes parts;
  if (e.kind == Kind::Call || e.kind == Kind::Vector) {
    for (const Expression& child : c) {
      if (is_fraction(child)) refuse_undefined("this use of a fraction: " + print(e));
      parts.push_back(whole(child));
    }
  }
  switch (e.kind) {
    case Kind::Literal: return is_hexadecimal(e.text) ? Code{e.text} : literal(e.value);
    case Kind::Name: return {identifier(e.text)};
    case Kind::Vector: return list_of(parts);
    case Kind::Call: return function_call(e.text, parts);
    case Kind::Unary:
      return e.operators[0] == Operator::Negate ? opposite(whole(c[0]))
                                                : call("Z.lnot", {whole(c[0])});
    case Kind::Chain: return whole_chain(e);
    case Kind::Conditional:
      return {fmt::format("if {} then {} else {}", boolean(c[0]).text, whole(c[1]).text,
                          whole(c[2]).text),
              Code::binder};
    case Kind::Index: return element(e);
    case Kind::Loop: return loop(e);
    default: refuse_undefined("slices");
  }
}

Code FormulaText::whole_chain(const Expression& e) const {
  // These also have a meaning for fractions, which is not that of their rounded operands.
  const bool takes_fractions = e.is_chain(Level::Product) || e.is_chain(Level::Mod);
  const bool has_fraction =
      std::ranges::count(e.operators, Operator::Divide) > 0 ||
      std::ranges::any_of(e.children, [&](const Expression& c) { return is_fraction(c); });
  if (takes_fractions && has_fraction) refuse_undefined("this use of a fraction: " + print(e));
  Code result = whole(e.children[0]);
  for (std::size_t i = 0; i < e.operators.size(); ++i)
    result = operation(e.operators[i], result, whole(e.children[i + 1]));
  return result;
}

Code FormulaText::rational(const Expression& e) const {
  if (e.kind == Kind::Name) return {identifier(e.text)};
  if (e.kind == Kind::Literal) {
    const Rational value = *e.value.real().to_rational();
    const Code top = numeral(value.numerator());
    return value.denominator() == 1 ? top : infix(top, "/", numeral(value.denominator()));
  }
  if (!is_field_operation(e)) return in_scope(whole(e), "Z");
  Code result = rational(e.children[0]);
  if (e.kind == Kind::Unary) return call("Qopp", {result});
  for (std::size_t i = 0; i < e.operators.size(); ++i) {
    const Expression& right = e.children[i + 1];
    result = operation(e.operators[i], result,
                       e.operators[i] == Operator::Power ? whole(right) : rational(right));
  }
  return result;
}

Code FormulaText::comparisons(const Expression& e, bool is_boolean) const {
  Codes parts;
  for (std::size_t i = 0; i < e.operators.size(); ++i) {
    if (is_fraction(e.children[i]) || is_fraction(e.children[i + 1]))
      refuse_undefined("comparisons of fractions");
    if (dimensions(e.children[i]) > 0 || dimensions(e.children[i + 1]) > 0)
      refuse_undefined("comparisons of vectors");
    parts.push_back(
        comparison(e.operators[i], whole(e.children[i]), whole(e.children[i + 1]), is_boolean));
  }
  return chain(parts, is_boolean ? "&&" : "/\\");
}

Code FormulaText::boolean(const Expression& e) const {
  if (e.is_chain(Level::Comparison)) return comparisons(e, true);
  if (is_call(e, "prime")) return call("is_prime", {whole(e.children[0])});
  if (is_parity_test(e)) {
    return infix(function_call("odd", {whole(e.children[0])}), "=?",
                 numeral(e.text == "odd" ? 1 : 0));
  }
  if (is_fraction(e)) refuse_undefined("comparisons of fractions");
  if (!e.is_condition()) return comparison(Operator::NotEqual, whole(e), numeral(0), true);
  Codes parts;
  for (const Expression& child : e.children) parts.push_back(boolean(child));
  return e.kind == Kind::Unary ? call("negb", parts)
                               : chain(parts, e.is_chain(Level::And) ? "&&" : "||");
}

Code FormulaText::proposition(const Expression& e) const {
  if (e.is_chain(Level::Comparison)) return comparisons(e, false);
  if (is_call(e, "prime")) return call("prime", {whole(e.children[0])});
  if (is_parity_test(e)) {
    return infix(function_call("odd", {whole(e.children[0])}), "=",
                 numeral(e.text == "odd" ? 1 : 0));
  }
  if (!e.is_condition()) return infix(boolean(e), "=", {"true"});
  Codes parts;
  for (const Expression& child : e.children) parts.push_back(proposition(child));
  return e.kind == Kind::Unary ? call("not", parts)
                               : chain(parts, e.is_chain(Level::And) ? "/\\" : "\\/");
}

Code FormulaText::element(const Expression& e) const {
  const Code vector = whole(e.children[0]);
  const Expression& index = e.children[1];
  const bool is_from_end = index.is_negated_literal() && index.children[0].value != Integer(0);
  const Code position =
      is_from_end ? infix(call("len", {vector}), "-", whole(index.children[0])) : whole(index);
  return call(dimensions(e) == 0 ? "entry" : "row", {vector, position});
}

std::size_t FormulaText::dimensions(const Expression& e) const {
  if (e.kind == Kind::Index) return std::max<std::size_t>(dimensions(e.children[0]), 1) - 1;
  if (e.kind == Kind::Vector) return 1 + (e.children.empty() ? 0 : dimensions(e.children[0]));
  if (e.kind != Kind::Name || e.text == "buckets") return 0;
  if (e.slot >= family_->names().size()) return loop_dimensions_[e.slot];
  const formula::Resolved::Name& name = family_->names()[e.slot];
  if (name.role == formula::Resolved::Role::Free) return 0;
  if (!name.clause->is_set) return dimensions(name.clause->definition);
  std::size_t count = 0;
  for (const Expression* set = &name.clause->definition; set->kind == Kind::Vectors; ++count)
    set = set->children.data();
  return count;
}

Code FormulaText::loop(const Expression& e) const {
  if (e.text == "min" || e.text == "max") refuse_undefined("a loop of " + e.text);
  if (is_fraction(e.children[0])) refuse_undefined("a loop over fractions");
  const Expression& over = e.children[1];
  if (e.text == "fold" && (over.kind == Kind::Listed || over.kind == Kind::Vectors))
    refuse_undefined("the order of a fold over this set");
  loop_dimensions_[e.slot] =
      over.kind == Kind::Entries ? std::max<std::size_t>(dimensions(over.children[0]), 1) - 1 : 0;
  const std::string variable = identifier(e.variable);
  Code members = set(over);
  if (e.children[2].present()) {
    if (mentions(e.children[2], e.slot + 1)) refuse_undefined("a filter on a fold's own value");
    members = filtered(variable, members, boolean(e.children[2]));
  }
  const Code body = whole(e.children[0]);
  if (e.text == "fold") {
    return call("fold", {members, whole(e.children[3]),
                         function_of(identifier(e.accumulator) + " " + variable, body)});
  }
  const std::string_view name = e.text == "sum" ? "sum" : e.text == "xor" ? "xor_sum" : "product";
  return call(name, {members, function_of(variable, body)});
}

Code FormulaText::dotted(const std::vector<Expression>& items) const {
  const Code first = whole(items.front());
  const Code last = whole(items.back());
  const auto step = std::ranges::adjacent_find(
      items, [](const auto& a, const auto& b) { return a.present() && b.present(); });
  if (step == items.end()) return call("range", {first, last});
  return call("stepped", {first, last, infix(whole(step[1]), "-", whole(step[0]))});
}

Code FormulaText::set(const Expression& e) const {
  const std::vector<Expression>& c = e.children;
  switch (e.kind) {
    case Kind::Below: return call("below", {whole(c[0])});
    case Kind::Range:
      if (c[2].present()) return call("stepped", {whole(c[0]), whole(c[1]), whole(c[2])});
      return call("range", {whole(c[0]), whole(c[1])});
    case Kind::Dotted: return dotted(c);
    case Kind::Units: return call("units", {whole(c[0])});
    case Kind::Entries: return whole(c[0]);
    case Kind::Vectors:
      if (c[1].kind == Kind::Range) return call("vectors_of_lengths", {set(c[1]), set(c[0])});
      return call("vectors", {whole(c[1]), set(c[0])});
    default: {
      Codes members;
      for (const Expression& member : c) members.push_back(whole(member));
      return call("undup", {list_of(members)});
    }
  }
}

Code FormulaText::set_of(std::size_t slot) const {
  const formula::Resolved::Name& name = family_->names()[slot];
  const Expression& filter = name.clause->filter;
  if (!filter.present()) return set(name.clause->definition);
  for (const Expression* used : names_in(filter)) {
    if (used->slot != slot && used->slot < family_->names().size() &&
        !family_->names()[used->slot].is_constant())
      refuse_undefined(fmt::format("a filter that ties {} to {}", name.text, used->text));
  }
  return filtered(identifier(name.text), set(name.clause->definition), boolean(filter));
}

}  // namespace hashproof::coq
