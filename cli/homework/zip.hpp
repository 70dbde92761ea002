#pragma once

#include <string>
#include <vector>

namespace hashproof::cli {

struct ZipEntry {
  /// With '/' between folders.
  std::string name;
  std::string content;
  bool is_executable = false;
};

/// A zip archive that depends only on the entries, not on the time. zlib compresses them: the
/// libraries that also write the headers would load TLS or XML code into every command.
/// Throws InvalidInput past 2 GiB or 65,535 entries.
std::string zip_archive(const std::vector<ZipEntry>& entries);

}  // namespace hashproof::cli
