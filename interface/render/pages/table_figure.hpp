#pragma once

#include <span>
#include <string>

#include "../../../proofs/verify/json.hpp"
#include "../../../properties/of_tables/trace/trace.hpp"

namespace hashproof::interface {

struct TableFrame {
  const trace::Drawing* table;
  /// Null for a rehash, and for the final table.
  const trace::Step* step;
  std::string note;
};

/// A table from top to bottom, with its chains or links on its right.
Json table_figure(const trace::Trace& trace, const TableFrame& frame);

/// The same for each frame, with the probe path of its step on the left. A slot keeps its place
/// while the table keeps its size. Requires: there is a frame.
Json table_sequence(const trace::Trace& trace, std::span<const TableFrame> frames);

/// More than 1 where each hash has m slots of its own.
std::size_t arrays_of(const trace::Trace& trace);

}  // namespace hashproof::interface
