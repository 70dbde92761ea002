#pragma once

#include "../../properties/of_tables/trace/trace.hpp"
#include "console.hpp"

namespace hashproof::cli {

/// "inserted at 4; moved 7 to 5".
std::string describe(const trace::Step& step);

/// Whether its costs are collisions, and not probes.
bool counts_collisions(const trace::Trace& trace);

void print_trace(const trace::Trace& trace, Console& console);
Json trace_json(const trace::Trace& trace);

}  // namespace hashproof::cli
