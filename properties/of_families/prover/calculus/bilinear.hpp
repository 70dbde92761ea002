#pragma once

#include <map>
#include <optional>

#include "../../../../families/integer.hpp"

namespace hashproof::calculus {

/// A polynomial modulo some number, of degree at most 1 in the key's variables and at most 1 in the
/// parameters'. Variables count from 1, and 0 stands for none.
struct Bilinear {
  struct Monomial {
    std::size_t key = 0;
    std::size_t parameter = 0;
    auto operator<=>(const Monomial&) const = default;
  };

  /// No coefficient is 0.
  std::map<Monomial, Integer> terms;

  static Bilinear term(Monomial monomial, const Integer& coefficient, const Integer& modulus);
  Integer coefficient(Monomial monomial) const;

  /// Adds factor * other.
  void add(const Bilinear& other, const Integer& factor, const Integer& modulus);
  /// Nothing if a degree would pass 1.
  std::optional<Bilinear> times(const Bilinear& other, const Integer& modulus) const;
};

}  // namespace hashproof::calculus
