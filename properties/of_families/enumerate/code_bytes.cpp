#include "code_bytes.hpp"

#include <algorithm>

#include "../kernels/row_vetting.hpp"

namespace hashproof {

using kernels::run_functions;

void CodeView::fill(BlockEvaluator& evaluator, Band keys, std::uint64_t first_function,
                    std::size_t functions) const {
  const auto narrow_codes = kernels::trusted_rows().narrow_codes;
  for (std::size_t done = 0; done < functions; done += block_size) {
    const std::size_t count = std::min(block_size, functions - done);
    evaluator.select(first_function + done, count);
    for (std::uint64_t i = 0; i < keys.size(); ++i)
      narrow_codes(evaluator.evaluate(keys.key(keys.first + i)), count, at(done, i), run_stride);
  }
}

CodeBytes::CodeBytes(std::uint64_t keys, std::uint64_t functions)
    : run_stride_(keys * run_functions),
      words_(((parts_of(functions, run_functions) * run_stride_) + (64 * run_functions)) /
             sizeof(std::uint64_t)) {}

}  // namespace hashproof
