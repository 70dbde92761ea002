#pragma once

#include <string>
#include <string_view>

#include "dictionary.hpp"

namespace hashproof::fks {

/// A namespace for a header of this name: "keywords_table" for "keywords". The suffix keeps it
/// apart from the words that C++ reserves.
std::string namespace_for(std::string_view file_stem);

/// A C++17 header with the dictionary as constant data, and slot_of() and index_of() to search it.
/// It needs the standard library and a compiler with unsigned __int128.
/// Requires: the table passes its audit, and `name` comes from namespace_for().
std::string lookup_header(const Dictionary& dictionary, const std::string& name);

}  // namespace hashproof::fks
