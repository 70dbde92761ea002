#pragma once

#include <cstdint>
#include <span>
#include <string_view>

// The tables by name, for commands that choose one at run time.
namespace hashproof::tables {

enum class Scheme : std::uint8_t {
  Direct,
  Chaining,
  OrderedChaining,
  Relocation,
  TwoPointer,
  Lisch,
  Eisch,
  Lich,
  Eich,
  Vich,
  Linear,
  Quadratic,
  Double,
  Uniform,
  RobinHood,
  Cuckoo,
  Treeified,
  Perturbed,
  Bloom
};

struct SchemeInfo {
  Scheme scheme;
  std::string_view name;
  std::string_view summary;
};

std::span<const SchemeInfo> schemes();
std::string_view to_string(Scheme scheme);

/// In any letter case. Refuses an unknown name, offering the nearest, and one that means another
/// scheme or several, such as "linear hashing".
Scheme parse_scheme(std::string_view name);

/// Whether a slot holds a list of keys, which has no limit.
constexpr bool has_lists(Scheme s) {
  return s == Scheme::Chaining || s == Scheme::OrderedChaining || s == Scheme::Treeified;
}
/// Whether each home has a chain of its own, which may be empty.
constexpr bool has_separate_chains(Scheme s) {
  return has_lists(s) || s == Scheme::Relocation || s == Scheme::TwoPointer;
}
constexpr bool has_cellar(Scheme s) {
  return s == Scheme::Lich || s == Scheme::Eich || s == Scheme::Vich;
}
constexpr bool is_coalesced(Scheme s) {
  return s == Scheme::Lisch || s == Scheme::Eisch || has_cellar(s);
}
/// Whether slots have a NEXT.
constexpr bool is_linked(Scheme s) {
  return is_coalesced(s) || s == Scheme::Relocation || s == Scheme::TwoPointer;
}
constexpr bool is_open(Scheme s) {
  return s == Scheme::Linear || s == Scheme::Quadratic || s == Scheme::Double ||
         s == Scheme::Uniform || s == Scheme::RobinHood || s == Scheme::Perturbed;
}
/// The library models need a power of two of slots, and use more of the hash than the home.
constexpr bool masks_hash(Scheme s) { return s == Scheme::Treeified || s == Scheme::Perturbed; }
/// Whether keys are compared with <, so that their names matter.
constexpr bool orders_keys(Scheme s) {
  return s == Scheme::OrderedChaining || s == Scheme::Treeified;
}

}  // namespace hashproof::tables
