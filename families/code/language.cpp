#include "language.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "../text/pieces.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof::code {
namespace {

struct LanguageEntry {
  std::string_view name;
  std::string_view endings;
};

constexpr auto language_entries = std::to_array<LanguageEntry>({
    {"C", ".c .h"},
    {"C++", ".cpp .cc .cxx .c++ .hpp .hh .hxx"},
    {"Rust", ".rs"},
    {"Python", ".py"},
    {"Java", ".java"},
    {"JavaScript", ".js .mjs .cjs"},
});

constexpr std::string_view other_endings =
    ".go .cs .kt .scala .swift .zig .ts .rb .php .lua .jl .hs";

bool has_ending(const std::string& path, std::string_view endings) {
  const std::string ending = text::lower_case(std::filesystem::path(path).extension().string());
  return std::ranges::count(text::pieces_of(endings, ' '), ending) > 0;
}

/// Whether a line starts a definition, or has the brace that opens the body of a function.
bool defines_function(std::string_view content) {
  constexpr auto starts = std::to_array<std::string_view>(
      {"#include", "def ", "fn ", "pub fn ", "func ", "function ", "static ", "public ", "class "});
  for (std::size_t at = 0; at < content.size();) {
    const std::string_view line = text::trimmed(text::next_line(content, at));
    const bool has_body = line.find(") {") != std::string_view::npos &&
                          content.find("return ") != std::string_view::npos;
    if (has_body || line.find(") => ") != std::string_view::npos ||
        std::ranges::any_of(starts, [&](auto start) { return line.starts_with(start); }))
      return true;
  }
  return false;
}

}  // namespace

std::optional<Language> language_of_file(const std::string& path) {
  for (std::size_t i = 0; i < language_entries.size(); ++i) {
    if (has_ending(path, language_entries[i].endings)) return static_cast<Language>(i);
  }
  return std::nullopt;
}

std::string known_languages() {
  return text::listed(text::texts(language_entries, [](const LanguageEntry& entry) {
    return std::string(entry.name) + " (" + text::pieces_of(entry.endings, ' ')[0] + ")";
  }));
}

std::optional<text::Refusal> refusal_as_code(const std::string& path, std::string_view content) {
  const bool is_known = language_of_file(path).has_value();
  const bool is_other = has_ending(path, other_endings);
  if (!is_known && !is_other && !defines_function(content)) return std::nullopt;
  const std::string example = "\n    'bucket(x, a) where x, a in [256], buckets = 16' ";
  const text::Phrase cure =
      is_other ? text::option("source") + " runs " + known_languages() +
                     ". Serve the function of another language as a program:" + example +
                     text::option("program", "COMMAND")
               : std::string(is_known ? "Give" : "Save it in a file. Give") +
                     " a formula that calls your function, and name the file beside it:" + example +
                     text::option("source", is_known ? text::shell_word(path) : "hash.c");
  return text::Refusal((path.empty() ? "this" : path) + " is source code, and not a family", cure);
}

}  // namespace hashproof::code
