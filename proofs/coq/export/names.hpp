#pragma once

#include <string>
#include <string_view>

namespace hashproof::coq {

/// A name of the user's as an identifier that is no keyword and hides nothing that a proof uses.
/// Different names give different identifiers. None has a prime, and none that is longer than a
/// letter with digits lacks a final underscore, so the export's own names differ from them all.
std::string identifier(std::string_view name);

/// The identifier of a part of the n-th key, from 0: x, x', x'', x'3.
std::string key_identifier(std::string_view name, std::size_t key);

}  // namespace hashproof::coq
