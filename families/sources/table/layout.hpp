#pragma once

#include "../../read.hpp"
#include "grid.hpp"

namespace hashproof {

/// Whether the functions are the columns of the grid. Refuses labels that show the layout to be
/// another than either, and warns of those that suggest it.
bool functions_are_columns(const Grid& grid, const std::string& origin, const ReadOptions& options,
                           text::Warnings& warnings);

}  // namespace hashproof
