#pragma once

#include "../../../families/compile/lower.hpp"
#include "../prover/calculus/bilinear.hpp"

namespace hashproof::counting {

using calculus::Bilinear;

/// How a residue u in 0..modulus - 1 becomes a hash value: (u // width) % wrap + offset.
/// Either the width is 1 or the wrap changes nothing.
struct Reduction {
  Integer modulus;
  Integer width = 1;
  Integer wrap;
  Integer offset;

  bool is_identity() const { return width == 1 && wrap == modulus; }
  bool operator==(const Reduction&) const = default;
};

/// A hash value as a reduction of a form. Variable i + 1 is number i of the parameters.
struct ModularForm {
  Reduction reduction;
  Bilinear form;
};

/// At the key with these numbers, which may enter in any way. Throws compile::Unsupported.
ModularForm modular_form(const compile::Symbolic& symbolic, const std::vector<Integer>& key);

}  // namespace hashproof::counting
