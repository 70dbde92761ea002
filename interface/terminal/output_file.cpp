#include "output_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "../../families/text/diagnostic.hpp"

namespace hashproof::interface {
namespace {

namespace fs = std::filesystem;

bool is_special(const fs::path& path) {
  std::error_code unknown;
  return fs::exists(path, unknown) && !fs::is_regular_file(path, unknown);
}

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path full = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : full;
}

}  // namespace

void OutputFile::require_writable(const fs::path& path) {
  // Opening and closing a pipe would end its reader's input.
  std::error_code unknown;
  if (!fs::is_fifo(path, unknown)) const OutputFile trial(path);
}

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (!path_.has_filename()) fail(path_.empty() ? ENOENT : EISDIR);
  if (is_special(path_)) {
    stream_ = std::fopen(path_.c_str(), "wb");
  } else {
    target_ = resolved(path_);
    // Renaming would replace a file that its owner has protected.
    if (access(target_.c_str(), W_OK) != 0 && errno != ENOENT) fail(errno);
    for (int attempt = 0; stream_ == nullptr && (attempt == 0 || errno == EEXIST); ++attempt) {
      draft_ = target_.parent_path() / fmt::format(".hashproof-{}.part", attempt);
      stream_ = std::fopen(draft_.c_str(), "wbx");
    }
  }
  if (stream_ == nullptr) fail(errno);
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr) std::fclose(stream_);
  if (!draft_.empty()) std::remove(draft_.c_str());
}

void OutputFile::commit(std::string_view content) {
  errno = 0;
  if (!content.empty()) std::fwrite(content.data(), content.size(), 1, stream_);
  if (std::fflush(stream_) != 0 || std::ferror(stream_) != 0) fail(errno == 0 ? EIO : errno);
  if (!draft_.empty() && fsync(fileno(stream_)) != 0) fail(errno);
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail(errno);
  if (draft_.empty()) return;
  std::error_code is_new;
  const fs::file_status earlier = fs::status(target_, is_new);
  if (!is_new) fs::permissions(draft_, earlier.permissions(), is_new);
  if (std::rename(draft_.c_str(), target_.c_str()) != 0) fail(errno);
  draft_.clear();
}

void OutputFile::fail(int error) const {
  throw text::Refusal(
      fmt::format("cannot write '{}': {}", path_.string(), std::generic_category().message(error)),
      "Name a file in a folder that exists, that you may write to, and that has room.");
}

bool is_same_file(const fs::path& a, const fs::path& b) {
  return !is_special(a) && resolved(a) == resolved(b);
}

}  // namespace hashproof::interface
