#include <algorithm>
#include <ranges>
#include <set>

#include "../numbers/arithmetic.hpp"
#include "divisibility.hpp"
#include "inequalities.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "store.hpp"

// A hypothesis h >= 0 is solved for one constant, with a new unknown s = h in its place. A term in
// such unknowns is not negative if no coefficient is.
namespace hashproof::terms {
namespace {

/// Writes b^e as 1 + s for b >= 1, and 2^e as 1 + e + s, with a new unknown s for each power.
class PowerRemover {
 public:
  explicit PowerRemover(Store& store) : store_(&store) {}

  Term remove(Term term) {
    std::vector<Term> summands;
    for (const Monomial& monomial : monomials_of(term)) {
      Term product = store_->number(monomial.coefficient);
      for (const auto& [base, exponent] : monomial.factors) {
        const Term plain = exponent.is(Op::Number) ? power(base, exponent) : remove(base, exponent);
        if (!plain) return {};
        product = product * plain;
      }
      summands.push_back(product);
    }
    return sum_of(*store_, summands);
  }

 private:
  Term remove(Term base, Term exponent) {
    if (!is_not_negative(base - 1)) return {};
    Term product = store_->number(1);
    for (const auto& [times, factors] : monomials_of(exponent)) {
      const Term part = product_of(*store_, 1, factors);
      if (times.denominator() != 1 || !is_integer(part) || !is_not_negative(part)) return {};
      const Term plain = part.is(1) ? base : unknown_for(base, part) + 1;
      product =
          product * power(base.is(2) && !part.is(1) ? plain + part : plain, times.numerator());
    }
    return product;
  }

  Term unknown_for(Term base, Term exponent) {
    const std::size_t n = unknowns_.try_emplace({base, exponent}, unknowns_.size()).first->second;
    return store_->slack(Hypotheses().size() + n);
  }

  Store* store_;
  std::map<Factor, std::size_t> unknowns_;
};

bool has_no_negative_coefficient(Term term) {
  const auto is_plain = [](const Factor& factor) {
    return factor.base.is(Op::Symbol) ||
           (factor.base.is(Op::Polynomial) && has_no_negative_coefficient(factor.base));
  };
  // No constant, and no unknown, is negative.
  return std::ranges::all_of(monomials_of(term), [&](const Monomial& monomial) {
    return monomial.coefficient > 0 && std::ranges::all_of(monomial.factors, is_plain);
  });
}

bool is_plainly_not_negative(Term term) {
  const std::optional<Fraction> fraction = as_fraction(term);
  const Term plain = fraction ? PowerRemover(term.store()).remove(fraction->numerator) : Term();
  return plain && has_no_negative_coefficient(plain);
}

/// The term with each 2^(k*constant + e), for a whole k > 0, as value^k * 2^e.
Term with_power_replaced(Term term, Term constant, Term value) {
  std::vector<Term> summands;
  for (Monomial monomial : monomials_of(term)) {
    Term replaced = term.store().number(1);
    for (auto& [base, exponent] : monomial.factors) {
      const std::optional<Line> line = base.is(2) ? as_line(exponent, constant) : std::nullopt;
      if (!line || !(whole_number(line->slope) > Integer(0))) continue;
      replaced = power(value, line->slope);
      exponent = line->rest;
    }
    summands.push_back(replaced * product_of(term.store(), monomial.coefficient, monomial.factors));
  }
  return sum_of(term.store(), summands);
}

/// Solves hypothesis = unknown for the constant or for 2^constant, and writes a term in that.
std::function<Term(Term)> solved_for(Term constant, Term hypothesis, Term unknown) {
  // Only unknowns start from 0, and they are not solved for.
  if (constant->symbol->values.low.is(0) || !mentions(hypothesis, constant->free)) return {};
  if (const Term value = unknown - hypothesis + two_to(constant); !mentions(value, constant->free))
    return [=](Term term) { return with_power_replaced(term, constant, value); };
  const std::optional<Line> line = as_line(hypothesis, constant);
  if (!line || !(line->slope.is(1) || line->slope.is(-1)) || mentions(line->rest, constant->free))
    return {};
  const Term value = (unknown - line->rest) * line->slope;
  return [=](Term term) { return substitute(term, constant, value); };
}

/// `left` has the hypotheses by their numbers, and null for those that are spent.
bool follows(Term term, const std::vector<Term>& left,
             std::set<std::pair<Term, std::vector<Term>>>& tried) {
  if (!tried.emplace(term, left).second) return false;
  if (is_plainly_not_negative(term)) return true;
  Store& store = term.store();
  // Taking the last constant first suits hypotheses such as W >= w + l.
  const std::vector<Term> constants = store.members(term->free);
  for (const Term constant : std::views::reverse(constants)) {
    for (std::size_t n = 0; n < left.size(); ++n) {
      const auto rewritten = left[n] ? solved_for(constant, left[n], store.slack(n)) : nullptr;
      if (!rewritten) continue;
      std::vector<Term> others = left;
      others[n] = {};
      for (Term& other : others) other = other ? rewritten(other) : other;
      if (!follows(rewritten(term), others, tried)) continue;
      store.used.set(n);
      return true;
    }
  }
  return false;
}

bool fails_in_an_example(Term term) {
  return std::ranges::any_of(term.store().examples, [&](const std::map<Term, Term>& example) {
    const Term value = rewrite(term, term->free, [&](Term part) {
      const auto entry = example.find(part);
      return entry == example.end() ? Term() : entry->second;
    });
    return value.is(Op::Number) && value->number < 0;
  });
}

}  // namespace

bool follows_from_hypotheses(Term not_negative) {
  if (is_plainly_not_negative(not_negative)) return true;
  if (fails_in_an_example(not_negative)) return false;
  std::vector<Term> inequalities;
  for (const Hypothesis& hypothesis : not_negative.store().hypotheses()) {
    const bool is_of_use = hypothesis.says == Hypothesis::Says::NotNegative &&
                           std::ranges::count(inequalities, hypothesis.term) == 0;
    inequalities.push_back(is_of_use ? hypothesis.term : Term());
  }
  std::set<std::pair<Term, std::vector<Term>>> tried;
  return follows(not_negative, inequalities, tried);
}

}  // namespace hashproof::terms
