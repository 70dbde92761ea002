#include "binary.hpp"

#include "../../../families/numbers/arithmetic.hpp"
#include "binary_form.hpp"
#include "lattice.hpp"

namespace hashproof::counting {

Worst binary_count(const formula::FormulaSource& source, const Event& event,
                   const std::vector<formula::Value>& keys) {
  constexpr std::size_t most_rows = 1024;
  const std::size_t width = bit_length(source.shape().last_bucket());
  if (event.outcome == Outcome::Difference || width * keys.size() > most_rows)
    throw compile::Unsupported();

  // The bits of the outcome, most significant first.
  std::vector<Bilinear> rows(width * (event.outcome == Outcome::Buckets ? keys.size() : 1));
  for (std::size_t key = 0; key < keys.size(); ++key) {
    const std::vector<Bilinear> bits =
        binary_form(compile::lower_symbolic(source, keys[key], true));
    for (std::size_t i = 0; i < bits.size(); ++i)
      rows[((key * width) + width - 1 - i) % rows.size()].add(bits[i], 1, 2);
  }
  std::map<std::size_t, Point> columns = {{0, Point(rows.size())}};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (const auto& [monomial, one] : rows[row].terms)
      columns.try_emplace(monomial.parameter, rows.size()).first->second[row] = 1;
  }
  Lattice lattice(rows.size(), 2);
  for (const auto& [parameter, column] : columns) {
    if (parameter != 0) lattice.add(column);
  }

  const Integer each = floor_div(source.shape().functions, lattice.size());
  if (event.outcome == Outcome::Collision) return {lattice.contains(columns[0]) ? each : 0, {}, {}};
  const Point least = lattice.least(columns[0]);
  std::vector<Integer> outcome(event.outcome == Outcome::Buckets ? keys.size() : 1);
  for (std::size_t row = 0; row < rows.size(); ++row)
    outcome[row / width] = outcome[row / width] * 2 + least[row];
  return {each, {}, outcome};
}

bool binary_is_unbeaten(const compile::Symbolic& symbolic, const Event& event,
                        const Rational& reached) try {
  std::vector<Bilinear> rows = binary_form(symbolic);
  std::erase_if(rows, [](const Bilinear& row) {
    return row.terms.empty() || row.terms.rbegin()->first == Bilinear::Monomial();
  });
  const IsUniform always = [](std::size_t) { return true; };
  const bool has_offset = has_uniform_offset(rows, 2, always);
  if (event.keys != 2) return event.keys == 1 && has_offset;

  std::vector<std::size_t> keys;
  for (std::size_t number = 0; number < symbolic.key_sets.size(); ++number) {
    const formula::Domain& set = symbolic.key_sets[number];
    if (set.at(0).whole() < 0) return false;
    for (std::size_t bit = 0; set.size() > 1 && bit < bit_length(set.at(set.size() - 1).whole());
         ++bit) {
      keys.push_back(bit_variable(number, bit));
    }
  }
  if (!has_uniform_differences(rows, keys, always)) return false;
  // Every pair has a uniform xor, and a pair of buckets is at most as likely as their xor.
  return has_offset || (event.outcome != Outcome::Difference &&
                        reached == Rational(1, power_of_two(rows.size())));
} catch (const compile::Unsupported&) {
  return false;
}

}  // namespace hashproof::counting
