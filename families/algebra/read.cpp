#include "read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "../formula/operators.hpp"
#include "../formula/plain_family.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/dice.hpp"
#include "../overflow/readings.hpp"
#include "../text/unicode.hpp"
#include "rewriter.hpp"
#include "subscript_survey.hpp"
#include "subscripts.hpp"

namespace hashproof::algebra {
namespace {

using formula::Formula;
using formula::PlainFamily;
using formula::Value;
using text::Refusal;

void check_conditions(const Resolved& family, formula::Work work) {
  Constants constants(family, work);
  for (const Expression& condition : family.formula().conditions) {
    if (!constants.is_known(condition)) {
      throw Refusal(
          "a condition among the clauses is on one name with a set, or on fixed constants",
          condition.place,
          "Write it in the names that are drawn, or make it a hypothesis of " +
              text::option("for-all") + ".");
    }
    if (is_true(constants.evaluate(condition))) continue;
    throw Refusal("the constants do not meet this condition", condition.place,
                  "Change their values, or leave it out.")
        .as(text::Fault::Meaningless);
  }
}

/// In `a odd, b in S`, a has no set unless it shares that of b.
void require_sets_of_adjectives(const Formula& formula, const std::vector<std::string>& free) {
  for (const Expression& condition : formula.conditions) {
    if (condition.kind != Kind::Call || condition.children.size() != 1 ||
        condition.children[0].kind != Kind::Name)
      continue;
    const std::string& name = condition.children[0].text;
    if (declares(formula.clauses, name) || std::ranges::count(free, name) > 0) continue;
    throw Refusal(fmt::format("{} has no set or value of its own", name), condition.place,
                  fmt::format("Declare it. '{0} {1}, b in S' has two readings: write '{0} {1} in "
                              "S, b in S', or for both names '{0}, b {1} in S'.",
                              name, condition.text));
  }
}

bool says_buckets(const Resolved& family) {
  const std::optional<std::size_t> m = family.find("m");
  return family.buckets_clause() != nullptr || family.outermost_modulus() != nullptr ||
         (m && family.names()[*m].is_constant());
}

/// As in `T[x] where T in F_p^m`, whose buckets are those of the field, or else m.
bool has_elements_beside_m(const Resolved& family, const Rewritten& in_field) {
  return in_field.formula.written->gives_elements && family.buckets_clause() == nullptr &&
         family.outermost_modulus() == nullptr && says_buckets(family) &&
         family.names()[*family.find("m")].mentioned;
}

/// Compares the values of a text in a field of prime order with those in whole numbers.
class FieldAndNumbers {
 public:
  FieldAndNumbers(const Rewritten& in_field, const Formula& in_numbers, formula::Work work)
      : in_field_(&in_field), in_numbers_(&in_numbers), work_(work) {}

  /// True if whole numbers give the same family. False if they give none, and never another value.
  /// Too many cases to try are the same, with a warning, unless a difference is found among them.
  bool are_same(text::Warnings& warnings) const {
    constexpr int most_cases = 1 << 18;
    const std::optional<PlainFamily> numbers = family_of(*in_numbers_);
    if (!numbers) return false;
    const std::optional<PlainFamily> field = family_of(in_field_->formula);
    if (!field) throw refusal();
    const formula::Domain& keys = numbers->keys().tuples;
    const formula::Domain& functions = numbers->functions().tuples;
    if (keys.size() != field->keys().tuples.size() ||
        functions.size() != field->functions().tuples.size())
      throw refusal();
    // A value below the order is its own remainder.
    if (in_field_->departs_only_at_end && numbers->first_bucket() == 0 &&
        numbers->last_bucket() == field->last_bucket() && has_buckets_of_field(*field))
      return false;

    const Integer cases = keys.size() * functions.size();
    const bool tries_all = approximate(cases) * numbers->plain_cost() <=
                           most_cases * 16 * formula::steps_per_operation;
    bool has_all_values = true;
    Dice dice(0);
    for (Integer i = 0; i < (tries_all ? cases : sampled_cases); i += 1) {
      const Integer key = tries_all ? floor_mod(i, keys.size()) : sampled(i, keys.size(), dice);
      const Integer function = tries_all ? floor_div(i, keys.size())
                                         : sampled(floor_div(i, turns), functions.size(), dice);
      has_all_values = compare(*field, *numbers, key, function) && has_all_values;
    }
    if (tries_all) return has_all_values;
    if (!has_all_values) throw refusal("They may differ. ");
    warnings.add("this is computed on whole numbers, and not in the field", *in_field_->departure,
                 "The cases that were tried give the same in both. To silence this, write [p] for "
                 "the field.");
    return true;
  }

  /// False if whole numbers leave the m buckets at the last key and function. Else this refuses an
  /// m that is not the order.
  bool may_have_m_buckets() const {
    const std::optional<PlainFamily> numbers = family_of(*in_numbers_);
    const auto last = [](const formula::Inputs& all) {
      return all.tuples.at(all.tuples.size() - 1);
    };
    if (!numbers) return false;
    const Value key = last(numbers->keys());
    const Value function = last(numbers->functions());
    if (admits(*numbers, key, function).value_or(false) && !value_of(*numbers, key, function))
      return false;
    const std::optional<PlainFamily> field = family_of(in_field_->formula);
    if (!field || field->last_bucket() == numbers->last_bucket()) return true;
    throw Refusal(
        "the buckets have two readings: the elements of the field, and m of them",
        in_numbers_->body.place,
        fmt::format("Add 'buckets = {}' or 'buckets = m'.", abbreviate(field->last_bucket() + 1)));
  }

  Refusal refusal(const std::string& example = "") const {
    constexpr std::size_t longest = 2000;
    Formula reduced = in_field_->formula;
    reduced.written = nullptr;
    return {"this has two readings: arithmetic in the field, and on whole numbers",
            in_field_->departure.value_or(in_numbers_->body.place),
            fmt::format("{}Write the one that you mean:\n    {}\n    {}", example,
                        text::shortened(print(reduced), longest),
                        text::shortened(print(*in_numbers_), longest))};
  }

 private:
  static constexpr int turns = 7;
  static constexpr int sampled_cases = 8 * turns * turns;

  /// In turn three random positions and two at each end, since x + 1 leaves the field only there.
  static Integer sampled(const Integer& round, const Integer& size, Dice& dice) {
    const Integer turn = floor_mod(round, turns);
    return turn < 3 ? dice.below(size) : floor_mod(turn - 5, size);
  }

  /// Nothing if a filter has no value there.
  static std::optional<bool> admits(const PlainFamily& family, const Value& key,
                                    const Value& function) try {
    return family.keys().admits(key) && family.functions().admits(function);
  } catch (const InvalidInput&) {
    return std::nullopt;
  }

  std::optional<PlainFamily> family_of(const Formula& formula) const try {
    text::Warnings ignored;
    return PlainFamily(
        std::make_shared<const formula::Program>(Resolved(formula, {}, ignored), work_), ignored);
  } catch (const InvalidInput&) {
    return std::nullopt;
  }

  bool has_buckets_of_field(const PlainFamily& field) const {
    const Expression* order = field.program().outermost_modulus();
    formula::Evaluator evaluator = field.program().constants();
    return order != nullptr && !field.scattered_buckets() &&
           evaluator(*order) == Value(field.last_bucket() + 1);
  }

  static std::optional<Integer> value_of(const PlainFamily& family, const Value& key,
                                         const Value& function) try {
    formula::Evaluator evaluator = family.program().constants();
    return family.value_of(key, function, evaluator);
  } catch (const InvalidInput&) {
    return std::nullopt;
  }

  /// Whether whole numbers give a value here. Refuses one that the field does not give.
  bool compare(const PlainFamily& field, const PlainFamily& numbers, const Integer& key_index,
               const Integer& function_index) const {
    const Value key = numbers.keys().tuples.at(key_index);
    const Value function = numbers.functions().tuples.at(function_index);
    if (key != field.keys().tuples.at(key_index) ||
        function != field.functions().tuples.at(function_index))
      throw refusal();
    const std::optional<bool> is_admitted = admits(numbers, key, function);
    if (is_admitted != admits(field, key, function)) throw refusal();
    if (!is_admitted.value_or(true)) return true;
    const std::optional<Integer> whole = value_of(numbers, key, function);
    const std::optional<Integer> element = value_of(field, key, function);
    if (!whole || whole == element) return whole.has_value();
    const std::string parameters = numbers.functions().describe(function);
    throw refusal(fmt::format("For {}{}{} they give {} and {}.\n  ", numbers.keys().describe(key),
                              parameters.empty() ? "" : ", ", parameters,
                              element ? abbreviate(*element) : "no value", abbreviate(*whole)));
  }

  const Rewritten* in_field_;
  const Formula* in_numbers_;
  formula::Work work_;
};

/// The same for free constants, where no case can be tried. It keeps the fields, so that each
/// instance is read anew and a proof must show their orders to be prime.
void require_one_reading(const Resolved& family, const Rewritten& in_field, formula::Work work) {
  if (!in_field.departure || !says_buckets(family) || has_elements_beside_m(family, in_field))
    return;
  const formula::Clause* buckets = family.buckets_clause();
  const Expression& body = in_field.formula.body;
  const bool fills_buckets = in_field.departs_only_at_end && buckets != nullptr &&
                             body.is_chain(Level::Mod) &&
                             print(buckets->is_set && buckets->definition.kind == Kind::Field
                                       ? buckets->definition.children[0]
                                       : buckets->definition) == print(body.children.back());
  if (fills_buckets) return;
  throw FieldAndNumbers(in_field, with_fields_as_ranges(family.formula()), work).refusal();
}

}  // namespace

Resolved resolve(Formula formula, const std::vector<std::string>& free, text::Warnings& warnings,
                 formula::Work work, const std::optional<formula::Axes>& from_one) {
  require_sets_of_adjectives(formula, free);
  text::Warnings repeated;
  const formula::OuterNames outer = {.free = free};
  std::optional<Resolved> family(std::in_place, std::move(formula), outer, warnings);
  check_conditions(*family, work);
  if (auto plain = with_matrices_as_rows(*family))
    family.emplace(std::move(*plain), outer, repeated);
  if (auto plain = with_subscripts_from_zero(*family, from_one, work))
    family.emplace(std::move(*plain), outer, repeated);

  Rewritten in_field = rewritten(*family, work);
  if (!in_field.has_one_reading && !in_field.has_fields) return std::move(*family);
  if (!free.empty() && family->formula().counted_from_one.empty()) {
    std::ranges::copy(assumptions_from_zero(*family, work),
                      std::back_inserter(in_field.formula.assumptions));
  }
  if (!in_field.has_one_reading && !free.empty()) {
    require_one_reading(*family, in_field, work);
  } else if (!in_field.has_one_reading && says_buckets(*family)) {
    Formula in_numbers = with_fields_as_ranges(family->formula());
    const FieldAndNumbers readings(in_field, in_numbers, work);
    if ((!has_elements_beside_m(*family, in_field) || readings.may_have_m_buckets()) &&
        (!in_field.departure || readings.are_same(warnings)))
      return {std::move(in_numbers), outer, repeated};
  }
  if (!overflow::languages_of(family->formula()).empty()) {
    throw Refusal("pasted code has neither fields nor operations on vectors",
                  family->formula().body.place,
                  "Write it without casts, suffixes, '>>>' and '| 0'.")
        .as(text::Fault::Unsupported);
  }
  return {std::move(in_field.formula), outer, repeated};
}

}  // namespace hashproof::algebra
