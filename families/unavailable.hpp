#pragma once

#include <string>

#include "error.hpp"

namespace hashproof {

/// The work needs something that this build or its front end lacks, and the program has.
class Unavailable : public OutOfReach {
 public:
  /// `need` is a noun, such as "a process".
  explicit Unavailable(const std::string& need)
      : OutOfReach("this needs " + need + ", which is not available here") {}
};

}  // namespace hashproof
