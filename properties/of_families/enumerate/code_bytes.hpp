#pragma once

#include <cstddef>
#include <cstdint>

#include "../kernels/row_kernels.hpp"
#include "job.hpp"
#include "word_array.hpp"

namespace hashproof {

/// Codes of consecutive keys and functions, in the runs of the row kernels.
struct CodeView {
  std::uint8_t* bytes;
  std::size_t run_stride;

  std::uint8_t* at(std::uint64_t function, std::uint64_t key) const {
    return bytes + (function / kernels::run_functions * run_stride) +
           (key * kernels::run_functions) + (function % kernels::run_functions);
  }
  /// Requires: the function starts a run.
  CodeView from(std::uint64_t function, std::uint64_t key) const {
    return {at(function, key), run_stride};
  }

  /// Evaluates the keys under so many of the job's functions.
  void fill(BlockEvaluator& evaluator, Band keys, std::uint64_t first_function,
            std::size_t functions) const;
};

/// Room for codes, and past them for a whole word of keys, which the kernels read.
class CodeBytes {
 public:
  CodeBytes(std::uint64_t keys, std::uint64_t functions);

  CodeView view() const { return {reinterpret_cast<std::uint8_t*>(words_.data()), run_stride_}; }

 private:
  std::size_t run_stride_;
  WordArray words_;
};

}  // namespace hashproof
