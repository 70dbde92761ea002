#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hashproof::sat {

/// A function to a row, with the bucket of each key.
using Rows = std::vector<std::vector<std::uint32_t>>;

/// Is there a family of so many functions from keys to buckets that separates each set of n keys?
/// Requires: 1 <= n <= buckets <= keys.
struct Question {
  std::size_t keys;
  std::size_t buckets;
  std::size_t n;
  std::size_t functions;

  /// The variable that is true if the function sends the key to the bucket. All count from 0.
  int variable(std::size_t function, std::size_t key, std::size_t bucket) const {
    return static_cast<int>(1 + (((function * keys) + key) * buckets) + bucket);
  }

  /// About how many literals encode() gives.
  double literals() const;
};

struct Cnf {
  int variables = 0;
  std::size_t clauses = 0;
  /// Each clause ends in 0.
  std::vector<int> literals;
};

enum class Symmetry : std::uint8_t { Kept, Broken };

/// A formula that is satisfiable exactly if the answer is yes.
Cnf encode(const Question& question, Symmetry symmetry);

/// In the DIMACS format, under comments that state the question.
std::string to_dimacs(const Question& question, const Cnf& cnf);

}  // namespace hashproof::sat
