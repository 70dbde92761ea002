#include <gtest/gtest.h>

#include <vector>

#include "../../families/blocks.hpp"
#include "../../families/compile/vetting.hpp"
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
    EXPECT_EQ(perfect::vetted(perfect::first_unsettled), &perfect::first_unsettled);
    const int count = for_each_vector_kernel([](auto op, auto width, auto from) {
      const compile::Kernel kernel = compile::vector_kernel(op, width, from);
      EXPECT_EQ(compile::vetted(kernel, op, width, from), kernel) << static_cast<int>(op);
    });
    EXPECT_GT(count, 30);
  });
  EXPECT_TRUE(kernels::trusted() == kernels::BitKernels());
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
