#include "child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <fstream>
#include <system_error>

#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../families/text/wording.hpp"
#include "warden.hpp"

namespace hashproof::process {
namespace {

constexpr std::size_t messages_kept = 8192;

text::Refusal cannot_start(const std::string& name, int error, bool exists = false) {
  std::string cure = "Check its name and path. No shell runs it, so ~, $NAME and * stay as typed.";
  if (error == EACCES || error == ENOEXEC) {
    cure = "Name its interpreter first, as in 'python3 table.py', or make it an executable.";
  } else if (error != ENOENT && error != ENOTDIR) {
    cure = "Check the limits on processes, open files and memory.";
  } else if (exists) {
    cure =
        "The file is there, so check the interpreter in its #! line, and save it without "
        "Windows line breaks.";
  } else if (name.find('/') == std::string::npos) {
    cure = "It is not on the PATH. For a file in this folder, put ./ before the name.";
  }
  return {"the command " + text::in_quotes(name) +
              " cannot start: " + std::generic_category().message(error),
          cure};
}

/// execvp() would do this too, but hands a file that it cannot run to a shell.
std::string path_of(const std::string& name) {
  if (name.find('/') != std::string::npos) return name;
  const char* const variable = std::getenv("PATH");
  const std::string folders = variable == nullptr ? "/usr/bin:/bin" : variable;
  for (const std::string& folder : text::pieces_of(folders, ':')) {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    std::error_code ignored;
    if (is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) return absolute(path);
  }
  throw cannot_start(name, ENOENT);
}

long resident_bytes(pid_t process) {
  long all_pages = 0;
  long pages = 0;
  std::ifstream("/proc/" + std::to_string(process) + "/statm") >> all_pages >> pages;
  return pages * sysconf(_SC_PAGESIZE);
}

}  // namespace

Child::Child(std::vector<std::string> words, const std::filesystem::path& folder,
             std::string_view input)
    : name_(words.front()), unwritten_(input) {
  const std::string path = path_of(name_);
  std::error_code unknown;
  exists_ = is_regular_file(folder / path, unknown);
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  for (Pipe* pipe : {&input_, &output_, &errors_, &lifeline_, &report_}) pipe->open();
  const Orders orders = {path.c_str(),   pointers.data(), folder.c_str(),   input_.reader,
                         output_.writer, errors_.writer,  lifeline_.reader, report_.writer};
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  pid_ = fork();
  if (pid_ == 0) be_warden(orders);
  const int error = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (pid_ < 0) throw cannot_start(name_, error);
  // The input's reader stays open here too, so that writing never raises SIGPIPE.
  for (Pipe* pipe : {&output_, &errors_, &report_}) pipe->close_writer();
  fcntl(input_.writer, F_SETFL, O_NONBLOCK);
}

Child::Child(std::vector<std::string> words) : Child(std::move(words), {}, "") {
  keeps_input_open_ = true;
#ifdef F_SETPIPE_SZ
  // A long answer then takes fewer switches between the two processes.
  fcntl(output_.reader, F_SETPIPE_SZ, 1 << 18);
#endif
}

Child::Child(const std::function<void()>& work) {
  output_.open();
  // Or the fork would write what is buffered a second time.
  std::fflush(nullptr);
  pid_ = fork();
  if (pid_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (pid_ == 0) {
    leave_no_trace();
    dup2(output_.writer, STDOUT_FILENO);
    dup2(output_.writer, STDERR_FILENO);
    work();
    _exit(0);
  }
  output_.close_writer();
}

Child::~Child() {
  lifeline_.close_writer();
  // A warden ends the command by itself, unless the command has stopped it.
  if (!status_) ::kill(pid_, has_warden() ? SIGCONT : SIGKILL);
  // With a warden, the status was the command's, and the warden is still to be reaped.
  if (has_warden()) status_.reset();
  reap(0);
}

void Child::reap(int options) {
  while (!status_) {
    int status = 0;
    const pid_t ended = waitpid(pid_, &status, options);
    if (ended == 0) return;
    if (ended > 0 || errno != EINTR) status_ = status;
  }
}

void Child::kill() {
  if (!status_) ::kill(pid_, SIGKILL);
  reap(0);
}

int Child::wait() {
  reap(0);
  return status_.value_or(0);
}

std::optional<double> Child::processor_seconds() const {
#ifdef __linux__
  clockid_t clock = 0;
  timespec time = {};
  if (clock_getcpuclockid(pid_, &clock) == 0 && clock_gettime(clock, &time) == 0) {
    return static_cast<double>(time.tv_sec) + (1e-9 * static_cast<double>(time.tv_nsec));
  }
#endif
  return std::nullopt;
}

long Child::extra_bytes() const { return resident_bytes(pid_) - resident_bytes(getpid()); }

void Child::feed() {
  const ssize_t count = write(input_.writer, unwritten_.data(), unwritten_.size());
  if (count > 0) unwritten_.remove_prefix(static_cast<std::size_t>(count));
  if (unwritten_.empty() && !keeps_input_open_) input_.close_writer();
}

void Child::send(std::string_view input) {
  unwritten_ = input;
  feed();
}

void Child::take_report() {
  const std::string bytes = report_.take();
  // A warden that dies without a word takes the command with it.
  Ending ending = {.status = SIGKILL};
  if (bytes.size() >= sizeof ending) std::memcpy(&ending, bytes.data(), sizeof ending);
  if (ending.start_error != 0) throw cannot_start(name_, ending.start_error, exists_);
  status_ = ending.status;
  report_.close_reader();
}

std::string Child::listen(double seconds) {
  const int input = keeps_input_open_ && unwritten_.empty() ? -1 : input_.writer;
  std::array<pollfd, 4> events = {{{output_.reader, POLLIN, 0},
                                   {errors_.reader, POLLIN, 0},
                                   {input, POLLOUT, 0},
                                   {report_.reader, POLLIN, 0}}};
  // Once it has ended, all that it wrote is in the pipes.
  // Without a warden no event tells of the end, which is near once the output is closed.
  const double longest = status_ ? 0 : has_warden() || output_.reader >= 0 ? 3600 : 0.001;
  const double milliseconds = std::ceil(1000 * std::clamp(seconds, 0.0, longest));
  if (poll(events.data(), events.size(), static_cast<int>(milliseconds)) < 0) return {};
  is_drained_ = status_ && events[0].revents == 0 && events[1].revents == 0;
  if (events[1].revents != 0) {
    messages_ += errors_.take();
    if (messages_.size() > messages_kept) messages_.erase(0, messages_.size() - messages_kept);
  }
  if (events[2].revents != 0) feed();
  if (events[3].revents != 0) take_report();
  if (!has_warden()) reap(WNOHANG);
  return events[0].revents != 0 ? output_.take() : std::string();
}

}  // namespace hashproof::process
