#include "value.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof::formula {

using text::Refusal;

struct Value::Compound {
  std::optional<Real> real;
  std::vector<Value> entries;
  std::size_t words = 1;
  std::size_t leaves = 1;
  std::size_t depth = 0;
};

Refusal vector_too_long() {
  return Refusal(fmt::format("this vector is past the limit of {} entries and {} levels",
                             limits::vector_entries, limits::nesting),
                 "Use a shorter one.")
      .as(text::Fault::PastLimit);
}

Value::Value(const Real& real) {
  const std::optional<Rational> rational = real.to_rational();
  if (rational && rational->denominator() == 1) {
    whole_ = rational->numerator();
    return;
  }
  compound_ = std::make_shared<const Compound>(
      Compound{.real = real, .entries = {}, .words = 2 * real.terms() * ((real.bits() / 64) + 1)});
}

Value::Value(std::vector<Value> entries) {
  Compound vector{.real = {}, .entries = std::move(entries), .leaves = 0, .depth = 1};
  for (const Value& entry : vector.entries) {
    vector.words += entry.words();
    vector.leaves += entry.leaves();
    if (entry.compound_) vector.depth = std::max(vector.depth, entry.compound_->depth + 1);
  }
  if (vector.leaves > limits::vector_entries || vector.depth > limits::nesting)
    throw vector_too_long();
  compound_ = std::make_shared<const Compound>(std::move(vector));
}

Value Value::of_word(std::string_view word) {
  std::vector<Value> characters;
  for (std::size_t at = 0; at < word.size();) {
    characters.emplace_back(Integer(std::uint32_t{text::next_character(word, at)}));
  }
  return Value(std::move(characters));
}

Value Value::of_key(const Key& key) {
  if (const auto* number = std::get_if<Integer>(&key.value)) return *number;
  if (const auto* word = std::get_if<std::string>(&key.value)) return of_word(*word);
  return Value(mapped(std::get<std::vector<Key>>(key.value), of_key));
}

bool Value::is_vector() const { return compound_ && !compound_->real; }

const Integer& Value::refuse_as_whole() const {
  throw Refusal(fmt::format("{} is not a whole number", text::shortened(real().to_string())),
                "'/' divides exactly: to round down write '//' or floor(...).");
}

Real Value::real() const {
  if (!compound_) return whole_;
  if (const std::optional<Real>& real = compound_->real) return *real;
  throw Refusal(
      fmt::format("the vector {} stands where a number is needed", text::shortened(to_string())),
      "Take one entry, as in x[0], or combine them, as in sum(v for v in x).")
      .as(text::Fault::VectorForNumber);
}

const std::vector<Value>& Value::entries() const {
  if (is_vector()) return compound_->entries;
  throw Refusal(
      fmt::format("the number {} stands where a vector is needed", text::shortened(to_string())),
      "Declare a vector as in 'x in [p]^3', or split a number with digits(x, base).");
}

std::size_t Value::words() const {
  return compound_ ? compound_->words : (bit_length(whole_) / 64) + 1;
}

std::size_t Value::leaves() const {
  return compound_ ? std::max<std::size_t>(compound_->leaves, 1) : 1;
}

std::string Value::to_string() const {
  if (!is_vector()) return real().to_string();
  return "[" + text::joined(text::texts(entries())) + "]";
}

Key Value::to_key() const {
  if (!is_vector()) return {whole()};
  return {mapped(entries(), &Value::to_key)};
}

bool is_whole_throughout(const Value& value) {
  return value.is_vector() ? std::ranges::all_of(value.entries(), is_whole_throughout)
                           : value.is_whole();
}

bool same_lengths(const Value& a, const Value& b) {
  if (!a.is_vector() || !b.is_vector()) return a.is_vector() == b.is_vector();
  return std::ranges::equal(a.entries(), b.entries(), same_lengths);
}

std::vector<Integer> flatten(const Value& value) {
  std::vector<Integer> numbers;
  const auto visit = [&](const auto& self, const Value& part) -> void {
    if (!part.is_vector()) return numbers.push_back(part.whole());
    for (const Value& entry : part.entries()) self(self, entry);
  };
  visit(visit, value);
  return numbers;
}

Value refill(const Value& value, std::span<const Integer> numbers) {
  auto next = numbers.begin();
  const auto visit = [&](const auto& self, const Value& part) -> Value {
    if (!part.is_vector()) return *next++;
    std::vector<Value> entries = part.entries();
    for (Value& entry : entries) entry = self(self, entry);
    return Value(std::move(entries));
  };
  return visit(visit, value);
}

std::strong_ordering operator<=>(const Value& a, const Value& b) {
  if (a.is_whole() && b.is_whole()) return a.whole_ <=> b.whole_;
  if (a.is_vector() != b.is_vector()) return a.is_vector() <=> b.is_vector();
  if (!a.is_vector()) return (a.real() - b.real()).sign() <=> 0;
  const std::vector<Value>& x = a.entries();
  const std::vector<Value>& y = b.entries();
  if (x.size() != y.size()) return x.size() <=> y.size();
  return std::lexicographical_compare_three_way(x.begin(), x.end(), y.begin(), y.end());
}

}  // namespace hashproof::formula
