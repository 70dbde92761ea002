#include "bit_kernels.hpp"

#include <algorithm>
#include <array>

#include "../../../families/blocks.hpp"
#include "../../../families/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "properties/of_families/kernels/bit_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#define HASHPROOF_UNROLLED _Pragma("GCC unroll 16")

HWY_BEFORE_NAMESPACE();
namespace hashproof::kernels::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using std::size_t;
using std::uint32_t;
using std::uint64_t;
using std::uint8_t;

using Words = hn::CappedTag<uint64_t, stretch_words>;
using Bytes = hn::CappedTag<uint8_t, 64>;
using Vector = hn::Vec<Words>;
constexpr size_t lanes = hn::MaxLanes(Words());

/// One byte of each code of a group. Highway 1.0.3 gets TruncateTo wrong for these types on
/// AVX3_DL, so this masks the byte and narrows it.
void take_bytes(const uint32_t* codes, int shift, uint8_t* bytes) {
  const hn::CappedTag<uint32_t, 16> d;
  const hn::Rebind<uint8_t, decltype(d)> narrow;
  for (size_t i = 0; i < group_functions; i += hn::Lanes(d)) {
    const auto byte = hn::And(hn::ShiftRightSame(hn::LoadU(d, codes + i), shift), hn::Set(d, 0xFF));
    hn::StoreU(hn::U8FromU32(byte), narrow, bytes + i);
  }
}

/// A stretch with a 1 for each byte that has the bit `wanted`, or else that equals it.
template <bool TestsBit>
HWY_INLINE void write_stretch(const uint8_t* bytes, size_t count, uint8_t wanted,
                              uint64_t* stretch) {
  const Bytes d;
  const auto pattern = hn::Set(d, wanted);
  for (size_t word = 0; word < stretch_words; ++word) {
    uint64_t bits = 0;
    HASHPROOF_UNROLLED for (size_t i = 0; i < 64; i += hn::Lanes(d)) {
      const auto v = hn::Load(d, bytes + (64 * word) + i);
      uint64_t part = 0;
      hn::StoreMaskBits(d, TestsBit ? hn::TestBit(v, pattern) : hn::Eq(v, pattern),
                        reinterpret_cast<uint8_t*>(&part));
      bits |= part << i;
    }
    stretch[word] = bits;
  }
  for (size_t word = count / 64; word < stretch_words; ++word) {
    stretch[word] &= word == count / 64 ? (uint64_t{1} << (count % 64)) - 1 : 0;
  }
}

// Without a popcount instruction, counts are kept per byte and summed at the end.
constexpr bool counts_words = HWY_TARGET == HWY_AVX3_DL || lanes == 1;
// A byte gains at most 8 for each vector.
constexpr size_t groups_per_sum = counts_words ? most_groups : 31 * lanes / stretch_words;

HWY_INLINE Vector add_ones(Vector total, Vector bits) {
#if HWY_TARGET == HWY_AVX3_DL || HWY_TARGET == HWY_SCALAR
  return hn::Add(total, hn::PopulationCount(bits));
#else
  const hn::Repartition<uint8_t, Words> d;
  return hn::BitCast(Words(),
                     hn::Add(hn::BitCast(d, total), hn::PopulationCount(hn::BitCast(d, bits))));
#endif
}

HWY_INLINE Vector per_word(Vector total) {
#if HWY_TARGET == HWY_AVX3_DL || HWY_TARGET == HWY_SCALAR
  return total;
#else
  return hn::SumsOf8(hn::BitCast(hn::Repartition<uint8_t, Words>(), total));
#endif
}

// As many pairs of rows as leave their totals and differences in registers.
constexpr size_t tile_left = lanes == 8 ? 4 : 2;
constexpr size_t tile_right = 2;
using Tile = std::array<std::array<Vector, tile_right>, tile_left>;

/// Holds a value in a register. Without this GCC reorders the planes, loads each operand twice and
/// spills the totals.
HWY_INLINE Vector pinned(Vector v) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSE4
  asm volatile("" : "+v"(v.raw));
#endif
  return v;
}

/// Calls visit(i, j, left row i, right row j) with the vectors at one place of the rows.
template <class Visit>
HWY_INLINE void each_pair(const uint64_t* left, const uint64_t* right, size_t row_words,
                          Visit visit) {
  const std::array<Vector, tile_right> b = {pinned(hn::Load(Words(), right)),
                                            pinned(hn::Load(Words(), right + row_words))};
  HASHPROOF_UNROLLED for (size_t i = 0; i < tile_left; ++i) {
    const Vector a = pinned(hn::Load(Words(), left + (i * row_words)));
    visit(i, 0, a, b[0]);
    visit(i, 1, a, b[1]);
  }
}

/// Planes is 0 if it is known only at run time, and -1 for overlaps.
template <int Planes>
HWY_INLINE void add_vector(const uint64_t* left, const uint64_t* right, size_t row_words,
                           size_t planes, Tile& totals) {
  Tile bits;
  each_pair(left, right, row_words, [&](size_t i, size_t j, Vector a, Vector b) HWY_ATTR {
    bits[i][j] = Planes < 0 ? hn::And(a, b) : hn::Xor(a, b);
  });
#pragma GCC unroll 4
  for (size_t at = stretch_words; at < planes * stretch_words; at += stretch_words) {
    each_pair(left + at, right + at, row_words,
              [&](size_t i, size_t j, Vector a, Vector b)
                  HWY_ATTR { bits[i][j] = pinned(hn::Or(bits[i][j], hn::Xor(a, b))); });
  }
  HASHPROOF_UNROLLED for (size_t i = 0; i < tile_left; ++i) {
    HASHPROOF_UNROLLED for (size_t j = 0; j < tile_right; ++j) totals[i][j] =
        pinned(add_ones(totals[i][j], bits[i][j]));
  }
}

template <int Planes>
HWY_INLINE void count_tile(const PairBlock& block, size_t left, size_t right, size_t first_group) {
  const Words d;
  const size_t planes = Planes == 0 ? block.planes : std::max(Planes, 1);
  const size_t row_words = block.row_words;
  Tile totals;
  HASHPROOF_UNROLLED for (auto& row : totals) row = {hn::Zero(d), hn::Zero(d)};
  for (size_t group = first_group; group < std::min(block.groups, first_group + groups_per_sum);
       ++group) {
#pragma GCC unroll 1
    for (size_t word = 0; word < stretch_words; word += lanes) {
      const size_t at = (group * planes * stretch_words) + word;
      add_vector<Planes>(block.left.words + (left * row_words) + at,
                         block.right.words + (right * row_words) + at, row_words, planes, totals);
    }
  }
  // Four totals of at most 4096 share one sum across the lanes, in fields of 16 bits.
  HASHPROOF_UNROLLED for (size_t i = 0; i < tile_left; i += 2) {
    const Vector upper = hn::Or(per_word(totals[i][0]), hn::ShiftLeft<16>(per_word(totals[i][1])));
    const Vector lower =
        hn::Or(per_word(totals[i + 1][0]), hn::ShiftLeft<16>(per_word(totals[i + 1][1])));
    const uint64_t sums = hn::GetLane(hn::SumOfLanes(d, hn::Or(upper, hn::ShiftLeft<32>(lower))));
    uint64_t* const counts = block.counts + ((left + i) * block.right.count) + right;
    counts[0] += sums & 0xFFFF;
    counts[1] += (sums >> 16) & 0xFFFF;
    counts[block.right.count] += (sums >> 32) & 0xFFFF;
    counts[block.right.count + 1] += sums >> 48;
  }
}

template <int Planes>
void count_block(const PairBlock& shared) {
  const PairBlock block = shared;  // a copy cannot alias the counts
  // A strip of right rows stays in the first-level cache while all left rows pass.
  constexpr size_t cached_words = 2048;
  const size_t strip =
      std::max<size_t>(cached_words / block.row_words / row_multiple, 1) * row_multiple;
  for (size_t first = 0; first < block.right.count; first += strip) {
    const size_t end = std::min(first + strip, block.right.count);
    for (size_t left = 0; left < (block.upper_only ? end : block.left.count); left += tile_left) {
      for (size_t right = block.upper_only ? std::max(first, left) : first; right < end;
           right += tile_right) {
        for (size_t group = 0; group < block.groups; group += groups_per_sum) {
          count_tile<Planes>(block, left, right, group);
        }
      }
    }
  }
}

}  // namespace

void pack_planes(const uint32_t* codes, size_t count, size_t planes, uint64_t* row) {
  alignas(64) std::array<uint8_t, group_functions> bytes;
  for (size_t first = 0; first < count; first += group_functions) {
    for (size_t plane = 0; plane < planes; ++plane, row += stretch_words) {
      if (plane % 8 == 0)
        take_bytes(codes + (plane / 32 * block_size) + first, static_cast<int>(plane % 32),
                   bytes.data());
      write_stretch<true>(bytes.data(), count - first, static_cast<uint8_t>(1U << (plane % 8)),
                          row);
    }
  }
}

void pack_indicators(const uint32_t* codes, size_t count, size_t rows, size_t row_words,
                     uint64_t* first_row) {
  alignas(64) std::array<uint8_t, group_functions> bytes;
  for (size_t first = 0; first < count; first += group_functions, first_row += stretch_words) {
    take_bytes(codes + first, 0, bytes.data());
    for (size_t row = 0; row < rows; ++row) {
      write_stretch<false>(bytes.data(), count - first, static_cast<uint8_t>(row),
                           first_row + (row * row_words));
    }
  }
}

void count_differences(const PairBlock& block) {
  switch (block.planes) {
    case 2: return count_block<2>(block);
    case 3: return count_block<3>(block);
    case 4: return count_block<4>(block);
    default: return count_block<0>(block);
  }
}

void count_overlaps(const PairBlock& block) { count_block<-1>(block); }

}  // namespace hashproof::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hashproof::kernels {

HWY_EXPORT(pack_planes);
HWY_EXPORT(pack_indicators);
HWY_EXPORT(count_differences);
HWY_EXPORT(count_overlaps);

void pack_planes(const std::uint32_t* codes, std::size_t count, std::size_t planes,
                 std::uint64_t* row) {
  HWY_DYNAMIC_DISPATCH(pack_planes)(codes, count, planes, row);
}

void pack_indicators(const std::uint32_t* codes, std::size_t count, std::size_t rows,
                     std::size_t row_words, std::uint64_t* first_row) {
  HWY_DYNAMIC_DISPATCH(pack_indicators)(codes, count, rows, row_words, first_row);
}

void count_differences(const PairBlock& block) { HWY_DYNAMIC_DISPATCH(count_differences)(block); }

void count_overlaps(const PairBlock& block) { HWY_DYNAMIC_DISPATCH(count_overlaps)(block); }

}  // namespace hashproof::kernels
#endif
