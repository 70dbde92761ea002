#pragma once

#include <functional>
#include <string>
#include <vector>

// Zip archives, in memory. Nothing is ever unpacked to the disk.
namespace hashproof::homework {

/// A file in a folder or an archive, which is read only when it is wanted.
struct StoredFile {
  /// The folders, and last the name.
  std::vector<std::string> path;
  std::uintmax_t size = 0;
  /// Throws InvalidInput. Null for a folder.
  std::function<std::string()> read = nullptr;
};

/// No answer is in a larger file, so it is not read.
inline constexpr std::uintmax_t most_answer_file_bytes = std::uintmax_t{4} << 20;

inline bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

/// No file gives more bytes than its `size`. Refuses an archive that is damaged, or whose files of
/// up to most_answer_file_bytes are together past the limit for an input file.
std::vector<StoredFile> files_in_zip(std::string bytes, const std::string& origin);

struct ZipEntry {
  /// With '/' between folders.
  std::string name;
  std::string content;
  bool is_executable = false;
};

/// An archive that depends only on the entries, not on the time. Requires: there are some, and
/// their names differ.
std::string zip_archive(const std::vector<ZipEntry>& entries);

}  // namespace hashproof::homework
