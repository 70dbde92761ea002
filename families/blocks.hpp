#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "integer.hpp"

// How checkers get hash values: one key under a block of consecutive functions at a time.
namespace hashproof {

inline constexpr std::size_t block_size = 1024;

/// A hash value v travels as the code v - origin, in 32-bit limbs. Requires: codes < 2^bits.
struct Coding {
  Integer origin;
  std::size_t bits = 1;

  std::size_t limbs() const { return (bits + 31) / 32; }

  /// Limb l goes to codes[l * block_size].
  void encode(const Integer& value, std::uint32_t* codes) const;
};

/// Holds its own scratch space, so each thread needs one.
class BlockEvaluator {
 public:
  virtual ~BlockEvaluator() = default;

  /// Requires: 1 <= count <= block_size.
  virtual void select(std::uint64_t first_function, std::size_t count) = 0;

  /// Limb l of the key's code under the i-th selected function is at [l * block_size + i].
  /// Entries past the count are readable and mean nothing. They last until the next call.
  /// Throws InvalidInput for the first selected function that has no valid value.
  virtual const std::uint32_t* evaluate(std::uint64_t key) = 0;
};

/// A family made ready for enumeration.
struct Blocks {
  /// May be called from any thread. The family must outlive what it returns.
  std::function<std::unique_ptr<BlockEvaluator>()> evaluator;
  /// Estimated steps for one value, and for one call of evaluate(). docs/limits.md defines a step.
  double value_cost = 1;
  double call_cost = 20;
  /// Scratch space of one evaluator.
  std::size_t bytes = 0;
  bool is_compiled = false;
};

}  // namespace hashproof
