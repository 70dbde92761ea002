#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/primes.hpp"
#include "modular.hpp"
#include "modular_form.hpp"

namespace hashproof::counting {
namespace {

using formula::Domain;

/// Whether form(x) - form(y) is slope * (x - y) with a slope that takes each residue but 0 once.
bool has_nonzero_slope(const Bilinear& form, std::size_t key, const std::vector<Domain>& sets,
                       const Integer& prime) {
  std::vector<std::size_t> in_slope;
  for (const auto& [monomial, coefficient] : form.terms) {
    if (monomial.key == key && monomial.parameter != 0) in_slope.push_back(monomial.parameter);
  }
  if (in_slope.size() != 1) return false;
  const Domain& set = sets[in_slope[0] - 1];
  const auto* line = set.as<Domain::Progression>();
  if (line == nullptr || set.size() != prime - 1 || floor_mod(line->step, prime) == 0) return false;
  const Integer missing = line->first - line->step;
  return floor_mod(form.coefficient({key, in_slope[0]}) * missing + form.coefficient({key, 0}),
                   prime) == 0;
}

}  // namespace

bool modular_is_unbeaten(const compile::Symbolic& symbolic, const Shape& shape, const Event& event,
                         const Rational& reached) try {
  const auto [reduction, form] = modular_form(symbolic, std::nullopt);
  const Integer& prime = reduction.modulus;
  if (event.keys > 2 || primality(prime) != Primality::Prime) return false;
  const IsUniform is_uniform = [&](std::size_t parameter) {
    const Domain& set = symbolic.parameter_sets[parameter - 1];
    const auto* line = set.as<Domain::Progression>();
    return line != nullptr && floor_mod(set.size(), prime) == 0 &&
           floor_mod(line->step, prime) != 0;
  };
  const bool has_offset = has_uniform_offset({form}, prime, is_uniform);
  if (event.keys == 1) return has_offset;

  std::vector<std::size_t> keys;
  for (std::size_t i = 0; i < symbolic.key_sets.size(); ++i) {
    const Domain& set = symbolic.key_sets[i];
    // Numbers that are a multiple of the prime apart would be the same to the form.
    if (set.at(set.size() - 1).whole() - set.at(0).whole() >= prime) return false;
    if (set.size() > 1) keys.push_back(i + 1);
  }
  const bool is_free = has_uniform_differences({form}, keys, is_uniform);
  if (!is_free &&
      (keys.size() != 1 || !has_nonzero_slope(form, keys[0], symbolic.parameter_sets, prime)))
    return false;

  // The difference of the residues has one distribution for all pairs. With an offset, so has the
  // pair of residues, and with it every event.
  if (has_offset) return true;
  if (!reduction.is_identity()) return false;
  if (event.outcome == Outcome::Collision ||
      (event.outcome == Outcome::Difference && shape.buckets == prime))
    return true;
  // A pair of buckets is at most as likely as their difference.
  return event.outcome == Outcome::Buckets && reached == Rational(1, is_free ? prime : prime - 1);
} catch (const compile::Unsupported&) {
  return false;
}

}  // namespace hashproof::counting
