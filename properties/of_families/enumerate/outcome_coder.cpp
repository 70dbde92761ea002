#include "outcome_coder.hpp"

#include <algorithm>
#include <array>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof {
namespace {

using std::size_t;
using std::uint32_t;
using std::uint64_t;

/// Codes are two's complement with the sign bit turned, so their xor is that of the values.
Coding xor_coding(const Shape& shape) {
  const size_t bits = std::max<size_t>(bit_length(std::max(shape.last_bucket(), Integer(0))), 1);
  if (shape.first_bucket >= 0) return {0, bits};
  const size_t magnitude = std::max(bits, bit_length(~shape.first_bucket));
  return {-power_of_two(magnitude), magnitude + 1};
}

std::vector<uint32_t> limbs_of(const Integer& value, size_t count) {
  std::vector<uint32_t> limbs(count);
  for (size_t i = 0; i < count; ++i) limbs[i] = static_cast<uint32_t>(wrap64(value >> (32 * i)));
  return limbs;
}

/// The key with the least code in one lane, or the number of keys for a tie.
uint32_t least_of_long_codes(std::span<const uint32_t* const> codes, size_t lane, size_t limbs) {
  size_t least = 0;
  bool is_shared = false;
  for (size_t key = 1; key < codes.size(); ++key) {
    size_t at = ((limbs - 1) * block_size) + lane;
    while (at != lane && codes[key][at] == codes[least][at]) at -= block_size;
    if (codes[key][at] > codes[least][at]) continue;
    is_shared = codes[key][at] == codes[least][at];
    least = key;
  }
  return static_cast<uint32_t>(is_shared ? codes.size() : least);
}

/// The same for all lanes and without branches, where a code fits one word.
template <class Word>
void least_of_words(std::span<const uint32_t* const> codes, size_t count,
                    uint32_t* __restrict out) {
  const auto word = [](const uint32_t* limbs) {
    return sizeof(Word) == 4 ? limbs[0]
                             : static_cast<Word>(uint64_t{limbs[block_size]} << 32 | limbs[0]);
  };
  const auto tie = static_cast<uint32_t>(codes.size());
  std::array<Word, block_size> least{};
  for (size_t i = 0; i < count; ++i) least[i] = word(codes[0] + i);
  std::fill_n(out, count, 0);
  for (uint32_t key = 1; key < tie; ++key) {
    const uint32_t* const limbs = codes[key];
    for (size_t i = 0; i < count; ++i) {
      const Word next = word(limbs + i);
      const uint32_t unless_less = next == least[i] ? tie : out[i];
      out[i] = unless_less + (static_cast<uint32_t>(next < least[i]) * (key - unless_less));
      least[i] = std::min(least[i], next);
    }
  }
}

}  // namespace

OutcomeCoder::OutcomeCoder(const Job& job)
    : event_(job.event),
      coding_(event_.outcome == Outcome::Xor ? xor_coding(job.shape()) : job.coding),
      words_(coding_.limbs() * (event_.outcome == Outcome::Buckets ? event_.keys : 1)),
      buckets_(limbs_of(job.shape().buckets, coding_.limbs())),
      zero_(limbs_of(-coding_.origin, coding_.limbs())) {
  Integer cells = event_.outcome == Outcome::Xor ? power_of_two(coding_.bits)
                                                 : event_.factor(job.shape().buckets);
  if (event_.outcome == Outcome::Least) cells += 1;
  if (cells <= INT32_MAX) cells_ = static_cast<uint32_t>(wrap64(cells));
}

// x - y, plus the number of buckets if that borrows. Both wrap modulo 2^(32 * limbs).
void OutcomeCoder::encode_difference(const uint32_t* x, const uint32_t* y, uint32_t* out) const {
  uint64_t borrow = 0;
  for (size_t limb = 0; limb < words_; ++limb) {
    const uint64_t difference = uint64_t{x[limb * block_size]} - y[limb * block_size] - borrow;
    out[words_ - 1 - limb] = static_cast<uint32_t>(difference);
    borrow = difference >> 63;
  }
  uint64_t carry = 0;
  for (size_t limb = 0; limb < words_; ++limb) {
    carry += out[words_ - 1 - limb] + (borrow * buckets_[limb]);
    out[words_ - 1 - limb] = static_cast<uint32_t>(carry);
    carry >>= 32;
  }
}

void OutcomeCoder::encode(std::span<const uint32_t* const> codes, size_t count,
                          uint32_t* out) const {
  const size_t limbs = coding_.limbs();
  for (size_t i = 0; i < count; ++i, out += words_) {
    if (event_.outcome == Outcome::Difference) {
      encode_difference(codes[0] + i, codes[1] + i, out);
      continue;
    }
    for (size_t key = 0; key * limbs < words_; ++key) {
      for (size_t limb = 0; limb < limbs; ++limb) {
        const size_t at = (limb * block_size) + i;
        out[((key + 1) * limbs) - 1 - limb] = event_.outcome == Outcome::Xor
                                                  ? codes[0][at] ^ codes[1][at] ^ zero_[limb]
                                                  : codes[key][at];
      }
    }
  }
}

std::vector<Integer> OutcomeCoder::decode(const uint32_t* outcome) const {
  std::vector<Integer> values(words_ / coding_.limbs());
  for (Integer& value : values) {
    for (size_t limb = 0; limb < coding_.limbs(); ++limb) value = (value << 32) + *outcome++;
    if (event_.outcome != Outcome::Difference) value += coding_.origin;
  }
  return values;
}

void OutcomeCoder::number_least(std::span<const uint32_t* const> codes, size_t count,
                                uint32_t* __restrict out) const {
  if (coding_.limbs() == 1) return least_of_words<uint32_t>(codes, count, out);
  if (coding_.limbs() == 2) return least_of_words<uint64_t>(codes, count, out);
  for (size_t i = 0; i < count; ++i) out[i] = least_of_long_codes(codes, i, coding_.limbs());
}

void OutcomeCoder::number(std::span<const uint32_t* const> codes, size_t count,
                          uint32_t* __restrict out) const {
  const uint32_t buckets = buckets_[0];
  const uint32_t zero = zero_[0];
  const uint32_t* x = codes.front();
  const uint32_t* y = codes.back();
  if (event_.outcome == Outcome::Least) {
    number_least(codes, count, out);
  } else if (event_.outcome == Outcome::Xor) {
    for (size_t i = 0; i < count; ++i) out[i] = x[i] ^ y[i] ^ zero;
  } else if (event_.outcome == Outcome::Difference) {
    for (size_t i = 0; i < count; ++i) out[i] = x[i] - y[i] + (x[i] < y[i] ? buckets : 0);
  } else {
    std::copy_n(x, count, out);
    for (const uint32_t* next : codes.subspan(1)) {
      for (size_t i = 0; i < count; ++i) out[i] = (out[i] * buckets) + next[i];
    }
  }
}

std::vector<Integer> OutcomeCoder::decode_number(uint32_t number) const {
  if (event_.outcome == Outcome::Least) return {number};
  std::vector<uint32_t> outcome(words_);
  for (size_t word = words_; word-- > 1; number /= buckets_[0])
    outcome[word] = number % buckets_[0];
  outcome[0] = number;
  return decode(outcome.data());
}

}  // namespace hashproof
