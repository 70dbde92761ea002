#include "isolation.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <functional>
#include <system_error>

#include "../program/process.hpp"
#include "leaks.hpp"
#include "referee.hpp"

namespace hashproof::laws {
namespace {

/// What the child leaves for its parent, in memory that they share.
struct Logbook {
  Pulse pulse;
  std::atomic<std::size_t> script = 0;
  std::atomic<bool> is_finished = false;
  std::atomic<bool> looks_for_leaks = false;
  std::atomic<bool> has_leaked = false;
  std::array<char, 2048> failure = {};
};

struct Unmap {
  void operator()(Logbook* log) const { munmap(log, sizeof(Logbook)); }
};

std::unique_ptr<Logbook, Unmap> shared_logbook() {
  void* const page =
      mmap(nullptr, sizeof(Logbook), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  return std::unique_ptr<Logbook, Unmap>(new (page) Logbook());
}

void look_for_leaks(Logbook& log) {
  log.looks_for_leaks = true;
  log.has_leaked = finds_leaks();
  ++log.pulse.calls;
  log.looks_for_leaks = false;
}

/// A pool that keeps its memory is no leak, and must not cause a slow search after each script. So
/// once `searches` are spent, one more at the end covers the rest.
void fill(Logbook& log, const Candidate& candidate, std::span<const Script> scripts,
          std::size_t searches) {
  bool owes_search = false;
  for (; log.script < scripts.size(); ++log.script) {
    const std::size_t before = candidate.checks_leaks ? allocated_bytes() : 0;
    std::optional<std::string> failure = play(candidate, scripts[log.script], log.pulse);
    if (!failure && candidate.checks_leaks && allocated_bytes() > before) {
      owes_search = searches == 0;
      if (!owes_search) {
        --searches;
        look_for_leaks(log);
      }
      if (log.has_leaked) failure = "it has leaked memory, as LeakSanitizer reports";
    }
    if (failure) {
      failure->copy(log.failure.data(), log.failure.size() - 1);
      break;
    }
  }
  if (owes_search && log.script == scripts.size()) look_for_leaks(log);
  log.is_finished = true;
}

bool has_one_thread() {
  std::error_code unknown;
  return std::distance(std::filesystem::directory_iterator("/proc/self/task", unknown), {}) == 1;
}

/// A busy machine stretches the clock on the wall, but not this one.
std::optional<double> processor_seconds([[maybe_unused]] pid_t process) {
#ifdef __linux__
  clockid_t clock = 0;
  timespec time = {};
  if (clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &time) == 0) {
    return static_cast<double>(time.tv_sec) + (1e-9 * static_cast<double>(time.tv_nsec));
  }
#endif
  return std::nullopt;
}

/// 0 where the system does not tell.
long resident_bytes(pid_t process) {
  long all_pages = 0;
  long pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", process)) >> all_pages >> pages;
  return pages * sysconf(_SC_PAGESIZE);
}

/// Says when one call of the table has taken too much.
class Watchdog {
 public:
  Watchdog(pid_t child, const Logbook& log, double timeout)
      : child_(child), log_(&log), timeout_(timeout) {}

  std::optional<std::string> objection() {
    constexpr double seconds_for_leaks = 60;
    const bool looks_for_leaks = log_->looks_for_leaks;
    const double now = clock_.seconds();
    const double used = processor_seconds(child_).value_or(now);
    if (const std::uint64_t calls = log_->pulse.calls; calls != calls_) {
      calls_ = calls;
      since_ = now;
      used_before_ = used;
      return std::nullopt;
    }
    if ((looks_for_leaks || log_->looks_for_leaks) && now - since_ < seconds_for_leaks)
      return std::nullopt;
    if (used - used_before_ > timeout_) {
      return fmt::format("it hangs: a call took more than {:g} s of processor time", timeout_);
    }
    if (now - since_ > 30 * timeout_) {
      return fmt::format("it hangs: a call waited for more than {:g} s", 30 * timeout_);
    }
    if (resident_bytes(child_) - resident_bytes(getpid()) > (1L << 30)) {
      return "it grows without end: a call took more than 1 GiB";
    }
    return std::nullopt;
  }

 private:
  pid_t child_;
  const Logbook* log_;
  double timeout_;
  program::Stopwatch clock_;
  std::uint64_t calls_ = 0;
  double since_ = 0;
  double used_before_ = 0;
};

/// Returns how it ended, with the description empty if that was by itself and in order.
Breach supervise(pid_t child, const Logbook& log, program::Pipe& output, double timeout) {
  constexpr std::size_t output_kept = 8192;
  Watchdog watchdog(child, log, timeout);
  Breach breach;
  const auto listen = [&](int milliseconds) {
    pollfd event = {output.reader, POLLIN, 0};
    if (poll(&event, 1, milliseconds) <= 0) return false;
    const std::string bytes = output.take();
    if (breach.output.size() < output_kept) breach.output += bytes;
    return breach.output.size() < output_kept;
  };
  int status = 0;
  while (waitpid(child, &status, log.is_finished || breach.is_hang ? 0 : WNOHANG) == 0) {
    listen(output.reader < 0 ? 1 : 5);
    if (const std::optional<std::string> objection = watchdog.objection()) {
      kill(child, SIGKILL);
      breach.description = *objection;
      breach.is_hang = true;
    }
  }
  while (listen(0)) {
  }
  if (!log.is_finished && !breach.is_hang) {
    breach.description = "the process " + program::ending_text(status);
  }
  breach.output = program::some_lines(breach.output, program::Keep::First);
  return breach;
}

Breach run_in_child(const Logbook& log, double timeout, const std::function<void()>& work) {
  program::Pipe output;
  // Or the child would write what is buffered a second time.
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (child == 0) {
    program::leave_no_trace();
    dup2(output.writer, STDOUT_FILENO);
    dup2(output.writer, STDERR_FILENO);
    work();
    _exit(0);
  }
  output.close_writer();
  return supervise(child, log, output, timeout);
}

}  // namespace

std::optional<Breach> play_all(const Candidate& candidate, std::span<const Script> scripts,
                               double timeout, std::string* printed) {
  std::unique_ptr<Logbook, Unmap> log;
  Breach breach;
  for (const std::size_t searches : {std::size_t{8}, scripts.size()}) {
    log = shared_logbook();
    const auto work = [&] { fill(*log, candidate, scripts, searches); };
    if (candidate.options.isolate) {
      breach = run_in_child(*log, timeout, work);
    } else {
      work();
    }
    const bool is_leak_unplaced = log->has_leaked && log->script == scripts.size();
    if (!is_leak_unplaced) break;
  }
  if (printed != nullptr) *printed = breach.output;
  if (log->script == scripts.size()) return std::nullopt;
  breach.script = log->script;
  breach.move = log->pulse.move;
  breach.is_leak = log->has_leaked;
  if (log->is_finished) breach.description = log->failure.data();
  return breach;
}

bool can_blame_leaks() {
  // A child lacks the other threads, so all that only they hold would look lost.
  if (!has_leak_sanitizer() || !has_one_thread()) return false;
  const auto log = shared_logbook();
  run_in_child(*log, 1, [&] {
    look_for_leaks(*log);
    log->is_finished = true;
  });
  return log->is_finished && !log->has_leaked;
}

}  // namespace hashproof::laws
