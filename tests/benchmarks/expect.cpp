#include "../../properties/expect.hpp"

#include <string>

#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

// The loop reads these at run time, as a program for any p and m would.
volatile unsigned prime = 251;  // NOLINT(*-non-const-global-variables)
volatile unsigned buckets = 4;  // NOLINT(*-non-const-global-variables)

std::string plain_loop() {
  const unsigned p = prime;
  const unsigned m = buckets;
  unsigned count = 0;
  for (unsigned a = 0; a < p; ++a) {
    for (unsigned b = 0; b < p; ++b) {
      unsigned load = 0;
      for (unsigned y = 1; y <= 100; ++y) load += ((a * y) + b) % p % m == b % m ? 1 : 0;
      count += load > 30 ? 1 : 0;
    }
  }
  return Rational(count, p * p).to_string();
}

Contender asking(const std::string& name, const std::string& family, std::size_t threads) {
  return {name, [family, threads] {
            return expect(parse_family(family), "sum(h(y) = h(0) for y in 1..100) > 30",
                          {.threads = threads})
                .value.to_string();
          }};
}

constexpr const char* larger = "affine where p = 4001, m = 4";

const bool registered = compare("expect", asking("compiled", "affine where p = 251, m = 4", 1),
                                {"the plain loop", plain_loop}, 1.0 / 3) &&
                        compare("expect, p = 4001", asking("two threads", larger, 2),
                                asking("one thread", larger, 1), 1.7);

}  // namespace
}  // namespace hashproof::benchmarks
