#include "sliced_counts.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <tuple>

namespace hashproof {
namespace {

using kernels::words_in_row;
using std::size_t;
using std::uint64_t;

/// Adds 64 counts to 64 others. The digits of each lie a row apart.
void add_digits(const uint64_t* term, size_t digits, uint64_t* sum) {
  uint64_t carry = 0;
  for (size_t at = 0; at < digits * words_in_row; at += words_in_row) {
    const uint64_t either = sum[at] ^ term[at];
    const uint64_t both = sum[at] & term[at];
    sum[at] = either ^ carry;
    carry = both | (either & carry);
  }
}

}  // namespace

SlicedCounts::SlicedCounts(const Patch& patch, size_t side, size_t digits)
    : left_(patch.left),
      right_(patch.right),
      side_(side),
      digits_(digits),
      words_(columns() * left_.size() * side * digits * words_in_row) {}

size_t SlicedCounts::keys_before(size_t column) const {
  const size_t key_words = parts_of((column + 1) * words_in_row, side_);
  const uint64_t last = std::min(right_.end, right_.first + (64 * key_words)) - 1;
  if (left_.list == nullptr) return std::clamp(last, left_.first, left_.end) - left_.first;
  const uint64_t* const keys = left_.list + left_.first;
  return static_cast<size_t>(std::lower_bound(keys, keys + left_.size(), last) - keys);
}

uint64_t SlicedCounts::first_partner(size_t left) const {
  return std::max(left_.key(left_.first + left) + 1, right_.first) - right_.first;
}

uint64_t* SlicedCounts::digits_of(size_t left, size_t bucket, size_t word) const {
  const size_t counter = (((word / words_in_row * left_.size()) + left) * side_) + bucket;
  return words_.data() + (counter * digits_ * words_in_row) + (word % words_in_row);
}

kernels::Counter SlicedCounts::counter(size_t column, size_t left, size_t bucket) const {
  const size_t start = column * words_in_row;
  const auto within = [&](size_t key_word) {
    return std::clamp(key_word * side_, start, start + words_in_row) - start;
  };
  return {digits_of(left, bucket, start), digits_, within(first_partner(left) / 64),
          within(parts_of(right_.size(), 64))};
}

void SlicedCounts::absorb(const SlicedCounts& other) {
  for (size_t column = 0; column < columns(); ++column) {
    const size_t start = column * words_in_row;
    for (size_t left = 0, end = keys_before(column); left < end; ++left) {
      for (size_t i = 0; i < side_ * words_in_row; ++i) {
        const size_t bucket = i / words_in_row;
        const size_t word = start + (i % words_in_row);
        add_digits(other.digits_of(left, bucket, word), digits_, digits_of(left, bucket, word));
      }
    }
  }
}

SlicedCounts::Largest SlicedCounts::largest(const JointOutcomes& joint, size_t left,
                                            size_t key_word, uint64_t keys) const {
  std::array<uint64_t, 64 * words_in_row> sum;
  const auto digits_in = [&](size_t cell) {
    const auto side = static_cast<std::uint32_t>(side_);
    const auto number = static_cast<std::uint32_t>(cell);
    return digits_of(left, number / side, (key_word * side_) + (number % side));
  };
  Largest best;
  for (size_t outcome = 0; outcome < joint.cells_of.size(); ++outcome) {
    const std::vector<size_t>& cells = joint.cells_of[outcome];
    const uint64_t* digits = digits_in(cells[0]);
    if (cells.size() > 1) {
      for (size_t digit = 0; digit < digits_; ++digit) sum[digit * words_in_row] = 0;
      for (const size_t cell : cells) add_digits(digits_in(cell), digits_, sum.data());
      digits = sum.data();
    }
    // From the highest digit down, the keys that have it stay in the lead, if there are any.
    uint64_t leading = keys;
    uint64_t count = 0;
    for (size_t digit = digits_; digit-- > 0;) {
      const uint64_t having = leading & digits[digit * words_in_row];
      const auto is_set = static_cast<uint64_t>(having != 0);
      leading = having | (leading & (is_set - 1));
      count = (2 * count) + is_set;
    }
    const int bit = std::countr_zero(leading);
    if (std::tie(best.count, bit) < std::tie(count, best.bit)) best = {count, bit, outcome};
  }
  return best;
}

Worst SlicedCounts::scan(const JointOutcomes& joint, uint64_t excess, PairPool* pool) const {
  Worst worst;
  uint64_t to_beat = 0;
  for (size_t left = 0; left < left_.size(); ++left) {
    const uint64_t x = left_.key(left_.first + left);
    // The keys go in spans that lie in one word, and in one cell of the pool.
    for (uint64_t at = first_partner(left), span = 0; at < right_.size(); at += span) {
      span = std::min(64 - (at % 64), right_.size() - at);
      if (pool != nullptr)
        span = std::min(span, pool->keys_in_cell() - ((right_.first + at) % pool->keys_in_cell()));
      const Largest found = largest(joint, left, at / 64, UINT64_MAX >> (64 - span) << (at % 64));
      const uint64_t y = right_.first + (at / 64 * 64) + static_cast<uint64_t>(found.bit);
      const uint64_t count = found.count - excess;
      if (pool != nullptr) pool->note(x, y, count);
      if (count < to_beat) continue;
      to_beat = count + 1;
      worst = {count, {x, y}, joint.outcomes[found.outcome]};
    }
  }
  return worst;
}

}  // namespace hashproof
