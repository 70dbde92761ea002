#include "work_meter.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace hashproof::laws {

std::optional<std::string> WorkMeter::add(const Reading& reading) {
  // In a smaller table, one long probe sequence looks like a rebuild.
  constexpr std::size_t least_keys = 48;
  // A table that thrashes rebuilds at every second step or more.
  constexpr std::size_t most_rebuilds = 13;
  rebuilds_ <<= 1;
  rebuilds_[0] =
      reading.keys >= least_keys && (reading.changed_capacity || reading.work + 1 >= reading.keys);
  if (rebuilds_.count() > most_rebuilds) {
    return fmt::format("the table was rebuilt in {} of the last {} inserts and erases, at {} keys",
                       rebuilds_.count(), rebuilds_.size(), reading.keys);
  }
  if (most_keys_ == 0) first_room_ = reading.room;
  most_keys_ = std::max(most_keys_, reading.keys);
  if (reading.room > std::max(4 * first_room_, 16 * (most_keys_ + 4))) {
    return fmt::format("the table grew to {} slots, although it never held more keys than {}",
                       reading.room, most_keys_);
  }
  return std::nullopt;
}

}  // namespace hashproof::laws
