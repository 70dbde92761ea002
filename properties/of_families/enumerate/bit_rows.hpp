#pragma once

#include <vector>

#include "../kernels/vetting.hpp"
#include "job.hpp"

namespace hashproof {

/// The functions are cut into chunks, and a key has rows of bits for each chunk: one row with a
/// plane per bit of the code, or for joint counts one row of one plane for each bucket but the
/// last, whose counts follow from the loads.
struct RowLayout {
  explicit RowLayout(const Job& job);

  bool is_joint;
  std::size_t rows_per_key;
  std::size_t planes;
  std::size_t chunk_functions;
  std::uint64_t chunks;
  std::size_t row_words;

  std::size_t key_words() const { return rows_per_key * row_words; }
  /// The rows for so many keys, with padding.
  std::size_t rows(std::uint64_t keys) const {
    return parts_of(keys * rows_per_key, kernels::row_multiple) * kernels::row_multiple;
  }
};

/// Evaluates the keys under one chunk of functions, into their rows.
void fill_rows(const Job& job, const RowLayout& layout, BlockEvaluator& evaluator,
               std::uint64_t chunk, const Band& keys, std::uint64_t* rows);

/// How many functions send each key to each bucket, at [key * buckets + bucket].
std::vector<std::uint64_t> bucket_loads(const Job& job);

}  // namespace hashproof
