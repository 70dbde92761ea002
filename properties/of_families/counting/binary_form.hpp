#pragma once

#include "../../../families/compile/lower.hpp"
#include "../prover/calculus/bilinear.hpp"

namespace hashproof::counting {

using calculus::Bilinear;

/// The bits of the hash value at a fixed key as forms modulo 2, lowest first. Their variables are
/// uniform and independent. Throws compile::Unsupported.
std::vector<Bilinear> binary_form(const compile::Symbolic& symbolic);

}  // namespace hashproof::counting
