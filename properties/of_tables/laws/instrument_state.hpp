#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>

namespace hashproof::laws {

enum class HashStyle : std::uint8_t {
  Mixed,
  Constant,
  Identity,
  LastSlot,
  NearEnd,
  TopBit,
  HighBits,
  ThreeValues,
};

/// How a number is spelt as a string.
enum class TextStyle : std::uint8_t { Plain, SharedBeginning, Utf8 };

/// What HostileHash, Tracked and the strings obey and record.
struct InstrumentState {
  HashStyle style = HashStyle::Mixed;
  TextStyle texts = TextStyle::Plain;
  /// The copy that brings this to 0 throws.
  std::size_t copies_until_throw = 0;

  std::size_t hash_calls = 0;
  /// Copies and moves.
  std::size_t transfers = 0;
  std::int64_t alive = 0;
  /// The first use of an object that does not live.
  const char* misuse = nullptr;
  /// The place of the first assertion of doctest or Catch2 that failed.
  const char* assertion_file = nullptr;
  std::size_t assertion_line = 0;
};

/// This thread's.
InstrumentState& instruments();

struct PlantedThrow : std::exception {
  const char* what() const noexcept override { return "a copy was told to throw"; }
};

}  // namespace hashproof::laws
