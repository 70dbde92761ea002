#include "lookup_header.hpp"

#include <fmt/core.h>

namespace hashproof::fks {
namespace {

constexpr std::string_view header_text =
    R"(// hashproof lookup header, format 1: {variant}, {keys_count} keys in {slots_count} slots.
// Build it again rather than edit it. It needs C++17 and unsigned __int128, as in GCC and Clang.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace {name} {{

using Key = {key_type};

inline constexpr std::size_t key_count = {keys_count};
inline constexpr std::size_t slot_count = {slots_count};

inline constexpr Key keys[key_count] = {{{keys}
}};

namespace detail {{

__extension__ typedef unsigned __int128 Wide;

struct Bucket {{
  std::uint64_t a, b;
  std::uint32_t first_slot, slots;
}};

inline constexpr Bucket buckets[] = {{{buckets}
}};

// An index into keys, or key_count for an empty slot.
inline constexpr std::uint32_t slots[slot_count] = {{{slots}
}};

constexpr std::uint64_t hash(std::uint64_t x, std::uint64_t a, std::uint64_t b, std::uint64_t m) {{
  constexpr Wide p = Wide{{{p_high}u}} << 64 | {p_low}u;
  return static_cast<std::uint64_t>((Wide{{a}} * x + b) % p % m);
}}

constexpr std::uint64_t code(Key key) {{
{code}  return x;
}}

}}  // namespace detail

// The key's own slot below slot_count, or nothing if it is not one of the keys.
constexpr std::optional<std::size_t> slot_of(Key key) {{
  const std::uint64_t x = detail::code(key);
  const detail::Bucket& bucket = detail::buckets[detail::hash(x, {a}u, {b}u, {m}u)];
  if (bucket.slots == 0) return std::nullopt;
  const std::size_t slot = bucket.first_slot + detail::hash(x, bucket.a, bucket.b, bucket.slots);
  if (detail::slots[slot] == key_count || keys[detail::slots[slot]] != key) return std::nullopt;
  return slot;
}}

// The key's position in keys, or nothing.
constexpr std::optional<std::size_t> index_of(Key key) {{
  const std::optional<std::size_t> slot = slot_of(key);
  if (!slot) return std::nullopt;
  return detail::slots[*slot];
}}

}}  // namespace {name}
)";

bool is_alphanumeric(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

/// An octal escape ends after three digits, and leaves nothing for a compiler to interpret.
std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (is_alphanumeric(c) || c == ' ' || c == '_' || c == '-' || c == '.') {
      literal += c;
    } else {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
  }
  return literal + '"';
}

std::string key_literal(const Key& key, KeyKind kind) {
  const std::string text = key.to_string();
  if (kind == KeyKind::Text) return fmt::format("{{{}, {}}}", string_literal(text), text.size());
  if (kind == KeyKind::Unsigned) return text + "u";
  return key == Key{Integer(INT64_MIN)} ? "INT64_MIN" : text;
}

/// The items of an array, in lines of up to 100 columns.
template <class Item, class Show>
std::string initialisers(const std::vector<Item>& items, Show show) {
  constexpr std::size_t width = 100;
  std::string text;
  std::size_t column = width;
  for (const Item& item : items) {
    const std::string shown = " " + show(item) + ",";
    if (column + shown.size() > width) {
      text += "\n ";
      column = 1;
    }
    text += shown;
    column += shown.size();
  }
  return text;
}

std::string code_statements(const Dictionary& dictionary) {
  std::string text = dictionary.kind() == KeyKind::Signed
                         ? "  std::uint64_t x = static_cast<std::uint64_t>(key);\n"
                         : "  std::uint64_t x = key;\n";
  if (dictionary.kind() == KeyKind::Text) {
    text = fmt::format(
        "  std::uint64_t x = 0;\n"
        "  for (const char byte : key) {{\n"
        "    const Wide sum = Wide{{x}} * {}u + static_cast<unsigned char>(byte) + 1;\n"
        "    x = static_cast<std::uint64_t>(sum % {}u);\n"
        "  }}\n",
        dictionary.base(), fingerprint_prime);
  }
  if (const auto& reduction = dictionary.table().reduction) {
    text +=
        fmt::format("  x = static_cast<std::uint64_t>(Wide{{x % {0}u}} * {1}u % {0}u % {2}u);\n",
                    reduction->q0, reduction->l, reduction->q1);
  }
  return text;
}

}  // namespace

std::string namespace_for(std::string_view file_stem) {
  std::string name;
  for (const char c : std::string(file_stem) + "_table") {
    if (is_alphanumeric(c)) {
      name += c;
    } else if (!name.empty() && !name.ends_with('_')) {
      name += '_';
    }
  }
  return name[0] <= '9' ? "keys_" + name : name;
}

std::string lookup_header(const Dictionary& dictionary, const std::string& name) {
  const Table& table = dictionary.table();
  const KeyKind kind = dictionary.kind();
  const auto show_key = [&](const Key& key) { return key_literal(key, kind); };
  const auto show_bucket = [](const Bucket& bucket) {
    return fmt::format("{{{}u, {}u, {}, {}}}", bucket.a, bucket.b, bucket.first_slot, bucket.slots);
  };
  const auto show_slot = [&](std::uint32_t index) {
    return std::to_string(index == empty_slot ? table.keys.size() : index);
  };
  return fmt::format(
      header_text, fmt::arg("name", name), fmt::arg("variant", rules_of(table.variant).name),
      fmt::arg("key_type", kind == KeyKind::Text     ? "std::string_view"
                           : kind == KeyKind::Signed ? "std::int64_t"
                                                     : "std::uint64_t"),
      fmt::arg("keys_count", table.keys.size()), fmt::arg("slots_count", table.slots.size()),
      fmt::arg("keys", initialisers(dictionary.keys(), show_key)),
      fmt::arg("buckets", initialisers(table.buckets, show_bucket)),
      fmt::arg("slots", initialisers(table.slots, show_slot)),
      fmt::arg("p_high", static_cast<std::uint64_t>(table.p >> 64)),
      fmt::arg("p_low", static_cast<std::uint64_t>(table.p)),
      fmt::arg("code", code_statements(dictionary)), fmt::arg("a", table.outer.a),
      fmt::arg("b", table.outer.b), fmt::arg("m", table.outer.m));
}

}  // namespace hashproof::fks
