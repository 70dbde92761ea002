#include <gtest/gtest.h>

#include <vector>

#include "../../families/blocks.hpp"
#include "../../families/compile/vetting.hpp"
#include "../../properties/of_families/kernels/row_vetting.hpp"
#include "../../properties/of_families/kernels/vetting.hpp"
#include "../../properties/of_families/perfect/vetting.hpp"
#include "../support/random_family.hpp"

namespace hashproof::testing {
namespace {

/// Calls visit(op, width, from) for all that has a vector kernel, and counts those.
template <class Visit>
int for_each_vector_kernel(Visit visit) {
  using compile::Op;
  using compile::Width;
  int count = 0;
  for (int number = 0; number <= static_cast<int>(Op::MaskShift); ++number) {
    const auto op = static_cast<Op>(number);
    for (const auto& [width, other] :
         {std::pair(Width::W32, Width::W64), std::pair(Width::W64, Width::W32)}) {
      const Width from = op == Op::Convert ? other : width;
      if (compile::vector_kernel(op, width, from) == nullptr) continue;
      visit(op, width, from);
      ++count;
    }
  }
  return count;
}

// Other tests would pass on the plain loops, and so hide a fault in a kernel.
TEST(Vetting, TurnsDownNoKernelOnAnyInstructionSet) {
  on_every_instruction_set([] {
    EXPECT_TRUE(kernels::vetted({}) == kernels::BitKernels());
    EXPECT_TRUE(kernels::vetted_rows({}) == kernels::RowKernels());
    EXPECT_EQ(perfect::vetted(perfect::first_unsettled), &perfect::first_unsettled);
    const int count = for_each_vector_kernel([](auto op, auto width, auto from) {
      const compile::Kernel kernel = compile::vector_kernel(op, width, from);
      EXPECT_EQ(compile::vetted(kernel, op, width, from), kernel) << static_cast<int>(op);
    });
    EXPECT_GT(count, 30);
  });
  EXPECT_TRUE(kernels::trusted() == kernels::BitKernels());
  EXPECT_TRUE(kernels::trusted_rows() == kernels::RowKernels());
  EXPECT_EQ(perfect::trusted_pair_kernel(), &perfect::first_unsettled);
}

TEST(Vetting, ReplacesAnOperationThatLeavesOutLanes) {
  static compile::Kernel sound = nullptr;
  for_each_vector_kernel([](auto op, auto width, auto from) {
    sound = compile::scalar_kernel(op, width, from);
    const compile::Kernel faulty = [](const compile::Instruction& instruction, std::size_t count) {
      sound(instruction, count / 2);
    };
    EXPECT_EQ(compile::vetted(faulty, op, width, from), sound) << static_cast<int>(op);
  });
}

TEST(Vetting, ReplacesBitKernelsIfAnyHasAFault) {
  // As Highway 1.0.3 narrows 32 bits to 8 on AVX3_DL: whole words in place of their low bytes.
  const auto packs_wrong_bytes = [](const std::uint32_t* codes, std::size_t count,
                                    std::size_t planes, std::uint64_t* row) {
    std::vector<std::uint32_t> wrong(2 * block_size);
    for (std::size_t i = 0; i < wrong.size(); ++i) wrong[i] = codes[i / 16 * 16] >> (i % 4 * 8);
    kernels::pack_planes(wrong.data(), count, planes, row);
  };
  const auto keeps_the_tail = [](const std::uint32_t* codes, std::size_t count, std::size_t rows,
                                 std::size_t row_words, std::uint64_t* first_row) {
    kernels::pack_indicators(codes, count + 20, rows, row_words, first_row);
  };
  const auto loses_a_group_of_three_planes = [](const kernels::PairBlock& block) {
    kernels::PairBlock shorter = block;
    if (block.planes == 3) --shorter.groups;
    kernels::count_differences(shorter);
  };
  for (const kernels::BitKernels& faulty :
       {kernels::BitKernels{.pack_planes = packs_wrong_bytes},
        kernels::BitKernels{.pack_indicators = keeps_the_tail},
        kernels::BitKernels{.count_differences = loses_a_group_of_three_planes},
        kernels::BitKernels{.count_overlaps = kernels::count_differences}}) {
    EXPECT_TRUE(kernels::vetted(faulty) == kernels::plain_loops);
  }
}

TEST(Vetting, ReplacesRowKernelsIfAnyHasAFault) {
  using kernels::BucketRows;
  using kernels::Counter;
  const auto keeps_the_tail = [](const std::uint32_t* codes, std::size_t count, std::uint8_t* bytes,
                                 std::size_t run_stride) {
    kernels::narrow_codes(codes, count / 16 * 16, bytes, run_stride);
  };
  const auto misplaces_a_high_bucket = [](const std::uint8_t* codes, std::size_t key_words,
                                          const BucketRows& rows) {
    kernels::mark_buckets(codes, key_words, rows);
    if (rows.buckets > 128) rows.row(128, 0)[0] = ~rows.row(128, 0)[0];
  };
  const auto skips_half_rows = [](const BucketRows& rows, const std::uint8_t* codes,
                                  std::size_t keys, const Counter& first) {
    if (first.first_word == 0) kernels::add_own_rows(rows, codes, keys, first);
  };
  const auto loses_a_carry = [](const std::uint64_t* words, const std::uint16_t* list,
                                std::size_t count, const Counter& counter) {
    kernels::add_listed_rows(words, list, count, {counter.words, counter.digits - 1});
  };
  for (const kernels::RowKernels& faulty :
       {kernels::RowKernels{.narrow_codes = keeps_the_tail},
        kernels::RowKernels{.mark_buckets = misplaces_a_high_bucket},
        kernels::RowKernels{.add_own_rows = skips_half_rows},
        kernels::RowKernels{.add_listed_rows = loses_a_carry}}) {
    EXPECT_TRUE(kernels::vetted_rows(faulty) == kernels::plain_row_loops);
  }
}

TEST(Vetting, ReplacesAPairKernelThatMissesAKeyOrAPlane) {
  using perfect::Planes;
  const auto misses_the_last_key = [](const Planes& planes, const std::uint64_t* alive,
                                      std::size_t begin, std::size_t end) {
    return perfect::first_unsettled({planes.words, planes.count, planes.stride, planes.keys - 1},
                                    alive, begin, end);
  };
  const auto misses_high_planes = [](const Planes& planes, const std::uint64_t* alive,
                                     std::size_t begin, std::size_t end) {
    return perfect::first_unsettled(
        {planes.words, perfect::plane_multiple, planes.stride, planes.keys}, alive, begin, end);
  };
  EXPECT_EQ(perfect::vetted(misses_the_last_key), &perfect::first_unsettled_plainly);
  EXPECT_EQ(perfect::vetted(misses_high_planes), &perfect::first_unsettled_plainly);
}

}  // namespace
}  // namespace hashproof::testing
