#pragma once

#include <memory>

#include "../../../families/formula/code.hpp"
#include "call.hpp"

namespace hashproof::interface {

/// --source, --program, --flags and --timeout.
Parameters code_parameters();

/// Null unless the request names code. Nothing else ever does.
std::shared_ptr<formula::Code> read_code(const Call& call);

/// Shows the code, if there is any, and returns its field for the data.
Json add_code(const formula::Code* code, Document& out);

}  // namespace hashproof::interface
