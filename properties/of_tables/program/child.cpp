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
#include <cstdlib>
#include <cstring>
#include <system_error>
#include <utility>

#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/wording.hpp"
#include "warden.hpp"

namespace hashproof::program {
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
  for (std::size_t at = 0; at <= folders.size();) {
    const std::size_t end = std::min(folders.find(':', at), folders.size());
    const std::filesystem::path path = std::filesystem::path(folders.substr(at, end - at)) / name;
    std::error_code ignored;
    if (is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) return absolute(path);
    at = end + 1;
  }
  throw cannot_start(name, ENOENT);
}

}  // namespace

Child::Child(const Program& program, std::string_view input)
    : name_(program.words.front()), unwritten_(input) {
  const std::string path = path_of(name_);
  std::error_code unknown;
  exists_ = is_regular_file(program.folder / path, unknown);
  std::vector<std::string> words = program.words;
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  const Orders orders = {path.c_str(),   pointers.data(), program.folder.c_str(), input_.reader,
                         output_.writer, errors_.writer,  lifeline_.reader,       report_.writer};
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  warden_ = fork();
  if (warden_ == 0) be_warden(orders);
  const int error = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (warden_ < 0) throw cannot_start(name_, error);
  // The input's reader stays open here too, so that writing never raises SIGPIPE.
  for (Pipe* pipe : {&output_, &errors_, &report_}) pipe->close_writer();
  fcntl(input_.writer, F_SETFL, O_NONBLOCK);
}

Child::~Child() {
  lifeline_.close_writer();
  // In case the command stopped its parent.
  if (!status_) kill(warden_, SIGCONT);
  while (waitpid(warden_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void Child::feed() {
  const ssize_t count = write(input_.writer, unwritten_.data(), unwritten_.size());
  if (count > 0) unwritten_.remove_prefix(static_cast<std::size_t>(count));
  if (unwritten_.empty()) input_.close_writer();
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
  std::array<pollfd, 4> events = {{{output_.reader, POLLIN, 0},
                                   {errors_.reader, POLLIN, 0},
                                   {input_.writer, POLLOUT, 0},
                                   {report_.reader, POLLIN, 0}}};
  // Once it has ended, all that it wrote is in the pipes.
  const double milliseconds = status_ ? 0 : std::ceil(1000 * std::clamp(seconds, 0.0, 3600.0));
  if (poll(events.data(), events.size(), static_cast<int>(milliseconds)) < 0) return {};
  is_drained_ = status_ && events[0].revents == 0 && events[1].revents == 0;
  if (events[1].revents != 0) {
    messages_ += errors_.take();
    if (messages_.size() > messages_kept) messages_.erase(0, messages_.size() - messages_kept);
  }
  if (events[2].revents != 0) feed();
  if (events[3].revents != 0) take_report();
  return events[0].revents != 0 ? output_.take() : std::string();
}

}  // namespace hashproof::program
