#pragma once

#include <cstddef>
#include <vector>

#include "../../../families/key.hpp"
#include "../../../families/text/diagnostic.hpp"
#include "../steps/step.hpp"

namespace hashproof::trace {

inline constexpr std::size_t most_operations = 100'000;
inline constexpr std::size_t most_slots = std::size_t{1} << 20;

/// Operations on keys as a person writes them.
struct Script {
  /// Each once: numbers ascending, then words in the order of their code points.
  std::vector<Key> keys;
  /// Where each key is first named.
  std::vector<text::Place> key_places;
  /// A key's number is its index in `keys`. A rehash to 0 slots asks for the next size.
  steps::Steps operations;
  std::vector<text::Place> places;
};

/// Reads "insert 7 29 67; erase 29; find 67; rehash 23". Throws text::Refusal.
Script parse_script(text::Document document);

/// A key that is written like an operation is most likely a slip: "Did you mean 'insert'? ".
std::string suggest_operation(std::string_view word);

}  // namespace hashproof::trace
