#pragma once

#include <atomic>
#include <string>

#include "../observer.hpp"

namespace hashproof {

/// Tells an observer, if there is one, how far some work is. All but span() may throw Interrupted.
class Meter {
 public:
  Meter(Observer* observer, std::string work) : observer_(observer), work_(std::move(work)) {}

  /// What follows is the part of the work between these shares. Requires: no thread is at work.
  void span(double from, double to);

  /// Another share of that part is done. Any thread may call these.
  void advance(double share);
  void reach(double share);

 private:
  Observer* observer_;
  std::string work_;
  double from_ = 0;
  double to_ = 1;
  std::atomic<double> done_ = 0;
};

/// For the steps of a larger work. They stop with it, and their own progress is not shown.
class StepObserver : public Observer {
 public:
  explicit StepObserver(Meter& whole) : whole_(&whole) {}

  bool proceed(std::string_view /*work*/, double /*share*/) override {
    whole_->advance(0);
    return true;
  }

 private:
  Meter* whole_;
};

}  // namespace hashproof
