#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <stdexcept>

#include "compare.hpp"

namespace hashproof::benchmarks {

ProcessCost run_program(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), HASHPROOF_PROGRAM);
  return run_command(std::move(arguments));
}

ProcessCost run_command(std::vector<std::string> words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  // A child's peak starts from what this process holds, so that is given back first.
  malloc_trim(0);

  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::runtime_error("no pipe for the output");
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    dup2(ends[1], STDOUT_FILENO);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    execvp(pointers[0], pointers.data());
    _exit(127);
  }
  close(ends[1]);
  std::string output;
  std::array<char, 1 << 16> buffer;
  for (;;) {
    const ssize_t length = read(ends[0], buffer.data(), buffer.size());
    if (length <= 0) break;
    output.append(buffer.data(), static_cast<std::size_t>(length));
  }
  close(ends[0]);
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  return {taken.count(), static_cast<double>(usage.ru_maxrss) / 1024,
          WIFEXITED(status) ? WEXITSTATUS(status) : -1, std::move(output)};
}

}  // namespace hashproof::benchmarks
