#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../../../families/sources/source.hpp"

// Keys that are strings of bytes, which no one can read as lists of decimals.
namespace hashproof {

/// Their bytes, if the family's keys are such strings and these are more than a few numbers.
std::optional<std::vector<std::string>> as_byte_strings(const std::vector<Key>& keys,
                                                        const Source& source);

/// A, B and so on.
std::string string_name(std::size_t position);

/// Lines that show them by those names, as text or else in hex, with ^ under each position at which
/// they differ. Of long keys, only the first rows with such a position.
std::string marked_strings(const std::vector<std::string>& strings);

/// As a person would give the key: as in a witness, or for a long string as in "hex:00ff".
std::string typed_key(const Key& key, const Source& source);

}  // namespace hashproof
