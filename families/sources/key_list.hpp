#pragma once

#include <cstddef>
#include <vector>

#include "../read.hpp"
#include "source.hpp"

namespace hashproof {

inline constexpr std::size_t most_listed_keys = 1'000'000;

/// The indices of the keys in a list such as "3, 2^10 20..29", in its order. Spaces and commas part
/// the items, except in brackets and quotes. An item is a key as read_key() takes it, or a range of
/// numbers. Braces may enclose the list, and so may brackets unless the keys are vectors.
/// Refuses an empty list, and a key that comes twice.
std::vector<Integer> read_key_list(const Source& source, text::Document list, Caret caret,
                                   text::Warnings& warnings);

}  // namespace hashproof
