#pragma once

#include <compare>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "../key.hpp"
#include "../numbers/real.hpp"
#include "../text/diagnostic.hpp"

namespace hashproof::formula {

/// What an expression evaluates to: a whole number, another real number, or a vector of values.
/// Copies are cheap. The accessors throw text::Refusal if the value is of another kind.
class Value {
 public:
  Value() = default;
  Value(Integer whole) : whole_(std::move(whole)) {}
  explicit Value(const Real& real);
  /// Refuses a vector past the limits on entries and nesting.
  explicit Value(std::vector<Value> entries);

  /// A word is the vector of its code points.
  static Value of_word(std::string_view word);
  static Value of_key(const Key& key);

  bool is_whole() const { return !compound_; }
  bool is_vector() const;

  const Integer& whole() const { return compound_ ? refuse_as_whole() : whole_; }
  Real real() const;
  const std::vector<Value>& entries() const;

  /// The 64-bit words that it takes, roughly.
  std::size_t words() const;
  /// The numbers in it at any depth, and at least 1.
  std::size_t leaves() const;

  std::string to_string() const;
  Key to_key() const;

  /// The order of keys: numbers ascending, then vectors by length and lexicographically.
  friend std::strong_ordering operator<=>(const Value& a, const Value& b);
  friend bool operator==(const Value& a, const Value& b) { return std::is_eq(a <=> b); }

 private:
  struct Compound;
  [[noreturn]] const Integer& refuse_as_whole() const;

  Integer whole_;
  std::shared_ptr<const Compound> compound_;
};

bool is_whole_throughout(const Value& value);

/// Whether they differ at most in their numbers.
bool same_lengths(const Value& a, const Value& b);

/// The whole numbers in a value from left to right, and a value like it with other numbers.
std::vector<Integer> flatten(const Value& value);
Value refill(const Value& value, std::span<const Integer> numbers);

text::Refusal vector_too_long();

}  // namespace hashproof::formula
