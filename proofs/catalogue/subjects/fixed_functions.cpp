#include <algorithm>
#include <numeric>

#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "../measures/tables.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr Hypothesis a_is_coprime = {"a is coprime to m", "a-coprime"};

void keep_last_digits(Case& c) {
  const Number base = c["base"];
  const Numbers h = values_of(c, "division where N = 1500, $m")[0];
  for (Number x = 0; x < h.size(); ++x) {
    Number last_digits = 0;
    Number rest = x;
    for (Number i = 0, place = 1; i < c["d"]; ++i, place *= base, rest /= base)
      last_digits += place * (rest % base);
    c.note("x =", {x});
    c.equal("h(x)", h[x], last_digits);
  }
}

void permute_residues(Case& c) {
  const Number m = c["m"];
  Number a = ((618 * m) + 500) / 1000;
  while (c.assumes(a_is_coprime) && std::gcd(a, m) != 1) ++a;
  c.let("a", a);
  c.note("a =", {a});
  const Numbers h = values_of(c, "a*x mod m where $a, $m, x in [2*m]")[0];
  const auto middle = h.begin() + static_cast<std::ptrdiff_t>(m);
  c.equal("the number of buckets that 0..m-1 reach", distinct({h.begin(), middle}), "m");
  c.answers("does each x collide with x + m", std::equal(h.begin(), middle, middle));
}

Number values_on_grid(const Case& c, std::string_view name) {
  return distinct(values_of(c, std::string(name) + " where N = 256")[0]);
}

}  // namespace

Subject fixed_functions() {
  return {
      "fixed-functions",
      "Single functions",
      "Nothing is random here. The combiners work modulo 2^64, and the grid is all pairs of bytes.",
      {{.id = "pigeonhole",
        .statement = "Whatever the function, (k - 1)m + 1 keys include k in one bucket. With one "
                     "key fewer they need not.",
        .checks = {{exact, "Every function has such a bucket, and x mod m has none on fewer keys.",
                    "m in 1..4, k in 2..4 if m^((k - 1)*m + 1) <= {2500|300000}, n = (k - 1)*m + 1",
                    [](Case& c) {
                      for_each_table(c, {}, [&](Filled& table, const Numbers&) {
                        c.at_least("the longest chain", table.longest(), "k");
                      });
                      c.below("the longest chain of x mod m",
                              Filled({}, c["m"], first_numbers(c["n"] - 1)).longest(), "k");
                    }}}},

       {.id = "golden-ratio",
        .statement =
            "floor(m frac(x (sqrt(5) - 1)/2)) scatters neighbours: with m = 1000, the keys "
            "61 to 65 go to 700, 318, 936, 554 and 172.",
        .checks = {{exact, "Those are the values.", "",
                    [](Case& c) {
                      const Numbers h = values_of(c, "golden-ratio where N = 66, m = 1000")[0];
                      c.reads("the list of values", spaced({h.begin() + 61, h.end()}),
                              "700 318 936 554 172");
                    }}}},

       {.id = "division",
        .statement = "If m is a power of 2 or of 10, x mod m sees only the last digits of the key.",
        .checks = {{exact, "For keys below 1500, the value is the last d digits.",
                    "base in {2, 10}, d in 1..{3|9}, m = base^d", keep_last_digits}}},

       {.id = "linear-congruence",
        .statement = "ax mod m, with a near 0.618m, permutes the residues. Keys that are m apart "
                     "still collide.",
        .hypotheses = {a_is_coprime},
        .checks = {{exact, "Both hold for the first such a from 0.618m on.", "m in 2..{64|1000}",
                    permute_residues}}},

       {.id = "combine-xor",
        .statement = "Combining two hashes by xor ignores their order and gives 0 for equal ones. "
                     "A sum ignores the order too.",
        .checks = {{exact, "This holds for all pairs below N.", "N = {16|256}",
                    [](Case& c) {
                      const Number side = c["N"];
                      const Numbers h = values_of(c, "xor-combine where $N")[0];
                      const Numbers sum =
                          values_of(c, "(x[0] + x[1]) mod 2^64 where $N, x in [N]^2")[0];
                      for_each_pair(c, side, [&](Number x, Number y) {
                        c.equal("x xor y", h[(x * side) + y], h[(y * side) + x]);
                        c.equal("x + y", sum[(x * side) + y], sum[(y * side) + x]);
                        c.equal("y xor y", h[(y * side) + y], 0);
                      });
                    }},
                   {exact, "The grid gives only 256 values.", "",
                    [](Case& c) {
                      c.equal("their number", values_on_grid(c, "xor-combine"), 256);
                    }}}},

       {.id = "combine-boost",
        .statement =
            "The classic hash_combine, x xor (y + 0x9e3779b9 + (x << 6) + (x >> 2)), still "
            "collides on small pairs.",
        .checks = {{exact, "(16, 2) and (15, 36) collide, and the grid gives 16,639 values.", "",
                    [](Case& c) {
                      c.equal("h(16, 2) - h(15, 36)",
                              mean(c, "boost-combine where N = 256", "h([16, 2]) - h([15, 36])"),
                              0);
                      c.equal("the number of values", values_on_grid(c, "boost-combine"), 16639);
                    }}}},

       {.id = "combine-linear",
        .statement = "x + 1000000007y separates small pairs, but still collides on larger ones.",
        .checks = {{exact, "(1000000007, 0) and (0, 1) collide, and the grid gives 65,536 values.",
                    "", [](Case& c) {
                      c.equal("h(1000000007, 0) - h(0, 1)",
                              mean(c, "linear-combine where N = 2^32",
                                   "h([1000000007, 0]) - h([0, 1])"),
                              0);
                      c.equal("the number of values", values_on_grid(c, "linear-combine"), 65536);
                    }}}}}};
}

}  // namespace hashproof::catalogue
