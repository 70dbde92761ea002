#include <algorithm>
#include <bit>

#include "../../../families/numbers/dice.hpp"
#include "../../../families/numbers/primes.hpp"
#include "../../../tables/static/build.hpp"
#include "../measures/cases.hpp"
#include "../measures/logarithm.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

/// The primes up to `end` under which two of the keys collide, and the others.
std::pair<Numbers, Numbers> bad_and_good_primes(const Numbers& keys, Number end) {
  std::pair<Numbers, Numbers> primes;
  for (std::size_t rank = 1; nth_prime(rank) <= end; ++rank) {
    Numbers residues = keys;
    for (Number& residue : residues) residue %= nth_prime(rank);
    (distinct(residues) < keys.size() ? primes.first : primes.second).push_back(nth_prime(rank));
  }
  return primes;
}

void find_good_primes(Case& c, const Numbers& keys) {
  const auto [bad, good] = bad_and_good_primes(keys, 4 * keys.size() * keys.size() * c["w"]);
  c.at_least("the share of good primes", Rational(good.size(), good.size() + bad.size()), "1/2");
  c.at_most("the least good prime", good.front(), "n^2*w");
}

void for_each_word_set(Case& c, const Visit& visit) {
  for_each_subset(Number{1} << c["w"], c["n"], [&](const Numbers& keys) {
    c.note("keys", keys);
    visit(keys);
  });
}

/// By the number below `end`: how many primes from the given rank on divide it.
Numbers prime_divisor_counts(Number end, Number first_rank) {
  Numbers counts(end);
  for (Number rank = first_rank; nth_prime(rank) < end; ++rank) {
    for (Number multiple = nth_prime(rank); multiple < end; multiple += nth_prime(rank))
      ++counts[multiple];
  }
  return counts;
}

/// The least number with k such divisors is the hardest case for k.
void bound_prime_divisors(Case& c) {
  const Numbers counts = prime_divisor_counts(c["end"], c["t"]);
  for (Number k = 1; k <= std::ranges::max(counts); ++k) {
    const Number least = static_cast<Number>(std::ranges::find(counts, k) - counts.begin());
    c.let("k", k);
    c.note("divisors:", {k});
    c.at_least("the least number that has so many", least, "nth_prime(t)^k");
  }
}

void bound_nth_primes(Case& c) {
  for (Number t = c["first"]; t <= c["last"]; ++t) {
    c.note("t =", {t});
    c.at_most("the t-th prime", nth_prime(t), ln_from_below(t) * (2 * t));
  }
}

void build_compact(Case& c) {
  Dice dice(c.options().seed + c["set"]);
  Numbers keys;
  while (keys.size() < c["n"]) {
    const Number key = dice.word() >> (64 - c["w"]);
    if (std::ranges::count(keys, key) == 0) keys.push_back(key);
  }
  const fks::Table table = fks::build(keys, {fks::Variant::Compact, dice.word()});
  c.answers("does it find each key, and keep its invariants", !fks::audit(table));
  const fks::Reduction& reduction = table.reduction.value();
  c.let("q1", reduction.q1);
  c.answers("is q1 a prime of its range",
            c.is("prime(q1) and q1 > n*(n - 1) and q1 <= 2*n*(n - 1) + 2"));
  Numbers description = {reduction.q0, reduction.l, reduction.q1, table.outer.a};
  for (const fks::Bucket& bucket : table.buckets)
    description.insert(description.end(), {bucket.a, bucket.first_slot, bucket.slots});
  Number bits = 0;
  for (const Number number : description) bits += static_cast<Number>(std::bit_width(number | 1));
  c.at_most("the number of bits", bits, "8*(n*log_n + log_w)");
}

}  // namespace

Subject small_primes() {
  return {
      "small-primes",
      "Short descriptions of perfect functions",
      "There are n keys of w bits. A prime q is good for them if x mod q is injective on them.",
      {{.id = "prime-divisors",
        .statement = "A number d >= 1 has at most log2 d different prime divisors. From the t-th "
                     "prime p_t on, it has at most ln d / ln p_t.",
        .checks =
            {{exact,
              "A sieve finds no number below the end that has k of them and is less than p_t^k.",
              "t in 1..{8|30}, end = {10^5|10^6}", bound_prime_divisors}},
        .example = "t = 1",
        .remark = "So few primes divide the difference of two keys. small-prime and "
                  "small-universal rest on this."},

       {.id = "prime-size",
        .statement = "The t-th prime p_t is at most 2t ln t.",
        .hypotheses = {{"t is at least 3", "t-from-3", "first", "first >= 3"}},
        .checks = {{exact,
                    "This holds for each t from the first to the last, with ln t rounded down.",
                    "first in 2..3, last = {20000|1000000}", bound_nth_primes}},
        .remark = "So the first t primes are small enough for small-prime and small-universal."},

       {.id = "small-prime",
        .statement = "For any n keys of w bits, x mod q is injective for some prime q = O(n^2 w). "
                     "In a range that is a constant factor larger, half of the primes serve.",
        .checks = {{exact,
                    "Every set has a good prime up to n^2 w, and half are good up to 4n^2 w.",
                    "w in 1..{4|5}, n in 2..min(2^w, 4)",
                    [](Case& c) {
                      for_each_word_set(c, [&](const Numbers& keys) { find_good_primes(c, keys); });
                    }},
                   {exact,
                    "So it is for the first multiples of the product of all primes up to 47.",
                    "w = 64, n in 2..{16|29}",
                    [](Case& c) {
                      Numbers keys = first_numbers(c["n"]);
                      for (Number& key : keys) key *= 614'889'782'588'491'410;
                      find_good_primes(c, keys);
                    }}},
        .steps = {{exact,
                   "A bad prime divides one of the C(n, 2) differences, each below 2^w. So the "
                   "product of the bad primes is below 2^(w C(n, 2)), and they are few.",
                   "w in 1..{4|5}, n in 2..min(2^w, 4)",
                   [](Case& c) {
                     for_each_word_set(c, [&](const Numbers& keys) {
                       Integer product = 1;
                       for (const Number q : bad_and_good_primes(keys, keys.back()).first)
                         product *= q;
                       c.below("the product", product, "2^(w*C(n, 2))");
                     });
                   }}},
        .example = "w = 4, n = 3"},

       {.id = "fks-compact",
        .statement =
            "Reduce the keys modulo a small prime q0, then by (lx mod q0) mod q1 for a "
            "prime q1 from n(n - 1) + 1 to 2n(n - 1) + 2, then use two levels. For keys of "
            "w bits, O(n log n + log w) bits describe that function.",
        .checks = {{band,
                    "Real tables of random sets work, and take at most 8(n log n + log w) bits, "
                    "with logarithms to base 2.",
                    "log_w in 4..6, w = 2^log_w, log_n in 1..{7|12}, n = 2^log_n, set in 1..{3|20}",
                    build_compact}}}}};
}

}  // namespace hashproof::catalogue
