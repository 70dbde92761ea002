#include "words.hpp"

#include <algorithm>

#include "../../lists.hpp"
#include "../../numbers/arithmetic.hpp"

namespace hashproof::callable {
namespace {

using Kind = detail::Layout::Kind;
using Set = formula::Domain;

const detail::Layout& entry_layout(const detail::Layout& layout, std::size_t i) {
  return layout.parts[layout.kind == Kind::Tuple ? i : 0];
}

void append_wide(Uint128 number, Words& words) {
  words.push_back(static_cast<std::uint64_t>(number));
  words.push_back(static_cast<std::uint64_t>(number >> 64));
}

/// The digits of `index`, of which there are `count` combinations, the last changing fastest.
void append_entries(const detail::Layout& layout, const Set& set, std::size_t length,
                    std::uint64_t count, std::uint64_t index, Words& words) {
  words.push_back(length);
  for (std::size_t i = 0; i < length; ++i) {
    const Set& part = *set.entry_set(i);
    if (i + 1 == length) return append_words_at(entry_layout(layout, i), part, index, words);
    count /= wrap64(part.size());
    append_words_at(entry_layout(layout, i), part, index / count, words);
    index %= count;
  }
}

}  // namespace

Set set_of(const detail::Layout& layout, const std::string& role) {
  const std::vector<Integer>& numbers = layout.numbers;
  const bool has_ends = layout.kind == Kind::Range || layout.kind == Kind::Vectors;
  if (has_ends && numbers[0] > numbers[1]) {
    throw text::Refusal("the domain of " + role + " is empty: it runs from " +
                            numbers[0].to_string() + " to " + numbers[1].to_string(),
                        "Give the least first, and then the greatest.");
  }
  auto parts = mapped(layout.parts, [&](const detail::Layout& part) { return set_of(part, role); });
  if (layout.kind == Kind::Tuple) return Set::tuples(std::move(parts));
  if (layout.kind == Kind::Vectors) {
    return Set::vectors(parts[0], wrap64(numbers[0]), wrap64(numbers[1]));
  }
  if (layout.kind == Kind::Range) {
    if (numbers[2] == 0) throw text::Refusal("the step of " + role + " is 0", "Give 1 or more.");
    return Set::progression(numbers[0], numbers[2],
                            floor_div(numbers[1] - numbers[0], numbers[2]) + 1);
  }
  if (numbers.empty() && layout.labels.empty()) {
    throw text::Refusal("the domain of " + role + " is empty", "List at least one object.");
  }
  return layout.kind == Kind::Labels ? Set::progression(0, 1, layout.labels.size())
                                     : Set::listed({numbers.begin(), numbers.end()});
}

bool may_repeat(const detail::Layout& layout) {
  return layout.may_repeat || std::ranges::any_of(layout.parts, may_repeat);
}

void collect_bounds(const detail::Layout& layout, std::vector<Integer>& bounds) {
  if (layout.kind == Kind::Range) bounds.push_back(layout.numbers[1] + 1);
  for (const detail::Layout& part : layout.parts) collect_bounds(part, bounds);
}

void append_words(const detail::Layout& layout, const formula::Value& member, Words& words) {
  if (layout.is_wide) return append_wide(wrap128(member.whole()), words);
  if (member.is_whole()) return words.push_back(wrap64(member.whole()));
  words.push_back(member.entries().size());
  for (std::size_t i = 0; i < member.entries().size(); ++i)
    append_words(entry_layout(layout, i), member.entries()[i], words);
}

Words words_of(const detail::Layout& layout, const formula::Value& member) {
  Words words;
  append_words(layout, member, words);
  return words;
}

void append_words_at(const detail::Layout& layout, const Set& set, std::uint64_t index,
                     Words& words) {
  if (const auto* line = set.as<Set::Progression>()) {
    if (layout.is_wide)
      return append_wide(wrap128(line->first) + (wrap128(line->step) * index), words);
    words.push_back(wrap64(line->first) + (wrap64(line->step) * index));
  } else if (const auto* tuples = set.as<Set::Tuples>()) {
    append_entries(layout, set, tuples->parts.size(), wrap64(set.size()), index, words);
  } else if (const auto* vectors = set.as<Set::Vectors>()) {
    const std::uint64_t base = wrap64(vectors->parts[0].size());
    std::size_t length = 0;
    std::uint64_t count = 1;
    for (; length < vectors->shortest; ++length) count *= base;
    for (; index >= count; ++length, count *= base) index -= count;
    append_entries(layout, set, length, count, index, words);
  } else {
    append_words(layout, set.at(index), words);
  }
}

}  // namespace hashproof::callable
