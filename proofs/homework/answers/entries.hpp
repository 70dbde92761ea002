#pragma once

#include "cells.hpp"

// Tables that name their slots: a line for each, such as "3: 12", "T[3] = 12" or "| 3 | 12 |".
namespace hashproof::homework {

/// Whether the word names a column or a line, as "slot" and "key" do.
bool is_heading_word(const Token& word);

/// The tokens with a line for each "slot:" in them.
Cells lines_at_colons(const Tokens& tokens, const CellReader& cells);

/// The columns of a grid as lines. Throws Unreadable.
Cells transposed(const Cells& lines, const CellReader& cells);

/// Each line as a slot with its contents or, `by_key`, as a key with its slot. The first may be a
/// heading. Throws Unreadable.
Reading read_entries(Cells lines, bool by_key, const TableShape& shape, CellReader& cells);

}  // namespace hashproof::homework
