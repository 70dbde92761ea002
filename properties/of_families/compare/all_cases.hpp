#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include "../../options.hpp"
#include "comparison.hpp"

namespace hashproof::compare {

/// Goes through every case in blocks of values. Where those differ or fail, the plain evaluator
/// decides.
class AllCases {
 public:
  /// Throws OutOfReach if they cannot be numbered. The comparison must outlive it.
  explicit AllCases(const Comparison& comparison);

  double steps() const;
  /// The same one on any number of threads.
  std::optional<Difference> find_difference(const Options& options) const;

 private:
  class Worker;

  const Comparison* comparison_;
  std::array<std::shared_ptr<const formula::FormulaSource>, 2> sides_;
  Coding coding_;
  std::array<Blocks, 2> blocks_;
  std::uint64_t keys_ = 0;
  std::uint64_t functions_ = 0;
};

}  // namespace hashproof::compare
