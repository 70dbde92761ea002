#pragma once

#include "cells.hpp"

namespace hashproof::homework {

/// Whether the line only names columns, as "slot | key" does.
bool is_heading(const Tokens& line, const CellReader& reader);

/// A table of several lines without colons: slots across, slots down, or no slot numbers at all.
/// Throws Unreadable. Requires: the first line is not empty.
Picture read_grid(const std::vector<Tokens>& lines, const TableShape& shape);

}  // namespace hashproof::homework
