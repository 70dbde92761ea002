#pragma once

#include "../../../properties/of_tables/trace/trace.hpp"
#include "../../document.hpp"

namespace hashproof::interface {

/// The lists of slots, steps and rehashes take far more memory than their text, so they are in the
/// data only `with_lists`.
Document trace_document(const trace::Trace& trace, bool with_lists);

}  // namespace hashproof::interface
