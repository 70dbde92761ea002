#include <iconv.h>
#include <link.h>
#include <sys/auxv.h>

#include <array>

#include "../../../families/text/file.hpp"
#include "own_files.hpp"

namespace hashproof::interface {
namespace {

// The C library loads a module for each encoding that text::decode() converts.
constexpr std::string_view encoding_modules =
    "module UTF-16LE// INTERNAL UTF-16 1\nmodule UTF-16BE// INTERNAL UTF-16 1\n"
    "module UTF-32LE// INTERNAL UTF-32 1\nmodule UTF-32BE// INTERNAL UTF-32 1\n"
    "alias WINDOWS-1252// CP1252//\nmodule CP1252// INTERNAL CP1252 1\n";

/// They stay loaded to the end of the program.
void load_encodings() {
  static const std::array converters = {iconv_open("UTF-8", "UTF-16LE"),
                                        iconv_open("UTF-8", "UTF-32LE"),
                                        iconv_open("UTF-8", "WINDOWS-1252")};
  static_cast<void>(converters);
}

}  // namespace

std::vector<File> own_files() {
  load_encodings();
  struct Loaded {
    std::string path;
    bool is_loader;
  };
  std::vector<Loaded> loaded;
  dl_iterate_phdr(
      [](dl_phdr_info* info, std::size_t /*size*/, void* list) {
        static_cast<std::vector<Loaded>*>(list)->push_back(
            {info->dlpi_name, info->dlpi_addr == getauxval(AT_BASE)});
        return 0;
      },
      &loaded);
  std::vector<File> entries = {
      {.path = "hashproof", .content = text::read_bytes("/proc/self/exe"), .is_executable = true},
      {"lib/gconv-modules", std::string(encoding_modules)}};
  bool has_loader = false;
  for (const auto& [path, is_loader] : loaded) {
    // The program itself and the kernel's own library have no folder.
    if (path.find('/') == std::string::npos) continue;
    entries.push_back(
        {"lib/" + (is_loader ? "loader" : std::filesystem::path(path).filename().string()),
         text::read_bytes(path), false, is_loader});
    has_loader = has_loader || is_loader;
  }
  if (has_loader) return entries;
  throw text::Refusal("this copy of hashproof cannot find its own loader",
                      "Make the bundle with a program that ./dev has built.");
}

}  // namespace hashproof::interface
