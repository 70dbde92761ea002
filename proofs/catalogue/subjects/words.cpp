#include <bit>

#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr Hypothesis a_is_odd = {"a is odd", "a-odd"};
constexpr std::string_view widths = "w in 1..{8|11}, l in 1..w";
constexpr std::string_view narrow_widths = "w in 1..{6|8}, l in 1..w";
constexpr std::string_view tiny_widths = "w in 1..{4|5}, l in 1..w";
constexpr std::string_view odd_multipliers = "multiply-shift where $w, $l";
constexpr std::string_view any_multipliers = "multiply-shift where $w, $l, a in [2^w]";
constexpr std::string_view low_bits_of_product =
    "(a*x) mod 2^l where $w, $l, x in [2^w], a in [2^w] if odd(a)";
constexpr std::string_view middle_bits =
    "((a*x) >> w) mod 2^l where $w, $l, x in [2^w], a in [2^w] if odd(a)";
constexpr std::string_view one_bit_fewer =
    "((a*x + b) mod 2^v) >> (v - l) where $w, $l, v = w + l - 2, x in [2^w], a in [2^v], "
    "b in [2^v], buckets = 2^l";
constexpr std::string_view folded =
    "(product % 2^w) xor (product >> w) where $w, product = (x[0] xor k[0])*(x[1] xor k[1]), "
    "x in [2^w]^2, k in [2^w]^2, buckets = 2^w";

std::string_view multiply_shift(const Case& c) {
  return c.assumes(a_is_odd) ? odd_multipliers : any_multipliers;
}

bool is_extreme(Number value, Number bits) { return value == 0 || value + 1 == Number{1} << bits; }

bool has_many_zeros(const Case& c, Number difference) {
  return static_cast<Number>(std::countr_zero(difference)) >= c["w"] - c["l"];
}

void collisions_need_extreme_differences(Case& c) {
  const Number l = c["l"];
  const Values values = values_of(c, multiply_shift(c));
  for_each_pair(c, values[0].size(), [&](Number x, Number y) {
    Number others = 0;
    for (const Numbers& h : values)
      others += static_cast<Number>(h[x] == h[y] && !is_extreme(h[y - x], l));
    c.equal("the number of other collisions", others, 0);
  });
}

void many_zeros_never_collide(Case& c) {
  const Values values = values_of(c, multiply_shift(c));
  for_each_pair(c, values[0].size(), [&](Number x, Number y) {
    if (has_many_zeros(c, y - x)) c.equal("the number of collisions", collisions(values, x, y), 0);
  });
}

void few_zeros_are_rarely_extreme(Case& c) {
  const Number l = c["l"];
  const Values values = values_of(c, multiply_shift(c));
  for (Number difference = 1; difference < values[0].size(); ++difference) {
    if (has_many_zeros(c, difference)) continue;
    Number extreme = 0;
    for (const Numbers& h : values) extreme += static_cast<Number>(is_extreme(h[difference], l));
    c.note("y - x =", {difference});
    c.equal("the chance of all zeros or all ones", Rational(extreme, values.size()), "2/2^l");
  }
}

Computed complement_constant(Case& c) {
  return mean(c, folded, "buckets*(h([0, 0]) = h([buckets - 1, buckets - 1]))");
}

}  // namespace

Subject words() {
  return {
      "words",
      "Machine words",
      "Keys have w bits and hash values l bits, so m = 2^l.",
      {{.id = "multiply-shift",
        .statement =
            "The top l bits of ax mod 2^w are 2-universal, and no smaller constant serves.",
        .hypotheses = {a_is_odd},
        .checks = {{exact, "The constant is at most 2.", widths,
                    [](Case& c) { c.at_most("c", universal(c, multiply_shift(c)), 2); }},
                   {exact, "It is 2 whenever l <= w - 2.", "w in 3..{8|11}, l in 1..w - 2",
                    [](Case& c) { c.equal("c", universal(c, multiply_shift(c)), 2); }},
                   {exact, "The first worst pair is 1 and 9 here.", "w = 8, l = 3",
                    [](Case& c) { c.reads("the pair", worst_pair(c, multiply_shift(c)), "1 9"); }}},
        .steps = {{exact,
                   "If x < y collide, the top l bits of a(y - x) are all zeros or, after a borrow, "
                   "all ones.",
                   narrow_widths, collisions_need_extreme_differences},
                  {exact,
                   "First case: y - x ends in w - l zeros or more. Then a(y - x) lies wholly in "
                   "the top bits and is not 0, so the keys never collide.",
                   narrow_widths, many_zeros_never_collide},
                  {exact,
                   "Second case: it ends in fewer. Then the top bits of a(y - x) are uniform, and "
                   "take those two values with a chance of 2/m.",
                   "w in 2..{6|8}, l in 1..w - 1", few_zeros_are_rarely_extreme}},
        .general_bounds = {{Property::Universal, "multiply-shift", "2", "w >= 1, l in 1..w"}},
        .example = "w = 5, l = 2"},

       {.id = "multiply-shift-even",
        .statement = "If the a of multiply-shift may be even, no constant serves for all sizes: 0 "
                     "and 2^(w-1) collide "
                     "half the time, so c >= m/2.",
        .checks = {{exact, "That pair collides with a chance of 1/2.", widths,
                    [](Case& c) {
                      c.equal("the chance", mean(c, any_multipliers, "h(0) = h(2^(w - 1))"), "1/2");
                      c.at_least("c", universal(c, any_multipliers), "2^l/2");
                    }},
                   {exact, "c first passes 2 at w = l = 3, with the keys 0 and 4.",
                    "w in 1..3, l in 1..w",
                    [](Case& c) {
                      c.answers("is c above 2", universal(c, any_multipliers).value > 2,
                                c["l"] == 3);
                      if (c["l"] == 3) c.reads("the pair", worst_pair(c, any_multipliers), "0 4");
                    }},
                   {exact, "It is 4 here.", "w = 8, l = 3",
                    [](Case& c) { c.equal("c", universal(c, any_multipliers), 4); }}}},

       {.id = "multiply-shift-low-bits",
        .statement = "The low l bits of ax depend only on the low l bits of the key, so "
                     "taking them gives c = m.",
        .hypotheses = {{"l < w", "l-below-w", "l", "l < w"}},
        .checks = {{exact, "The constant is m, first at the keys 0 and m.", widths,
                    [](Case& c) {
                      c.equal("c", universal(c, low_bits_of_product), "2^l");
                      c.reads("the worst pair", worst_pair(c, low_bits_of_product),
                              spaced({0, Number{1} << c["l"]}));
                    }}}},

       {.id = "multiply-shift-not-strong",
        .statement = "Multiply-shift always sends 0 to bucket 0, so its strong constant grows "
                     "with m.",
        .checks = {{exact, "The strong constant is at least m.", narrow_widths,
                    [](Case& c) {
                      c.equal("Pr[h(0) = 0]", mean(c, odd_multipliers, "h(0) = 0"), 1);
                      c.at_least("c", strong(c, odd_multipliers), "2^l");
                    }}}},

       {.id = "middle-bits-strong",
        .statement = "Bits w to w + l - 1 of ax, for an odd a below 2^w, are strongly 2-universal.",
        .checks = {{exact, "The strong constant is at most 2.", tiny_widths,
                    [](Case& c) { c.at_most("c", strong(c, middle_bits), 2); }}},
        .repair = {{exact, "The keys 0 and 1 always go to bucket 0, so the strong constant is m^2.",
                    tiny_widths, [](Case& c) { c.equal("c", strong(c, middle_bits), "4^l"); }},
                   {exact, "Multiply-add-shift is strongly 1-universal.", tiny_widths,
                    [](Case& c) {
                      c.equal("c", strong(c, "multiply-add-shift where $w, $l"), 1);
                    }}}},

       {.id = "multiply-add-shift",
        .statement = "The top l bits of ax + b are strongly 1-universal if a, b and the arithmetic "
                     "have w + l - 1 bits. One bit fewer is not enough.",
        .checks = {{exact, "The strong constant is 1.", tiny_widths,
                    [](Case& c) { c.equal("c", strong(c, "multiply-add-shift where $w, $l"), 1); }},
                   {exact, "With one bit fewer it is 2.", "w in 2..{4|5}, l in 1..w",
                    [](Case& c) { c.equal("c", strong(c, one_bit_fewer), 2); }}},
        .general_bounds = {{Property::Strong, "multiply-add-shift", "1", "w >= 1, l >= 1"}}},

       {.id = "tabulation",
        .statement = "The xor of one random table entry for each of d characters is 3-independent, "
                     "but not 4-independent.",
        .hypotheses = {{"d >= 2"}},
        .checks = {{exact, "The constant is 1 for three keys, and m for four.",
                    "d in 2..3, w in 1..2 if d*w <= 4, l in 1..3 if d*l*2^w <= {12|18}",
                    [](Case& c) {
                      constexpr std::string_view family = "tabulation where $d, $w, $l";
                      c.equal("c for three keys", independent(c, family, 3), 1);
                      c.equal("c for four keys", independent(c, family, 4), "2^l");
                    }}},
        .general_bounds = {{Property::Independent, "tabulation", "1", "d >= 2, w >= 1, l >= 1",
                            3}}},

       {.id = "binary-matrix",
        .statement = "Multiplying the key by a random l by w matrix of bits is 1-universal.",
        .checks = {{exact, "The constant is 1.", "w in 1..{5|7}, l in 1..w if w*l <= {15|21}",
                    [](Case& c) { c.equal("c", universal(c, "binary-matrix where $w, $l"), 1); }}},
        .general_bounds = {{Property::Universal, "binary-matrix", "1", "w >= 1, l >= 1"}}},

       {.id = "toeplitz",
        .statement = "A matrix with constant diagonals, which takes only w + l - 1 random bits, is "
                     "1-universal too.",
        .checks = {{exact, "The constant is 1.", narrow_widths,
                    [](Case& c) { c.equal("c", universal(c, "toeplitz where $w, $l"), 1); }}},
        .general_bounds = {{Property::Universal, "toeplitz", "1", "w >= 1, l >= 1"}}},

       {.id = "nh",
        .statement = "Under NH, the full product of x0 + t0 and x1 + t1 with both sums modulo 2^w, "
                     "two keys collide with probability at most 2^-w.",
        .checks = {{exact, "The worst pair collides with exactly that chance.", "w in 1..{4|6}",
                    [](Case& c) {
                      c.let("c", universal(c, "nh where $w"));
                      c.equal("the worst chance", c.value("c/4^w"), "1/2^w");
                    }}},
        .general_bounds = {{Property::Universal, "nh", "2^w", "w >= 1"}}},

       {.id = "folded-multiply",
        .statement =
            "The low half xor the high half of (x0 xor k0)(x1 xor k1), the core of several "
            "fast hashes, has no constant for all w: a key collides too often with its "
            "complement.",
        .checks = {
            {exact, "At that pair, m times the chance grows by a third or more with each bit.",
             "w in 4..{7|10}",
             [](Case& c) {
               const Computed wider = complement_constant(c);
               c.let("w", "w - 1");
               c.let("before", complement_constant(c));
               c.at_least("m times the chance", wider, "4*before/3");
             }},
            {exact, "The constant is 39/8, 57/8 and 95/8 for w = 4, 5 and 6.", "w in 4..6",
             [](Case& c) {
               c.equal("m times the chance at the complement", complement_constant(c),
                       "[39, 57, 95][w - 4]/8");
               c.equal("c", universal(c, folded), "[39, 57, 95][w - 4]/8");
             }}}}}};
}

}  // namespace hashproof::catalogue
