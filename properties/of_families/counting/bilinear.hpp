#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "../../../families/integer.hpp"

namespace hashproof::counting {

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

/// Whether the parameter is uniform modulo the modulus.
using IsUniform = std::function<bool(std::size_t parameter)>;

/// A proof that rows(x) - rows(y) is uniform for all x != y, over a field. `keys` are all variables
/// in which two keys can differ, ascending. False only means that this proof does not work.
///
/// Let i be the last variable in which x and y differ. A parameter whose coefficient in a row
/// involves i and no earlier variable has a coefficient that is not 0 there. If it is absent from
/// all other rows, that row is uniform whatever they are, and the argument goes on without it.
bool has_uniform_differences(const std::vector<Bilinear>& rows,
                             const std::vector<std::size_t>& keys, const IsUniform& is_uniform);

/// Whether uniform parameters that never meet the key make the rows uniform, over a field.
/// Then rows(x) is uniform and independent of any difference rows(x) - rows(y).
bool has_uniform_offset(const std::vector<Bilinear>& rows, const Integer& prime,
                        const IsUniform& is_uniform);

}  // namespace hashproof::counting
