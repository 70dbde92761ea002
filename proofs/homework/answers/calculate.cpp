#include "calculate.hpp"

#include <algorithm>

#include "../../../families/formula/evaluator.hpp"
#include "../../../families/formula/operators.hpp"
#include "../../../families/formula/scope.hpp"
#include "../../../families/numbers/arithmetic.hpp"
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

/// Writes n!, 40%, ln 2 and a cross for a product as the formula language can parse them.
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
    if (text[at] == '!' || (text[at] == '%' && ends_operand)) {
      result.erase(result.find_last_not_of(' ') + 1);
      result.insert(last_operand(result), text[at] == '!' ? " factorial(" : "(");
      result += text[at] == '!' ? ")" : "/100)";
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

/// Adds its functions to the formula language, through the calls that the language has for h.
class Calculator {
 public:
  explicit Calculator(const Constants& constants) : constants_(constants) {}

  Calculated operator()(const std::string& formula) {
    text::Warnings ignored;
    const auto declares = [this](const std::string& name) {
      return std::ranges::count(functions_, name) > 0 || declare(name);
    };
    Expression tree = syntax::parse_expression({"", as_formula(formula)},
                                               {declares, Caret::Power, functions_, &ignored});
    prepare(tree, false);
    scope_.bind(tree, "", ignored);
    formula::Evaluator evaluator(scope_.slots(), formula::Work(answer_operations));
    for (std::size_t slot = 0; slot < values_.size(); ++slot) evaluator.set(slot, values_[slot]);
    evaluator.set_hash([&](const Value& call) {
      return apply_function(call.entries()[0].whole(), call.entries()[1], evaluator.work());
    });
    Value value = evaluator(tree);
    if (!value.is_vector()) value = Value(Real(fraction_of(value)));
    return {std::move(value), is_exact_};
  }

 private:
  bool declare(const std::string& name) {
    if (scope_.find(name)) return true;
    auto value = constants_ ? constants_(name) : std::nullopt;
    if (!value && name == "e") value = Value(Real(exponential(1)));
    if (!value) return false;
    scope_.declare(name);
    values_.push_back(*value);
    return true;
  }

  /// Makes each power and each call h([number of the function, arguments]).
  void prepare(Expression& node, bool is_in_loop) {
    using formula::Kind;
    for (Expression& child : node.children) prepare(child, is_in_loop || node.kind == Kind::Loop);
    if (node.kind == Kind::Name && declare(node.text) && node.text == "e") is_exact_ = false;
    const bool is_logic = std::ranges::any_of(node.operators, [](Operator op) {
      return level_of(op) < formula::Level::Shift || op == Operator::Not ||
             op == Operator::Complement;
    });
    if (!is_in_loop && (is_logic || node.kind == Kind::Conditional))
      throw text::Refusal("it offers a choice or makes a comparison", "");
    if (node.kind != Kind::Hash && !node.is_chain(formula::Level::Power)) return;
    Expression call;
    call.kind = Kind::Vector;
    call.children.resize(2, call);
    call.children[0].kind = Kind::Literal;
    call.children[0].value = Integer(std::ranges::find(functions_, node.text) - functions_.begin());
    if (node.kind == Kind::Hash) call.children[1] = std::move(node.children[0]);
    if (node.kind != Kind::Hash) call.children[1].children = std::move(node.children);
    node.kind = Kind::Hash;
    node.children.clear();
    node.children.push_back(std::move(call));
  }

  Rational fraction_of(const Value& value) {
    if (const auto exact = value.real().to_rational()) return *exact;
    is_exact_ = false;
    const Integer scale = power_of_two(binary_places);
    return {(value.real() * Real(scale)).floor(), scale};
  }

  /// n (n - 1) ... over k factors, and divided by k! for a binomial.
  static Value falling(const Integer& n, const Integer& k, bool divides, formula::Work& work) {
    if (n < 0 || k < 0) throw text::Refusal("it takes the factorial of a negative number", "");
    Value product = Integer(1);
    for (Integer j = 0; j < k; j += 1) {
      work.charge(product.words());
      product = formula::within_limit(floor_div(product.whole() * (n - j), divides ? j + 1 : 1));
    }
    return product;
  }

  Value apply_function(const Integer& number, const Value& argument, formula::Work& work) {
    constexpr std::uint64_t cost = answer_operations / 64;
    const std::string name = number < functions_.size() ? functions_[wrap64(number)] : "power";
    if (name == "factorial") return falling(argument.whole(), argument.whole(), false, work);
    if (is_among(name, "exp ln log2")) {
      work.charge(cost);
      is_exact_ = false;
      const Rational x = fraction_of(argument);
      if (name == "exp") return Value(Real(exponential(x)));
      return Value(Real(logarithm(x) / (name == "ln" ? 1 : logarithm(2))));
    }
    if (argument.entries().size() != 2) throw text::Refusal(name + " takes two numbers", "");
    const Value& left = argument.entries()[0];
    const Value& right = argument.entries()[1];
    if (name != "power") return falling(left.whole(), right.whole(), true, work);
    // Reducing a long fraction is slow, so only short ones stay exact.
    if (right.is_whole() &&
        (left.is_whole() || is_short_power(fraction_of(left), 8 * abs(right.whole()))))
      return apply(Operator::Power, left, right, work);
    work.charge(cost);
    is_exact_ = false;
    return Value(Real(exponential(fraction_of(right) * logarithm(fraction_of(left)))));
  }

  const std::vector<std::string> functions_ = {"exp", "ln", "log2", "factorial", "C", "binom"};
  const Constants& constants_;
  formula::Scope scope_;
  std::vector<Value> values_;
  bool is_exact_ = true;
};

}  // namespace

Calculated calculate(const std::string& formula, const Constants& constants) try {
  constexpr std::size_t longest = 2000;
  if (formula.size() > longest) throw text::Refusal("it is too long", "");
  if (text::trimmed(formula).starts_with("- ")) throw text::Refusal("its '-' may be a dash", "");
  return Calculator(constants)(formula);
} catch (const Error& error) {
  throw Unreadable(text::in_quotes(text::trimmed(formula)) + " is no number: " + error.what());
}

}  // namespace hashproof::homework
