#include "witness.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/dice.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sampling/bounds.hpp"

namespace hashproof::verify {
namespace {

/// For what only adds to a recount that is out of reach.
constexpr double steps_for_spot_checks = 1e8;
constexpr double spot_check_error = 1e-12;

Outcome read_outcome(const Field& witness, const Definition& definition, const Source& family,
                     const Indices& keys) {
  using enum Definition::Counts;
  const Shape& shape = family.shape();
  const bool has_difference = definition.counts == Xors || definition.counts == Differences;
  const std::string why = "the property says otherwise";
  expect_presence(witness, "buckets", definition.counts == Buckets, why);
  expect_presence(witness, "difference", has_difference, why);
  expect_presence(witness, "least", definition.counts == Minima, why);
  if (definition.counts == Minima) {
    const auto least = std::ranges::find(keys, index_of(witness["least"], family));
    if (least == keys.end()) wrong(witness["least"], "it is none of the witness's keys");
    return {Integer(least - keys.begin())};
  }
  if (has_difference) {
    const Integer difference = witness["difference"].integer();
    if (definition.counts == Differences && (difference < 0 || difference >= shape.buckets))
      wrong(witness["difference"], "it is no residue modulo the number of buckets");
    return {difference};
  }
  Outcome buckets;
  if (definition.counts == Collisions) return buckets;
  for (const Field& bucket : witness["buckets"].items()) {
    const std::optional<Integer> found = shape.bucket_of(bucket.integer());
    if (!found) wrong(bucket, abbreviate(bucket.integer()) + " is not a bucket of the family");
    buckets.push_back(*found);
  }
  if (buckets.size() != definition.keys) wrong(witness["buckets"], "each key needs one");
  return buckets;
}

}  // namespace

SavedWitness::SavedWitness(Field field, const Source& family, Definition definition)
    : field_(std::move(field)),
      definition_(std::move(definition)),
      keys_(witness_indices(field_["keys"], family, definition_.keys)),
      outcome_(read_outcome(field_, definition_, family, keys_)),
      count_(field_["count"].integer()),
      part_(family.on_keys(keys_)),
      keys_text_(keys_text(family, keys_)) {
  const Integer all = field_.has("draws") ? field_["draws"].integer() : family.shape().functions;
  if (count_ < 0 || count_ > all)
    wrong(field_["count"], "it is not from 0 to the " + text::counted(all, "function"));
  if (field_.has("examples")) examples_ = field_["examples"].texts();
  if (count_ < examples_.size()) wrong(field_["examples"], "they are more than the count");
}

void SavedWitness::add_hits(const Source& part, const Integer& end, const Integer& enough,
                            Hits& hits) const {
  std::vector<Integer> values(keys_.size());
  for (Integer function = 0; function < end && hits.count < enough; function += 1) {
    for (std::size_t key = 0; key < values.size(); ++key)
      values[key] = plain_value(part, key, function);
    if (definition_.outcome_of(values) != outcome_) continue;
    hits.count += 1;
    if (hits.examples.size() < examples_.size())
      hits.examples.push_back(part.function_name(function));
  }
}

SavedWitness::Hits SavedWitness::hits_among_draws(std::uint64_t seed, std::uint64_t draws) const {
  constexpr std::uint64_t batch = 128;
  Dice dice(seed);
  Hits hits;
  for (std::uint64_t done = 0; done < draws; done += batch) {
    std::vector<formula::Value> functions(std::min(batch, draws - done));
    for (formula::Value& function : functions) function = part_->draw_function(dice);
    const SourcePointer drawn = part_->restricted(std::nullopt, std::move(functions));
    add_hits(*drawn, drawn->shape().functions, draws, hits);
  }
  return hits;
}

double SavedWitness::steps_per_draw() const {
  Dice dice(0);
  const formula::Value function = part_->draw_function(dice);
  const double value = part_->restricted(std::nullopt, std::vector{function})->value_cost();
  return (static_cast<double>(keys_.size()) * value) +
         (100 * static_cast<double>(function.leaves()));
}

void SavedWitness::compare_examples(const Hits& hits, bool saw_all) const {
  if (examples_.empty()) return;
  const std::vector<Field> fields = field_["examples"].items();
  for (std::size_t i = 0; i < hits.examples.size(); ++i)
    expect_text(fields[i], hits.examples[i], "the recount");
  if (saw_all && hits.examples.size() < fields.size())
    wrong(fields[hits.examples.size()], "the recount does not find this function");
}

Rational SavedWitness::spot_check(const Rational& low, const Rational& high, Audit& audit) const {
  const auto draws = static_cast<std::uint64_t>(std::min(steps_for_spot_checks, audit.work_left()) /
                                                steps_per_draw());
  if (draws == 0) return 0;
  const std::uint64_t hits = wrap64(hits_among_draws(audit.options().seed, draws).count);
  const std::string seen = fmt::format("{} of {} random functions give its outcome", hits, draws);
  if (sampling::lower_bound(hits, draws, spot_check_error) > high ||
      sampling::upper_bound(hits, draws, spot_check_error) < low)
    wrong(field_["count"], seen + ", which rules that out, except with a chance of 1e-11");
  audit.checked("the witness, only by a sample: " + seen + ", which fits");
  return sampling::lower_bound(hits, draws, spot_check_error);
}

void SavedWitness::recheck_functions(Audit& audit) const {
  const Shape& shape = part_->shape();
  if (!shape.are_functions_counted)
    wrong(field_["count"], "it counts listed functions, but they are too many to number");
  Hits hits;
  Integer last = -1;
  for (const Field& item :
       field_.has("functions") ? field_["functions"].items() : std::vector<Field>()) {
    const Integer function = item.integer();
    if (function <= last || function >= shape.functions)
      wrong(item, "it is not the index of a function after the one before");
    const auto value = [&](std::size_t key) { return plain_value(*part_, key, function); };
    if (definition_.outcome_of(mapped(first_indices(keys_.size()), value)) != outcome_)
      wrong(item, "this function does not give the outcome at " + keys_text_);
    hits.count += 1;
    if (hits.examples.size() < examples_.size())
      hits.examples.push_back(part_->function_name(function));
    last = function;
  }
  expect(field_["count"], hits.count, "the list of functions");
  compare_examples(hits, true);
  audit.checked(fmt::format("the witness {}, under the {} that it lists", keys_text_,
                            text::counted(count_, "function")));
}

void SavedWitness::recount(Audit& audit, const std::optional<Rational>& enough) const {
  const Shape& shape = part_->shape();
  if (!shape.are_functions_counted)
    wrong(field_["count"], "it is given as exact, but the functions are too many to count");
  const double each = static_cast<double>(keys_.size()) * part_->value_cost();
  const double steps = std::min(each * approximate(shape.functions), 1e300);
  Hits hits;
  if (field_.has("functions")) recheck_functions(audit);
  if (audit.affords(steps)) {
    add_hits(*part_, shape.functions, shape.functions, hits);
    expect(field_["count"], hits.count, "the recount at " + keys_text_);
    compare_examples(hits, true);
    audit.checked(fmt::format("the witness {}, recounted: {} of {}", keys_text_, abbreviate(count_),
                              text::counted(shape.functions, "function")));
    return;
  }
  const Rational chance(count_, shape.functions);
  const std::string exact_count = "the exact count of the witness: " + Audit::too_much(steps);
  if (field_.has("functions"))
    return enough && chance > *enough ? audit.skipped(exact_count) : audit.unsettled(exact_count);
  // The examples are the first functions with the outcome, so they are soon found again.
  const double spare = std::min(steps_for_spot_checks, audit.work_left());
  const Integer end = std::min(shape.functions, Integer(static_cast<std::int64_t>(spare / each)));
  add_hits(*part_, end, examples_.size(), hits);
  compare_examples(hits, false);
  if (hits.examples.size() < examples_.size()) audit.skipped("the later examples of the witness");
  if (!hits.examples.empty())
    audit.checked(text::counted(hits.examples.size(), "example") + " of the witness");
  const Rational shown = spot_check(chance, chance, audit);
  if (enough && shown > *enough) return audit.skipped(exact_count);
  audit.unsettled(exact_count);
}

void SavedWitness::recount_draws(Audit& audit) const {
  const std::uint64_t draws = field_["draws"].number(1);
  const double steps = steps_per_draw() * static_cast<double>(draws);
  if (field_.has("draw_seed") && audit.affords(steps)) {
    const Hits hits = hits_among_draws(field_["draw_seed"].number(0), draws);
    expect(field_["count"], hits.count, "the recount at " + keys_text_);
    compare_examples(hits, true);
    audit.checked(fmt::format("the witness {}, recounted: {} of the same {} drawn functions",
                              keys_text_, abbreviate(count_), draws));
    return;
  }
  spot_check(sampling::lower_bound(wrap64(count_), draws, spot_check_error),
             sampling::upper_bound(wrap64(count_), draws, spot_check_error), audit);
  audit.unsettled("the count and examples of the witness: " +
                  (field_.has("draw_seed") ? Audit::too_much(steps)
                                           : "the report does not say which functions were drawn"));
}

}  // namespace hashproof::verify
