#include "count.hpp"

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/combinations.hpp"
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

/// Whether no set of keys has an outcome with a probability above `reached`.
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

std::optional<Worst> count_family(const Source& source, const Event& event) {
  constexpr double most_sets = 100;
  constexpr std::size_t most_keys = 64;
  const Shape& shape = source.shape();
  if (!shape.are_keys_counted || event.keys > most_keys) return std::nullopt;
  std::vector<std::uint64_t> keys = combination_at(event.keys, event.keys, 0);
  std::optional<Worst> worst = count_keys(source, event, {keys.begin(), keys.end()});
  if (!worst || is_unbeaten(dynamic_cast<const FormulaSource&>(source), event,
                            Rational(worst->count, shape.functions))) {
    return worst;
  }
  if (approximate_binomial(approximate(shape.keys), event.keys) > most_sets) return std::nullopt;
  while (next_combination(wrap64(shape.keys), keys)) {
    std::optional<Worst> other = count_keys(source, event, {keys.begin(), keys.end()});
    if (!other) return std::nullopt;
    worst->absorb(std::move(*other));
  }
  return worst;
}

}  // namespace hashproof::counting
