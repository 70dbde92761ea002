#include "bilinear.hpp"

#include <algorithm>
#include <set>

#include "../../../families/numbers/arithmetic.hpp"
#include "lattice.hpp"

namespace hashproof::counting {
namespace {

/// For each row in which a parameter meets the key, the first variable that it meets there.
using Column = std::map<std::size_t, std::size_t>;

bool peels_all_rows(const std::map<std::size_t, Column>& columns, std::size_t rows,
                    std::size_t last) {
  std::vector<bool> peeled(rows);
  for (std::size_t left = rows, before = 0; left != 0;) {
    if (std::exchange(before, left) == left) return false;
    for (const auto& [parameter, column] : columns) {
      const auto is_present = [&](const auto& entry) {
        return !peeled[entry.first] && entry.second <= last;
      };
      const auto entry = std::ranges::find_if(column, is_present);
      if (entry == column.end() || entry->second != last ||
          std::any_of(std::next(entry), column.end(), is_present))
        continue;
      peeled[entry->first] = true;
      --left;
    }
  }
  return true;
}

}  // namespace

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

bool has_uniform_differences(const std::vector<Bilinear>& rows,
                             const std::vector<std::size_t>& keys, const IsUniform& is_uniform) {
  std::map<std::size_t, Column> columns;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (const auto& [monomial, coefficient] : rows[row].terms) {
      // Terms ascend by key, so the first one stays.
      if (monomial.key != 0 && monomial.parameter != 0 && is_uniform(monomial.parameter)) {
        columns[monomial.parameter].emplace(row, monomial.key);
      }
    }
  }
  return std::ranges::all_of(
      keys, [&](std::size_t last) { return peels_all_rows(columns, rows.size(), last); });
}

bool has_uniform_offset(const std::vector<Bilinear>& rows, const Integer& prime,
                        const IsUniform& is_uniform) {
  std::set<std::size_t> alone;
  std::set<std::size_t> with_key;
  for (const Bilinear& row : rows) {
    for (const auto& [monomial, coefficient] : row.terms)
      (monomial.key == 0 ? alone : with_key).insert(monomial.parameter);
  }
  Lattice reached(rows.size(), prime);
  for (const std::size_t parameter : alone) {
    if (parameter == 0 || with_key.contains(parameter) || !is_uniform(parameter)) continue;
    Point column;
    for (const Bilinear& row : rows) column.push_back(row.coefficient({0, parameter}));
    reached.add(std::move(column));
  }
  return reached.size() == pow(prime, rows.size());
}

}  // namespace hashproof::counting
