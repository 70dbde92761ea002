#pragma once

#include "script_hashes.hpp"
#include "trace.hpp"

namespace hashproof::trace {

/// The part of run() for a Bloom filter. It leaves the conventions to the caller.
Trace trace_filter(const tables::BloomRules& rules, std::size_t m, const Script& script,
                   ScriptHashes& hashes, std::size_t drawings);

}  // namespace hashproof::trace
