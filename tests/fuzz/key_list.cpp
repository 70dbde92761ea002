#include "../../families/sources/key_list.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "../../families/error.hpp"
#include "../../families/lists.hpp"

// The first byte picks a family, and the rest is a list of its keys.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hashproof;
  static const std::array families = {parse_family("division where N = 1000, m = 7"),
                                      parse_family("dot-product where p = 3, d = 2")};
  if (size == 0) return 0;
  const Family& family = families[data[0] % families.size()];
  try {
    text::Warnings warnings;
    const std::vector<Integer> indices = read_key_list(
        family.source(), {"", std::string(data + 1, data + size)}, Caret::Power, warnings);
    const std::vector<Integer> distinct = sorted_distinct(indices);
    if (distinct.empty() || distinct.size() != indices.size() ||
        distinct.back() >= family.key_count())
      std::abort();
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
