#pragma once

#include <cstdint>
#include <vector>

#include "../../domain.hpp"
#include "../../formula/domain.hpp"

// Between a user's domain, the checkers' sets, and the words that a Caller reads.
namespace hashproof::callable {

using Words = std::vector<std::uint64_t>;

/// Refuses an empty one. `role` says what it is for, as in "the keys".
formula::Domain set_of(const detail::Layout& layout, const std::string& role);

/// Whether it or any part of it may.
bool may_repeat(const detail::Layout& layout);

/// The ends of its ranges, which are often the moduli of the hash.
void collect_bounds(const detail::Layout& layout, std::vector<Integer>& bounds);

void append_words(const detail::Layout& layout, const formula::Value& member, Words& words);
Words words_of(const detail::Layout& layout, const formula::Value& member);

/// The same for set.at(index), without big numbers. Requires: fewer than 2^63 members.
void append_words_at(const detail::Layout& layout, const formula::Domain& set, std::uint64_t index,
                     Words& words);

}  // namespace hashproof::callable
