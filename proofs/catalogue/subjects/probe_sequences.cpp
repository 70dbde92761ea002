#include <algorithm>
#include <bit>
#include <numeric>
#include <set>

#include "../measures/cases.hpp"
#include "../measures/tables.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

Number slots_reached(const Case& c, Number home, Number step) {
  return distinct(probe_sequence(unrepaired_double_hashing(), c["m"], home, step));
}

void step_decides(Case& c) {
  c.answers("is it a permutation", slots_reached(c, c["h"], c["t"]) == c["m"],
            c.is("gcd(t, m) = 1"));
}

bool meets_quadratic_condition(Number m, Number a, Number b) {
  if (m % 4 == 2) return (a + b) % 2 == 1 && meets_quadratic_condition(m / 2, a, b);
  // What is left of m after all primes that divide b are taken out.
  Number rest = m;
  while (std::gcd(rest, b) > 1) rest /= std::gcd(rest, b);
  return std::gcd(a, m) == 1 && rest == 1;
}

void try_all_quadratics(Case& c) {
  const Number m = c["m"];
  Numbers factors = {0, 0};
  const auto offset = [&](tables::KeyNumber, std::size_t i, std::size_t) {
    return ((factors[0] * i) + (factors[1] * i * i)) % m;
  };
  Filled table({.scheme = Scheme::Quadratic, .offset = offset}, m, first_numbers(m));
  for_each_tuple(m, 2, [&](const Numbers& next) {
    factors = next;
    c.note("a and b", next);
    c.answers("is it a permutation", distinct(table.path(0)) == m,
              meets_quadratic_condition(m, next[0], next[1]));
  });
}

/// The different sequences that meet every slot.
Number full_sequences(const Case& c, const Design& design) {
  const Number m = c["m"];
  Filled table(design, m, first_numbers(m));
  std::set<Numbers> sequences;
  for_each_tuple(m, 2, [&](const Numbers& hash) {
    const Numbers path = table.path(hash[0], hash[1]);
    if (distinct(path) == m) sequences.insert(path);
  });
  return sequences.size();
}

void walk_like_cpython(Case& c) {
  const Number m = c["m"];
  Filled table({Scheme::Perturbed}, m, first_numbers(m));
  const Number bits = c["bits"];
  // Every low part, under no high bits, all of them, and a mixture.
  for (const Number high : {Number{0}, ~Number{0}, Number{0x9E3779B97F4A7C15}}) {
    for (Number low = 0; low >> bits == 0; ++low) {
      const Number hash = (high << bits) | low;
      Numbers path = table.path(hash);
      path.resize(std::min<Number>(path.size(), m + 12));
      c.note("hash", {hash});
      c.equal("the number of slots in the first m + 12 tests", distinct(path), "m");
    }
  }
}

struct Shift {
  /// Some other key passes the erased one on its way.
  bool is_needed = false;
  bool gives_the_table_without;
};

void for_each_shift(Case& c, const std::function<void(const Shift&)>& visit) {
  const Design design = {.scheme = Scheme::Linear, .shift_back = true};
  for_each_table(c, design, [&](Filled& before, const Numbers& homes) {
    for (Number erased = 0; erased < homes.size(); ++erased) {
      Filled after(design, c["m"], homes);
      after.erase(erased);
      Filled without(design, c["m"], homes.size());
      bool moved = false;
      for (Number key = 0; key < homes.size(); ++key) {
        if (key == erased) continue;
        without.set_hash(key, homes[key]);
        without.insert(key);
        moved = moved || without.search(key).position != before.search(key).position;
      }
      c.note("homes " + spaced(homes) + ", erasing key", {erased});
      visit({moved, after.layout() == without.layout()});
    }
  });
}

}  // namespace

Subject probe_sequences() {
  return {
      "probe-sequences",
      "Probe sequences",
      "A search starts at its home h and makes m attempts, i = 0 to m - 1. Its sequence is a "
      "permutation if it meets every slot.",
      {{.id = "linear-erase",
        .statement = "Linear probing has no efficient erase: once a later key has passed over a "
                     "key, only a tombstone or a rebuild can take that key out.",
        .checks =
            {{exact,
              "A pass over the rest of the cluster then never gives the table without the key.",
              "m in 1..4, n in 1..m",
              [](Case& c) {
                for_each_shift(c, [&](const Shift& shift) {
                  if (shift.is_needed)
                    c.answers("does backward shift give it", shift.gives_the_table_without, false);
                });
              }}},
        .repair = {{exact, "Backward shift gives exactly the table that never had the key.",
                    "m in 1..{5|6}, n in 1..m",
                    [](Case& c) {
                      for_each_shift(c, [&](const Shift& shift) {
                        c.answers("does backward shift give it", shift.gives_the_table_without);
                      });
                    }}},
        .example = "m = 3, n = 3"},

       {.id = "step-coprime",
        .statement = "h + i*s is a permutation if the step s is coprime to m, and only then.",
        .hypotheses = {step_is_coprime},
        .checks = {{exact, "The real table reads all m slots.",
                    "m in 2..{16|40}, s in 1..m - 1, h in [m]",
                    [](Case& c) {
                      c.equal("the number of slots read", slots_reached(c, c["h"], c["s"]), "m");
                    }},
                   {exact, "With any other step t it does not.", "m in 2..{16|60}, t in [m], h = 0",
                    step_decides},
                   {exact,
                    "From 5, the step 3 reads 5 8 1 4 7 0 3 6 9 2, and 2 reads half of them.",
                    "m = 10",
                    [](Case& c) {
                      c.reads("the sequence",
                              spaced(probe_sequence(unrepaired_double_hashing(), 10, 5, 3)),
                              "5 8 1 4 7 0 3 6 9 2");
                      c.equal("the number of slots read with the step 2", slots_reached(c, 5, 2),
                              5);
                    }}},
        .example = "m = 10, s = 3, h = 5"},

       {.id = "step-nondivisor",
        .statement = "h + i*s is a permutation as soon as s does not divide m.",
        .checks = {{exact, "The real table reads all m slots.",
                    "m in 2..16, s in 1..m - 1 if m % s > 0",
                    [](Case& c) {
                      c.equal("the number of slots read", slots_reached(c, 0, c["s"]), "m");
                    }}},
        .repair = {{exact, "The step must have no factor in common with m.",
                    "m in 2..{16|60}, t in [m], h = 0", step_decides}}},

       {.id = "home-coprime",
        .statement = "For h + i*s to be a permutation, h must be nonzero and coprime to m.",
        .checks = {{exact, "No other home gives one.",
                    "m in 2..8, h in [m] if gcd(h, m) > 1, s in 1..m - 1",
                    [](Case& c) {
                      c.below("the number of slots read", slots_reached(c, c["h"], c["s"]), "m");
                    }}},
        .repair = {{exact, "The condition is on the step, and any home will do.",
                    "m in 2..{10|30}, h in [m], t in [m]", step_decides}}},

       {.id = "quadratic-permutation",
        .statement = "For whole a and b, ai + bi^2 is a permutation exactly if a is coprime to m "
                     "and each prime of m divides b. If m is twice an odd number, that must hold "
                     "for m/2, and a + b be odd. i(i + 1)/2 is one exactly if m is a power of two.",
        .checks = {{exact, "The real table agrees for all a and b.", "m in 1..{48|128}",
                    try_all_quadratics},
                   {exact, "It agrees for i(i + 1)/2.", "m in 1..{130|1100}",
                    [](Case& c) {
                      const Number m = c["m"];
                      c.answers("is it a permutation",
                                distinct(probe_sequence({Scheme::Quadratic}, m, 0)) == m,
                                std::has_single_bit(m));
                    }}},
        .example = "m = 8"},

       {.id = "perturbed-permutation",
        .statement = "CPython's dict goes from slot j to 5j + 1 + perturb, where perturb starts as "
                     "the hash and "
                     "first loses 5 bits at each step. If m is a power of two, a hash of 64 bits "
                     "reads every slot within m + 12 tests.",
        .checks = {{exact,
                    "The real table does so for all low bits of the hash, under three patterns of "
                    "high ones.",
                    "k in 0..{5|8}, m = 2^k, bits = {8|13}", walk_like_cpython}},
        .steps = {{exact, "After 13 steps perturb is 0, and 5j + 1 alone runs through all slots.",
                   "k in 0..{10|16}, m = 2^k",
                   [](Case& c) {
                     c.equal("the number of slots read",
                             distinct(probe_sequence({Scheme::Perturbed}, c["m"], 0)), "m");
                   }}},
        .example = "m = 8"},

       {.id = "sequence-count",
        .statement = "Linear and quadratic probing each have m different sequences, and double "
                     "hashing has m^2.",
        .checks = {{exact, "Double hashing has m^2 that are permutations.", "m in 1..8",
                    [](Case& c) {
                      c.equal("their number", full_sequences(c, unrepaired_double_hashing()),
                              "m^2");
                    }}},
        .repair = {{exact, "Double hashing has m φ(m), one for each home and coprime step.",
                    "m in 1..{16|50}",
                    [](Case& c) {
                      c.equal("their number", full_sequences(c, unrepaired_double_hashing()),
                              "m*sum(gcd(s, m) = 1 for s in [m])");
                    }},
                   {exact, "The other two do have m.", "k in 0..{4|6}, m = 2^k",
                    [](Case& c) {
                      c.equal("the number for linear", full_sequences(c, {Scheme::Linear}), "m");
                      c.equal("the number for quadratic", full_sequences(c, {Scheme::Quadratic}),
                              "m");
                    }}},
        .example = "m = 7"}}};
}

}  // namespace hashproof::catalogue
