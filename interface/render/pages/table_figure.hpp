#pragma once

#include "../../../proofs/verify/json.hpp"
#include "../../../properties/of_tables/trace/trace.hpp"

namespace hashproof::interface {

/// A table from top to bottom: the probe path of the step, if there is one, on its left, and its
/// chains or links on its right.
Json table_figure(const trace::Trace& trace, const trace::Drawing& table, const trace::Step* step,
                  const std::string& title);

/// More than 1 where each hash has m slots of its own.
std::size_t arrays_of(const trace::Trace& trace);

}  // namespace hashproof::interface
