#include "count.hpp"

#include "../../../families/numbers/arithmetic.hpp"
#include "../../options.hpp"
#include "../../run/combinations.hpp"
#include "../prover/prove.hpp"
#include "binary.hpp"
#include "modular.hpp"

namespace hashproof::counting {

using formula::FormulaSource;
using formula::Value;

std::optional<Worst> count_keys(const Source& source, const Event& event,
                                const std::vector<Integer>& keys) {
  const auto* formula = dynamic_cast<const FormulaSource*>(&source);
  if (formula == nullptr || event.outcome == Outcome::Least) return std::nullopt;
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
  if (worst->count == shape.functions) return Counted{*worst, nullptr};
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
