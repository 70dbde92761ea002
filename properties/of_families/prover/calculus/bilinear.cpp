#include "bilinear.hpp"

#include "../../../../families/numbers/arithmetic.hpp"

namespace hashproof::calculus {

Bilinear Bilinear::term(Monomial monomial, const Integer& coefficient, const Integer& modulus) {
  Bilinear result;
  if (Integer rest = floor_mod(coefficient, modulus); rest != 0)
    result.terms.emplace(monomial, std::move(rest));
  return result;
}

Integer Bilinear::coefficient(Monomial monomial) const {
  const auto entry = terms.find(monomial);
  return entry == terms.end() ? 0 : entry->second;
}

void Bilinear::add(const Bilinear& other, const Integer& factor, const Integer& modulus) {
  for (const auto& [monomial, coefficient] : other.terms) {
    Integer& sum = terms[monomial];
    sum = floor_mod(sum + factor * coefficient, modulus);
    if (sum == 0) terms.erase(monomial);
  }
}

std::optional<Bilinear> Bilinear::times(const Bilinear& other, const Integer& modulus) const {
  Bilinear product;
  for (const auto& [a, x] : terms) {
    for (const auto& [b, y] : other.terms) {
      if ((a.key != 0 && b.key != 0) || (a.parameter != 0 && b.parameter != 0)) return std::nullopt;
      product.add(term({a.key + b.key, a.parameter + b.parameter}, x, modulus), y, modulus);
    }
  }
  return product;
}

}  // namespace hashproof::calculus
