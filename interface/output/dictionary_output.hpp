#pragma once

#include <optional>

#include "../../tables/static/dictionary.hpp"
#include "console.hpp"

namespace hashproof::cli {

/// "(3*x + 42) mod p mod 9".
std::string describe(const fks::Function& function);

/// The audit's verdict, both levels, the tries, and the space beside its bound.
void print_dictionary(const fks::Dictionary& dictionary, const std::optional<Violation>& violation,
                      Console& console);

/// The same as fields of a report, with every parameter and slot.
void add_dictionary(const fks::Dictionary& dictionary, const std::optional<Violation>& violation,
                    Json& report);

}  // namespace hashproof::cli
