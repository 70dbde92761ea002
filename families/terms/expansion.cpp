#include "expansion.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "divisibility.hpp"
#include "finite_fields.hpp"
#include "inequalities.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

class Expander {
 public:
  using Parts = std::optional<std::vector<Part>>;

  Expander(Store& store, const Ring& ring, const Symbols& unknowns)
      : store_(&store), ring_(ring), unknowns_(unknowns) {}

  Parts expand(Term value) {
    store_->charge(1);
    const bool is_known = !mentions(value, unknowns_);
    if (ring_.is_binary && !is_not_negative(value)) return std::nullopt;
    if (is_known) return std::vector<Part>{{{}, value, {}}};
    if (unknown_in(value)) return product_of_factors(one(), {{value, one()}});
    if (value.is(ring_.is_binary ? Op::XorSum : Op::Sum)) return expand_loop(value);
    if (const std::vector<Term> summands = ring_.summands(value); summands.size() > 1) {
      std::vector<Part> all;
      for (const Term summand : summands) {
        const Parts parts = expand(summand);
        if (!parts) return parts;
        all.insert(all.end(), parts->begin(), parts->end());
      }
      return merged(all);
    }
    if (ring_.is_binary && value.is(Op::CarrylessProduct))
      return product_of_factors(one(), carryless_factors(value));
    if (!value.is(Op::Polynomial) || value->monomials.size() != 1) return std::nullopt;
    const auto& [coefficient, factors] = value->monomials[0];
    return ring_.is_binary ? expand_shift(value)
                           : product_of_factors(store_->number(coefficient), factors);
  }

 private:
  Term one() const { return store_->number(1); }

  /// The unknown symbol or entry whose value this is, or null.
  Term unknown_in(Term value) const {
    if (ring_.field && !value.is(Op::Element)) return {};
    const Term read = ring_.field ? value[0] : value;
    const bool is_unknown =
        read->symbol != nullptr && unknowns_[read->symbol->number] &&
        std::ranges::none_of(read->operands, [&](Term at) { return mentions(at, unknowns_); });
    return is_unknown ? read : Term();
  }

  Parts expand_loop(Term loop) {
    Parts parts = expand(loop[1]);
    if (!parts) return parts;
    for (Part& part : *parts) {
      if (std::ranges::count(part.indices, loop[0]) != 0) return std::nullopt;
      if (part.unknowns.empty()) {
        part.coefficient = ring_.add_over(loop[0], part.coefficient);
      } else {
        part.indices.insert(part.indices.begin(), loop[0]);
      }
    }
    return parts;
  }

  /// A product with a power of two, or with one bit, is the same with and without carries.
  Parts expand_shift(Term value) {
    const Term known = common_factor(value, unknowns_);
    const Term rest = value / known;
    const Term twos = power_of_two_in(known);
    if (known.is(1) || rest * known != value || !is_integer(rest) ||
        !is_below(known / twos, store_->number(2)))
      return std::nullopt;
    return product_of_factors(known, {{rest, one()}});
  }

  Parts product_of_factors(Term coefficient, const std::vector<Factor>& factors) {
    constexpr int highest_power = 4;
    Parts product = std::vector<Part>{{{}, coefficient, {}}};
    for (const auto& [base, exponent] : factors) {
      if (mentions(exponent, unknowns_) || !product) return std::nullopt;
      if (!mentions(base, unknowns_)) {
        product = times(*product, {{{}, ring_.power_of(base, exponent), {}}});
      } else if (const Term unknown = unknown_in(base)) {
        product = times(*product, {{{}, one(), {{unknown, exponent}}}});
      } else {
        const std::optional<Integer> count = whole_number(exponent);
        const Parts parts = count && *count <= highest_power ? expand(base) : std::nullopt;
        if (!parts) return parts;
        for (Integer i = 0; i < *count && product; i += 1) product = times(*product, *parts);
      }
    }
    return product;
  }

  static Symbols mentioned_by(const Part& part) {
    Symbols symbols = part.coefficient->free;
    for (const Term index : part.indices) symbols |= index->free;
    for (const auto& [base, exponent] : part.unknowns) symbols |= base->free | exponent->free;
    return symbols;
  }

  Parts times(const std::vector<Part>& left, const std::vector<Part>& right) {
    const auto captures = [](const Part& a, const Part& b) {
      return std::ranges::any_of(a.indices, [&](Term i) { return mentions(i, mentioned_by(b)); });
    };
    std::vector<Part> all;
    for (const Part& a : left) {
      for (const Part& b : right) {
        if (captures(a, b) || captures(b, a)) return std::nullopt;
        Part& product = all.emplace_back(a);
        product.indices.insert(product.indices.end(), b.indices.begin(), b.indices.end());
        product.coefficient = ring_.multiply(a.coefficient, b.coefficient);
        for (const Factor& factor : b.unknowns) {
          const auto same = std::ranges::find(product.unknowns, factor.base, &Factor::base);
          if (same == product.unknowns.end()) {
            product.unknowns.push_back(factor);
          } else {
            same->exponent = same->exponent + factor.exponent;
          }
        }
        std::ranges::sort(product.unknowns);
      }
    }
    return merged(all);
  }

  std::vector<Part> merged(const std::vector<Part>& parts) {
    std::vector<Part> result;
    for (const Part& part : parts) {
      store_->charge(1 + (result.size() / 16));
      const auto like = std::ranges::find_if(result, [&](const Part& other) {
        return other.indices == part.indices && other.unknowns == part.unknowns;
      });
      if (like == result.end()) {
        result.push_back(part);
      } else {
        like->coefficient = ring_.add(like->coefficient, part.coefficient);
      }
    }
    std::erase_if(result, [](const Part& part) { return part.coefficient.is(0); });
    return result;
  }

  Store* store_;
  Ring ring_;
  Symbols unknowns_;
};

}  // namespace

bool Ring::adds_by_xor() const { return is_binary || (field && characteristic_of(field).is(2)); }

Term Ring::value_of(Term number) const { return field ? element(number, field) : number; }

Term Ring::add(Term a, Term b) const { return total(a.store(), {a, b}); }

Term Ring::multiply(Term a, Term b) const { return is_binary ? carryless_product(a, b) : a * b; }

Term Ring::power_of(Term base, Term exponent) const {
  return is_binary ? carryless_product(base.store(), {{base, exponent}}) : power(base, exponent);
}

Term Ring::add_over(Term index, Term body) const {
  return is_binary ? xor_over(index, body) : sum_over(index, body);
}

Term Ring::reduced(Term value) const {
  if (field) return in_field(value, field);
  if (!modulus) return value;
  return is_binary ? carryless_mod(value, modulus) : mod(value, modulus);
}

std::vector<Term> Ring::summands(Term value) const {
  return is_binary ? xor_operands(value) : summands_of(value);
}

Term Ring::total(Store& store, const std::vector<Term>& summands) const {
  return is_binary ? xor_of(store, summands) : sum_of(store, summands);
}

RingValue as_ring_value(Term term) {
  if (term.is(Op::Mod) && is_constant(term[1])) return {{false, term[1]}, term[0]};
  if (term.is(Op::InField)) return {{.field = term[1]}, term[0]};
  if (term.is(Op::CarrylessMod)) return {{true, term[1]}, term[0]};
  if (!term.is(Op::Xor) && !term.is(Op::XorSum) && !term.is(Op::CarrylessProduct))
    return {{}, term};
  // An xor of members of a field is in the field.
  for (const Term part : term.is(Op::CarrylessProduct) ? std::vector<Term>() : term->operands) {
    const Ring inner = as_ring_value(part).ring;
    if (inner.is_binary && inner.modulus && is_below(term, two_to(bits_of(inner.modulus) - 1)))
      return {inner, carryless_residue(term, inner.modulus)};
  }
  return {{true, {}}, term};
}

std::optional<std::vector<Part>> expand(Term value, const Ring& ring, const Symbols& unknowns) {
  return Expander(value.store(), ring, unknowns).expand(value);
}

}  // namespace hashproof::terms
