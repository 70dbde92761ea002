#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <mutex>
#include <string>
#include <thread>

#include "../../properties/observer.hpp"

namespace hashproof::interface {

/// Shows the progress of work that lasts over a second, and stops it on SIGINT or SIGTERM.
/// It has its own thread, so it also serves work that does not call it for a while.
class ProgressReporter : public Observer {
 public:
  enum class Display : std::uint8_t { None, Terminal, Log };

  /// `give_up` ends the process. It is called if the work goes on after a signal, with what there
  /// is to say, which is nothing once the result has begun.
  ProgressReporter(std::ostream& out, Display display,
                   std::function<void(const std::string&)> give_up);
  ProgressReporter(const ProgressReporter&) = delete;
  ProgressReporter& operator=(const ProgressReporter&) = delete;
  ~ProgressReporter() override;

  bool proceed(std::string_view work, double share) override;

  /// Takes its line off the terminal. Once the result has begun, it shows no more.
  void make_way(bool for_result);

  /// Has the signals above stop the work, and a closed pipe or a full file fail only the write.
  static void catch_signals();

 private:
  using Clock = std::chrono::steady_clock;

  void watch();
  void show(Clock::time_point now);

  std::ostream* out_;
  Display display_;
  std::function<void(const std::string&)> give_up_;
  Clock::time_point start_ = Clock::now();

  std::mutex lock_;
  std::condition_variable wake_;
  bool is_over_ = false;
  bool has_result_ = false;
  bool has_line_ = false;
  std::string work_;
  double share_ = 0;
  /// When this work was first heard of, and how far it was then, as after a checkpoint.
  Clock::time_point heard_;
  double share_when_heard_ = 0;
  Clock::time_point last_heard_;
  std::thread thread_;
};

/// "42% done, about 3 min left: WORK". The time left comes from the share gained in so many
/// seconds.
std::string progress_line(std::string_view work, double share, double gained, double seconds);

}  // namespace hashproof::interface
