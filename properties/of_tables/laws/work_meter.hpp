#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <string>

namespace hashproof::laws {

/// Judges Law::Churn from what each insert or erase cost. The bounds are wide: a table that is
/// amortised at all stays far within them.
class WorkMeter {
 public:
  struct Reading {
    std::size_t keys;
    /// Hash calls or moves of elements, whichever are more.
    std::size_t work;
    /// Slots, or elements that live if those are more.
    std::size_t room;
    bool changed_capacity;
  };

  /// The excess that it shows, if any.
  std::optional<std::string> add(const Reading& reading);

 private:
  /// Which of the latest steps rebuilt the table.
  std::bitset<32> rebuilds_;
  std::size_t most_keys_ = 0;
  std::size_t first_room_ = 0;
};

}  // namespace hashproof::laws
