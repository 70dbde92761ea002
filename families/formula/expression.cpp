#include "expression.hpp"

#include <algorithm>
#include <array>

namespace hashproof::formula {
namespace {

struct Spelling {
  Operator op;
  std::string_view text;
  Level level;
};

constexpr std::array<Spelling, 25> spellings = {{
    {Operator::Or, "or", Level::Or},
    {Operator::And, "and", Level::And},
    {Operator::Equal, "==", Level::Comparison},
    {Operator::NotEqual, "!=", Level::Comparison},
    {Operator::Less, "<", Level::Comparison},
    {Operator::LessEqual, "<=", Level::Comparison},
    {Operator::Greater, ">", Level::Comparison},
    {Operator::GreaterEqual, ">=", Level::Comparison},
    {Operator::BitOr, "|", Level::BitOr},
    {Operator::BitXor, "xor", Level::BitXor},
    {Operator::BitAnd, "&", Level::BitAnd},
    {Operator::ShiftLeft, "<<", Level::Shift},
    {Operator::ShiftRight, ">>", Level::Shift},
    {Operator::ShiftUnsigned, ">>>", Level::Shift},
    {Operator::Mod, "mod", Level::Mod},
    {Operator::Add, "+", Level::Sum},
    {Operator::Subtract, "-", Level::Sum},
    {Operator::Multiply, "*", Level::Product},
    {Operator::Divide, "/", Level::Product},
    {Operator::FloorDivide, "//", Level::Product},
    {Operator::Percent, "%", Level::Product},
    {Operator::Power, "**", Level::Power},
    {Operator::Negate, "-", Level::Unary},
    {Operator::Complement, "~", Level::Unary},
    {Operator::Not, "not ", Level::Unary},
}};

constexpr bool in_enum_order() {
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    if (static_cast<std::size_t>(spellings[i].op) != i) return false;
  }
  return true;
}
static_assert(in_enum_order());

}  // namespace

bool declares(const std::vector<Clause>& clauses, std::string_view name) {
  return std::ranges::any_of(clauses, [&](const Clause& clause) {
    return std::ranges::count(clause.names, name, &Expression::text) > 0;
  });
}

bool Expression::is_condition() const {
  if (kind == Kind::Call) return text == "odd" || text == "even" || text == "prime";
  if (kind == Kind::Unary) return operators[0] == Operator::Not;
  return kind == Kind::Chain && level_of(operators[0]) <= Level::Comparison;
}

std::vector<const Expression*> names_in(const Expression& expression) {
  if (expression.kind == Kind::Name) return {&expression};
  std::vector<const Expression*> names;
  for (const Expression& child : expression.children) {
    const std::vector<const Expression*> inside = names_in(child);
    names.insert(names.end(), inside.begin(), inside.end());
  }
  return names;
}

bool mentions(const Expression& expression, std::size_t slot) {
  return (expression.kind == Kind::Name && expression.slot == slot) ||
         std::ranges::any_of(expression.children,
                             [&](const Expression& child) { return mentions(child, slot); });
}

bool calls_code(const Expression& expression) {
  return expression.kind == Kind::Code || std::ranges::any_of(expression.children, calls_code);
}

Level level_of(Operator op) { return spellings[static_cast<std::size_t>(op)].level; }

std::string_view spelling_of(Operator op) { return spellings[static_cast<std::size_t>(op)].text; }

std::optional<Operator> find_operator(std::string_view spelling, Level level) {
  if (spelling == "=") spelling = "==";
  for (const Spelling& entry : spellings) {
    if (entry.level == level && entry.text == spelling) return entry.op;
  }
  return std::nullopt;
}

}  // namespace hashproof::formula
