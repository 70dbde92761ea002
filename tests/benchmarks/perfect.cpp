#include "../../properties/perfect.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdint>

#include "../../families/read.hpp"
#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

using std::size_t;

constexpr size_t prime = 101;
constexpr size_t buckets = 9;

using Functions = std::array<std::array<std::uint8_t, prime>, prime - 1>;

bool is_separated(const Functions& functions, const std::array<size_t, 5>& set) {
  for (const auto& h : functions) {
    unsigned used = 0;
    for (const size_t key : set) used |= 1U << h[key];
    if (__builtin_popcount(used) == 5) return true;
  }
  return false;
}

std::string plain_loop() {
  Functions functions{};
  for (size_t a = 1; a < prime; ++a) {
    for (size_t x = 0; x < prime; ++x)
      functions[a - 1][x] = static_cast<std::uint8_t>(a * x % prime % buckets);
  }
  for (size_t a = 0; a < prime; ++a)
    for (size_t b = a + 1; b < prime; ++b)
      for (size_t c = b + 1; c < prime; ++c)
        for (size_t d = c + 1; d < prime; ++d)
          for (size_t e = d + 1; e < prime; ++e)
            if (!is_separated(functions, {a, b, c, d, e})) return "refuted";
  return "holds";
}

std::string bitset_walk() {
  const Family family =
      parse_family(fmt::format("multiplicative where p = {}, m = {}", prime, buckets));
  return std::string(to_string(check_perfect(family, 5, {.threads = 1}).verdict));
}

const bool registered =
    compare("check perfect", {"bitset walk", bitset_walk}, {"the plain loop", plain_loop}, 12);

}  // namespace
}  // namespace hashproof::benchmarks
