#include "random_family.hpp"

#include <fmt/core.h>

#include <random>

#include "../../families/simd_targets.hpp"
#include "../../families/text/wording.hpp"
#include "property.hpp"

// After simd_targets.hpp, which chooses the instruction sets.
#include <hwy/targets.h>

namespace hashproof::testing {
namespace {

std::string one_of(const std::vector<std::string>& choices) { return any_of(choices); }

std::string number() {
  if (any_in(0, 2) > 0) return std::to_string(any_in(0, 9));
  return fmt::format("(2**{} + {})", any_of<int>({8, 16, 31, 32, 33, 63, 64, 65, 127, 128, 130}),
                     any_in(-2, 2));
}

std::string scalar_set() {
  const std::string first = any_in(0, 3) == 0 ? "-" + number() : number();
  return one_of({fmt::format("[{}]", any_in(2, 7)),
                 fmt::format("{0}..({0} + {1})", first, any_in(1, 5)),
                 fmt::format("{0}..({0} + 3*{1} + 3) step ({1} + 1)", first, number()),
                 fmt::format("{{{}, -3, 11}}", first), "-4..9 if NAME % 3 == 1",
                 "[9] if NAME != 4 and NAME > 1", "[12] if prime(NAME)"});
}

std::string clause(const std::string& name) {
  std::string set = scalar_set();
  for (std::size_t at = 0; (at = set.find("NAME")) != std::string::npos;) set.replace(at, 4, name);
  return name + " in " + set;
}

/// Each E in a pattern becomes an expression, each N a number and each W a width.
std::string expression(int depth, const std::vector<std::string>& leaves) {
  static const std::vector<std::string> patterns = {
      "(E + E)",
      "(E - E)",
      "(E * E)",
      "(E * E + E)",
      "(E & E)",
      "(E | E)",
      "(E xor E)",
      "(~E)",
      "(-E)",
      "(E % (N + 1))",
      "(E // (N + 1))",
      "(E % -(N + 1))",
      "(E % (E | 1))",
      "(E // (E | 1))",
      "(E // E)",
      "(E << W)",
      "(E >> W)",
      "((E & N) >> W)",
      "(E >> (E & 127))",
      "(E << (E & 7))",
      "(E >> E % 5 - 1)",
      "(E**2)",
      "(E**(E & 3))",
      "(3**(E & 7))",
      "(E < E)",
      "(E <= E < E)",
      "(E == E)",
      "(E != E)",
      "(E >= E)",
      "(E if E > E else E)",
      "(0 if a == 3 else E // (a - 3))",
      "(E > 2 and E // x > 1)",
      "(x == 0 or E % x == 1)",
      "(not E)",
      "abs(E)",
      "min(E, E)",
      "max(E, E, E)",
      "rem(E, N + 1)",
      "rem(E, E | 1)",
      "unsigned(E, W)",
      "signed(E, W)",
      "rotl(E, E, W)",
      "rotr(E, 3, W)",
      "popcount(abs(E))",
      "parity(E & 255)",
      "odd(E)",
      "even(E)",
      "clmul(E & 63, unsigned(E, W))",
      "gfmul(E & 255, E & 255, 283)",
      "gcd(E % 12, 18)",
      "prime(E % 50)",
      "floor(E / 3)",
      "floor(E / (E | 1))",
      "ceil(E * 0.618 - E / 7)",
      "floor(8 * frac(E * 0.3))",
      "(E * 2 / 2)",
      "floor(E / 2 % 1.5)",
      "(E / 3 < E / 5)",
      "floor(max(E / 2, E / 3))",
      "floor(sqrt(E % 30))",
      "(E / 2 & 1)",
      "[E, E, E][E % 3]",
      "[5, -1, N][E % 3]",
      "[E, 7][E % 3]",
      "[[1, E], [E, 4]][E & 1][E & 1]",
      "[E, E, E][1:][-1]",
      "sum(E * i for i in 1..3)",
      "prod(E + i for i in [3] if i != 1)",
      "xor(v + E for v in t)",
      "sum(i for i in [4] if E % 3 != i)",
      "min(E - i for i in {1, 5})",
      "fold(s = E; s * 3 + v for v in t)",
      "sum(digits(abs(E), 10))",
      "t[E % 2]",
      "((E**3 * E - E) % (N + 1))",
      "(E * E**(E & 7) % (N + 1))",
      "(fold(s = E; s * s - v for v in t) mod (N + 1))",
      "((E / 2)**2 * 4 % 5)",
      "(prod(E**i for i in [3] if E % 2 != i) % 11)",
      "sum(t)"};
  if (depth == 0 || any_in(0, 7) == 0) return any_in(0, 4) == 0 ? number() : one_of(leaves);
  std::string result;
  for (const char c : one_of(patterns)) {
    if (c == 'E') {
      result += expression(depth - 1, leaves);
    } else if (c == 'W') {
      result += one_of({"1", "5", "31", "32", "33", "64", "70", "128"});
    } else {
      result += c == 'N' ? number() : std::string(1, c);
    }
  }
  return result;
}

}  // namespace

std::string any_formula() {
  const std::string body = expression(any_in(1, 3), {"x", "x", "a", "a", "u"});
  const std::string step = "0*a + " + expression(1, {"x", "a"});
  const std::string buckets =
      one_of({"7", "16", "(2**32)", "(2**32 + 15)", "(2**64)", "(2**70 + 1)"});
  const int first = any_of<int>({0, 0, 1, -5});
  return fmt::format(
      "{0} % {1} + {2} where u = {3}, {4}, {5}, t in {{1, 6}}^2, buckets in {2}..({1} + {2} - 1)",
      body, buckets, first, step, clause("x"), clause("a"));
}

Family any_values(int keys, int functions, int distinct_values, const Integer& first,
                  const Integer& spacing) {
  std::mt19937 random(static_cast<unsigned>(any_in(0, 1 << 30)));
  std::vector<std::string> values(97 + (random() % 400));
  for (std::string& value : values) {
    value = std::to_string(std::min(random() % static_cast<unsigned>(distinct_values),
                                    random() % static_cast<unsigned>(2 * distinct_values)));
  }
  return parse_family(
      fmt::format("T[(a * (x + 3) * (x + 1) + a // 7 * x + 31 * x) % len(T)] * {0} + {1} where T = "
                  "[{2}], x in [{3}], a in [{4}], "
                  "buckets in {1}..({1} + {0} * {5})",
                  spacing.to_string(), first.to_string(), text::joined(values), keys, functions,
                  distinct_values - 1));
}

void on_every_instruction_set(const std::function<void()>& test) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    test();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace hashproof::testing
