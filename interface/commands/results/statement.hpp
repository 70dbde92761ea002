#pragma once

#include "../../../proofs/catalogue/prove.hpp"
#include "../../document.hpp"

namespace hashproof::interface {

/// The values by their names.
Json instance_json(const Instance& instance);

/// What the catalogue says of an entry, without running it.
Json statement_json(const catalogue::Entry& entry);

/// One statement in full, with its checks, steps and repair.
Document statement_document(const catalogue::Outcome& outcome, const catalogue::Settings& settings);

}  // namespace hashproof::interface
