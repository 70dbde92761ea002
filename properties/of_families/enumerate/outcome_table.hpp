#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace hashproof {

/// Counts outcomes of a fixed number of words in a fixed amount of memory.
class OutcomeTable {
 public:
  static std::size_t bytes_per_outcome(std::size_t words) {
    return 4 * (sizeof(std::uint64_t) + (words * sizeof(std::uint32_t)));
  }

  OutcomeTable(std::size_t words, std::size_t most_outcomes);

  /// Counts those of the outcomes whose hash falls in part `part` of `parts`.
  /// False if the table got full; it must then be cleared.
  bool add(const std::uint32_t* outcomes, std::size_t count, std::uint64_t part,
           std::uint64_t parts);

  /// Moves a more frequent outcome, or a smaller one as frequent, into the arguments. Then clears.
  void take_best(std::uint64_t& count, std::vector<std::uint32_t>& outcome);
  void clear();

 private:
  std::size_t words_;
  std::vector<std::uint64_t> counts_;
  std::vector<std::uint32_t> outcomes_;
  std::size_t used_ = 0;
};

}  // namespace hashproof
