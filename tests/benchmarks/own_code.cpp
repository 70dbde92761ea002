// A function that --source compiles and calls in another process, beside the same as a C++
// callable.
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "../../families/callable.hpp"
#include "../../families/read.hpp"
#include "../../interface/terminal/code/users_code.hpp"
#include "../../properties/check.hpp"
#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

// One text for both sides.
#define COMPILED_AND_QUOTED(...) \
  __VA_ARGS__                    \
  constexpr const char* source_text = "#include <stddef.h>\n#include <stdint.h>\n" #__VA_ARGS__;

COMPILED_AND_QUOTED(
    uint32_t top_bits(uint32_t x, uint32_t a) { return (a * x & 0xFFFFF) >> 16; }

    uint64_t mixed(uint64_t x, uint64_t seed) {
      x = (x ^ seed * 0x9E3779B97F4A7C15) * 0xBF58476D1CE4E5B9;
      return (x ^ x >> 31) * 0x94D049BB133111EB;
    }

    uint32_t fnv(const unsigned char* data, size_t size, uint32_t seed) {
      for (size_t i = 0; i < size; ++i) seed = (seed ^ data[i]) * 16777619;
      return seed;
    })

std::string constant_of(const Family& family) {
  return check(family, {}, {.strategy = Strategy::Enumerate, .threads = 1}).c->to_string();
}

/// With the time that the compiler takes.
std::string constant_by_source(const std::string& formula) {
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("hashproof-" + std::to_string(getpid()) + ".c");
  std::ofstream(path) << source_text;
  const auto code = interface::users_code({true, path.string()}, 10, nullptr);
  std::filesystem::remove(path);
  return constant_of(parse_family(formula, {.code = code}));
}

bool compare_with_callable(const std::string& name, const std::string& formula,
                           const std::function<Family()>& callable) {
  return compare("own code: " + name, {"source", [=] { return constant_by_source(formula); }},
                 {"callable", [=] { return constant_of(callable()); }}, 1.0 / 3);
}

const auto top_bits_inlined = [](uint32_t x, uint32_t a) { return top_bits(x, a); };
const auto mixed_inlined = [](uint64_t x, uint64_t seed) { return mixed(x, seed); };

[[maybe_unused]] const bool is_registered =
    compare_with_callable("multiply-shift, 1,024 keys",
                          "top_bits(x, a) where x in [1024], a in [2^18], buckets = 16",
                          [] {
                            return make_family(top_bits_inlined, Buckets(16), integers(0U, 1023U),
                                               integers(0U, (1U << 18) - 1));
                          }) &&
    compare_with_callable("a 64-bit mixer, 64 keys",
                          "mixed(x, seed) >> 56 where x in [64], seed in [2^22], buckets = 256",
                          [] {
                            return make_family(mixed_inlined, Buckets::high_bits(8), below(64),
                                               below(1 << 22));
                          }) &&
    compare_with_callable("a 64-bit mixer, 2 keys",
                          "mixed(x, seed) >> 56 where x in [2], seed in [2^24], buckets = 256",
                          [] {
                            return make_family(mixed_inlined, Buckets::high_bits(8), below(2),
                                               below(1 << 24));
                          }) &&
    compare_with_callable(
        "FNV on 8 bytes, 256 keys", "fnv(x, seed) mod 251 where x in [2]^8, seed in [2^18]", [] {
          const auto hash = [](const unsigned char* data, size_t size, uint32_t seed) {
            return fnv(data, size, seed);
          };
          return make_seeded_family(hash, Buckets::modulo(251), strings(8, 8, integers(0, 1)),
                                    integers(0U, (1U << 18) - 1));
        });

}  // namespace
}  // namespace hashproof::benchmarks
