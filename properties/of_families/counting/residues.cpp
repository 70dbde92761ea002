#include "residues.hpp"

#include "../../../families/compile/graph.hpp"
#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::counting {
namespace {

using formula::Domain;

constexpr std::size_t most_pieces = 64;

/// A parameter's set as whole cycles of a progression, and single values with weight 1 or -1.
struct Cycles {
  Integer first;
  Integer step;
  /// The members in all whole cycles.
  Integer members;
  std::vector<std::pair<Integer, int>> singles;
};

Cycles cycles_of(const Domain& set, const Point& coefficients, const Integer& modulus) {
  if (const auto* without = set.as<Domain::Without>()) {
    Cycles cycles = cycles_of(without->parts[0], coefficients, modulus);
    for (const Integer& hole : without->indices)
      cycles.singles.emplace_back(without->parts[0].at(hole).whole(), -1);
    return cycles;
  }
  Cycles cycles;
  const auto* line = set.as<Domain::Progression>();
  if (line != nullptr) {
    Integer divisor = modulus;
    for (const Integer& coefficient : coefficients)
      divisor = gcd(divisor, coefficient * line->step);
    const Integer period = floor_div(modulus, divisor);
    cycles = {line->first, line->step, floor_div(set.size() + (period >> 1), period) * period, {}};
  }
  if (abs(set.size() - cycles.members) > most_pieces) throw compile::Unsupported();
  for (Integer i = cycles.members; i < set.size(); i += 1)
    cycles.singles.emplace_back(set.at(i).whole(), 1);
  for (Integer i = set.size(); i < cycles.members; i += 1)
    cycles.singles.emplace_back(cycles.first + cycles.step * i, -1);
  return cycles;
}

Point moved(Point point, const Point& direction, const Integer& times, const Integer& modulus) {
  for (std::size_t i = 0; i < point.size(); ++i)
    point[i] = floor_mod(point[i] + direction[i] * times, modulus);
  return point;
}

}  // namespace

std::vector<Piece> residues_of(const std::vector<Bilinear>& forms, const std::vector<Domain>& sets,
                               const Integer& modulus) {
  const auto column = [&](std::size_t parameter) {
    Point result;
    for (const Bilinear& form : forms) result.push_back(form.coefficient({0, parameter}));
    return result;
  };
  // Until the end, a weight counts the functions of the whole piece.
  std::vector<Piece> pieces = {{1, column(0), Lattice(forms.size(), modulus)}};
  const Point zero(forms.size());
  for (std::size_t i = 0; i < sets.size(); ++i) {
    const Point direction = column(i + 1);
    const Cycles cycles = direction == zero ? Cycles{0, 0, sets[i].size(), {}}
                                            : cycles_of(sets[i], direction, modulus);
    std::vector<Piece> next;
    for (Piece& piece : pieces) {
      for (const auto& [value, sign] : cycles.singles) {
        next.push_back(
            {piece.weight * sign, moved(piece.origin, direction, value, modulus), piece.lattice});
      }
      if (cycles.members == 0) continue;
      piece.lattice.add(moved(zero, direction, cycles.step, modulus));
      next.push_back({piece.weight * cycles.members,
                      moved(piece.origin, direction, cycles.first, modulus),
                      std::move(piece.lattice)});
    }
    if (next.size() > most_pieces) throw compile::Unsupported();
    pieces = std::move(next);
  }
  for (Piece& piece : pieces) {
    piece.weight = floor_div(piece.weight, piece.lattice.size());
    piece.origin = piece.lattice.least(piece.origin);
  }
  return pieces;
}

}  // namespace hashproof::counting
