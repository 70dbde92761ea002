#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "diagnostic.hpp"

namespace hashproof::text {

/// The bytes of a file. Refuses one that is missing, unreadable or past limits::file_bytes.
std::string read_bytes(const std::filesystem::path& path);

/// What paths lead to: the disk, unless a front end overrides these. Any thread may call them.
class Files {
 public:
  struct Entry {
    std::filesystem::file_type type = std::filesystem::file_type::not_found;
    /// Of a regular file.
    std::uintmax_t size = 0;
    bool is_link = false;

    bool exists() const { return type != std::filesystem::file_type::not_found; }
    bool is_regular() const { return type == std::filesystem::file_type::regular; }
    bool is_folder() const { return type == std::filesystem::file_type::directory; }
  };

  virtual ~Files() = default;

  virtual std::string read(const std::filesystem::path& path) const { return read_bytes(path); }
  /// Links are followed. What cannot be looked at does not exist.
  virtual Entry find(const std::filesystem::path& path) const;
  /// Throws std::system_error.
  virtual std::vector<std::string> names_in(const std::filesystem::path& folder) const;
  virtual bool are_same(const std::filesystem::path& a, const std::filesystem::path& b) const;
};

inline const Files disk;

/// Bytes as an editor or spreadsheet saved them, turned into UTF-8 with '\n' for every line end.
/// Knows UTF-8, UTF-16 and UTF-32, and takes anything else for Windows-1252, with a warning.
/// Refuses what is no text, naming `origin`.
std::string decode(std::string bytes, const std::string& origin, Warnings& warnings);

}  // namespace hashproof::text
