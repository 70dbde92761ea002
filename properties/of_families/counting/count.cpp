#include "count.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../options.hpp"
#include "../../run/combinations.hpp"
#include "../prover/prove.hpp"
#include "binary.hpp"
#include "modular.hpp"

namespace hashproof::counting {
namespace {

using formula::Domain;
using formula::FormulaSource;
using formula::Value;

/// Whether every key has vectors of the same lengths, so that one graph covers them all.
bool has_one_shape(const Domain& set) {
  return std::visit(
      [](const auto& form) {
        if constexpr (requires { form.shortest; }) {
          if (form.shortest != form.longest) return false;
        }
        if constexpr (requires { form.parts; })
          return std::ranges::all_of(form.parts, has_one_shape);
        if constexpr (requires { form.members; })
          return std::ranges::all_of(form.members, &Value::is_whole);
        return true;
      },
      set.form());
}

/// Whether no keys have an outcome with a probability above `reached`. This reads the matrix of
/// the formula, so it also settles spellings for which the prover has no rule.
bool is_unbeaten(const FormulaSource& source, const Event& event, const Rational& reached) try {
  if (!has_one_shape(source.declared_keys())) return false;
  const compile::Symbolic symbolic =
      compile::lower_symbolic(source, source.keys().tuples.at(0), false);
  return reached == 1 || modular_is_unbeaten(symbolic, source.shape(), event, reached) ||
         binary_is_unbeaten(symbolic, event, reached);
} catch (const compile::Unsupported&) {
  return false;
}

}  // namespace

std::optional<Worst> count_keys(const Source& source, const Event& event,
                                const std::vector<Integer>& keys) {
  const auto* formula = dynamic_cast<const FormulaSource*>(&source);
  if (formula == nullptr) return std::nullopt;
  std::vector<Value> values;
  values.reserve(keys.size());
  for (const Integer& key : keys) values.push_back(formula->keys().tuples.at(key));
  for (const auto counter : {modular_count, binary_count}) {
    try {
      Worst worst = counter(*formula, event, values);
      worst.keys = keys;
      return worst;
    } catch (const compile::Unsupported&) {
      continue;
    }
  }
  return std::nullopt;
}

std::optional<Worst> count_first_keys(const Source& source, const Event& event) {
  constexpr std::size_t most_keys = 64;
  if (!source.shape().are_keys_counted || event.keys > most_keys) return std::nullopt;
  const std::vector<std::uint64_t> keys = combination_at(event.keys, event.keys, 0);
  return count_keys(source, event, {keys.begin(), keys.end()});
}

bool is_worst(const Worst& counted, const Shape& shape, const Event& event, const Proof& proof) {
  return proof.is_same_for_all_keys ||
         proof.c_value == Rational(counted.count * event.factor(shape.buckets), shape.functions);
}

std::optional<Counted> count_family(const Source& source, const Event& event) {
  constexpr double most_sets = 100;
  const Shape& shape = source.shape();
  std::optional<Worst> worst = count_first_keys(source, event);
  if (!worst) return std::nullopt;
  if (shape.keys == event.keys) return Counted{*worst, nullptr};
  const Rational reached(worst->count * event.factor(shape.buckets), shape.functions);
  const prover::Attempt attempt = prover::prove(source, event, reached, Options().max_work);
  if (attempt.proof && is_worst(*worst, shape, event, *attempt.proof))
    return Counted{*worst, attempt.proof};
  if (is_unbeaten(dynamic_cast<const FormulaSource&>(source), event,
                  Rational(worst->count, shape.functions)))
    return Counted{*worst, nullptr};
  if (approximate_binomial(approximate(shape.keys), event.keys) > most_sets) return std::nullopt;
  for (auto keys = combination_at(event.keys, event.keys, 0);
       next_combination(wrap64(shape.keys), keys);) {
    std::optional<Worst> other = count_keys(source, event, {keys.begin(), keys.end()});
    if (!other) return std::nullopt;
    worst->absorb(std::move(*other));
  }
  return Counted{*worst, nullptr};
}

}  // namespace hashproof::counting
