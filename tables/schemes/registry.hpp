#pragma once

#include <memory>
#include <vector>

#include "any_table.hpp"

// All that defines a scheme at run time is its one entry in registry.cpp.
namespace hashproof::tables {

/// Requires: it is no Bloom filter.
std::unique_ptr<AnyTable::Interface> build_table(const Design& design, std::size_t slots,
                                                 const NumberedHash& hash);

/// Without those of upkeep.
std::vector<Invariant> own_invariants(const Design& design);

}  // namespace hashproof::tables
