#include <algorithm>
#include <map>

#include <utility>
#include "../../../../families/numbers/arithmetic.hpp"
#include "../../../../families/terms/fields.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"
#include "matrix.hpp"

// Full rank at a fixed size, read from the written-out matrix and so in any spelling.
namespace hashproof::calculus {
namespace {

bool joins_key_and_parameter(const Bilinear::Monomial& monomial) {
  return monomial.key != 0 && monomial.parameter != 0;
}

/// Shows that the difference of the rows between two keys is uniform.
///
/// Let the keys differ in a variable, and agree in those that were settled before it. A uniform
/// parameter that meets this variable in one row, and no other unsettled variable in any row, makes
/// that row uniform whatever the others are. The argument goes on without the row.
class Triangulation {
 public:
  Triangulation(const Matrix& matrix, Store& store)
      : store_(&store), meeting_(matrix.inputs.size() + 1), is_settled_(meeting_.size()) {
    for (const Bilinear& row : matrix.rows) {
      if (std::ranges::none_of(row.terms, joins_key_and_parameter, &Entry::first)) continue;
      for (const auto& [monomial, coefficient] : row.terms) {
        if (monomial.key == 0 || !matrix.uniform.contains(monomial.parameter)) continue;
        columns_[monomial.parameter].push_back({rows_, monomial.key});
        meeting_[monomial.key].insert(monomial.parameter);
      }
      ++rows_;
    }
    // The sweeps change direction, so that either triangle takes at most two.
    std::vector<std::size_t> open;
    for (std::size_t variable = 1; variable < meeting_.size(); ++variable) open.push_back(variable);
    while (std::erase_if(open, [&](std::size_t variable) { return settle(variable); }) != 0)
      std::ranges::reverse(open);
  }

  /// Those in which the key meets a parameter. The others are left aside.
  std::size_t rows() const { return rows_; }
  /// Whether the difference is uniform for keys that differ in this variable.
  bool is_settled(std::size_t variable) const { return is_settled_[variable]; }

 private:
  using Entry = std::pair<const Bilinear::Monomial, Integer>;
  struct Place {
    std::size_t row;
    std::size_t variable;
  };

  bool settle(std::size_t variable) {
    std::vector<bool> is_uniform(rows_);
    const auto is_open = [&](const Place& place) {
      return !is_uniform[place.row] && !is_settled_[place.variable];
    };
    std::size_t left = rows_;
    for (std::size_t before = 0; left != 0 && std::exchange(before, left) != left;) {
      for (const std::size_t parameter : meeting_[variable]) {
        const std::vector<Place>& column = columns_[parameter];
        store_->charge(1 + (column.size() / 64));
        const auto place = std::ranges::find_if(column, is_open);
        if (place == column.end() || place->variable != variable ||
            std::any_of(std::next(place), column.end(), is_open))
          continue;
        is_uniform[place->row] = true;
        --left;
      }
    }
    is_settled_[variable] = left == 0;
    return left == 0;
  }

  Store* store_;
  std::size_t rows_ = 0;
  /// Where each uniform parameter meets the key, and which of them meet each variable.
  std::map<std::size_t, std::vector<Place>> columns_;
  std::vector<std::set<std::size_t>> meeting_;
  std::vector<bool> is_settled_;
};

/// The rank modulo 2 of the parameters that never meet the key. They are in no difference.
std::size_t rank_of_offsets(const Matrix& matrix) {
  std::map<std::size_t, Integer> columns;
  std::set<std::size_t> with_key = {0};
  for (std::size_t row = 0; row < matrix.rows.size(); ++row) {
    for (const auto& [monomial, one] : matrix.rows[row].terms) {
      if (monomial.key != 0) with_key.insert(monomial.parameter);
      columns[monomial.parameter] += power_of_two(row);
    }
  }
  std::map<std::size_t, Integer> basis;
  for (auto& [parameter, column] : columns) {
    if (with_key.contains(parameter)) continue;
    while (basis.contains(bit_length(column))) column = column ^ basis[bit_length(column)];
    if (column != 0) basis[bit_length(column)] = column;
  }
  return basis.size();
}

Lemma by_matrix(const Goal& goal, const Matrix& matrix, const Ring& field) {
  Store& store = goal.store();
  Lemma lemma = {{}, {}, goal.single()->free & store.with_role(Role::Parameter), {}};
  std::size_t rank = goal.happening == Happening::Values ? rank_of_offsets(matrix) : 0;
  lemma.reason = fmt::format("Written out, {} linear in the parameters {}.",
                             field.is_binary ? "each bit of `@` is" : "`@` is",
                             field.is_binary ? "modulo 2" : shown(field));
  if (rank != 0)
    lemma.reason += fmt::format(" Those that never meet the key make {} bits uniform.", rank);
  if (goal.keys == 2) {
    const Triangulation triangulation(matrix, store);
    std::set<Term> inputs(matrix.inputs.begin(), matrix.inputs.end());
    for (std::size_t i = 0; i < matrix.inputs.size(); ++i) {
      if (!triangulation.is_settled(i + 1)) inputs.erase(matrix.inputs[i]);
    }
    for (const Term input : inputs) lemma.inputs.push_back(field.reduced(input));
    rank += triangulation.rows();
    lemma.reason += fmt::format(
        " Wherever the keys first differ, in a suitable order, the matrix of the difference has a "
        "triangular part of rank {} in uniform parameters. So that difference is uniform.",
        triangulation.rows());
  }
  lemma.chance = power(field.is_binary ? store.number(2) : field.modulus, -Integer(rank));
  return lemma;
}

}  // namespace

void add_matrix(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term || goal.keys > 2) return;
  if (goal.happening != Happening::Difference || goal.group.is_binary) {
    moves.push_back({{}, "bits", {}, [=](Premises) {
                       return by_matrix(goal, matrix_of_bits(term), {true, {}});
                     }});
  }
  const terms::RingValue value = ring_value_of(goal);
  const Ring& ring = value.ring;
  if (goal.happening == Happening::Values || ring.is_binary || !ring.modulus) return;
  moves.push_back({{}, "residues", {}, [=](Premises) {
                     const std::optional<Integer> modulus = whole_number(value.ring.modulus);
                     need(modulus && has_no_zero_divisors(value.ring));
                     return by_matrix(goal, matrix_modulo(value.value, *modulus), value.ring);
                   }});
}

}  // namespace hashproof::calculus
