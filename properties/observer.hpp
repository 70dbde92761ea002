#pragma once

#include <stdexcept>
#include <string_view>

namespace hashproof {

/// Follows long work, and may stop it.
class Observer {
 public:
  virtual ~Observer() = default;

  /// Called often, and from several threads at once. `share` is how much of the work is done, from
  /// 0 to 1. Return false to have the work throw Interrupted.
  virtual bool proceed(std::string_view work, double share) = 0;
};

/// An observer stopped the work. This is no Error, since nothing is wrong with the input.
class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace hashproof
