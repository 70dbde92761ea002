#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace hashproof::interface {

/// A file that appears whole or not at all. It is written beside its place, and moved there by
/// commit(). A device or a pipe is written directly. All failures throw InvalidInput.
class OutputFile {
 public:
  /// Fails as the constructor would, but leaves nothing behind if long work is then interrupted.
  static void require_writable(const std::filesystem::path& path);

  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// For a library that writes by itself. Requires: no commit() yet.
  std::FILE* stream() const { return stream_; }

  /// Adds the last of the content, and puts the file in its place.
  void commit(std::string_view content);

 private:
  [[noreturn]] void fail(int error) const;

  std::filesystem::path path_;
  /// The path with its links followed, and where the content waits. Empty for a device.
  std::filesystem::path target_;
  std::filesystem::path draft_;
  std::FILE* stream_ = nullptr;
};

/// Whether two paths lead to one regular file, which need not exist yet.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

}  // namespace hashproof::interface
