#pragma once

#include <optional>
#include <string>

#include "resolved.hpp"

namespace hashproof::formula {

/// The text of the family with its words shrunk to about `bits` bits: widths in proportion, large
/// numbers to small ones of the same kind, and vectors to two entries. It is a guess at a small
/// model, and may not even be valid. Nothing if the family has no wider words.
std::optional<std::string> scale_down(const Resolved& program, std::size_t bits);

}  // namespace hashproof::formula
