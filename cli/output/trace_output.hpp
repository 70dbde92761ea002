#pragma once

#include "../../properties/trace/trace.hpp"
#include "console.hpp"

namespace hashproof::cli {

void print_trace(const trace::Trace& trace, Console& console);
Json trace_json(const trace::Trace& trace);

}  // namespace hashproof::cli
