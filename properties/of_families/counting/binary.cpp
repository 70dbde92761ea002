#include "binary.hpp"

#include "../../../families/numbers/arithmetic.hpp"
#include "binary_form.hpp"
#include "lattice.hpp"

namespace hashproof::counting {

Worst binary_count(const formula::FormulaSource& source, const Event& event,
                   const std::vector<formula::Value>& keys, double& steps) {
  constexpr std::size_t most_rows = 1024;
  const std::size_t width = bit_length(source.shape().last_bucket());
  if (event.outcome == Outcome::Difference || width * keys.size() > most_rows)
    throw compile::Unsupported();

  // The bits of the outcome, most significant first.
  std::vector<Bilinear> rows(width * (event.outcome == Outcome::Buckets ? keys.size() : 1));
  for (std::size_t key = 0; key < keys.size(); ++key) {
    const compile::Symbolic symbolic = compile::lower_symbolic(source, keys[key], true);
    const std::size_t nodes = symbolic.graph.size();
    steps += static_cast<double>((nodes * (2000 + (200 * width))) + (300 * rows.size() * width));
    const std::vector<Bilinear> bits = binary_form(symbolic);
    for (const Bilinear& bit : bits) steps += 50 * static_cast<double>(nodes * bit.terms.size());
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

}  // namespace hashproof::counting
