#pragma once

#include <optional>

#include "conventions.hpp"
#include "key_formula.hpp"

namespace hashproof::tables {

/// Refuses conventions that contradict each other, and a scheme without one that it needs.
/// In a trace the offsets may depend on the key, so they are left to the caller, as is growth.
Design read_design(const Conventions& conventions, text::Warnings& warnings);

/// The convention `probe`, if it is in force. The named sequences are written out.
std::optional<KeyFormula> read_probe(const Conventions& conventions, text::Warnings& warnings);

Growth read_growth(const Conventions& conventions);

/// The offsets of a formula that does not use the key. Each is evaluated once, on first use, so the
/// result is not for several threads.
Offset keyless_offsets(KeyFormula formula);

}  // namespace hashproof::tables
