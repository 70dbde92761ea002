#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../laws/driver.hpp"

namespace hashproof::detail {

/// As reports spell it. Requires: it is Insert, Erase, Find, Rehash or Size.
std::string_view to_string(Verb verb);

}  // namespace hashproof::detail

namespace hashproof::steps {

using detail::Verb;

/// One call of a table. Traces and the tests of our own tables use Insert, Erase, Find and Rehash.
/// A program gets Size in place of Rehash. The laws of a C++ table use every verb but Size.
struct Step {
  Verb verb = Verb::Size;
  /// A key, a count, or 0.
  std::uint64_t argument = 0;
  /// Which of two tables it is for.
  std::uint8_t table = 0;
  /// The end of a range, or the series of keys that a Fill or Drain takes.
  std::uint16_t second = 0;
  /// Which copy of an element throws, from 1. 0 for none.
  std::uint32_t throwing_copy = 0;

  bool inserts() const { return verb <= Verb::InsertAlias; }
  bool erases() const { return verb >= Verb::Erase && verb <= Verb::Extract; }
  bool is_series() const { return verb == Verb::Fill || verb == Verb::Drain; }
  bool only_asks() const { return verb == Verb::Find || verb == Verb::Size; }
  bool has_key() const { return verb <= Verb::Find; }
  bool has_argument() const { return verb <= Verb::Rehash; }
  /// The key, in a sequence whose keys are indexes into a list.
  std::uint32_t key_number() const { return static_cast<std::uint32_t>(argument); }

  /// "insert 3", "size". A signed argument is in two's complement.
  /// Requires: the verb has a spelling.
  std::string to_string(bool is_signed = false) const;
  static std::optional<Step> parse(std::string_view text, bool is_signed = false);

  friend bool operator==(const Step& a, const Step& b) = default;
};

using Steps = std::vector<Step>;

std::vector<std::string> texts_of(const Steps& steps, bool is_signed);

/// In the order of their first use.
std::vector<std::uint64_t> keys_of(const Steps& steps);

/// What one correct set answers to each step: its size, or 1 if it inserts, erases or finds a key.
std::vector<std::uint64_t> right_answers(const Steps& steps);

/// The most keys that such a set holds at once.
std::size_t peak_size(const Steps& steps);

}  // namespace hashproof::steps
