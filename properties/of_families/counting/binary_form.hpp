#pragma once

#include "../../../families/compile/lower.hpp"
#include "bilinear.hpp"

namespace hashproof::counting {

/// The variable for one bit of one number of the key or the parameters. No graph has wider numbers.
inline std::size_t bit_variable(std::size_t number, std::size_t bit) {
  return 1 + (number << 13) + bit;
}

/// The bits of the hash value as forms modulo 2, lowest first. The variables of the parameters are
/// uniform and independent. Throws compile::Unsupported.
std::vector<Bilinear> binary_form(const compile::Symbolic& symbolic);

}  // namespace hashproof::counting
