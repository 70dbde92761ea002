#include "file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <system_error>

#include "../limits.hpp"
#include "unicode.hpp"

namespace hashproof::text {
namespace {

using namespace std::string_view_literals;

Refusal unreadable(const std::filesystem::path& path, int error) {
  return {fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(error)),
          "Give the path of a file that you may read."};
}

Refusal too_large(const std::filesystem::path& path) {
  return Refusal(fmt::format("{} is past the limit of {} MiB for an input file", path.string(),
                             limits::file_bytes >> 20),
                 "Use fewer keys or functions, or give the family as a formula.")
      .as(Fault::PastLimit);
}

std::optional<std::string> convert(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');  // no byte gives more
  char* input = bytes.data();
  char* output = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &input, &unread, &output, &room);
  iconv_close(converter);
  return unread == 0 ? std::optional(text.substr(0, text.size() - room)) : std::nullopt;
}

// The detectors of ICU and uchardet are no help: both take short texts in Windows-1252 for other
// code pages, and uchardet misses UTF-16 without a mark.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
  const std::string_view start = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
  if (4 * std::max(zeros[0], zeros[1]) <= start.size()) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool before_feed = at + 1 < text.size() && text[at + 1] == '\n';
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (!before_feed) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) throw unreadable(path, errno);
  std::string bytes;
  std::error_code no_size;  // a pipe has none
  if (const auto size = std::filesystem::file_size(path, no_size); !no_size) {
    if (size > limits::file_bytes) throw too_large(path);
    bytes.reserve(size);
  }
  std::string buffer(std::size_t{1} << 16, '\0');
  while (std::feof(file.get()) == 0) {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get());
    if (std::ferror(file.get()) != 0) throw unreadable(path, errno);
    if (bytes.size() + count > limits::file_bytes) throw too_large(path);
    bytes.append(buffer, 0, count);
  }
  return bytes;
}

Files::Entry Files::find(const std::filesystem::path& path) const {
  std::error_code unknown;
  Entry entry = {.is_link = std::filesystem::is_symlink(path, unknown)};
  const std::filesystem::file_status status = std::filesystem::status(path, unknown);
  if (exists(status)) entry.type = status.type();
  if (entry.is_regular()) entry.size = std::filesystem::file_size(path, unknown);
  return entry;
}

std::vector<std::string> Files::names_in(const std::filesystem::path& folder) const {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    names.push_back(entry.path().filename().string());
  return names;
}

bool Files::are_same(const std::filesystem::path& a, const std::filesystem::path& b) const {
  std::error_code unknown;
  return std::filesystem::equivalent(a, b, unknown);
}

std::string decode(std::string bytes, const std::string& origin, Warnings& warnings) {
  if (bytes.starts_with("PK\x03\x04") && lower_case(origin).ends_with(".zip"))
    throw Refusal(origin + " is a zip archive, not text", "Unpack it, and name a file from it.");
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw Refusal(origin + " is a workbook or an archive, not text",
                  "Open it in the spreadsheet program and save the sheet as CSV.");
  }
  std::optional<std::string> text;
  if (const char* encoding = wide_encoding(bytes)) {
    text = convert(bytes, encoding);
  } else if (is_utf8(bytes)) {
    text = std::move(bytes);
  } else if (!bytes.starts_with("\xEF\xBB\xBF")) {
    text = convert(bytes, "WINDOWS-1252");
    warnings.add(origin + " is not UTF-8, so it was read as Windows-1252", {},
                 "If letters look wrong, save it as UTF-8.");
  }
  if (!text || text->find('\0') != std::string::npos) {
    throw Refusal(origin + " is not text in a known encoding", "Save it as UTF-8 text.");
  }
  std::size_t start = 0;
  while (text->compare(start, 3, "\xEF\xBB\xBF") == 0) start += 3;
  text->erase(0, start);
  if (text->ends_with('\x1A')) text->pop_back();  // the end-of-file mark of DOS
  unify_line_ends(*text);
  return std::move(*text);
}

}  // namespace hashproof::text
