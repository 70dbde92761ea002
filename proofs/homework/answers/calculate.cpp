#include "calculate.hpp"

#include <algorithm>
#include <utility>

#include "../../../families/formula/operators.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/syntax/calculation.hpp"
#include "../../../families/syntax/parse.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"
#include "../fixed_point.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

using formula::Expression;
using formula::Operator;
using formula::Value;

/// Where the number, name or bracket begins that ends the text.
std::size_t last_operand(const std::string& text) {
  std::size_t at = text.size();
  for (int depth = 0; at > 0 && (depth > 0 || (at == text.size() && text.back() == ')')); --at)
    depth += static_cast<int>(text[at - 1] == ')') - static_cast<int>(text[at - 1] == '(');
  if (at < text.size()) return at;
  while (at > 0 &&
         (text::is_digit(static_cast<unsigned char>(text[at - 1])) || text[at - 1] == '.'))
    --at;
  return at == text.size() && at > 0 ? at - 1 : at;
}

/// Writes 40%, ln 2 and a cross for a product as the formula language can parse them.
std::string as_formula(std::string text) {
  for (const char* name : {"ln", "exp", "log"})
    text = replaced(text, std::string("\\") + name, name);
  text = replaced(replaced(replaced(text, "log_2", "log2"), " x ", " * "), ")x", ")*");
  // Under a power they only group, and do not round down.
  if (const std::size_t close = text.find(']');
      text.starts_with('[') && close < text.size() && text[close + 1] == '^')
    text = "(" + text.substr(1, close - 1) + ")" + text.substr(close + 1);
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t next = std::min(text.find_first_not_of(' ', at + 1), text.size());
    const bool ends_operand = next == text.size() || text.find_first_of("+-*/^)}", next) == next;
    const std::size_t digits = std::min(text.find_first_not_of("0123456789.", next), text.size());
    if (text[at] == ' ' && text.substr(next, 1) == "!") continue;
    if (text[at] == '%' && ends_operand) {
      result.erase(result.find_last_not_of(' ') + 1);
      result.insert(last_operand(result), "(");
      result += "/100)";
    } else if (text[at] == 'e' && at > 0 && is_digits(text.substr(at - 1, 1))) {
      result += text.find_first_of("0123456789+-", at) == at + 1 ? 'E' : 'e';  // 8e-1 is not 8e - 1
    } else if (text[at] == 'n' && result.ends_with('l') && digits > next) {
      result += "n(" + text.substr(next, digits - next) + ")";
      at = digits - 1;
    } else {
      result += text[at];
    }
  }
  return result;
}

/// Adds e, exp, ln, log2 and powers of any exponent to the formula language.
class Calculator {
 public:
  Calculated operator()(const std::string& formula, const Constants& constants) {
    const auto values = [&](const std::string& name) {
      auto value = constants ? constants(name) : std::nullopt;
      return !value && name == "e" ? Value(Real(exponential(1))) : value;
    };
    const syntax::Vocabulary vocabulary = {
        .values = values, .calls = {"exp", "ln", "log2"}, .prefers_functions = true};
    text::Warnings ignored;
    Expression tree =
        syntax::parse_expression({"", as_formula(formula)}, vocabulary.context(ignored));
    prepare(tree, false);
    syntax::Calculation calculation(std::move(tree), vocabulary, ignored,
                                    formula::Work(answer_operations));
    calculation.evaluator().set_calls([&](const std::string& name, const Value& argument) {
      return apply_function(name, argument, calculation.evaluator().work());
    });
    Value value = calculation.value();
    if (!value.is_vector()) value = Value(Real(fraction_of(value)));
    return {std::move(value), is_exact_};
  }

 private:
  /// Refuses logic, and makes each power a call.
  void prepare(Expression& node, bool is_in_loop) {
    using formula::Kind;
    for (Expression& child : node.children) prepare(child, is_in_loop || node.kind == Kind::Loop);
    if (node.kind == Kind::Name && node.text == "e") is_exact_ = false;
    const bool is_logic = std::ranges::any_of(node.operators, [](Operator op) {
      return level_of(op) < formula::Level::Shift || op == Operator::Not ||
             op == Operator::Complement;
    });
    if (!is_in_loop && (is_logic || node.kind == Kind::Conditional))
      throw text::Refusal("it offers a choice or makes a comparison", "");
    if (!node.is_chain(formula::Level::Power)) return;
    Expression operands;
    operands.kind = Kind::Vector;
    operands.children = std::exchange(node.children, {});
    node.children.push_back(std::move(operands));
    node.kind = Kind::Hash;
    node.text = "power";
  }

  Rational fraction_of(const Value& value) {
    if (const auto exact = value.real().to_rational()) return *exact;
    is_exact_ = false;
    const Integer scale = power_of_two(binary_places);
    return {(value.real() * Real(scale)).floor(), scale};
  }

  Value apply_function(const std::string& name, const Value& argument, formula::Work& work) {
    constexpr std::uint64_t cost = answer_operations / 64;
    if (name != "power") {
      work.charge(cost);
      is_exact_ = false;
      const Rational x = fraction_of(argument);
      if (name == "exp") return Value(Real(exponential(x)));
      return Value(Real(logarithm(x) / (name == "ln" ? 1 : logarithm(2))));
    }
    const Value& left = argument.entries()[0];
    const Value& right = argument.entries()[1];
    // Reducing a long fraction is slow, so only short ones stay exact.
    if (right.is_whole() &&
        (left.is_whole() || is_short_power(fraction_of(left), 8 * abs(right.whole()))))
      return apply(Operator::Power, left, right, work);
    work.charge(cost);
    is_exact_ = false;
    return Value(Real(exponential(fraction_of(right) * logarithm(fraction_of(left)))));
  }

  bool is_exact_ = true;
};

}  // namespace

Calculated calculate(const std::string& formula, const Constants& constants) try {
  constexpr std::size_t longest = 2000;
  if (formula.size() > longest) throw text::Refusal("it is too long", "");
  if (text::trimmed(formula).starts_with("- ")) throw text::Refusal("its '-' may be a dash", "");
  return Calculator()(formula, constants);
} catch (const Error& error) {
  throw Unreadable(text::in_quotes(text::trimmed(formula)) + " is no number: " + cause_of(error));
}

}  // namespace hashproof::homework
