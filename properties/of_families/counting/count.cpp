#include "count.hpp"

#include <stdexcept>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../options.hpp"
#include "../../run/combinations.hpp"
#include "../claims/witness.hpp"
#include "../prover/prove.hpp"
#include "binary.hpp"
#include "modular.hpp"
#include "roots.hpp"

namespace hashproof::counting {

using formula::FormulaSource;
using formula::Value;

std::optional<Worst> count_keys(const Source& source, const Event& event,
                                const std::vector<Integer>& keys, Effort* effort) {
  Effort ignored;
  if (effort == nullptr) effort = &ignored;
  const auto* formula = dynamic_cast<const FormulaSource*>(&source);
  if (formula == nullptr || event.outcome == Outcome::Least) return std::nullopt;
  const auto values =
      mapped(keys, [&](const Integer& key) { return formula->keys().tuples.at(key); });
  for (const auto counter : {modular_count, binary_count, root_count}) {
    try {
      Worst worst = counter(*formula, event, values, effort->steps);
      effort->used_roots = effort->used_roots || counter == root_count;
      worst.keys = keys;
      return worst;
    } catch (const compile::Unsupported&) {
      continue;
    }
  }
  return std::nullopt;
}

Witness confirm_count(const Source& source, const Event& event, const Worst& worst) {
  constexpr int too_many_to_try = 1 << 24;
  const auto* formula = dynamic_cast<const FormulaSource*>(&source);
  if (formula == nullptr || event.outcome != Outcome::Collision ||
      source.shape().functions < too_many_to_try)
    return confirm(source, event, worst);
  const std::vector<Integer> roots = root_functions(*formula, source.members_at(worst.keys));
  if (roots.empty()) return confirm(source, event, worst);
  Witness witness = witness_among(source, event, worst, roots);
  if (witness.count != worst.count) throw std::logic_error("a root gives no collision");
  return witness;
}

std::optional<Worst> count_first_keys(const Source& source, const Event& event, Effort* effort) {
  constexpr std::size_t most_keys = 64;
  if (!source.shape().are_keys_counted || event.keys > most_keys) return std::nullopt;
  const std::vector<std::uint64_t> keys = combination_at(event.keys, event.keys, 0);
  return count_keys(source, event, {keys.begin(), keys.end()}, effort);
}

bool is_worst(const Worst& counted, const Shape& shape, const Event& event, const Proof& proof) {
  return proof.is_same_for_all_keys ||
         proof.c_value == Rational(counted.count * event.factor(shape.buckets), shape.functions);
}

std::optional<Counted> count_family(const Source& source, const Event& event, Effort* effort) {
  constexpr double most_sets = 100;
  const Shape& shape = source.shape();
  std::optional<Worst> worst = count_first_keys(source, event, effort);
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
    std::optional<Worst> other = count_keys(source, event, {keys.begin(), keys.end()}, effort);
    if (!other) return std::nullopt;
    worst->absorb(std::move(*other));
  }
  return Counted{*worst, nullptr};
}

}  // namespace hashproof::counting
