#include "enclosure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../../../families/limits.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/probability/variable.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::expectation {
namespace {

using formula::Expression;
using formula::Kind;
using formula::Operator;
using formula::Value;
using probability::has_calls;

OutOfReach needs_exact_values(const Expression& e) {
  return OutOfReach{fmt::format(
      "{} needs exact values, since only sums, products, quotients, powers, roots, abs, min and "
      "max have estimates",
      text::in_quotes(e.place.text()))};
}

Enclosure negated(const Enclosure& a) { return {0 - a.high, 0 - a.estimate, 0 - a.low}; }

Enclosure product_of(const Enclosure& a, const Enclosure& b) {
  const std::array corners = {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
  return {std::ranges::min(corners), a.estimate * b.estimate, std::ranges::max(corners)};
}

Enclosure absolute(const Enclosure& a) {
  if (a.low >= 0) return a;
  if (a.high <= 0) return negated(a);
  return {0, std::max(a.estimate, 0 - a.estimate), std::max(a.high, 0 - a.low)};
}

Enclosure inverse_of(const Enclosure& a, const Expression& e) {
  if (a.low > 0 || a.high < 0) return {1 / a.high, 1 / a.estimate, 1 / a.low};
  throw OutOfReach(fmt::format("the sample cannot tell a divisor in {} from 0",
                               text::in_quotes(e.place.text())));
}

Enclosure raised_to(Enclosure a, const Enclosure& exponent, const Expression& e) {
  constexpr int most_exponent = 4096;
  const Integer size = abs(exponent.low.numerator());
  if (exponent.low != exponent.high || exponent.low.denominator() != 1 || size > most_exponent)
    throw needs_exact_values(e);
  if (exponent.low < 0) a = inverse_of(a, e);
  if (!is_odd(size)) a = absolute(a);
  const auto raised = [&](const Rational& base) {
    if (size * (bit_length(base.numerator()) + bit_length(base.denominator())) >
        8 * limits::integer_bits)
      throw OutOfReach("a power of an estimate is too long");
    return Rational(pow(base.numerator(), wrap64(size)), pow(base.denominator(), wrap64(size)));
  };
  return {raised(a.low), raised(a.estimate), raised(a.high)};
}

Enclosure root_of(const Enclosure& a, const Expression& e) {
  if (a.low < 0) {
    throw OutOfReach(fmt::format("the sample cannot tell that {} is the root of 0 or more",
                                 text::in_quotes(e.place.text())));
  }
  constexpr std::size_t digits = 64;
  const auto root = [](const Rational& square, int up) {
    return Rational(floor_sqrt((square.numerator() * square.denominator()) << (2 * digits)) + up,
                    square.denominator() << digits);
  };
  return {root(a.low, 0), root(a.estimate, 0), root(a.high, 1)};
}

/// As sum, prod, min or max joins two terms.
Enclosure join_terms(const std::string& name, const Enclosure& a, const Enclosure& b) {
  if (name == "sum") return {a.low + b.low, a.estimate + b.estimate, a.high + b.high};
  if (name == "prod") return product_of(a, b);
  if (name == "max") return negated(join_terms("min", negated(a), negated(b)));
  return {std::min(a.low, b.low), std::min(a.estimate, b.estimate), std::min(a.high, b.high)};
}

bool joins_terms(const Expression& e) {
  return e.text == "sum" || e.text == "prod" || e.text == "min" || e.text == "max";
}

void require_estimable(const Expression& e) {
  if (e.kind == Kind::Hash || !has_calls(e)) return;
  const auto is_arithmetic = [](Operator op) {
    return op == Operator::Add || op == Operator::Subtract || op == Operator::Multiply ||
           op == Operator::Divide || op == Operator::Power || op == Operator::Negate;
  };
  const std::vector<Expression>& c = e.children;
  const bool is_known =
      ((e.kind == Kind::Chain || e.kind == Kind::Unary) &&
       std::ranges::all_of(e.operators, is_arithmetic)) ||
      (e.kind == Kind::Loop && joins_terms(e) && !has_calls(c[1]) && !has_calls(c[2])) ||
      (e.kind == Kind::Call &&
       (e.text == "abs" || e.text == "sqrt" || (joins_terms(e) && c.size() > 1)));
  if (!is_known) throw needs_exact_values(e);
  std::ranges::for_each(c, require_estimable);
}

void collect_calls(const Expression& e, formula::Evaluator& values, std::vector<Value>& calls) {
  constexpr std::size_t most_calls = 4096;
  if (e.kind == Kind::Hash) {
    if (calls.size() == most_calls)
      throw OutOfReach(fmt::format("a sample serves {} statistics at most", most_calls));
    calls.push_back(values(e.children[0]));
  } else if (e.kind == Kind::Loop && has_calls(e)) {
    probability::visit_members(e, values, [&] { collect_calls(e.children[0], values, calls); });
  } else {
    for (const Expression& child : e.children) collect_calls(child, values, calls);
  }
}

class EnclosureEvaluator {
 public:
  EnclosureEvaluator(formula::Evaluator& values,
                     const std::function<Enclosure(const Value&)>& of_call)
      : values_(&values), of_call_(&of_call) {}

  Enclosure operator()(const Expression& e) {
    if (!has_calls(e)) return Enclosure::exactly(as_fraction((*values_)(e), e.place));
    switch (e.kind) {
      case Kind::Hash: return (*of_call_)((*values_)(e.children[0]));
      case Kind::Unary: return negated((*this)(e.children[0]));
      case Kind::Chain: return chain(e);
      default: break;
    }
    if (e.text == "abs") return absolute((*this)(e.children[0]));
    return e.text == "sqrt" ? root_of((*this)(e.children[0]), e) : terms(e);
  }

 private:
  Enclosure chain(const Expression& e) {
    Enclosure left = (*this)(e.children[0]);
    for (std::size_t i = 0; i < e.operators.size(); ++i) {
      const Enclosure right = (*this)(e.children[i + 1]);
      switch (e.operators[i]) {
        case Operator::Add: left = join_terms("sum", left, right); break;
        case Operator::Subtract: left = join_terms("sum", left, negated(right)); break;
        case Operator::Multiply: left = product_of(left, right); break;
        case Operator::Divide: left = product_of(left, inverse_of(right, e)); break;
        default: left = raised_to(left, right, e);
      }
    }
    return left;
  }

  Enclosure terms(const Expression& e) {
    std::optional<Enclosure> result;
    if (e.text == "sum" || e.text == "prod") result = Enclosure::exactly(e.text == "sum" ? 0 : 1);
    const auto add = [&](const Expression& term) {
      result = result ? join_terms(e.text, *result, (*this)(term)) : (*this)(term);
    };
    if (e.kind == Kind::Loop) {
      probability::visit_members(e, *values_, [&] { add(e.children[0]); });
    } else {
      std::ranges::for_each(e.children, add);
    }
    if (result) return *result;
    throw text::Refusal(e.text + " has no terms", e.place, "Give it a set that is not empty.");
  }

  formula::Evaluator* values_;
  const std::function<Enclosure(const Value&)>* of_call_;
};

}  // namespace

std::vector<Value> calls_of(const probability::Question& question) {
  syntax::Calculation arithmetic = question.arithmetic();
  require_estimable(arithmetic.expression());
  std::vector<Value> calls;
  collect_calls(arithmetic.expression(), arithmetic.evaluator(), calls);
  return sorted_distinct(std::move(calls));
}

Enclosure enclose(const probability::Question& question,
                  const std::function<Enclosure(const Value& call)>& of_call) {
  syntax::Calculation arithmetic = question.arithmetic();
  require_estimable(arithmetic.expression());
  return EnclosureEvaluator(arithmetic.evaluator(), of_call)(arithmetic.expression());
}

}  // namespace hashproof::expectation
