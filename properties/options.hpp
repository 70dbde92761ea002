#pragma once

#include <cstddef>
#include <cstdint>

#include "observer.hpp"

namespace hashproof {

class KeySolver;

enum class Strategy : std::uint8_t {
  Auto,       // the cheapest exact way; if none is within reach a proof, and then sampling
  Exact,      // the same, but never sampling
  Enumerate,  // count every case
  Sample,     // search a sample for a witness
  Proof,      // derive a bound from the formula, at any size
};

/// How an answer is computed. Threads and memory never change it.
struct Options {
  Strategy strategy = Strategy::Auto;
  /// 0 for one on each core.
  std::size_t threads = 0;
  /// Bytes of working memory. Larger work is cut into tiles.
  std::size_t memory = std::size_t{2} << 30;
  /// Work estimated at more steps than this is out of reach. A step takes about a nanosecond.
  double max_work = 1e12;
  /// For every random choice.
  std::uint64_t seed = 1;
  /// The steps that sampling spends on its trials. Its other searches take parts of as many.
  double sample_work = 3e9;
  /// Sampling refutes a true claim at most once in this many checks.
  std::uint64_t one_error_in = 1'000'000'000;
  /// Hears of progress, and may stop the work.
  Observer* observer = nullptr;
  /// Proposes keys to sampling. The command line has one, and the library none.
  const KeySolver* solver = nullptr;
};

}  // namespace hashproof
