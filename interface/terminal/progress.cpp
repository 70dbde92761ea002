#include "progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <optional>
#include <ostream>
#include <utility>

#include "../../families/text/unicode.hpp"

namespace hashproof::interface {
namespace {

using namespace std::chrono_literals;

constexpr auto tick = 200ms;
constexpr auto time_to_stop = 2s;
constexpr auto time_to_print = 10s;
constexpr std::string_view erase_line = "\r\x1b[K";

std::atomic<bool> is_signalled = false;

void on_signal(int number, void (*handler)(int)) {
  struct sigaction action = {};
  // A shell has a background job ignore Ctrl-C.
  if (sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(number, &action, nullptr);
}

double in_seconds(std::chrono::duration<double> time) { return time.count(); }

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::max(seconds, 1.0));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 172800) return fmt::format("{:.1f} h", seconds / 3600);
  return fmt::format("{:.3g} days", seconds / 86400);
}

std::size_t terminal_columns() {
  winsize size = {};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 8 ? size.ws_col : 80;
}

}  // namespace

std::string progress_line(std::string_view work, double share, double gained, double seconds) {
  const bool can_tell = gained > 0 && seconds >= 0.5;
  return fmt::format(
      "{}% done{}: {}", static_cast<int>(100 * share),
      can_tell ? ", about " + duration_text((1 - share) * seconds / gained) + " left" : "", work);
}

ProgressReporter::ProgressReporter(std::ostream& out, Display display,
                                   std::function<void(const std::string&)> give_up)
    : out_(&out), display_(display), give_up_(std::move(give_up)), thread_([this] { watch(); }) {}

ProgressReporter::~ProgressReporter() {
  make_way(true);
  {
    const std::lock_guard guard(lock_);
    is_over_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void ProgressReporter::catch_signals() {
  for (const int number : {SIGINT, SIGTERM}) on_signal(number, [](int) { is_signalled = true; });
  // A handler, unlike SIG_IGN, is not passed on to the programs that we start.
  for (const int number : {SIGPIPE, SIGXFSZ}) on_signal(number, [](int) {});
}

bool ProgressReporter::proceed(std::string_view work, double share) {
  // A thread that finds the lock taken has nothing newer to say.
  if (const std::unique_lock guard(lock_, std::try_to_lock); guard) {
    last_heard_ = Clock::now();
    // Time before the first gain went into preparing, and says nothing of the pace.
    if (work != work_ || share <= share_when_heard_) {
      work_ = work;
      heard_ = last_heard_;
      share_ = share_when_heard_ = share;
    }
    share_ = std::max(share_, share);
  }
  return !is_signalled;
}

void ProgressReporter::make_way(bool for_result) {
  const std::lock_guard guard(lock_);
  has_result_ = has_result_ || for_result;
  if (std::exchange(has_line_, false)) *out_ << erase_line << std::flush;
}

void ProgressReporter::show(Clock::time_point now) {
  const bool is_current = !work_.empty() && (share_ < 0.99 || now - last_heard_ < 1s);
  const std::string line =
      text::printable(is_current ? progress_line(work_, share_, share_ - share_when_heard_,
                                                 in_seconds(last_heard_ - heard_))
                                 : "working for " + duration_text(in_seconds(now - start_)));
  if (display_ == Display::Log) {
    *out_ << "progress: " + line + "\n" << std::flush;
  } else {
    *out_ << erase_line << text::shortened(line, terminal_columns() - 4) << std::flush;
    has_line_ = true;
  }
}

void ProgressReporter::watch() {
  std::unique_lock guard(lock_);
  Clock::time_point next_line = start_ + (display_ == Display::Log ? 5s : 1s);
  std::optional<Clock::time_point> signalled;
  while (!wake_.wait_for(guard, tick, [this] { return is_over_; })) {
    const Clock::time_point now = Clock::now();
    if (is_signalled && !signalled) signalled = now;
    if (signalled && now - *signalled >= (has_result_ ? time_to_print : time_to_stop)) {
      if (has_line_) *out_ << erase_line << std::flush;
      give_up_(has_result_ ? "" : "interrupted after " + duration_text(in_seconds(now - start_)));
    }
    if (display_ == Display::None || has_result_ || now < next_line) continue;
    show(now);
    if (display_ == Display::Log) next_line = now + std::min<Clock::duration>(now - start_, 5min);
  }
}

}  // namespace hashproof::interface
