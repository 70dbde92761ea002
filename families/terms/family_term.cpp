#include "family_term.hpp"

#include "arithmetic.hpp"
#include "fields.hpp"
#include "inequalities.hpp"
#include "parameters.hpp"
#include "polynomial.hpp"
#include "print.hpp"
#include "sets.hpp"

namespace hashproof::terms {
namespace {

Values buckets_of(Translator& translator) {
  const formula::Resolved& family = translator.formula();
  const auto below = [&](Term count) {
    return Values{translator.store().number(0), count - 1, as_whole(count)};
  };
  if (const formula::Clause* clause = family.buckets_clause()) {
    if (!clause->is_set) return below(translator.number(clause->definition));
    const Values set = values_of(translator, clause->definition);
    if (clause->filter.present() || !set.step)
      throw Unsupported("the prover needs a range as the buckets");
    return set;
  }
  const formula::Expression* modulus = family.outermost_modulus();
  const std::optional<std::size_t> m = family.find("m");
  if (!m || !family.names()[*m].is_constant()) {
    if (modulus == nullptr) throw Unsupported("the number of buckets is not given");
    return below(translator.number(*modulus));
  }
  const Term count = number_in(translator.name(*m));
  require_shown(modulus == nullptr || translator.number(*modulus) == count,
                "the last modulus is {}", count);
  return below(count);
}

void show_assumption(const formula::Assumption& assumption, Translator& translator) {
  if (assumption.prime.present()) {
    const Term base = as_whole(translator.outer_number(assumption.prime));
    return require_shown(is_prime(base), "{} is prime", base);
  }
  if (!assumption.low.present()) throw Unsupported("the formula may read otherwise at some sizes");
  const Term low = as_whole(translator.outer_number(assumption.low));
  const Term high = as_whole(translator.outer_number(assumption.high));
  if (at_most(low + 1, high)) return;
  throw Unsupported("the formula reads alike at all sizes only if `" + print(low) + "` < `" +
                    print(high) + "`, which was not shown");
}

}  // namespace

FamilyTerm translate_family(Translator& translator) {
  const formula::Resolved& family = translator.formula();
  if (family.formula().code) {
    throw Unsupported(
        "no proof reads code: prove a formula, and have 'hashproof compare' check the code against "
        "it");
  }
  FamilyTerm result;
  for (const std::size_t slot : family.order()) {
    // One without a value would make the instance bad input, used or not.
    if (family.names()[slot].is_constant() && !translator.is_computed(slot)) translator.name(slot);
  }
  if (family.formula().written) result.subtraction = family.formula().written->subtraction;
  for (const formula::Assumption& each : family.formula().assumptions)
    show_assumption(each, translator);
  for (const std::size_t slot : family.key_slots())
    result.keys.push_back(declare_input(translator, slot, Role::Key));
  for (const std::size_t slot : family.parameter_slots())
    declare_input(translator, slot, Role::Parameter);
  for (const std::size_t slot : family.steps()) {
    const Term step = translator.name(slot).number;
    if (step && step->symbol == nullptr && !is_constant(step))
      translator.store().names.try_emplace(step, family.names()[slot].text);
  }
  result.value = with_plain_parameters(translator.whole(family.formula().body), result.notes);

  Values buckets = buckets_of(translator);
  if (buckets.step && !buckets.step.is(1)) {
    result.subtraction = formula::Subtraction::Other;
    result.value = as_whole((result.value - buckets.low) / buckets.step);
    buckets = {translator.store().number(0), buckets.count - 1, buckets.count};
    result.notes.emplace_back("That value is the place of the bucket in their set, from 0.");
  }
  require_shown(is_constant(buckets.count) && is_positive(buckets.count),
                "the number {} of buckets is positive", buckets.count);
  result.buckets = buckets.count;
  require_shown(at_most(buckets.low, result.value) && at_most(result.value, buckets.high),
                "{} is always a bucket", result.value);
  return result;
}

}  // namespace hashproof::terms
