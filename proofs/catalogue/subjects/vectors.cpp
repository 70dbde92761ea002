#include <algorithm>

#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view short_vectors = "p in 2..{5|11}, d in 1..{3|4} if p^d <= {125|700}";
constexpr std::string_view longer_vectors = "p in 2..{5|11}, d in 2..{3|4} if p^d <= {125|700}";
constexpr std::string_view dot_product = "dot-product where $p, $d";
constexpr std::string_view numbered_coefficients =
    "sum(((t // p^i) % p)*x[i] for i in [d]) mod p where $p, $d, x in [p]^d, t in [top + 1], $top";
constexpr std::string_view packed_bits =
    "(sum(t[i // 4]*(x[i] << (i % 4)) for i in [len(x)]) + r*len(x)) mod 17 where $n, $lengths, "
    "x in [2]^(1..n), t in [17]^2, r in [17 if lengths else 1]";

/// Keys and functions are numbered by their digits, so a position is a power of p.
void one_coefficient_decides(Case& c) {
  const Number p = c["p"];
  const Values values = values_of(c, dot_product);
  for_each_pair(c, values.size(), [&](Number x, Number y) {
    Number place = 1;
    while (x / place % p == y / place % p) place *= p;
    Numbers solutions(values.size() / p);
    for (Number t = 0; t < values.size(); ++t) {
      if (values[t][x] == values[t][y]) ++solutions[(t / place / p * place) + (t % place)];
    }
    c.equal("the least number of solutions", std::ranges::min(solutions), 1);
    c.equal("the greatest number of solutions", std::ranges::max(solutions), 1);
  });
}

void collisions_are_roots(Case& c) {
  const Number p = c["p"];
  const Values values = values_of(c, "polynomial where $p, $d");
  const Number keys = values[0].size();
  for_each_pair(c, keys, [&](Number x, Number y) {
    Number difference = 0;
    for (Number place = 1; place < keys; place *= p)
      difference += place * (((x / place % p) + p - (y / place % p)) % p);
    c.equal("the number of collisions", collisions(values, x, y),
            collisions(values, difference, 0));
  });
}

void count_roots(Case& c) {
  const Family family = family_of(c, "polynomial where $p, $d");
  const Values values = values_of(family);
  for (Number x = values[0].size() - 1; x > 0; --x) {
    c.note("coefficients " + family.key(x).to_string());
    c.at_most("the number of roots", collisions(values, x, 0), "d - 1");
  }
}

}  // namespace

Subject vectors() {
  return {
      "vectors",
      "Vectors and strings",
      "A key x has d entries below p, and the hash value is taken modulo p.",
      {{.id = "dot-product",
        .statement = "The dot product with a random vector t is 1-universal, and meets the bound "
                     "exactly. The same holds for integers that are cut into d digits in base p.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "The constant is 1.", short_vectors,
                    [](Case& c) { c.equal("c", universal(c, dot_product), 1); }},
                   {exact, "It is 1 on integers too.", short_vectors,
                    [](Case& c) {
                      c.equal("c",
                              universal(c,
                                        "sum(t[i]*((x // p^i) % p) for i in [d]) mod p where "
                                        "$p, $d, x in [p^d], t in [p]^d"),
                              1);
                    }},
                   {exact, "Modulo 4 it is 2.", "",
                    [](Case& c) {
                      c.equal("c", universal(c, "dot-product where p = 4, d = 2"), 2);
                    }}},
        .steps = {{exact,
                   "Two keys, numbered here by their digits, differ in some position. Whatever the "
                   "other coefficients are, exactly one value of the coefficient there makes them "
                   "collide.",
                   short_vectors, one_coefficient_decides}},
        .general_bounds = {{Property::Universal, "dot-product", "1", "p prime, d >= 1"}},
        .example = "p = 3, d = 2"},

       {.id = "dot-product-interval",
        .statement = "The dot product is 1-universal if t is given by the d digits of a number "
                     "drawn from 0 to p^d inclusive.",
        .hypotheses = {{"p is prime", "", "p", "prime(p)"}},
        .checks = {{exact, "The constant is at most 1.", short_vectors,
                    [](Case& c) {
                      c.let("top", "p^d");
                      c.at_most("c", universal(c, numbered_coefficients), 1);
                    }}},
        .repair = {{exact, "The number must stay below p^d.", short_vectors,
                    [](Case& c) {
                      c.let("top", "p^d - 1");
                      c.equal("c", universal(c, numbered_coefficients), 1);
                    }},
                   {exact,
                    "p^d is the zero vector again, which makes c = (p^d + p)/(p^d + 1): 6/5 at "
                    "p = 3 and d = 2.",
                    short_vectors,
                    [](Case& c) {
                      c.let("top", "p^d");
                      c.equal("c", universal(c, numbered_coefficients), "(p^d + p)/(p^d + 1)");
                    }}}},

       {.id = "dot-product-example",
        .statement = "With p = 257 and t = (1, 2, 3, 4), the bytes (7, 91, 205, 21) of 123456789 "
                     "hash to 117.",
        .checks = {{exact, "The vector and the number both give 117.", "",
                    [](Case& c) {
                      c.equal("the hash of the vector",
                              mean(c, "dot-product where p = 257, d = 4, t = [1, 2, 3, 4]",
                                   "h([7, 91, 205, 21])"),
                              117);
                      c.equal("the hash of the number",
                              mean(c,
                                   "sum((i + 1)*digits(x, 256)[3 - i] for i in [4]) mod 257 where "
                                   "x in [2^32]",
                                   "h(123456789)"),
                              117);
                    }}}},

       {.id = "dot-product-not-strong",
        .statement = "The dot product always sends the zero vector to 0, so its strong constant "
                     "is p.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "The strong constant is p.", short_vectors,
                    [](Case& c) { c.equal("c", strong(c, dot_product), "p"); }}}},

       {.id = "affine-dot-product",
        .statement = "Adding a random offset makes the dot product strongly 1-universal.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "The strong constant is 1.", short_vectors,
                    [](Case& c) {
                      c.equal("c", strong(c, "affine-dot-product where $p, $d"), 1);
                    }}},
        .general_bounds = {{Property::Strong, "affine-dot-product", "1", "p prime, d >= 1"}}},

       {.id = "equal-coefficients",
        .statement = "One coefficient for all positions cannot see the order of the entries, so "
                     "c = p, the worst there is.",
        .hypotheses = {{"d >= 2"}},
        .checks = {{exact, "The constant is p.", longer_vectors,
                    [](Case& c) {
                      c.equal("c",
                              universal(c,
                                        "sum(a*x[i] for i in [d]) mod p where $p, $d, "
                                        "x in [p]^d, a in [p]"),
                              "p");
                    }}}},

       {.id = "polynomial",
        .statement = "Reading the key as a polynomial and evaluating it at a random point is "
                     "d-universal, and even (d - 1)-universal.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "The constant is d - 1, or p if that is less.",
                    "p in 2..{5|11}, d in 1..{4|5} if p^d <= {625|3200}",
                    [](Case& c) {
                      const Computed least = universal(c, "polynomial where $p, $d");
                      c.at_most("c", least, "d - 1");
                      c.equal("c", least, "min(d - 1, p)");
                    }}},
        .steps = {{exact,
                   "Two keys, numbered here by their digits, collide as often as their difference "
                   "has roots.",
                   short_vectors, collisions_are_roots},
                  {exact, "A polynomial of d coefficients, not all 0, has at most d - 1 roots.",
                   short_vectors, count_roots}},
        .general_bounds = {{Property::Universal, "polynomial", "d - 1", "p prime, d >= 1"}},
        .example = "p = 5, d = 3"},

       {.id = "random-polynomial",
        .statement = "A polynomial with k random coefficients, evaluated at the key, is "
                     "k-independent but not (k + 1)-independent.",
        .hypotheses = {p_is_prime, {"k < p"}},
        .checks = {{exact, "The constant is 1 for k keys, and p for k + 1.",
                    "p in 2..{7|11}, k in 1..min(p - 1, {3|4})",
                    [](Case& c) {
                      constexpr std::string_view family = "random-polynomial where $p, $k";
                      c.equal("c for k keys", independent(c, family, c["k"]), 1);
                      c.equal("c for k + 1 keys", independent(c, family, c["k"] + 1), "p");
                    }}}},

       {.id = "packed-string",
        .statement = "If four bytes are packed into a word and the last word is padded with zeros, "
                     "a string always collides with itself plus a zero byte. Hashing the length "
                     "as well mends that.",
        .checks = {{exact, "With real bytes, \"abcde\" and \"abcde\\0\" always collide.", "",
                    [](Case& c) {
                      c.equal("the chance of a collision",
                              mean(c,
                                   "sum(t[i // 4]*(x[i] << (8*(i % 4))) for i in [len(x)]) mod p "
                                   "where p = 2^61 - 1, x in [256]^(1..8), t in (1..20)^2",
                                   "h([97, 98, 99, 100, 101]) = h([97, 98, 99, 100, 101, 0])"),
                              1);
                    }},
                   {exact,
                    "For strings of up to n one-bit bytes and p = 17, the dot product has c = 17 "
                    "without the length, and c = 1 with it.",
                    "n in 2..{5|8}, lengths in 0..1", [](Case& c) {
                      c.equal("c", universal(c, packed_bits), "1 if lengths else 17");
                    }}}}}};
}

}  // namespace hashproof::catalogue
