#include "warden.hpp"

#include <fcntl.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>

#include "process.hpp"

namespace hashproof::process {
namespace {

constexpr int lifeline_fd = 3;
constexpr int report_fd = 4;
constexpr int first_other_fd = 5;

void tell(const Ending& ending) {
  [[maybe_unused]] const auto written = write(report_fd, &ending, sizeof ending);
}

/// Another warden's lifeline would never close while this one held a copy of it.
void keep_only_own_descriptors(const Orders& orders) {
  std::array own = {orders.input, orders.output, orders.errors, orders.lifeline, orders.report};
  for (int& fd : own) fd = fcntl(fd, F_DUPFD, first_other_fd);
  int target = 0;
  for (const int fd : own) dup2(fd, target++);
  fcntl(lifeline_fd, F_SETFD, FD_CLOEXEC);
  fcntl(report_fd, F_SETFD, FD_CLOEXEC);
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first_other_fd, ~0U, 0) == 0) return;
#endif
  const long end = std::clamp(sysconf(_SC_OPEN_MAX), 1024L, 65536L);
  for (int fd = first_other_fd; fd < end; ++fd) close(fd);
}

[[noreturn]] void become_command(const Orders& orders) {
  setpgid(0, 0);
  leave_no_trace();
  for (int number = 1; number < NSIG; ++number) signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  if (*orders.folder == '\0' || chdir(orders.folder) == 0) execv(orders.path, orders.words);
  tell({.start_error = errno});
  _exit(127);
}

/// Until the command ends or the lifeline closes. It leaves the command unreaped, so that the
/// number of its process group is not given to another.
void watch(pid_t command) {
  sigset_t all_but_child;
  sigfillset(&all_but_child);
  sigdelset(&all_but_child, SIGCHLD);
  for (;;) {
    siginfo_t info = {};
    waitid(P_PID, static_cast<id_t>(command), &info, WEXITED | WNOHANG | WNOWAIT);
    if (info.si_pid == command) return;
    fd_set closed;
    FD_ZERO(&closed);
    FD_SET(lifeline_fd, &closed);
    const int ready = pselect(lifeline_fd + 1, &closed, nullptr, nullptr, nullptr, &all_but_child);
    if (ready >= 0 || errno != EINTR) return;
  }
}

/// On Linux, descendants that left the process group become the warden's children once their
/// parents are dead. False if there are none.
bool end_adopted_children() {
  const int list = open("/proc/thread-self/children", O_RDONLY);
  if (list < 0) return false;
  std::array<char, 4096> text = {};
  const char* const end = text.data() + std::max<ssize_t>(read(list, text.data(), text.size()), 0);
  close(list);
  int killed = 0;
  for (const char* at = text.data(); at < end; ++at) {
    pid_t child = 0;
    at = std::from_chars(at, end, child).ptr;
    // Each number ends in a space, unless the buffer cut it.
    if (at < end && child > 0 && kill(child, SIGKILL) == 0) ++killed;
  }
  for (int i = 0; i < killed; ++i) wait(nullptr);
  return killed > 0;
}

}  // namespace

void be_warden(const Orders& orders) {
  setsid();
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  // So that it is spared when hashproof is killed by name.
  prctl(PR_SET_NAME, "table-warden");
#endif
  keep_only_own_descriptors(orders);
  struct sigaction wake = {};
  wake.sa_handler = [](int) {};
  sigaction(SIGCHLD, &wake, nullptr);

  const pid_t command = fork();
  if (command == 0) become_command(orders);
  Ending ending;
  if (command < 0) {
    ending.start_error = errno;
  } else {
    setpgid(command, command);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) close(stream);
    watch(command);
    kill(-command, SIGKILL);
    kill(command, SIGKILL);
    waitpid(command, &ending.status, 0);
    while (end_adopted_children()) {
    }
  }
  tell(ending);
  _exit(0);
}

}  // namespace hashproof::process
