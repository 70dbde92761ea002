#include <fmt/core.h>

#include "../text/wording.hpp"
#include "expression.hpp"
#include "written.hpp"

namespace hashproof::formula {
namespace {

std::string operand(const Expression& e) {
  const bool compound = e.kind == Kind::Unary || e.kind == Kind::Chain ||
                        e.kind == Kind::Conditional || e.kind == Kind::Range ||
                        e.kind == Kind::Vectors;
  return compound ? "(" + print(e) + ")" : print(e);
}

// A bare conditional in a set would read as its filter.
std::string range_end(const Expression& e) {
  return e.is_negated_literal() ? print(e) : operand(e);
}

std::string list(const std::vector<Expression>& items) {
  return text::joined(text::texts(
      items, [](const Expression& item) { return item.present() ? print(item) : "..."; }));
}

std::string chain(const Expression& e) {
  std::string result = operand(e.children[0]);
  const std::string_view gap = e.is_chain(Level::Power) ? "" : " ";
  for (std::size_t i = 0; i < e.operators.size(); ++i) {
    result +=
        fmt::format("{0}{1}{0}{2}", gap, spelling_of(e.operators[i]), operand(e.children[i + 1]));
  }
  return result;
}

std::string call(const Expression& e) {
  if (e.text.ends_with(']')) return e.text;  // a statistic, whose argument is internal
  if (e.text != "!") return e.text + "(" + list(e.children) + ")";
  const Expression& n = e.children[0];
  return n.kind == Kind::Name || n.kind == Kind::Literal ? print(n) + "!" : "(" + print(n) + ")!";
}

std::string filter(const Expression& condition) {
  return condition.present() ? " if " + print(condition) : "";
}

std::string loop(const Expression& e) {
  const std::string start =
      e.children[3].present() ? fmt::format("{} = {}; ", e.accumulator, print(e.children[3])) : "";
  return fmt::format("{}({}{} for {} in {}{})", e.text, start, print(e.children[0]), e.variable,
                     print(e.children[1]), filter(e.children[2]));
}

}  // namespace

std::string print(const Expression& expression) {
  const std::vector<Expression>& c = expression.children;
  switch (expression.kind) {
    case Kind::Absent: return "";
    case Kind::Literal:
    case Kind::Name: return expression.text;
    case Kind::Vector: return "[" + list(c) + "]";
    case Kind::Unary: return std::string(spelling_of(expression.operators[0])) + operand(c[0]);
    case Kind::Chain: return chain(expression);
    case Kind::Conditional:
      return fmt::format("{} if {} else {}", operand(c[1]), operand(c[0]), operand(c[2]));
    case Kind::Call:
    case Kind::Code:
    case Kind::Hash: return call(expression);
    case Kind::Index: return operand(c[0]) + "[" + print(c[1]) + "]";
    case Kind::Slice: return operand(c[0]) + "[" + print(c[1]) + ":" + print(c[2]) + "]";
    case Kind::Loop: return loop(expression);
    case Kind::Below: return "[" + print(c[0]) + "]";
    case Kind::Range:
      return range_end(c[0]) + ".." + range_end(c[1]) +
             (c[2].present() ? " step " + range_end(c[2]) : "");
    case Kind::Listed:
    case Kind::Dotted: return "{" + list(c) + "}";
    case Kind::Units: return "Z_{" + print(c[0]) + "}^*";
    case Kind::Field: return "GF(" + list(c) + ")" + expression.text;
    case Kind::Vectors: {
      const bool is_starred = c[0].kind == Kind::Units || c[0].text == "^*";
      return (is_starred ? "(" + print(c[0]) + ")" : operand(c[0])) + "^" + operand(c[1]);
    }
    case Kind::Entries: return operand(c[0]);
  }
  return "";
}

std::string print(const Formula& formula) {
  if (formula.written) return print(formula.written->formula);
  const auto clauses = text::texts(formula.clauses, [](const Clause& clause) {
    return list(clause.names) + (clause.is_set ? " in " : " = ") + print(clause.definition) +
           filter(clause.filter);
  });
  const std::string head =
      formula.keys.empty() ? "" : fmt::format("{}({}) = ", formula.head, list(formula.keys));
  return head + print(formula.body) + (clauses.empty() ? "" : " where " + text::joined(clauses));
}

}  // namespace hashproof::formula
