#include "byte_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof {
namespace {

using Strings = std::vector<std::string>;

bool is_printable(const Integer& code) { return code >= ' ' && code <= '~'; }

/// Bytes or characters, as opposed to small residues.
bool has_byte_entries(const Source& source) {
  const formula::Domain space = source.key_space();
  const formula::Domain* set = &space;
  while (set->entry_set(0) != nullptr) set = set->entry_set(0);
  const formula::Value first = set->at(0);
  const formula::Value last = set->at(set->size() - 1);
  if (!first.is_whole() || !last.is_whole() || first.whole() < 0) return false;
  return last.whole() == 255 || last.whole() == 127 ||
         (is_printable(first.whole()) && is_printable(last.whole()));
}

std::optional<std::string> bytes_of(const Key& key) {
  const auto* entries = std::get_if<std::vector<Key>>(&key.value);
  if (entries == nullptr) return std::nullopt;
  std::string bytes;
  for (const Key& entry : *entries) {
    const auto* code = std::get_if<Integer>(&entry.value);
    if (code == nullptr || *code < 0 || *code > 255) return std::nullopt;
    bytes += static_cast<char>(wrap64(*code));
  }
  return bytes;
}

bool are_text(const Strings& strings) {
  return std::ranges::all_of(strings, [](const std::string& bytes) {
    return std::ranges::all_of(
        bytes, [](char c) { return is_printable(static_cast<unsigned char>(c)) && c != '"'; });
  });
}

std::string hex_of(std::string_view bytes, std::string_view separator) {
  return text::joined(
      mapped(bytes, [](char c) { return fmt::format("{:02x}", static_cast<unsigned char>(c)); }),
      separator);
}

bool differ_at(const Strings& strings, std::size_t at) {
  const auto byte = [&](const std::string& bytes) {
    return std::string_view(bytes).substr(std::min(at, bytes.size()), 1);
  };
  return std::ranges::any_of(strings,
                             [&](const auto& each) { return byte(each) != byte(strings[0]); });
}

struct ByteRow {
  std::size_t first;
  /// Empty if the keys agree.
  std::string marks;
};

std::vector<ByteRow> marked_rows(const Strings& strings, std::size_t width, bool is_text) {
  const std::size_t longest = std::ranges::max(mapped(strings, &std::string::size));
  std::vector<ByteRow> rows;
  for (std::size_t first = 0; first < longest; first += width) {
    std::string marks = is_text ? " " : "";
    for (std::size_t at = first; at < first + width; ++at) {
      marks.append(is_text ? 1 : 2, differ_at(strings, at) ? '^' : ' ');
      if (!is_text) marks += ' ';
    }
    rows.push_back({first, marks.substr(0, marks.find_last_of('^') + 1)});
  }
  return rows;
}

}  // namespace

std::optional<Strings> as_byte_strings(const std::vector<Key>& keys, const Source& source) {
  constexpr std::size_t a_few = 4;
  Strings strings;
  for (const Key& key : keys) {
    std::optional<std::string> bytes = bytes_of(key);
    if (!bytes) return std::nullopt;
    strings.push_back(std::move(*bytes));
  }
  const std::size_t longest = std::ranges::max(mapped(strings, &std::string::size));
  if (longest == 0 || !has_byte_entries(source) || (longest <= a_few && !are_text(strings)))
    return std::nullopt;
  return strings;
}

std::string string_name(std::size_t position) {
  constexpr std::size_t letters = 26;
  const std::string letter(1, static_cast<char>('A' + (position % letters)));
  return position < letters ? letter : letter + std::to_string(position / letters);
}

std::string marked_strings(const Strings& strings) {
  constexpr std::size_t most_rows = 4;
  const bool is_text = are_text(strings);
  const std::size_t width = is_text ? 48 : 16;
  std::vector<ByteRow> rows = marked_rows(strings, width, is_text);
  const std::size_t all = rows.size();
  if (all > most_rows && strings.size() > 1)
    std::erase_if(rows, [](const ByteRow& row) { return row.marks.empty(); });
  const std::size_t differing = rows.size();
  rows.resize(std::min(rows.size(), most_rows));

  Strings lines;
  for (const auto& [first, marks] : rows) {
    const std::string place = all == 1 ? "" : fmt::format("at {:<6}", first);
    for (std::size_t key = 0; key < strings.size(); ++key) {
      const std::string part = strings[key].substr(std::min(first, strings[key].size()), width);
      const std::string shown = is_text ? fmt::format("\"{}\"", part) : hex_of(part, " ");
      lines.push_back(
          fmt::format("  {:<3}{}{}", string_name(key), place, shown.empty() ? "-" : shown));
    }
    if (!marks.empty()) lines.push_back(fmt::format("{:{}}{}", "", 5 + place.size(), marks));
  }
  if (rows.size() < all) {
    const auto sizes = sorted_distinct(mapped(strings, &std::string::size));
    lines.push_back(fmt::format(
        "  of {} bytes; {}", text::listed(text::texts(sizes)),
        differing > rows.size() ? "later rows are left out" : "the keys agree in all other rows"));
  }
  return text::joined(lines, "\n");
}

std::string typed_key(const Key& key, const Source& source) {
  constexpr std::size_t longest_list = 16;
  const std::optional<Strings> strings = as_byte_strings({key}, source);
  if (!strings || strings->front().size() <= longest_list) return key.to_string();
  return "hex:" + hex_of(strings->front(), "");
}

}  // namespace hashproof
