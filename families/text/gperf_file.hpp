#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The input of GNU gperf: declarations, %%, keywords, %%, functions.
namespace hashproof::text {

struct Keyword {
  std::string text;
  std::size_t line;
};

/// The first field of each keyword line, without its quotes and escapes. Refuses what gperf would,
/// what its manual and its program read differently, and what a table of exact keys cannot honour.
std::vector<Keyword> gperf_keywords(std::string_view content, const std::string& origin);

enum class GperfSigns : std::uint8_t {
  None,       // no line is %%, or it is one of several operators
  Separator,  // one is, which may also be a key
  Clear,      // two are, or declarations come before it
};

GperfSigns signs_of_gperf(std::string_view content);

}  // namespace hashproof::text
