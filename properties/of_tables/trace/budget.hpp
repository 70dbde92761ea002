#pragma once

#include <cstddef>

#include "../../../families/error.hpp"

namespace hashproof::trace {

/// Counts work, so that no trace runs for long or fills the memory.
class Budget {
 public:
  /// For slots that are only read.
  void read(std::size_t slots) {
    spent_ += slots;
    if (spent_ <= limit) return;
    throw OutOfReach("this trace reads more than 200 million slots, or records 2 million");
  }

  /// For slots or keys that go into the result.
  void record(std::size_t slots) { read(100 * slots); }

 private:
  static constexpr std::size_t limit = 200'000'000;
  std::size_t spent_ = 0;
};

}  // namespace hashproof::trace
