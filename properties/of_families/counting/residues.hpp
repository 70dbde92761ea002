#pragma once

#include "../../../families/formula/domain.hpp"
#include "../prover/calculus/bilinear.hpp"
#include "lattice.hpp"

namespace hashproof::counting {

using calculus::Bilinear;

/// Each point of origin + lattice, `weight` times. A negative weight takes points away.
struct Piece {
  Integer weight;
  Point origin;
  Lattice lattice;
};

/// How often the forms, which have no key variables, take each vector of residues as the parameters
/// go through their sets.
///
/// A parameter that goes round a cycle of residues a whole number of times adds that cycle to the
/// lattice. A few members more or fewer become pieces of their own. Throws compile::Unsupported for
/// any other set.
std::vector<Piece> residues_of(const std::vector<Bilinear>& forms,
                               const std::vector<formula::Domain>& sets, const Integer& modulus);

}  // namespace hashproof::counting
