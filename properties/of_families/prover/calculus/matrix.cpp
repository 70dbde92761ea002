#include "matrix.hpp"

#include <algorithm>
#include <map>

#include "../../../../families/numbers/arithmetic.hpp"
#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

namespace hashproof::calculus {
namespace {

Integer number_of(Term term) {
  const std::optional<Integer> number = term ? whole_number(term) : std::nullopt;
  need(number.has_value());
  return *number;
}

/// A count of bits or of rounds.
std::size_t small_number_of(Term term) {
  constexpr int largest = 1 << 16;
  const Integer number = number_of(term);
  need(number <= largest);
  return wrap64(number);
}

/// Calls `visit` with each summand of a loop, or each operand of anything else.
void for_each_operand(Term term, const std::function<void(Term)>& visit) {
  if (!term.is(Op::Sum) && !term.is(Op::XorSum))
    return void(
        std::ranges::for_each(term.is(Op::Xor) ? term->operands : summands_of(term), visit));
  for (std::size_t i = 0; i < small_number_of(count_of(term[0])); ++i)
    visit(substitute(term[1], term[0], term.store().number(i)));
}

bool is_sum(Term term) { return term.is(Op::Sum) || term->monomials.size() > 1; }

/// Whether it is a symbol, or an entry at a known place. Two such terms are different numbers.
bool is_known_read(Term term) {
  return term->symbol != nullptr &&
         std::ranges::all_of(term->operands, [](Term at) { return at.is(Op::Number); });
}

/// Numbers the variables, and computes with forms in them.
class Forms {
 public:
  Forms(Store& store, Integer modulus) : store_(&store), modulus_(std::move(modulus)) {}

  Bilinear constant(const Integer& number) const { return Bilinear::term({}, number, modulus_); }

  Bilinear of_key(Term input, std::size_t bit = 0) {
    need(is_integer(input) && !mentions(input, store_->with_role(Role::Index)));
    const auto [entry, is_new] = keys_.try_emplace({input, bit}, keys_.size() + 1);
    if (is_new) matrix_.inputs.push_back(input);
    return Bilinear::term({entry->second, 0}, 1, modulus_);
  }

  Bilinear of_parameter(Term read, bool is_uniform, std::size_t bit = 0) {
    const std::size_t variable =
        parameters_.try_emplace({read, bit}, parameters_.size() + 1).first->second;
    if (is_uniform) matrix_.uniform.insert(variable);
    return Bilinear::term({0, variable}, 1, modulus_);
  }

  void add(Bilinear& sum, const Bilinear& summand) const {
    store_->charge(1 + (summand.terms.size() / 4));
    sum.add(summand, 1, modulus_);
  }

  Bilinear times(const Bilinear& a, const Bilinear& b) const {
    store_->charge(1 + (a.terms.size() * b.terms.size() / 4));
    std::optional<Bilinear> product = a.times(b, modulus_);
    need(product.has_value());
    return std::move(*product);
  }

  Matrix with_rows(std::vector<Bilinear> rows) {
    matrix_.rows = std::move(rows);
    return std::move(matrix_);
  }

 private:
  Store* store_;
  Integer modulus_;
  std::map<std::pair<Term, std::size_t>, std::size_t> keys_;
  std::map<std::pair<Term, std::size_t>, std::size_t> parameters_;
  Matrix matrix_;
};

/// Any term of the key alone that is no sum becomes a variable.
Bilinear residue_form(Term term, Term modulus, Forms& forms) {
  term = residue(term, modulus);
  if (term.is(Op::Number)) return forms.constant(number_of(term));
  if (is_sum(term)) {
    Bilinear sum;
    for_each_operand(term, [&](Term each) { forms.add(sum, residue_form(each, modulus, forms)); });
    return sum;
  }
  if (!term.is(Op::Polynomial)) {
    if (!reads_parameters(term)) return forms.of_key(term);
    need(is_known_read(term));
    return forms.of_parameter(term, is_uniform_modulo(term, modulus));
  }
  Store& store = term.store();
  const auto& [coefficient, factors] = term->monomials[0];
  Bilinear product = forms.constant(number_of(store.number(coefficient)));
  std::vector<terms::Factor> of_key;
  for (const terms::Factor& factor : factors) {
    if (!reads_parameters(factor.base) && !reads_parameters(factor.exponent)) {
      of_key.push_back(factor);
      continue;
    }
    need(factor.exponent.is(1));
    product = forms.times(product, residue_form(factor.base, modulus, forms));
  }
  const Term rest = product_of(store, 1, of_key);
  return forms.times(
      product, rest.is(Op::Polynomial) ? forms.of_key(rest) : residue_form(rest, modulus, forms));
}

/// The lowest bits of terms in two's complement, as forms modulo 2.
class BitForms {
 public:
  using Word = std::vector<Bilinear>;

  explicit BitForms(Store& store) : forms_(store, 2) {}

  Matrix matrix_of(Term value) { return forms_.with_rows(all_bits(value)); }

 private:
  /// A sum, in which two summands may share only the highest bit, since the carry is not linear.
  void add_at(Word& sum, std::size_t place, const Bilinear& bit, bool carries) {
    if (place >= sum.size() || bit.terms.empty()) return;
    need(!carries || place + 1 == sum.size() || sum[place].terms.empty());
    forms_.add(sum[place], bit);
  }

  Word product(const Word& a, const Word& b, bool carries) {
    Word result(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
      for (std::size_t j = 0; !a[i].terms.empty() && i + j < a.size(); ++j) {
        if (!b[j].terms.empty()) add_at(result, i + j, forms_.times(a[i], b[j]), carries);
      }
    }
    return result;
  }

  Word number_bits(const Integer& number, std::size_t width) const {
    Word word;
    for (std::size_t i = 0; i < width; ++i) word.push_back(forms_.constant(number >> i));
    return word;
  }

  Word all_bits(Term term) { return low_bits_of(term, small_number_of(bits_of(term))); }

  Word low_bits_of(Term term, std::size_t width) {
    term.store().charge(1 + (width / 16));
    if (term.is(Op::Number)) return number_bits(number_of(term), width);
    const auto known = known_.find({term, width});
    if (known != known_.end()) return known->second;
    // A carry out of the highest bit that a term can have does not happen.
    const Term own = bits_of(term);
    Word word = compute(term, own ? std::min(width, small_number_of(own)) : width);
    word.resize(width);
    return known_[{term, width}] = std::move(word);
  }

  /// A parameter must be some fixed bits around a run of uniform ones.
  Word read_bits(Term read, std::size_t width) {
    need(is_known_read(read));
    Word word;
    if (read->symbol->role != Role::Parameter) {
      // Keys that agree in all its variables must agree in it.
      for (std::size_t i = 0; i < small_number_of(bits_of(read)); ++i)
        word.push_back(forms_.of_key(read, i));
      return word;
    }
    const terms::Values& values = read->symbol->values;
    const Integer low = number_of(values.low);
    const Integer step = number_of(values.step);
    const Integer free = (number_of(values.count) - 1) * step;
    need(is_power_of_two(step) && is_power_of_two(number_of(values.count)) && (low & free) == 0);
    word = number_bits(low, width);
    for (std::size_t i = 0; i < width; ++i) {
      if (is_odd(free >> i)) word[i] = forms_.of_parameter(read, true, i);
    }
    return word;
  }

  Word total_bits(Term term, std::size_t width) {
    Word total(width);
    for_each_operand(term, [&](Term each) {
      const Word word = low_bits_of(each, width);
      for (std::size_t i = 0; i < width; ++i) add_at(total, i, word[i], is_sum(term));
    });
    return total;
  }

  Word product_bits(const Integer& number, const std::vector<terms::Factor>& factors,
                    std::size_t width, bool carries) {
    Word result = number_bits(number, width);
    for (const auto& [base, exponent] : factors) {
      for (std::size_t n = 0; n < small_number_of(exponent); ++n)
        result = product(result, low_bits_of(base, width), carries);
    }
    return result;
  }

  Word remainder_bits(Term value, const Integer& polynomial) {
    const std::size_t degree = bit_length(polynomial) - 1;
    Word word = all_bits(value);
    for (; word.size() > degree; word.pop_back()) {
      for (std::size_t i = 0; i < degree; ++i) {
        if (is_odd(polynomial >> i)) forms_.add(word[word.size() - 1 - degree + i], word.back());
      }
    }
    return word;
  }

  /// And, or, and a choice between two words.
  Word bitwise_bits(Term term, std::size_t width) {
    const std::size_t first = term.is(Op::Choice) ? 1 : 0;
    Word word = low_bits_of(term[first], width);
    const Word other = low_bits_of(term[first + 1], width);
    for (std::size_t i = 0; i < width; ++i) {
      Bilinear either = word[i];
      forms_.add(either, other[i]);
      word[i] = term.is(Op::Choice) ? forms_.times(low_bits_of(term[0], 1)[0], either)
                                    : forms_.times(word[i], other[i]);
      if (!term.is(Op::And)) forms_.add(word[i], term.is(Op::Or) ? either : other[i]);
    }
    return word;
  }

  /// It may give more or fewer bits than are asked for. Those that it leaves out are 0.
  Word compute(Term term, std::size_t width) {
    if (is_sum(term) || term.is(Op::Xor) || term.is(Op::XorSum)) return total_bits(term, width);
    switch (term->op) {
      case Op::Symbol:
      case Op::Entry: return read_bits(term, width);
      case Op::Polynomial:
        return product_bits(number_of(term.store().number(term->monomials[0].coefficient)),
                            term->monomials[0].factors, width, true);
      case Op::CarrylessProduct: return product_bits(1, carryless_factors(term), width, false);
      case Op::CarrylessMod: return remainder_bits(term[0], number_of(term[1]));
      case Op::Mod: return low_bits_of(term[0], std::min(width, small_number_of(log_two(term[1]))));
      case Op::Div: {
        const std::size_t shift = small_number_of(log_two(term[1]));
        const Word word = low_bits_of(term[0], width + shift);
        return {word.begin() + static_cast<std::ptrdiff_t>(shift), word.end()};
      }
      case Op::Popcount: {
        Word count(width);
        for (const Bilinear& bit : all_bits(term[0])) add_at(count, 0, bit, true);
        return count;
      }
      case Op::And:
      case Op::Or:
      case Op::Choice: return bitwise_bits(term, width);
      default: throw Unmet();
    }
  }

  Forms forms_;
  std::map<std::pair<Term, std::size_t>, Word> known_;
};

}  // namespace

Matrix matrix_modulo(Term value, const Integer& modulus) {
  Forms forms(value.store(), modulus);
  return forms.with_rows({residue_form(value, value.store().number(modulus), forms)});
}

Matrix matrix_of_bits(Term value) { return BitForms(value.store()).matrix_of(value); }

}  // namespace hashproof::calculus
