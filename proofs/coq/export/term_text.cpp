#include "term_text.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../families/terms/print.hpp"
#include "../../../families/terms/store.hpp"
#include "names.hpp"

namespace hashproof::coq {
namespace {

[[noreturn]] void refuse_term(Term term) {
  throw Unexportable(fmt::format("it has no way to write `{}`", print(term)));
}

/// Moves the twos of the coefficient into the power of two, if either would be a fraction.
void join_twos(terms::Monomial& monomial) {
  for (auto& [base, exponent] : monomial.factors) {
    if (!base.is(2) || (monomial.coefficient.denominator() == 1 && is_not_negative(exponent)))
      continue;
    const Integer top = monomial.coefficient.numerator();
    const std::size_t above = bit_length(top & -top) - 1;
    const std::size_t below = bit_length(monomial.coefficient.denominator()) - 1;
    monomial.coefficient =
        monomial.coefficient * Rational(power_of_two(below), power_of_two(above));
    exponent = exponent + Rational(Integer(above) - Integer(below));
  }
}

}  // namespace

Code entry_of(Code vector, const Codes& positions) {
  for (std::size_t i = 0; i < positions.size(); ++i)
    vector = call(i + 1 == positions.size() ? "entry" : "row", {vector, positions[i]});
  return vector;
}

TermText::TermText(const terms::FamilyTerm& family, const formula::Resolved& formula)
    : family_(&family), formula_(&formula), store_(&family.value.store()) {
  // Parameters are declared in the order of the formula, and those that replace them later.
  const std::vector<Term> all = store_->members(store_->with_role(Role::Parameter));
  const std::size_t count = formula.parameter_slots().size();
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Symbol* each = all[i]->symbol;
    if (i < count) parameters_.push_back(each);
    if (!each->origin) continue;
    const Term read = each->origin[0].is(Op::Number) ? each->origin[1] : each->origin[0];
    if (mentions(family.value, only(*read->symbol))) continue;
    Recoding& recoding = recodings_[read->symbol];
    (each->origin.is(Op::Mod) ? recoding.second : recoding.first) = each;
  }
  for (std::size_t i = 0; i < count; ++i) {
    Codes before(count - 1 - i, numeral(1));
    if (i > 0) before.push_back(numeral(0));
    locate(*parameters_[i], {before, {}});
  }
}

void TermText::locate(const Symbol& parameter, Place place) {
  const Recoding* parts = recoding(parameter);
  if (parts == nullptr) {
    places_[&parameter] = std::move(place);
    return;
  }
  if (!parts->first->origin.is(Op::NthPrime)) place.after.push_back(numeral(1));
  locate(*parts->first, place);
  if (parts->second == nullptr) return;
  place.after.back() = numeral(0);
  locate(*parts->second, place);
}

const Recoding* TermText::recoding(const Symbol& parameter) const {
  const auto found = recodings_.find(&parameter);
  return found == recodings_.end() ? nullptr : &found->second;
}

Code TermText::place(const Symbol& parameter, const Codes& positions) const {
  const auto found = places_.find(&parameter);
  if (found == places_.end())
    throw Unexportable("it cannot follow the change to the parameter " + parameter.name);
  Codes path = found->second.before;
  path.insert(path.end(), positions.begin(), positions.end());
  path.insert(path.end(), found->second.after.begin(), found->second.after.end());
  return list_of(path);
}

Code TermText::place(Term read, const Point& point) {
  Codes positions;
  for (const Term operand : read->operands) positions.push_back((*this)(operand, point));
  return place(*read->symbol, positions);
}

Code TermText::variable(Term symbol) {
  const auto [entry, is_new] = variables_.try_emplace(symbol->symbol);
  // A prime and a letter keep it apart from the user's names, and from those of keys.
  if (is_new) {
    const std::string name = identifier(symbol->symbol->name);
    const bool is_taken = formula_->find(symbol->symbol->name) ||
                          std::ranges::any_of(variables_, [&](const auto& other) {
                            return other.second.text == name;
                          });
    entry->second = {is_taken ? fmt::format("{}'v{}", name, variables_.size()) : name};
  }
  return entry->second;
}

Code TermText::range(Term index, const Point& point) {
  return in_range(variable(index), (*this)(count_of(index), point));
}

Code TermText::chance(Term term) {
  const std::optional<terms::Fraction> fraction = as_fraction(term);
  if (!fraction || !is_integer(fraction->numerator)) refuse_term(term);
  return in_scope(infix(in_scope((*this)(fraction->numerator), "Z"), "/",
                        in_scope((*this)(fraction->denominator), "Z")),
                  "Q");
}

Code TermText::symbol(Term term, const Point& point) {
  const Symbol& symbol = *term->symbol;
  Codes positions;
  for (const Term operand : term->operands) positions.push_back((*this)(operand, point));
  switch (symbol.role) {
    case Role::Constant:
      if (symbol.origin) return (*this)(symbol.origin);
      if (!formula_->find(symbol.name)) refuse_term(term);
      return {identifier(symbol.name)};
    case Role::Key: return entry_of({key_identifier(symbol.name, point.key)}, positions);
    case Role::Parameter:
      if (recoding(symbol) != nullptr) return entry_of({identifier(symbol.name)}, positions);
      return call(point.draw, {place(symbol, positions)});
    case Role::Length:
      return call("len", {(*this)(*std::ranges::find_if(family_->keys,
                                                        [&](Term key) {
                                                          return std::ranges::count(
                                                                     key->symbol->lengths, term) >
                                                                 0;
                                                        }),
                                  {point.key})});
    default: return variable(term);
  }
}

Code TermText::monomial(terms::Monomial monomial, const Point& point) {
  join_twos(monomial);
  if (monomial.coefficient.denominator() != 1)
    refuse_term(product_of(*store_, monomial.coefficient, monomial.factors));
  Codes factors;
  if (monomial.coefficient != 1 || monomial.factors.empty())
    factors.push_back(numeral(monomial.coefficient.numerator()));
  for (const auto& [base, exponent] : monomial.factors) {
    if (!is_not_negative(exponent)) refuse_term(power(base, exponent));
    if (base.is(2) && is_constant(exponent)) exponents_.insert(exponent);
    const Code written = (*this)(base, point);
    factors.push_back(exponent.is(1) ? written : infix(written, "^", (*this)(exponent, point)));
  }
  return chain(factors, "*");
}

Code TermText::polynomial(Term term, const Point& point) {
  std::vector<terms::Monomial> monomials = term->monomials;
  // Numbers last, and what is subtracted after what is added.
  std::ranges::stable_sort(monomials, {}, [](const terms::Monomial& each) {
    return std::pair(each.coefficient < 0, each.factors.empty());
  });
  Code sum = monomial(monomials[0], point);
  for (std::size_t i = 1; i < monomials.size(); ++i) {
    const bool is_subtracted = monomials[i].coefficient < 0;
    if (is_subtracted) monomials[i].coefficient = monomials[i].coefficient * -1;
    sum = infix(sum, is_subtracted ? "-" : "+", monomial(monomials[i], point));
  }
  return sum;
}

Code TermText::loop(Term term, const Point& point) {
  Point inner = point;
  if (point.special) {
    inner.special = [&](Term part) { return part == term[0] ? std::nullopt : point.special(part); };
  }
  return call(term.is(Op::Sum) ? "sum" : "xor_sum",
              {call("below", {(*this)(count_of(term[0]), point)}),
               function_of(variable(term[0]).text, (*this)(term[1], inner))});
}

Code TermText::carryless_product(Term term, const Point& point) {
  std::optional<Code> product;
  for (std::size_t i = 0; i < term->operands.size(); i += 2) {
    Code factor = (*this)(term[i], point);
    if (!term[i + 1].is(1)) factor = call("clpow", {factor, (*this)(term[i + 1], point)});
    product = product ? call("clmul", {*product, factor}) : factor;
  }
  return *product;
}

Code TermText::operator()(Term term, const Point& point) {
  if (point.special) {
    if (const std::optional<Code> special = point.special(term)) return *special;
  }
  const auto operand = [&](std::size_t i) { return (*this)(term[i], point); };
  const auto joined = [&](std::string_view function) {
    Code result = operand(0);
    for (std::size_t i = 1; i < term->operands.size(); ++i)
      result = call(function, {result, operand(i)});
    return result;
  };
  switch (term->op) {
    case Op::Number:
      if (term->number.denominator() != 1) refuse_term(term);
      return numeral(term->number.numerator());
    case Op::Symbol:
    case Op::Entry: return symbol(term, point);
    case Op::Polynomial: return polynomial(term, point);
    case Op::Mod: return infix(operand(0), "mod", operand(1));
    case Op::Div: return infix(operand(0), "/", operand(1));
    case Op::Sum:
    case Op::XorSum: return loop(term, point);
    case Op::Xor: return joined("Z.lxor");
    case Op::And: return joined("Z.land");
    case Op::Or: return joined("Z.lor");
    case Op::Max: return joined("Z.max");
    case Op::CarrylessMod: return joined("clmod");
    case Op::CarrylessProduct: return carryless_product(term, point);
    case Op::Popcount: return call("popcount", {operand(0)});
    case Op::NthPrime: return call("nth_prime", {operand(0)});
    case Op::NotNegative: return call("Z.b2z", {infix(numeral(0), "<=?", operand(0))});
    case Op::Choice:
      return call("choose", {infix(operand(0), "=?", numeral(1)), operand(1), operand(2)});
    default: refuse_term(term);
  }
}

}  // namespace hashproof::coq
