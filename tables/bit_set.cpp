#include "bit_set.hpp"

#include <algorithm>
#include <bit>

namespace hashproof::tables {
namespace {

std::size_t words_for(std::size_t slots) {
  detail::require(slots > 0, "a table needs 1 slot or more");
  return ((slots - 1) / 64) + 1;
}

std::uint64_t bit_of(std::size_t key) { return std::uint64_t{1} << (key % 64); }

}  // namespace

BitSet::BitSet(std::size_t slots) : words_(words_for(slots)), slots_(slots) {}

Result BitSet::insert(std::size_t key) {
  if (key >= slots_) return Result::Full;
  if (contains(key)) return Result::Present;
  words_[key / 64] |= bit_of(key);
  ++size_;
  return Result::Inserted;
}

bool BitSet::erase(std::size_t key) {
  if (!contains(key)) return false;
  words_[key / 64] &= ~bit_of(key);
  --size_;
  return true;
}

bool BitSet::rehash(std::size_t slots) {
  if (first_from(slots) < slots_) return false;
  words_.resize(words_for(slots));
  slots_ = slots;
  return true;
}

std::size_t BitSet::first_from(std::size_t key) const {
  for (; key < slots_; key += 64 - (key % 64)) {
    const std::uint64_t rest = words_[key / 64] >> (key % 64);
    if (rest != 0) return std::min(slots_, key + static_cast<std::size_t>(std::countr_zero(rest)));
  }
  return slots_;
}

std::optional<Violation> BitSet::audit() const {
  Coverage ignored;
  return audit(ignored);
}

std::optional<Violation> BitSet::audit(Coverage& coverage) const {
  const std::uint64_t spare = slots_ % 64 == 0 ? 0 : words_.back() >> (slots_ % 64);
  coverage.note(2, slots_ % 64 != 0);
  if (spare != 0) {
    return detail::broken(2, slots_ + static_cast<std::size_t>(std::countr_zero(spare)),
                          "a bit past the last slot is set");
  }
  std::size_t set = 0;
  for (const std::uint64_t word : words_) set += static_cast<std::size_t>(std::popcount(word));
  coverage.note(1, set > 0);
  if (set == size_) return std::nullopt;
  return detail::broken(1, nowhere, "size() is not the number of bits that are set");
}

}  // namespace hashproof::tables
