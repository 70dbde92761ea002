#include "comparison.hpp"

#include <algorithm>
#include <utility>

#include "../../../families/algebra/questions.hpp"
#include "../../../families/algebra/read.hpp"
#include "../../../families/code/batch.hpp"
#include "../../../families/formula/code.hpp"
#include "../../../families/overflow/readings.hpp"
#include "../../../families/sources/reading.hpp"
#include "../../../families/syntax/parse.hpp"

namespace hashproof::compare {
namespace {

using formula::Evaluator;
using formula::Expression;
using formula::Formula;

Formula with_body(Formula formula, Expression body) {
  formula.body = std::move(body);
  return formula;
}

/// With its fields and vectors written out, and no buckets but those that were typed.
Formula plain_form(const Formula& typed, text::Warnings& warnings,
                   const std::optional<formula::Axes>& from_one = std::nullopt) {
  Formula plain = algebra::resolve(typed, {}, warnings, formula::Work(), from_one).formula();
  if (formula::declares(plain.clauses, "buckets") && !formula::declares(typed.clauses, "buckets"))
    plain.clauses.pop_back();
  return plain;
}

/// The expression counts subscripts as the family does.
std::array<Formula, 2> plain_forms(const Formula& family, Expression expression,
                                   text::Warnings& warnings) {
  const Formula first = plain_form(family, warnings);
  algebra::require_subscripts_of_family(expression, first);
  const text::Place place = expression.place;
  const Formula second =
      plain_form(with_body(family, std::move(expression)), warnings, first.counted_from_one);
  // Vectors are compared by their places in their set.
  const auto vectors = [](const Formula& side) {
    return side.written && side.written->values.present() ? print(side.written->values) : "";
  };
  if (!vectors(first).empty() && !vectors(second).empty() && vectors(first) != vectors(second)) {
    throw text::Refusal(
        "this gives the vectors " + vectors(second) + ", and the formula gives " + vectors(first),
        place, "Give both the same length and modulus, or compare one entry.");
  }
  return {first, second};
}

std::shared_ptr<const formula::FormulaSource> side_of(const Formula& formula) {
  // The family's own warnings would call a parameter unused that only the other side uses.
  text::Warnings ignored;
  auto side = with_buckets(formula, 0, 0, ignored);
  overflow::require_one_reading(*side);
  return side;
}

}  // namespace

void add_range_clause(Formula& formula, const std::string& name, const Integer& first,
                      const Integer& last) {
  formula::Clause& clause = formula.clauses.emplace_back();
  clause.names = {syntax::name_node({.text = name, .place = {}})};
  clause.is_set = true;
  clause.definition = syntax::node_of(formula::Kind::Range, {}, syntax::number_node(first, {}),
                                      syntax::number_node(last, {}), Expression());
}

std::shared_ptr<const formula::FormulaSource> with_buckets(Formula formula, const Integer& first,
                                                           const Integer& last,
                                                           text::Warnings& warnings) {
  formula.written = nullptr;  // its buckets may be others
  if (!formula::declares(formula.clauses, "buckets"))
    add_range_clause(formula, "buckets", first, last);
  return std::make_shared<const formula::FormulaSource>(
      std::make_shared<const formula::Program>(formula::Resolved(std::move(formula), {}, warnings)),
      warnings);
}

Comparison Comparison::read(text::Document family, text::Document expression,
                            const ReadOptions& options, text::Warnings& warnings) {
  Formula formula = read_tree(std::move(family), options, warnings);
  Expression other = syntax::parse_expression(
      std::move(expression),
      {.declares = [&](const auto& name) { return formula::declares(formula.clauses, name); },
       .caret = options.caret,
       .hash_names = {},
       .warnings = &warnings,
       .code = options.code.get()});
  if (options.code && !formula.code && !calls_code(other)) throw options.code->never_called();
  return {formula, std::move(other), warnings};
}

Comparison::Comparison(const Formula& family, Expression expression, text::Warnings& warnings)
    : formulas_(plain_forms(family, std::move(expression), warnings)),
      sides_{side_of(formulas_[0]), side_of(formulas_[1])},
      cases_(formula::Domain::tuples({keys().tuples, functions().tuples})) {}

std::string Comparison::expression_text() const {
  const Formula& side = formulas_[1];
  return print(side.written ? side.written->formula.body : side.body);
}

bool Comparison::admits(const Case& input) const {
  return cases_.contains(input) && keys().admits(input.entries()[0]) &&
         functions().admits(input.entries()[1]);
}

// Both sides have the same clauses, and so the same slots.
void Comparison::assign(const Case& input, Evaluator& evaluator) const {
  keys().assign(input.entries()[0], evaluator);
  functions().assign(input.entries()[1], evaluator);
}

std::string Comparison::describe(const Case& input) const {
  return keys().describe(input.entries()[0]) + (functions().slots.empty() ? "" : ", ") +
         functions().describe(input.entries()[1]);
}

Integer Comparison::value_of(std::size_t side, const Case& input, Evaluator& evaluator) const try {
  assign(input, evaluator);
  return sides_[side]->program().run(evaluator).whole();
} catch (const text::Refusal& refusal) {
  throw refusal.at(formulas_[side].body.place).given("for " + describe(input));
}

std::array<Integer, 2> Comparison::values_at(const Case& input) const {
  std::array<Integer, 2> values;
  for (std::size_t side = 0; side < 2; ++side) {
    Evaluator evaluator = sides_[side]->program().constants();
    values[side] = value_of(side, input, evaluator);
  }
  return values;
}

std::optional<Difference> Comparison::first_difference(std::span<const Case> inputs) const {
  std::vector<std::array<Integer, 2>> values(inputs.size());
  code::BatchEnd end = {inputs.size(), nullptr};
  for (std::size_t side = 0; side < 2; ++side) {
    Evaluator evaluator = sides_[side]->program().constants();
    const code::BatchEnd own = code::evaluate_in_batch(end.finished, evaluator, [&](std::size_t i) {
      values[i][side] = value_of(side, inputs[i], evaluator);
    });
    if (own.failure) end = own;
  }
  for (std::size_t i = 0; i < end.finished; ++i) {
    if (values[i][0] != values[i][1]) return Difference{inputs[i], values[i]};
  }
  if (end.failure) std::rethrow_exception(end.failure);
  return std::nullopt;
}

// Measured at the last case, which is the longest, so that no clock is involved.
double Comparison::cost() const {
  constexpr double steps_per_number = 200;
  const Case last = cases_.at(cases_.size() - 1);
  double steps = steps_per_number * static_cast<double>(cases_.leaves());
  Dice dice(0);
  const Case input =
      admits(last) ? last : Case(std::vector{keys().draw(dice), functions().draw(dice)});
  for (std::size_t side = 0; side < 2; ++side) {
    Evaluator evaluator = sides_[side]->program().constants();
    try {
      steps += code::cost_in_batch(evaluator, [&] { value_of(side, input, evaluator); });
    } catch (const InvalidInput&) {
      steps += steps_per_number;  // the first fault is reported in its turn
    }
  }
  return steps;
}

std::size_t Comparison::batch_size() const {
  constexpr std::size_t most_numbers = std::size_t{1} << 16;
  return std::clamp<std::size_t>(most_numbers / cases_.leaves(), 1, 256);
}

}  // namespace hashproof::compare
