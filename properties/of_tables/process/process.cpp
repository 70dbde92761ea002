#include "process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <system_error>
#include <utility>

#include "../../../families/text/pieces.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::process {

void Pipe::open() {
  std::array<int, 2> ends = {};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  reader = ends[0];
  writer = ends[1];
}

Pipe::~Pipe() {
  close_reader();
  close_writer();
}

void Pipe::close_reader() {
  if (reader >= 0) close(std::exchange(reader, -1));
}

void Pipe::close_writer() {
  if (writer >= 0) close(std::exchange(writer, -1));
}

std::string Pipe::take() {
  std::array<char, 65536> bytes;
  const ssize_t count = read(reader, bytes.data(), bytes.size());
  if (count > 0) return {bytes.data(), static_cast<std::size_t>(count)};
  if (count == 0 || errno != EINTR) close_reader();
  return {};
}

std::shared_ptr<void> shared_memory(std::size_t bytes) {
  void* const start =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  return {start, [bytes](void* mapped) { munmap(mapped, bytes); }};
}

bool has_one_thread() {
  std::error_code unknown;
  return std::distance(std::filesystem::directory_iterator("/proc/self/task", unknown), {}) == 1;
}

void leave_no_trace() {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  // Shrinking a crash would leave hundreds of core files.
  const rlimit no_core = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
}

std::string ending_text(int status) {
  if (!WIFSIGNALED(status)) return fmt::format("ended with status {}", WEXITSTATUS(status));
  return fmt::format("died of signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
}

std::string as_text(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size();) {
    const char32_t character = text::next_character(bytes, at);
    if (character != '\r') text += text::to_utf8(character);
  }
  return text::printable(text::trimmed(text));
}

std::string some_lines(std::string_view bytes, Keep keep) {
  constexpr std::size_t shown = 12;
  std::vector<std::string> lines = text::pieces_of(as_text(bytes), '\n');
  for (std::string& line : lines) line = text::shortened(line, 200);
  if (lines.size() > shown && keep == Keep::Last) lines.erase(lines.begin(), lines.end() - shown);
  lines.resize(std::min(lines.size(), shown));
  return text::joined(lines, "\n");
}

}  // namespace hashproof::process
