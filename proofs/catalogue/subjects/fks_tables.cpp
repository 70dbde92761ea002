#include <algorithm>

#include "../../../properties/perfect.hpp"
#include "../../../tables/static/build.hpp"
#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr Hypothesis prime_modulus = {"p is prime", "", "p", "prime(p)"};
constexpr std::string_view any_buckets = "p in 2..{13|17}, n in 1..min(p, {4|6}), m in 1..p";
constexpr std::string_view n_buckets = "p in 2..{13|19}, n in 1..min(p, {5|7}), m = n";
constexpr std::string_view multipliers = "multiplicative where $p, $m";
constexpr std::string_view lines_modulo_p = "carter-wegman where $p, $m";

/// For each set of n keys, visits B under each function.
void for_each_spread(Case& c, std::string_view family, const Visit& visit) {
  const Values values = values_of(c, family);
  Numbers sizes(c["m"]);
  Numbers squares(values.size());
  for_each_subset(c["p"], c["n"], [&](const Numbers& keys) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      std::ranges::fill(sizes, 0);
      for (const Number key : keys) ++sizes[values[k][key]];
      squares[k] = 0;
      for (const Number size : sizes) squares[k] += size * size;
    }
    c.note("keys", keys);
    visit(squares);
  });
}

Rational mean_of(const Numbers& numbers) {
  Number sum = 0;
  for (const Number number : numbers) sum += number;
  return {sum, numbers.size()};
}

Rational share_below(const Numbers& numbers, Number end) {
  return {std::ranges::count_if(numbers, [&](Number each) { return each < end; }), numbers.size()};
}

/// For each set, B is below the bound under at least that share of the functions.
void often_below(Case& c, std::string_view family, const char* bound, const char* share) {
  c.let("bound", bound);
  c.let("end", "ceil(bound)");
  const Number end = c["end"];
  const std::string what = std::string("the share of functions with B < ") + bound;
  for_each_spread(c, family, [&](const Numbers& squares) {
    c.at_least(what, share_below(squares, end), share);
  });
}

void often_separated(Case& c, std::string_view family) {
  const Number n = c["n"];
  for_each_spread(c, family, [&](const Numbers& squares) {
    c.at_least("the share of functions that separate them", share_below(squares, n + 1), "1/2");
  });
}

void pairs_rarely_collide(Case& c) {
  const Values values = values_of(c, multipliers);
  for_each_pair(c, c["p"], [&](Number x, Number y) {
    c.at_most("the number of k that join them", collisions(values, x, y), "2*(p - 1)/m");
  });
}

void squares_count_collisions(Case& c) {
  const Values values = values_of(c, multipliers);
  std::vector<Numbers> sets;
  for_each_subset(c["p"], c["n"], [&](const Numbers& keys) { sets.push_back(keys); });
  auto keys = sets.begin();
  for_each_spread(c, multipliers, [&](const Numbers& squares) {
    Number pairs = 0;
    for (const Number x : *keys) {
      for (const Number y : *keys) pairs += x < y ? collisions(values, x, y) : 0;
    }
    ++keys;
    c.let("pairs", Rational(pairs, values.size()));
    c.equal("the mean of B", mean_of(squares), "n + 2*pairs");
  });
}

void markov_bounds_the_rest(Case& c) {
  c.let("end", "ceil(n + 3*n*(n - 1)/m)");
  const Number end = c["end"];
  for_each_spread(c, multipliers, [&](const Numbers& squares) {
    c.let("mean", mean_of(squares));
    const Rational bad = 1 - share_below(squares, end);
    c.at_most("the share of bad k", bad, "(mean - n)/(3*n*(n - 1)/m)");
    c.at_most("the share of bad k", bad, "2/3");
  });
}

void require_lookups(Case& c, const fks::Table& table) {
  Numbers slots;
  for (const Number key : table.keys) {
    if (const auto slot = table.find(key)) slots.push_back(*slot);
  }
  c.equal("the number of keys with a slot of their own", distinct(slots), table.keys.size());
}

/// Builds the real table for each set. `inner` is the size for a bucket of b keys.
void build_each_table(Case& c, fks::Variant variant, const char* inner,
                      const std::function<void(const fks::Table&)>& visit) {
  Number seed = c.options().seed;
  for_each_subset(c["p"], c["n"], [&](const Numbers& keys) {
    const fks::Table table = fks::build(keys, {variant, seed++, {c["p"], std::nullopt, {}}});
    c.note("keys", keys);
    require_lookups(c, table);
    const std::vector<std::uint32_t> sizes = table.bucket_sizes();
    for (std::size_t at = 0; at < sizes.size(); ++at) {
      c.let("b", sizes[at]);
      if (sizes[at] > 0) c.equal("the size of an inner table", table.buckets[at].slots, inner);
    }
    visit(table);
  });
}

void build_randomized(Case& c) {
  build_each_table(c, fks::Variant::Randomized, "max(1, 2*b*(b - 1))",
                   [&](const fks::Table& table) {
                     Number shared = 0;
                     for (const fks::Bucket& bucket : table.buckets)
                       shared += bucket.slots > 1 ? bucket.slots : 0;
                     c.below("B", table.squares(), "4*n");
                     c.below("the number of slots for buckets with collisions", shared, "6*n");
                     c.below("the number of all slots", table.slots.size(), "7*n");
                   });
}

void build_the_example(Case& c) {
  const fks::Given given = {101, fks::Function{3, 42, 9}, {{2, {10, 18, 4}}, {7, {23, 88, 9}}}};
  const fks::Table table =
      fks::build({10, 22, 37, 40, 60, 70, 75}, {fks::Variant::CarterWegman, 1, given});
  require_lookups(c, table);
  c.equal("B", table.squares(), 15);
  const auto places = [&](std::size_t bucket, Numbers keys) {
    for (Number& key : keys) key = table.find(key).value() - table.buckets[bucket].first_slot;
    return spaced(keys);
  };
  c.reads("the place of 60 and 75", places(2, {60, 75}), "0 1");
  c.reads("the place of 40, 37 and 22", places(7, {40, 37, 22}), "0 3 8");
}

}  // namespace

Subject fks_tables() {
  return {
      "fks",
      "The tables of Fredman, Komlós and Szemerédi",
      "h_k(x) = (kx mod p) mod m, for k from 1 to p - 1. For a set of n keys below p, B is the sum "
      "of the squared bucket sizes, and b is the size of one bucket.",
      {{.id = "fks-average",
        .statement = "For every set, the mean of B over all k is at most n + 2n(n - 1)/m.",
        .hypotheses = {p_is_prime},
        .checks = {{exact, "This holds for every set.", any_buckets,
                    [](Case& c) {
                      c.let("bound", "n + 2*n*(n - 1)/m");
                      for_each_spread(c, multipliers, [&](const Numbers& squares) {
                        c.at_most("the mean of B", mean_of(squares), "bound");
                      });
                    }}},
        .steps = {{exact, "B is n plus twice the number of pairs that collide.",
                   "p in 2..{7|13}, n in 1..min(p, 4), m in 1..p", squares_count_collisions},
                  {exact,
                   "Each of the n(n - 1)/2 pairs collides under at most 2(p - 1)/m of the k.",
                   "p in 2..{13|53}, m in 1..p", pairs_rarely_collide}},
        .example = "p = 7, n = 3, m = 3"},

       {.id = "fks-quarter",
        .statement = "At least a quarter of the k give B < n + 3n(n - 1)/m.",
        .hypotheses = {p_is_prime, {"n >= 2", "two-keys", "n", "n >= 2"}},
        .checks = {{exact, "This holds for every set.", any_buckets,
                    [](Case& c) { often_below(c, multipliers, "n + 3*n*(n - 1)/m", "1/4"); }},
                   {exact, "At these sizes even half of them do.",
                    "p in 2..13, n in 1..min(p, 5), m in 1..p",
                    [](Case& c) { often_below(c, multipliers, "n + 3*n*(n - 1)/m", "1/2"); }}},
        .steps = {{exact,
                   "B - n is never negative and has a mean of at most 2n(n - 1)/m. By Markov's "
                   "inequality it reaches 3n(n - 1)/m for at most 2/3 of the k.",
                   "p in 2..{11|13}, n in 1..min(p, 4), m in 1..p", markov_bounds_the_rest}},
        .example = "p = 7, n = 3, m = 7"},

       {.id = "fks-square",
        .statement = "If m > n(n - 1), some h_k separates any given n keys. At m = 2n(n - 1), half "
                     "of them do.",
        .hypotheses = {prime_modulus},
        .checks = {{exact, "The family is perfect.",
                    "p in 2..{23|43}, n in 2..min(p, {4|5}), m in n*(n - 1) + 1..n*(n - 1) + 3",
                    [](Case& c) {
                      const PerfectReport report =
                          check_perfect(family_of(c, multipliers), c["n"], c.options());
                      c.reads("the verdict", std::string(to_string(report.verdict)), "holds");
                    }},
                   {exact, "With twice the room, every set is separated by half of the k.",
                    "p in 2..{17|31}, n in 2..min(p, 4), m = 2*n*(n - 1)",
                    [](Case& c) { often_separated(c, multipliers); }},
                   {exact, "Here 5 buckets are enough already, and 4 fail at the keys 1, 3 and 9.",
                    "p = 13, n = 3, m in 4..5",
                    [](Case& c) {
                      const auto witness =
                          check_perfect(family_of(c, multipliers), c["n"], c.options()).witness;
                      c.reads("the first set that fails",
                              witness ? Key{witness->keys}.to_string() : "none",
                              c["m"] == 4 ? "[1, 3, 9]" : "none");
                    }}}},

       {.id = "fks-deterministic",
        .statement = "With m = n, some k gives B < 3n. Inner tables of b(b - 1) + 1 slots then "
                     "separate each bucket, with fewer than 3n slots in all.",
        .hypotheses = {prime_modulus},
        .checks = {{exact, "The real table of every set has these sizes.", n_buckets,
                    [](Case& c) {
                      build_each_table(c, fks::Variant::Deterministic, "b*(b - 1) + 1",
                                       [&](const fks::Table& table) {
                                         c.below("B", table.squares(), "3*n");
                                         c.below("the number of slots", table.slots.size(), "3*n");
                                       });
                    }}},
        .steps = {{exact, "The mean of B is below 3n, so some k is.", n_buckets,
                   [](Case& c) {
                     for_each_spread(c, multipliers, [&](const Numbers& squares) {
                       c.below("the mean of B", mean_of(squares), "3*n");
                     });
                   }}},
        .example = "p = 7, n = 4"},

       {.id = "fks-randomized",
        .statement =
            "Draw k until B < 4n, and give a bucket 2b(b - 1) slots, or 1 for one key. The "
            "buckets with collisions take under 6n slots, all together under 7n, and "
            "building takes linear time in the mean.",
        .hypotheses = {prime_modulus},
        .checks = {{exact, "A real table of every set has these sizes.", n_buckets,
                    build_randomized}},
        .steps = {{exact,
                   "By Markov's inequality a third of the k are accepted: 3 draws in the mean.",
                   n_buckets, [](Case& c) { often_below(c, multipliers, "4*n", "1/3"); }},
                  {exact, "Half of the k separate a bucket of n keys: 2 draws in the mean.",
                   "p in 2..{13|23}, n in 2..min(p, 4), m = 2*n*(n - 1)",
                   [](Case& c) { often_separated(c, multipliers); }}},
        .example = "p = 7, n = 4"},

       {.id = "fks-universal",
        .statement = "Use Carter-Wegman at both levels, with m = n and b^2 inner slots. At most "
                     "C(n, 2)/m pairs collide in the mean, B <= 3n with a chance of 1/2 or more, "
                     "and so does each inner draw succeed.",
        .hypotheses = {prime_modulus},
        .checks = {{exact, "The outer bounds hold for every set.", n_buckets,
                    [](Case& c) {
                      for_each_spread(c, lines_modulo_p, [&](const Numbers& squares) {
                        c.at_most("the mean number of collisions", (mean_of(squares) - c["n"]) / 2,
                                  "C(n, 2)/m");
                        c.at_least("Pr[B <= 3n]", share_below(squares, (3 * c["n"]) + 1), "1/2");
                      });
                    }},
                   {exact, "The inner bound holds for every bucket of n keys.",
                    "p in 2..{13|23}, n in 2..min(p, 4), m = n^2",
                    [](Case& c) { often_separated(c, lines_modulo_p); }},
                   {exact, "A real table of every set has at most 3n slots.", n_buckets,
                    [](Case& c) {
                      build_each_table(
                          c, fks::Variant::CarterWegman, "b^2", [&](const fks::Table& table) {
                            c.at_most("the number of slots", table.slots.size(), "3*n");
                          });
                    }}}},

       {.id = "fks-example",
        .statement = "With p = 101, the outer (a, b, m) = (3, 42, 9) gives B = 15 on 10, 22, 37, "
                     "40, 60, 70 and 75. The inner (10, 18, 4) sends 60 and 75 to 0 and 1, and "
                     "(23, 88, 9) sends 40, 37 and 22 to 0, 3 and 8.",
        .checks = {
            {exact, "The real table with these functions agrees.", "", build_the_example}}}}};
}

}  // namespace hashproof::catalogue
