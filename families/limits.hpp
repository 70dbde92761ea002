#pragma once

#include <cstddef>
#include <cstdint>

// Input past one of these is refused with a message that names it. docs/limits.md lists them.
namespace hashproof::limits {

inline constexpr std::size_t formula_bytes = std::size_t{64} << 10;
inline constexpr std::size_t nesting = 200;
inline constexpr std::size_t integer_bits = std::size_t{1} << 16;
/// Of the number of members of a set, which no formula computes with.
inline constexpr std::size_t set_size_bits = std::size_t{1} << 20;
inline constexpr std::size_t vector_entries = std::size_t{1} << 16;
/// Of the order of a field, unless it is prime.
inline constexpr std::size_t binary_field_bits = 512;
inline constexpr std::size_t odd_field_bits = 64;
/// What writing out vectors and fields may copy.
inline constexpr std::size_t rewritten_nodes = std::size_t{1} << 17;
inline constexpr std::size_t file_bytes = std::size_t{256} << 20;
inline constexpr std::size_t instances = 100000;

/// Operations for one hash value, and for all the constants and sets of a family together.
inline constexpr std::uint64_t operations = std::uint64_t{1} << 25;

}  // namespace hashproof::limits
