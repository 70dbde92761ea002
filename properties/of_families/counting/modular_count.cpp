#include <algorithm>
#include <map>

#include "../../../families/numbers/arithmetic.hpp"
#include "modular.hpp"
#include "modular_form.hpp"
#include "plane.hpp"
#include "residues.hpp"

namespace hashproof::counting {
namespace {

using compile::Unsupported;
using Indices = std::vector<Integer>;

/// Each cell or difference costs a few floor sums.
constexpr int most_cells = 1 << 18;
constexpr double steps_per_cell = 2e4;

/// Counts at two keys from the residues (u, v) before the reduction. A single key has v = 0.
class PairCounter {
 public:
  PairCounter(Reduction reduction, std::vector<Piece> pieces, double& steps)
      : reduction_(std::move(reduction)), pieces_(std::move(pieces)), steps_(&steps) {}

  Integer collisions() const {
    if (reduction_.width == 1) return with_difference(0);
    if (repeats_along({reduction_.width, reduction_.width})) return in_cell(0, 0) * reduction_.wrap;
    Integer total;
    for (const Integer& bucket : all_buckets()) total += in_cell(bucket, bucket);
    return total;
  }

  Worst worst_cell(std::size_t keys) const {
    const Indices rows = candidates(0);
    const Indices columns = candidates(1);
    if (rows.size() * columns.size() * pieces_.size() > most_cells) throw Unsupported();
    Worst worst;
    for (const Integer& i : rows) {
      for (const Integer& j : columns)
        worst.absorb({in_cell(i, j), {}, {i + reduction_.offset, j + reduction_.offset}});
    }
    worst.outcome.resize(keys);
    return worst;
  }

  Worst worst_difference() const {
    // A full square has most points at difference 0, and next most at 1; its diagonal is all at 0.
    Worst worst;
    for (const Integer& d : is_square_and_diagonal() ? Indices{0, 1} : all_buckets())
      worst.absorb({with_difference(d), {}, {d}});
    return worst;
  }

  Worst worst_outcome(const Event& event, const Integer& buckets) const {
    const Indices all = all_buckets();
    if (all.size() * all.size() * pieces_.size() > most_cells) throw Unsupported();
    std::map<Indices, Integer> counts;
    for (const Integer& i : all) {
      for (const Integer& j : all)
        counts[event.outcome_of({i + reduction_.offset, j + reduction_.offset}, buckets)] +=
            in_cell(i, j);
    }
    Worst worst;
    for (const auto& [outcome, count] : counts) worst.absorb({count, {}, outcome});
    return worst;
  }

 private:
  Run residues_in(const Integer& bucket) const {
    if (reduction_.width == 1) return {bucket, reduction_.wrap, reduction_.modulus};
    return {bucket * reduction_.width, 1,
            std::min((bucket + 1) * reduction_.width, reduction_.modulus)};
  }

  Integer in_cell(const Integer& i, const Integer& j) const {
    *steps_ += steps_per_cell * static_cast<double>(pieces_.size());
    Integer total;
    for (const Piece& piece : pieces_)
      total +=
          piece.weight * count_in_runs(piece.lattice, piece.origin, residues_in(i), residues_in(j));
    return total;
  }

  Integer with_difference(const Integer& difference) const {
    *steps_ += steps_per_cell * static_cast<double>(pieces_.size());
    Integer total;
    for (const Piece& piece : pieces_)
      total += piece.weight *
               count_with_difference(piece.lattice, piece.origin, difference, reduction_.wrap);
    return total;
  }

  Indices all_buckets() const {
    if (reduction_.wrap * pieces_.size() > most_cells) throw Unsupported();
    Indices all;
    for (Integer bucket = 0; bucket < reduction_.wrap; bucket += 1) all.push_back(bucket);
    return all;
  }

  /// Whether the buckets are equal intervals, and a shift by `step` changes no count.
  bool repeats_along(const Point& step) const {
    return reduction_.width * reduction_.wrap == reduction_.modulus &&
           std::ranges::all_of(pieces_,
                               [&](const Piece& piece) { return piece.lattice.contains(step); });
  }

  /// Whether all pairs of residues are equally frequent, but for fewer on the diagonal.
  bool is_square_and_diagonal() const {
    return std::ranges::all_of(pieces_, [&](const Piece& piece) {
      const Lattice& lattice = piece.lattice;
      return lattice.contains({1, 1}) &&
             (lattice.contains({0, 1}) || (piece.weight < 0 && piece.origin == Point(2)));
    });
  }

  /// Buckets for one of the two keys, among which is that of the first most frequent cell.
  Indices candidates(std::size_t axis) const {
    const Integer& modulus = reduction_.modulus;
    const auto along = [&](const Integer& length) {
      return axis == 0 ? Point{length, 0} : Point{0, length};
    };
    const auto is_fixed = [&](const Piece& piece) {
      return piece.origin[axis] == pieces_[0].origin[axis] &&
             floor_mod(piece.lattice.row(0)[axis], modulus) == 0 &&
             floor_mod(piece.lattice.row(1)[axis], modulus) == 0;
    };
    if (std::ranges::all_of(pieces_, is_fixed))
      return {floor_mod(floor_div(pieces_[0].origin[axis], reduction_.width), reduction_.wrap)};
    // No bucket has more residues than the first.
    const auto is_free = [&](const Piece& piece) { return piece.lattice.contains(along(1)); };
    if (std::ranges::all_of(pieces_, is_free) || repeats_along(along(reduction_.width))) return {0};
    // The two largest buckets are the first two. On the diagonal, the largest is best too, since
    // n^2 * w - n * w' rises with n wherever it is positive.
    if (is_square_and_diagonal()) return reduction_.wrap > 1 ? Indices{0, 1} : Indices{0};
    return all_buckets();
  }

  Reduction reduction_;
  std::vector<Piece> pieces_;
  double* steps_;
};

Bilinear difference_of(const std::vector<Bilinear>& forms, const Integer& modulus) {
  Bilinear difference = forms[0];
  difference.add(forms[1], -1, modulus);
  return difference;
}

}  // namespace

Worst modular_count(const formula::FormulaSource& source, const Event& event,
                    const std::vector<formula::Value>& keys, double& steps) {
  std::vector<Bilinear> forms;
  compile::Symbolic symbolic;
  Reduction reduction;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (i == 0 || !same_lengths(keys[i], keys[i - 1]))
      symbolic = compile::lower_symbolic(source, keys[i], false);
    steps += 4000 * static_cast<double>(symbolic.graph.size());
    ModularForm form = modular_form(symbolic, flatten(keys[i]));
    if (i > 0 && form.reduction != reduction) throw Unsupported();
    reduction = form.reduction;
    forms.push_back(std::move(form.form));
  }
  const auto residues = [&](const std::vector<Bilinear>& rows) {
    return residues_of(rows, symbolic.parameter_sets, reduction.modulus);
  };
  const bool wraps_at_buckets = reduction.width == 1 && reduction.wrap == source.shape().buckets;

  // Without a reduction, all points of a single lattice are equally frequent outcomes.
  const bool is_difference = event.outcome == Outcome::Difference && wraps_at_buckets;
  if (reduction.is_identity() && (event.outcome == Outcome::Buckets || is_difference)) {
    std::vector<Piece> pieces =
        residues(is_difference ? std::vector{difference_of(forms, reduction.modulus)} : forms);
    for (Integer& residue : pieces[0].origin) residue += is_difference ? 0 : reduction.offset;
    if (pieces.size() == 1) return {pieces[0].weight, {}, pieces[0].origin};
  }
  if (forms.size() > 2) throw Unsupported();
  forms.resize(2);
  const PairCounter counter(reduction, residues(forms), steps);
  if (event.outcome == Outcome::Collision) return {counter.collisions(), {}, {}};
  if (event.outcome == Outcome::Buckets) return counter.worst_cell(event.keys);
  return is_difference ? counter.worst_difference()
                       : counter.worst_outcome(event, source.shape().buckets);
}

}  // namespace hashproof::counting
