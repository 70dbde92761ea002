#include "row_kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "../../../families/simd_targets.hpp"
#include "row_vetting.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "properties/of_families/kernels/row_kernels.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#define HASHPROOF_UNROLLED _Pragma("GCC unroll 16")

HWY_BEFORE_NAMESPACE();
namespace hashproof::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;
using std::uint16_t;
using std::uint32_t;
using std::uint64_t;
using std::uint8_t;

using Words = hn::CappedTag<uint64_t, words_in_row>;
using Vector = hn::Vec<Words>;
constexpr size_t lanes = hn::MaxLanes(Words());

/// Adds one bit to the sum in each place, and gives the carries.
template <class V>
HWY_INLINE V add_one(V& sum, V bits) {
  const V carry = hn::And(sum, bits);
  sum = hn::Xor(sum, bits);
  return carry;
}

/// The same for two bits.
template <class V>
HWY_INLINE V add_two(V& sum, V a, V b) {
#if HWY_TARGET <= HWY_AVX3
  // The carry is a where a equals b, and otherwise the opposite of the new sum.
  constexpr int carry_table = 0xD4;
  sum = hn::Xor3(sum, a, b);
  if constexpr (sizeof(V) == 64) {
    return V{_mm512_ternarylogic_epi64(a.raw, b.raw, sum.raw, carry_table)};
  } else {
    return V{_mm256_ternarylogic_epi64(a.raw, b.raw, sum.raw, carry_table)};
  }
#else
  const V carry = add_one(a, b);
  return hn::Or(carry, add_one(sum, a));
#endif
}

/// Without this GCC loads a row again for its second use.
template <class D>
HWY_INLINE hn::Vec<D> load_once(D d, const uint64_t* words) {
  auto v = hn::Load(d, words);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSE4
  asm("" : "+v"(v.raw));
#endif
  return v;
}

/// The list gives places in whole rows. Where rows are cut to `RowWords`, those shrink alike.
template <size_t RowWords>
struct ListedRows {
  const uint64_t* words;
  const uint16_t* list;

  HWY_INLINE const uint64_t* operator[](size_t i) const {
    const auto* const bytes = reinterpret_cast<const uint8_t*>(words);
    return reinterpret_cast<const uint64_t*>(bytes + (list[i] * RowWords));
  }
  HWY_INLINE ListedRows from(size_t i) const { return {words, list + i}; }
};

/// Adds 2^Digits rows to the lowest digits, and gives the carries out of those.
template <size_t Digits, class D, class Rows>
HWY_INLINE hn::Vec<D> add_tree(D d, hn::Vec<D>* sums, const Rows& rows, size_t first) {
  if constexpr (Digits == 0) {
    return load_once(d, rows[first]);
  } else {
    const auto a = add_tree<Digits - 1>(d, sums, rows, first);
    const auto b = add_tree<Digits - 1>(d, sums, rows, first + (size_t{1} << (Digits - 1)));
    return add_two(sums[Digits - 1], a, b);
  }
}

/// Adds to one vector of each digit. The low digits stay in registers, since a store costs as much
/// as a row. Requires: count <= 2^least_digits, so that no count carries out of them twice.
template <class D, class Rows>
HWY_INLINE void add_batch(D d, const Rows& rows, size_t count, uint64_t* digits,
                          size_t digit_count) {
  constexpr size_t tree_digits = 4;
  static_assert(rows_at_once == 1U << tree_digits);
  std::array<hn::Vec<D>, least_digits> sums;
  HASHPROOF_UNROLLED for (size_t i = 0; i < least_digits; ++i) {
    sums[i] = hn::Load(d, digits + (i * words_in_row));
  }
  auto passed = hn::Zero(d);
  for (size_t first = 0; first < count; first += 2 * rows_at_once) {
    const auto a = add_tree<tree_digits>(d, sums.data(), rows.from(first), 0);
    auto b = hn::Zero(d);
    if (HWY_LIKELY(first + rows_at_once < count))
      b = add_tree<tree_digits>(d, sums.data(), rows.from(first), rows_at_once);
    auto carry = add_two(sums[tree_digits], a, b);
    HASHPROOF_UNROLLED for (size_t i = tree_digits + 1; i < least_digits; ++i) {
      carry = add_one(sums[i], carry);
    }
    passed = hn::Or(passed, carry);
  }
  HASHPROOF_UNROLLED for (size_t i = 0; i < least_digits; ++i) {
    hn::Store(sums[i], d, digits + (i * words_in_row));
  }
  for (size_t i = least_digits; i < digit_count && !hn::AllTrue(d, hn::Eq(passed, hn::Zero(d)));
       ++i) {
    auto sum = hn::Load(d, digits + (i * words_in_row));
    passed = add_one(sum, passed);
    hn::Store(sum, d, digits + (i * words_in_row));
  }
}

/// The places of the rows of a key's own buckets. It may read and write up to a whole vector more.
HWY_INLINE void list_own_rows(const BucketRows& rows, const uint8_t* codes, uint16_t* list) {
  const hn::CappedTag<uint16_t, 32> d;
  const hn::Rebind<uint8_t, decltype(d)> narrow;
  const auto bucket_words = hn::Set(d, static_cast<uint16_t>(rows.bucket_words()));
  const auto step = hn::Set(d, static_cast<uint16_t>(hn::MaxLanes(d) * words_in_row));
  auto places = hn::Mul(hn::Iota(d, 0), hn::Set(d, words_in_row));
  for (size_t f = 0; f < rows.functions; f += hn::MaxLanes(d), places = hn::Add(places, step)) {
    const auto buckets = hn::PromoteTo(d, hn::LoadU(narrow, codes + f));
    hn::Store(hn::Add(hn::Mul(buckets, bucket_words), places), d, list + f);
  }
}

// On the diagonal, half of the keys need only the upper half of each row. Where a vector is a whole
// row, they take those from a copy, since twice as many of them fit the first-level cache.
[[maybe_unused]] constexpr size_t half_words = words_in_row / 2;

template <class D>
HWY_INLINE void store_row(D d, hn::Vec<D> keys, uint64_t* row, [[maybe_unused]] uint64_t* half) {
  hn::Store(keys, d, row);
#if HWY_TARGET <= HWY_AVX3
  hn::Store(hn::UpperHalf(hn::Half<D>(), keys), hn::Half<D>(), half);
#endif
}

#if HWY_TARGET != HWY_SCALAR
using Bytes = hn::CappedTag<uint8_t, 64>;
constexpr size_t keys_in_vector = hn::MaxLanes(Bytes());

/// Each block of 16 bytes comes from the key that is 16 after that of the block before.
template <class D>
HWY_INLINE hn::Vec<D> load_blocks(D d, const uint8_t* codes) {
  if constexpr (hn::MaxLanes(D()) == 16) {
    return hn::LoadU(d, codes);
  } else {
    const hn::Half<D> half;
    return hn::Combine(d, load_blocks(half, codes + (hn::MaxLanes(half) * run_functions)),
                       load_blocks(half, codes));
  }
}

/// For one function, a row for each bit of the codes. A ninth spreads them over the cache sets.
using CodeBits = std::array<uint64_t, 9 * words_in_row>;

/// Writes the bits of one vector of keys, from `key` on, for 16 functions.
HWY_INLINE void transpose(const uint8_t* codes, size_t key, size_t bits, CodeBits* functions) {
  const Bytes d;
  std::array<hn::Vec<Bytes>, 16> v;
  HASHPROOF_UNROLLED for (size_t i = 0; i < 16; ++i) {
    v[i] = load_blocks(d, codes + ((key + i) * run_functions));
  }
  // A round rotates the 8 bits that number a vector and a byte of its block. Four swap the two.
  HASHPROOF_UNROLLED for (int round = 0; round < 4; ++round) {
    std::array<hn::Vec<Bytes>, 16> mixed;
    HASHPROOF_UNROLLED for (size_t i = 0; i < 8; ++i) {
      mixed[2 * i] = hn::InterleaveLower(d, v[i], v[i + 8]);
      mixed[(2 * i) + 1] = hn::InterleaveUpper(d, v[i], v[i + 8]);
    }
    HASHPROOF_UNROLLED for (size_t i = 0; i < 16; ++i) v[i] = mixed[i];
  }
  for (size_t bit = 0; bit < bits; ++bit) {
    const auto wanted = hn::Set(d, static_cast<uint8_t>(1U << bit));
    HASHPROOF_UNROLLED for (size_t f = 0; f < 16; ++f) {
      uint64_t mask = 0;
      hn::StoreMaskBits(d, hn::TestBit(v[f], wanted), reinterpret_cast<uint8_t*>(&mask));
      std::memcpy(reinterpret_cast<uint8_t*>(&functions[f][bit * words_in_row]) + (key / 8), &mask,
                  keys_in_vector / 8);
    }
  }
}

/// The keys of a bucket are those that agree with it in the two low bits and in all the others.
HWY_INLINE void split_keys(const uint64_t* code_bits, size_t bits, const BucketRows& rows,
                           size_t function, size_t word) {
  const Words d;
  std::array<Vector, 64> by_high_bits;
  by_high_bits[0] = hn::Not(hn::Zero(d));
  for (size_t bit = 2, known = 1; bit < bits; ++bit, known *= 2) {
    const Vector has_bit = hn::Load(d, code_bits + (bit * words_in_row));
    for (size_t i = 0; i < known; ++i) {
      by_high_bits[known + i] = hn::And(has_bit, by_high_bits[i]);
      by_high_bits[i] = hn::AndNot(has_bit, by_high_bits[i]);
    }
  }
  const Vector one = hn::Load(d, code_bits);
  const Vector two = hn::Load(d, code_bits + words_in_row);
  const std::array<Vector, 4> by_low_bits = {hn::Not(hn::Or(one, two)), hn::AndNot(two, one),
                                             hn::AndNot(one, two), hn::And(one, two)};
  uint64_t* row = rows.row(0, function) + word;
  uint64_t* half = rows.half_row(0, function);
  const auto store = [&](Vector keys) HWY_ATTR {
    store_row(d, keys, row, half);
    row += rows.bucket_words();
    half += rows.bucket_half_words();
  };
  const size_t fours = rows.buckets / 4;
  for (size_t high = 0; high < fours; ++high) {
    HASHPROOF_UNROLLED for (size_t low = 0; low < 4; ++low) {
      store(hn::And(by_high_bits[high], by_low_bits[low]));
    }
  }
  HASHPROOF_UNROLLED for (size_t low = 0; low < 3; ++low) {
    if (low < rows.buckets % 4) store(hn::And(by_high_bits[fours], by_low_bits[low]));
  }
}
#endif

}  // namespace

void narrow_codes(const uint32_t* codes, size_t count, uint8_t* bytes, size_t run_stride) {
  const hn::CappedTag<uint32_t, 16> d;
  const auto place = [=](size_t i) {
    return bytes + (i / run_functions * run_stride) + (i % run_functions);
  };
  size_t first = 0;
  for (; first + 64 <= count; first += 64) {
    HASHPROOF_UNROLLED for (size_t i = 0; i < 16; i += hn::MaxLanes(d)) {
      const uint32_t* const from = codes + first + i;
      const auto low = hn::Or(hn::LoadU(d, from), hn::ShiftLeft<8>(hn::LoadU(d, from + 16)));
      const auto high = hn::Or(hn::ShiftLeft<16>(hn::LoadU(d, from + 32)),
                               hn::ShiftLeft<24>(hn::LoadU(d, from + 48)));
      hn::StoreU(hn::Or(low, high), d, reinterpret_cast<uint32_t*>(place(first)) + i);
    }
  }
  for (size_t i = first; i < count || i % rows_at_once != 0; ++i)
    *place(i) = i < count ? static_cast<uint8_t>(codes[i]) : 0;
}

void mark_buckets(const uint8_t* codes, size_t key_words, const BucketRows& shared) {
#if HWY_TARGET == HWY_SCALAR
  plain_row_loops.mark_buckets(codes, key_words, shared);
#else
  const BucketRows rows = shared;  // a copy cannot alias the words
  const auto bits = std::max<size_t>(static_cast<size_t>(std::bit_width(rows.buckets - 1)), 2);
  // The codes of a key under so many functions are one cache line.
  constexpr size_t batch = 64;
  alignas(64) std::array<CodeBits, batch> functions;
  for (size_t f = 0; key_words < words_in_row && f < std::min(batch, rows.functions); ++f)
    std::fill_n(functions[f].begin(), bits * words_in_row, 0);
  for (size_t first = 0; first < rows.functions; first += batch) {
    const size_t count = std::min(batch, rows.functions - first);
    for (size_t key = 0; key < 64 * key_words; key += keys_in_vector) {
      for (size_t f = 0; f < count; f += 16) transpose(codes + first + f, key, bits, &functions[f]);
    }
    for (size_t f = 0; f < count; ++f) {
      for (size_t word = 0; word < words_in_row; word += lanes)
        split_keys(&functions[f][word], bits, rows, first + f, word);
    }
  }
#endif
}

void add_listed_rows(const uint64_t* words, const uint16_t* list, size_t count,
                     const Counter& counter) {
  constexpr size_t batch = size_t{1} << least_digits;
  for (size_t first = 0; first < count; first += batch) {
    // After the first vector of each row, the others are in the first-level cache.
    for (size_t word = counter.first_word / lanes * lanes; word < counter.end_word; word += lanes) {
      add_batch(Words(), ListedRows<words_in_row>{words + word, list + first},
                std::min(batch, count - first), counter.words + word, counter.digits);
    }
  }
}

void add_own_rows(const BucketRows& rows, const uint8_t* codes, size_t keys, const Counter& first) {
  // Each list is made one key ahead, so that its loads need not wait for its stores.
  alignas(64) std::array<std::array<uint16_t, run_functions>, 2> lists;
  list_own_rows(rows, codes, lists[0].data());
  Counter counter = first;
  for (size_t key = 0; key < keys; ++key, counter.words += counter.digits * words_in_row) {
    if (key + 1 < keys)
      list_own_rows(rows, codes + ((key + 1) * run_functions), lists[(key + 1) % 2].data());
    // Among the scattered reads of rows, the processor does not foresee these.
    if (key + 3 < keys) {
      for (size_t f = 0; f < rows.functions; f += 64)
        hwy::Prefetch(codes + ((key + 3) * run_functions) + f);
      for (size_t digit = 0; digit <= least_digits; ++digit)
        hwy::Prefetch(counter.words + ((counter.digits + digit) * words_in_row));
    }
    const uint16_t* const list = lists[key % 2].data();
#if HWY_TARGET <= HWY_AVX3
    if (counter.first_word >= half_words) {
      add_batch(hn::Half<Words>(), ListedRows<half_words>{rows.half_row(0, 0), list},
                rows.functions, counter.words + half_words, counter.digits);
      continue;
    }
#endif
    HWY_NAMESPACE::add_listed_rows(rows.words, list, rows.functions, counter);
  }
}

}  // namespace hashproof::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hashproof::kernels {

HWY_EXPORT(narrow_codes);
HWY_EXPORT(mark_buckets);
HWY_EXPORT(add_own_rows);
HWY_EXPORT(add_listed_rows);

void narrow_codes(const std::uint32_t* codes, std::size_t count, std::uint8_t* bytes,
                  std::size_t run_stride) {
  HWY_DYNAMIC_DISPATCH(narrow_codes)(codes, count, bytes, run_stride);
}

void mark_buckets(const std::uint8_t* codes, std::size_t key_words, const BucketRows& rows) {
  HWY_DYNAMIC_DISPATCH(mark_buckets)(codes, key_words, rows);
}

void add_own_rows(const BucketRows& rows, const std::uint8_t* codes, std::size_t keys,
                  const Counter& first) {
  HWY_DYNAMIC_DISPATCH(add_own_rows)(rows, codes, keys, first);
}

void add_listed_rows(const std::uint64_t* words, const std::uint16_t* list, std::size_t count,
                     const Counter& counter) {
  HWY_DYNAMIC_DISPATCH(add_listed_rows)(words, list, count, counter);
}

}  // namespace hashproof::kernels
#endif
