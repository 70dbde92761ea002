#include "setting.hpp"

#include <algorithm>

#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/polynomial.hpp"

namespace hashproof::calculus {
namespace {

std::uint64_t operations_within(double steps) {
  constexpr double steps_per_operation = 200;
  constexpr double most_operations = 5e6;
  return static_cast<std::uint64_t>(std::min(steps / steps_per_operation, most_operations));
}

}  // namespace

Setting::Setting(const Question& question, terms::Loops loops,
                 std::function<bool(const Integer&)> is_proven_prime)
    : store_(operations_within(question.max_work)) {
  store_.is_proven_prime = std::move(is_proven_prime);
  try {
    terms::Translator& translator =
        translator_.emplace(store_, *question.family, loops, question.hypotheses);
    for (const auto& example : question.examples) {
      std::map<Term, Term>& values = store_.examples.emplace_back();
      for (const Term constant : store_.members(store_.with_role(Role::Constant))) {
        const auto value = example.find(constant->symbol->name);
        if (value != example.end() && constant->symbol->values.low.is(1))
          values[constant] = store_.number(value->second);
      }
    }
    family_ = translate_family(translator);
    const auto* number = std::get_if<Rational>(&question.bound);
    bound_ = number != nullptr
                 ? store_.number(*number)
                 : translator.outer_number(std::get<formula::Expression>(question.bound),
                                           {{"buckets", family_.buckets}});
  } catch (const text::Refusal& refusal) {
    throw terms::Unsupported(refusal.parts().cause.to_string());
  }
  const Event& event = question.event;
  if (!event.has_meaning(family_.subtraction))
    throw terms::Unsupported("the hash values are not subtracted in this way");
  const Goal any;
  switch (event.outcome) {
    case Outcome::Collision: goal_ = any.collision_of({family_.value}); break;
    case Outcome::Buckets: goal_ = any.values_of(family_.value, event.keys); break;
    case Outcome::Xor: goal_ = any.difference_of(family_.value, {true, {}}); break;
    case Outcome::Least: throw terms::Unsupported("no rule is about the order of hash values");
    default: goal_ = any.difference_of(family_.value, {false, family_.buckets});
  }
  factor_ = power(family_.buckets, Integer(event.outcome == Outcome::Buckets ? event.keys : 1));
  if (question.bounds_probability) bound_ = bound_ * factor_;
}

Term Setting::constant_of(Term chance) const { return chance * factor_; }

bool Setting::meets_bound(Term chance) const { return at_most(constant_of(chance), bound_); }

}  // namespace hashproof::calculus
