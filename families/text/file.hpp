#pragma once

#include <filesystem>
#include <string>

#include "diagnostic.hpp"

namespace hashproof::text {

/// The bytes of a file. Refuses one that is missing, unreadable or past limits::file_bytes.
std::string read_bytes(const std::filesystem::path& path);

/// Bytes as an editor or spreadsheet saved them, turned into UTF-8 with '\n' for every line end.
/// Knows UTF-8, UTF-16 and UTF-32, and takes anything else for Windows-1252, with a warning.
/// Refuses what is no text, naming `origin`.
std::string decode(std::string bytes, const std::string& origin, Warnings& warnings);

}  // namespace hashproof::text
