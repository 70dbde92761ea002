#include "dictionary.hpp"

#include <algorithm>

#include "../../families/first_repeat.hpp"
#include "../../families/text/diagnostic.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::fks {
namespace {

bool fits(const Key& key, KeyKind kind) {
  const auto* number = std::get_if<Integer>(&key.value);
  if (number == nullptr) return false;
  return kind == KeyKind::Signed ? number->to_int64().has_value()
                                 : number->sign() >= 0 && bit_length(*number) <= 64;
}

KeyKind kind_of(const std::vector<Key>& keys) {
  for (const KeyKind kind : {KeyKind::Unsigned, KeyKind::Signed}) {
    if (std::ranges::all_of(keys, [&](const Key& key) { return fits(key, kind); })) return kind;
  }
  return KeyKind::Text;
}

}  // namespace

std::string_view to_string(KeyKind kind) {
  return kind == KeyKind::Unsigned ? "unsigned" : kind == KeyKind::Signed ? "signed" : "text";
}

std::uint64_t fingerprint(std::string_view text, std::uint64_t base) {
  std::uint64_t value = 0;
  for (const char byte : text) {
    const Uint128 sum = (Uint128{value} * base) + static_cast<unsigned char>(byte) + 1;
    value = static_cast<std::uint64_t>(sum % fingerprint_prime);
  }
  return value;
}

Dictionary::Dictionary(std::vector<Key> keys, const Recipe& recipe)
    : keys_(std::move(keys)), kind_(kind_of(keys_)) {
  if (recipe.given.has_any() && kind_ != KeyKind::Unsigned) {
    throw text::Refusal("given parameters need keys that are integers from 0 to 2^64 - 1",
                        "Write the keys as the numbers that the functions are to hash.");
  }
  table_ = build(distinct_codes(recipe), recipe);
}

std::optional<std::size_t> Dictionary::find(const Key& key) const {
  const std::optional<std::uint64_t> word = code(key);
  const std::optional<std::size_t> slot = word ? table_.find(*word) : std::nullopt;
  // An absent text may share its fingerprint with a stored one.
  return slot && keys_[table_.slots[*slot]] == key ? slot : std::nullopt;
}

std::optional<std::uint64_t> Dictionary::code(const Key& key) const {
  if (kind_ == KeyKind::Text) return fingerprint(key.to_string(), base_);
  return fits(key, kind_) ? std::optional(wrap64(std::get<Integer>(key.value))) : std::nullopt;
}

std::vector<std::uint64_t> Dictionary::distinct_codes(const Recipe& recipe) {
  // The complement keeps these draws apart from those of the table.
  Dice dice(~(rules_of(recipe.variant).draws ? recipe.seed : 0));
  std::vector<std::uint64_t> codes(keys_.size());
  for (;;) {
    if (kind_ == KeyKind::Text) base_ = dice.below(fingerprint_prime);
    std::ranges::transform(keys_, codes.begin(), [&](const Key& key) { return *code(key); });
    const auto repeat = first_repeat(
        codes.size(), [&](std::size_t i) { return codes[i]; },
        [&](std::size_t i, std::size_t j) { return codes[i] == codes[j]; });
    if (!repeat) return codes;
    const std::string again = keys_[repeat->again].to_string();
    if (again == keys_[repeat->first].to_string())
      throw text::Refusal("the key " + text::in_quotes(again) + " is repeated",
                          "List each key once.");
  }
}

}  // namespace hashproof::fks
