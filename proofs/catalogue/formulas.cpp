#include "formulas.hpp"

#include "../../families/formula/operators.hpp"
#include "../../families/lists.hpp"
#include "../../families/syntax/calculation.hpp"

namespace hashproof::catalogue {
namespace {

using formula::Operator;
using formula::Value;

Value harmonic_number(const Integer& n, formula::Work& work) {
  Value sum = Integer();
  for (Integer k = 1; k <= n; k += 1)
    sum = apply(Operator::Add, sum, Value(Real(Rational(1, k))), work);
  return sum;
}

Value falling_power(const Value& n, const Integer& factors, formula::Work& work) {
  Value product = Integer(1);
  for (Integer k = 0; k < factors; k += 1)
    product = apply(Operator::Multiply, product, apply(Operator::Subtract, n, k, work), work);
  return product;
}

std::unique_ptr<syntax::Calculation> read_statement(std::string_view formula,
                                                    const Instance& names) {
  const auto values = [&](const std::string& name) -> std::optional<Value> {
    if (!has_name(name, names)) return std::nullopt;
    return Value(Real(value_of(name, names)));
  };
  text::Warnings ignored;
  auto calculation = std::make_unique<syntax::Calculation>(
      text::Document{"", std::string(formula)},
      syntax::Vocabulary{.values = values,
                         .calls = {"H", "falling"},
                         .prefers_functions = true,
                         .cure = "Use the names of the instance."},
      ignored);
  formula::Work& work = calculation->evaluator().work();
  calculation->evaluator().set_calls([&work](const std::string& name, const Value& argument) {
    if (name == "H") return harmonic_number(argument.whole(), work);
    return falling_power(argument.entries().at(0), argument.entries().at(1).whole(), work);
  });
  return calculation;
}

}  // namespace

Formulas::Formulas() = default;
Formulas::~Formulas() = default;

Rational Formulas::value(std::string_view formula, const Instance& names) {
  auto entry = parsed_.find(formula);
  if (entry == parsed_.end())
    entry = parsed_.emplace(formula, read_statement(formula, names)).first;
  syntax::Calculation& calculation = *entry->second;
  const std::vector<formula::Program::Name>& inputs = calculation.program().names();
  for (std::size_t slot = 0; slot < inputs.size(); ++slot) {
    if (inputs[slot].needed)
      calculation.evaluator().set(slot, Value(Real(value_of(inputs[slot].text, names))));
  }
  if (const auto fraction = calculation.value().real().to_rational()) return *fraction;
  throw text::Refusal("this is not a fraction", calculation.expression().place,
                      "Compare it in a band.");
}

const Rational& value_of(std::string_view name, const Instance& names) {
  if (const auto* named = find_by(names, name, &Instance::value_type::first)) return named->second;
  throw std::logic_error("a check uses " + std::string(name) + ", which its instances lack");
}

bool has_name(std::string_view name, const Instance& names) {
  return find_by(names, name, &Instance::value_type::first) != nullptr;
}

}  // namespace hashproof::catalogue
