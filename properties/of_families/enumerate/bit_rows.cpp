#include "bit_rows.hpp"

#include <algorithm>
#include <memory>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/workers.hpp"

namespace hashproof {

using kernels::group_functions;
using kernels::stretch_words;

RowLayout::RowLayout(const Job& job)
    : is_joint(job.event.outcome != Outcome::Collision),
      rows_per_key(is_joint ? std::max<std::size_t>(wrap64(job.shape().buckets) - 1, 1) : 1),
      planes(is_joint ? 1 : job.coding.bits) {
  // Rows with many planes are kept short, so that a few of them still fit the cache.
  const std::size_t most = planes <= 16 ? kernels::most_groups : block_size / group_functions;
  const std::size_t groups =
      std::min<std::uint64_t>(parts_of(job.functions, group_functions), most);
  chunk_functions = groups * group_functions;
  chunks = parts_of(job.functions, chunk_functions);
  // An odd number of cache lines keeps neighbouring rows out of each other's cache sets.
  row_words = ((groups * planes) | 1) * stretch_words;
}

std::vector<std::uint64_t> bucket_loads(const Job& job) {
  constexpr std::uint64_t keys_per_task = 32;
  const std::size_t buckets = wrap64(job.shape().buckets);
  std::vector<std::uint64_t> loads(job.keys * buckets);
  run_workers(job.threads, parts_of(job.keys, keys_per_task), [&](Tasks& tasks) {
    const std::unique_ptr<BlockEvaluator> evaluator = job.blocks.evaluator();
    while (const auto task = tasks.next()) {
      for (std::uint64_t first = 0; first < job.functions; first += block_size) {
        const std::size_t count = std::min<std::uint64_t>(block_size, job.functions - first);
        evaluator->select(first, count);
        for (std::uint64_t key = *task * keys_per_task;
             key < std::min(job.keys, (*task + 1) * keys_per_task); ++key) {
          const std::uint32_t* const codes = evaluator->evaluate(key);
          std::uint64_t* const own = &loads[key * buckets];
          for (std::size_t i = 0; i < count; ++i) ++own[codes[i]];
        }
      }
    }
  });
  return loads;
}

void fill_rows(const Job& job, const RowLayout& layout, BlockEvaluator& evaluator,
               std::uint64_t chunk, const Band& keys, std::uint64_t* rows) {
  const kernels::BitKernels& trusted = kernels::trusted();
  const std::uint64_t start = chunk * layout.chunk_functions;
  const std::size_t length = std::min<std::uint64_t>(layout.chunk_functions, job.functions - start);
  for (std::size_t done = 0; done < length; done += block_size) {
    const std::size_t count = std::min(block_size, length - done);
    evaluator.select(start + done, count);
    std::uint64_t* row = rows + (done / group_functions * layout.planes * stretch_words);
    for (std::uint64_t at = keys.first; at < keys.end; ++at, row += layout.key_words()) {
      const std::uint32_t* codes = evaluator.evaluate(keys.key(at));
      if (layout.is_joint) {
        trusted.pack_indicators(codes, count, layout.rows_per_key, layout.row_words, row);
      } else {
        trusted.pack_planes(codes, count, layout.planes, row);
      }
    }
  }
}

}  // namespace hashproof
