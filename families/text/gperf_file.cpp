#include "gperf_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <span>

#include "diagnostic.hpp"
#include "pieces.hpp"
#include "unicode.hpp"
#include "wording.hpp"

namespace hashproof::text {
namespace {

constexpr std::string_view gperf_blanks = " \t";

/// All that gperf 3.1 knows. Only the first two bear on the keys.
constexpr auto gperf_declarations = std::to_array<std::string_view>(
    {"delimiters", "ignore-case", "struct-type", "language", "define", "7bit", "compare-lengths",
     "compare-strncmp", "readonly-tables", "enum", "includes", "global-table", "pic",
     "null-strings", "switch", "omit-struct-type"});

struct GperfLine {
  std::string_view text;
  std::size_t number;
};

using GperfLines = std::span<const GperfLine>;

std::vector<GperfLine> gperf_lines(std::string_view content) {
  std::vector<GperfLine> lines;
  for (std::size_t begin = 0, number = 1; begin < content.size(); ++number) {
    const std::string_view text = next_line(content, begin);
    if (!trimmed(text).empty()) lines.push_back({text, number});
  }
  return lines;
}

bool is_gperf_separator(const GperfLine& line) { return line.text.starts_with("%%"); }

GperfLines before_separator(GperfLines lines) {
  return {lines.begin(), std::ranges::find_if(lines, is_gperf_separator)};
}

/// "struct-type" for "%struct_type". Empty if the line has no known declaration.
std::string declaration_in(std::string_view line) {
  if (!line.starts_with('%')) return "";
  std::string name(line.substr(1, line.find_first_of("= \t") - 1));
  std::ranges::replace(name, '_', '-');
  return std::ranges::count(gperf_declarations, name) > 0 ? name : "";
}

/// The lines as one text, without those of the preprocessor and without C's comments.
std::string c_code_in(GperfLines lines) {
  std::string all;
  for (const GperfLine& line : lines) {
    if (!line.text.starts_with('#')) all.append(line.text).append("\n");
  }
  std::string code;
  for (std::size_t at = 0; at < all.size(); ++at) {
    if (all.compare(at, 2, "/*") == 0) {
      const std::size_t end = all.find("*/", at + 2);
      if (end == std::string::npos) return all;
      at = end + 1;
    } else if (all.compare(at, 2, "//") == 0) {
      at = all.find('\n', at);
    } else {
      code += all[at] == '\n' ? ' ' : all[at];
    }
  }
  return std::string(trimmed(code));
}

/// `struct` alone is a keyword of many lists.
bool declares_struct(std::string_view code) {
  return code.find("struct ") != std::string_view::npos &&
         (code.ends_with(';') || code.ends_with('}'));
}

bool has_declaration(GperfLines lines) {
  return std::ranges::any_of(lines,
                             [](const GperfLine& line) {
                               return line.text.starts_with("%{") ||
                                      !declaration_in(line.text).empty();
                             }) ||
         declares_struct(c_code_in(lines));
}

class GperfReader {
 public:
  explicit GperfReader(const std::string& origin) : origin_(&origin) {}

  std::vector<Keyword> read(GperfLines lines) {
    const GperfLines first = before_separator(lines);
    GperfLines keywords = first;
    if (first.size() < lines.size()) {
      const GperfLines rest = lines.subspan(first.size() + 1);
      const GperfLines second = before_separator(rest);
      // A single %% ends the declarations if there are any, and otherwise the keywords.
      if (second.size() < rest.size() || has_declaration(first) || c_code_in(first).empty()) {
        read_declarations(first);
        if (const GperfLine& separator = lines[first.size()]; trimmed(separator.text) != "%%")
          throw refusal(separator, "has text after the %%", "Put %% on a line of its own.");
        keywords = second;
      }
    }
    std::vector<Keyword> found;
    for (const GperfLine& line : keywords) {
      if (!line.text.starts_with('#')) found.push_back({keyword_in(line), line.number});
    }
    if (!found.empty()) return found;
    throw Refusal(*origin_ + " has no keywords",
                  "In a gperf file they come one to a line, after the declarations and their %%.");
  }

 private:
  Refusal refusal(const GperfLine& line, std::string_view fault, std::string cure) const {
    return {fmt::format("{}, line {}: {} {}", *origin_, line.number, in_quotes(line.text), fault),
            std::move(cure)};
  }

  void read_declarations(GperfLines lines) {
    const GperfLine* open = nullptr;
    std::vector<GperfLine> others;
    for (const GperfLine& line : lines) {
      if (open != nullptr) {
        if (line.text.starts_with("%}")) open = nullptr;
      } else if (line.text.starts_with("%{")) {
        open = &line;
      } else if (line.text.starts_with('%')) {
        read_declaration(line);
      } else {
        others.push_back(line);
      }
    }
    if (open != nullptr)
      throw refusal(*open, "is not closed before the %%", "End the C code with a line %}.");
    const std::string code = c_code_in(others);
    if (code.empty() || code.ends_with(';') || code.ends_with('}')) return;
    throw refusal(others.back(), "stands among the declarations, but ends no struct",
                  "Put keywords after the first %%, and end a struct with a semicolon.");
  }

  void read_declaration(const GperfLine& line) {
    const std::string name = declaration_in(line.text);
    if (name.empty()) {
      throw refusal(line, "is no declaration of gperf",
                    suggestion(line.text.substr(1, line.text.find_first_of("= \t") - 1),
                               {gperf_declarations.begin(), gperf_declarations.end()}) +
                        "Mend it or leave it out.");
    }
    if (name == "ignore-case") {
      throw refusal(line, "cannot be honoured, since these tables tell the cases apart",
                    "Leave it out, write the keywords in lower case, and lower a word before you "
                    "look it up.");
    }
    if (name != "delimiters") return;
    const std::string_view rest = trimmed(line.text.substr(1 + name.size()));
    if (!rest.starts_with('=') || rest.size() == 1 ||
        rest.find_first_of(gperf_blanks) != std::string_view::npos ||
        std::ranges::any_of(rest, [](unsigned char c) { return c > 127; })) {
      throw refusal(line, "does not list delimiters",
                    "Write ASCII characters with no blank, as in %delimiters=;:");
    }
    delimiters_ = rest.substr(1);
  }

  std::string keyword_in(const GperfLine& line) const {
    if (line.text.starts_with('"')) return quoted_keyword_in(line);
    if (line.text.starts_with('%')) {
      throw refusal(line, "starts with % among the keywords",
                    "Put declarations before the first %%, and such a keyword in double quotes.");
    }
    const std::string_view field = line.text.substr(0, line.text.find_first_of(delimiters_));
    const std::string_view word = trimmed(field);
    if (word.empty() || word.data() != field.data()) {
      throw refusal(line, "does not start with a keyword",
                    "Start it in the first column, or put it in double quotes.");
    }
    if (const std::size_t blank = word.find_first_of(gperf_blanks);
        blank != std::string_view::npos) {
      throw refusal(line,
                    fmt::format("has the keyword {} by gperf's manual, and {} by its program",
                                in_quotes(word.substr(0, blank)), in_quotes(word)),
                    fmt::format("Put the keyword in double quotes, and {} before other fields.",
                                in_quotes(delimiters_.substr(0, 1))));
    }
    return std::string(word);
  }

  std::string quoted_keyword_in(const GperfLine& line) const {
    std::string keyword;
    std::string_view rest = line.text.substr(1);
    while (!rest.starts_with('"')) {
      if (rest.empty() || rest == "\\")
        throw refusal(line, "has a quote that is never closed", "Close it on the same line.");
      const char c = rest.front();
      rest.remove_prefix(1);
      keyword += c == '\\' ? take_escape(rest, line) : c;
    }
    rest = trimmed(rest.substr(1));
    if (!rest.empty() && delimiters_.find(rest.front()) == std::string_view::npos) {
      throw refusal(line, "has text right after its keyword",
                    "Put " + in_quotes(delimiters_.substr(0, 1)) + " before other fields.");
    }
    if (is_utf8(keyword)) return keyword;
    throw refusal(line, "gives bytes that are not UTF-8, which a report cannot hold",
                  "Write the characters themselves, or the escapes of their UTF-8 bytes.");
  }

  /// `rest` starts after the backslash, and is not empty.
  char take_escape(std::string_view& rest, const GperfLine& line) const {
    constexpr std::string_view letters = "abfnrtv\\'\"";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"";
    if (const std::size_t at = letters.find(rest.front()); at != std::string_view::npos) {
      rest.remove_prefix(1);
      return meanings[at];
    }
    const bool is_hex = rest.starts_with('x');
    const std::string_view digits = is_hex ? rest.substr(1) : rest.substr(0, 3);
    unsigned char byte = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), byte, is_hex ? 16 : 8);
    if (error != std::errc()) {
      throw refusal(line, "has an escape that gives no byte",
                    R"(Write it as in C: \\, \", \n, \101 or \x41.)");
    }
    rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
    return static_cast<char>(byte);
  }

  const std::string* origin_;
  std::string_view delimiters_ = ",";
};

}  // namespace

std::vector<Keyword> gperf_keywords(std::string_view content, const std::string& origin) {
  return GperfReader(origin).read(gperf_lines(content));
}

GperfSigns signs_of_gperf(std::string_view content) {
  if (!content.starts_with("%%") && content.find("\n%%") == std::string_view::npos)
    return GperfSigns::None;
  const std::vector<GperfLine> lines = gperf_lines(content);
  const auto separators = std::ranges::count_if(lines, [](const GperfLine& line) {
    return is_gperf_separator(line) && trimmed(line.text) == "%%";
  });
  if (separators == 0) return GperfSigns::None;
  if (separators > 1 || has_declaration(before_separator(lines))) return GperfSigns::Clear;
  // Operators such as %, %= and %in% are no slips for a declaration.
  const bool has_operator = std::ranges::any_of(lines, [](const GperfLine& line) {
    const std::string_view text = trimmed(line.text);
    return text.starts_with('%') && text != "%%" &&
           (text.ends_with('%') || !is_letter(static_cast<unsigned char>(text[1])));
  });
  return has_operator ? GperfSigns::None : GperfSigns::Separator;
}

}  // namespace hashproof::text
