#include <algorithm>
#include <bit>
#include <utility>

#include "../measures/cases.hpp"
#include "../measures/choices.hpp"
#include "../measures/logarithm.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr Hypothesis swaps_forwards = {"j is at least i", "j-from-i"};

void require_uniform(Case& c, const Distribution& runs, const char* outcomes) {
  c.let("outcomes", outcomes);
  c.equal("the number of results", runs.chances.size(), outcomes);
  for (const auto& [result, chance] : runs.chances) {
    c.note("result", result);
    c.equal("its chance", chance, "1/outcomes");
  }
  c.note("");
}

Distribution shuffles(Number n, bool forwards) {
  return every_run([&](Choices& choices) {
    Numbers keys = first_numbers(n);
    for (Number i = 0; i < n; ++i)
      std::swap(keys[i], keys[forwards ? i + choices.below(n - i) : choices.below(n)]);
    return keys;
  });
}

void sample_a_stream(Case& c) {
  const Number n = c["n"];
  const Number k = c["k"];
  const Distribution runs = every_run([&](Choices& choices) {
    Numbers kept = first_numbers(k);
    for (Number item = k; item < n; ++item) {
      if (const Number place = choices.below(item + 1); place < k) kept[place] = item;
    }
    std::sort(kept.begin(), kept.end());
    return kept;
  });
  require_uniform(c, runs, "C(n, k)");
}

Distribution residues(const Case& c, bool redraws) {
  const Number range = c["R"];
  const Number n = c["n"];
  return every_run([&](Choices& choices) {
    while (choices.goes_on({})) {
      const Number x = choices.below(range);
      if (!redraws || x < range - (range % n)) return Numbers{x % n};
    }
    return Numbers();
  });
}

/// Keeps a value that is uniform below `range`. Each flip doubles the range, and once that reaches
/// n the value is either an answer or uniform among the rest. Gives up after `most_flips`.
Distribution rolls_by_coin(Number n, Number most_flips = UINT64_MAX) {
  return every_run([&](Choices& choices) {
    Number range = 1;
    Number value = 0;
    for (Number flips = 0;; ++flips) {
      if (range >= n && value < n) return Numbers{value};
      if (range >= n) {
        range -= n;
        value -= n;
      }
      const bool is_limited = most_flips != UINT64_MAX;
      if (is_limited ? flips == most_flips : !choices.goes_on({range, value})) return Numbers();
      range *= 2;
      value = (2 * value) + choices.below(2);
    }
  });
}

void count_flips(Case& c) {
  const Number n = c["n"];
  const Distribution runs = rolls_by_coin(n);
  require_uniform(c, runs, "n");
  // From t = n on, 2^t mod n repeats with some period up to n, which makes the tail geometric.
  c.let("period", 1);
  while (c.is("(2^(n + period) - 2^n) % n > 0")) c.let("period", "period + 1");
  c.equal("the mean number of flips", runs.draws,
          "sum((2^t % n)/2^t for t in [n]) + "
          "sum((2^t % n)/2^t for t in n..n + period - 1)/(1 - 1/2^period)");
  c.let("log2_n", ln_from_below(n) / ln_from_above(2));
  c.below("the mean number of flips", runs.draws, "log2_n + 2");
  c.answers("have the flips a bound", runs.is_bounded, std::has_single_bit(n));
}

void shuffle_by_retries(Case& c) {
  const Number n = c["n"];
  const Distribution runs = every_run([&](Choices& choices) {
    Numbers slots;
    while (slots.size() < n && choices.goes_on(slots)) {
      const Number slot = choices.below(n);
      if (std::ranges::count(slots, slot) == 0) slots.push_back(slot);
    }
    return slots;
  });
  require_uniform(c, runs, "fact(n)");
  c.equal("the mean number of draws", runs.draws, "n*H(n)");
}

}  // namespace

Subject random_drawing() {
  return {
      "random-drawing",
      "Drawing and shuffling",
      "The algorithms run once for each outcome of their random choices. A loop that comes back to "
      "an earlier state is summed exactly, as a geometric series. H(n) = 1 + 1/2 + ... + 1/n.",
      {{.id = "waiting",
        .statement = "If each trial succeeds with the chance p, the first success takes 1/p trials "
                     "in the mean.",
        .checks = {{exact, "Repeating a trial with p = a/b takes that many.",
                    "b in 1..{12|60}, a in 1..b",
                    [](Case& c) {
                      const Distribution runs = every_run([&](Choices& choices) {
                        while (choices.goes_on({}) && choices.below(c["b"]) >= c["a"]) {
                        }
                        return Numbers();
                      });
                      c.equal("the mean number of trials", runs.draws, "b/a");
                    }}},
        .example = "b = 2, a = 1"},

       {.id = "shuffle",
        .statement = "Swapping each place i in turn with a random place j gives every order the "
                     "same chance.",
        .hypotheses = {swaps_forwards},
        .checks = {{exact, "All n! orders are equally likely.", "n in 1..{6|8}",
                    [](Case& c) {
                      require_uniform(c, shuffles(c["n"], c.assumes(swaps_forwards)), "fact(n)");
                    }},
                   {exact, "With any j, the orders of three have the chances 4/27 and 5/27.",
                    "n = 3",
                    [](Case& c) {
                      const Distribution runs = shuffles(c["n"], false);
                      for (const auto& [order, chance] : runs.chances) {
                        c.note("order", order);
                        c.at_least("its chance", chance, "4/27");
                        c.at_most("its chance", chance, "5/27");
                      }
                    }}},
        .example = "n = 3"},

       {.id = "reservoir",
        .statement =
            "Keep the first k items of a stream, and let item i > k replace a random one "
            "of them with the chance k/i. Then each set of k is equally likely to be kept.",
        .checks = {{exact, "All C(n, k) sets are equally likely.", "n in 1..{7|9}, k in 1..n",
                    sample_a_stream}},
        .example = "n = 6, k = 2"},

       {.id = "modulo-bias",
        .statement = "For x uniform below R, x mod n favours the first R mod n residues, each with "
                     "the chance ceil(R/n)/R. Drawing again from R - R mod n on removes the bias.",
        .checks = {{exact, "Without redrawing, the residues have these chances.",
                    "R in 1..{16|64}, n in 1..R",
                    [](Case& c) {
                      const Distribution runs = residues(c, false);
                      for (const auto& [residue, chance] : runs.chances) {
                        c.note("residue", residue);
                        c.equal("its chance", chance,
                                residue[0] < c["R"] % c["n"] ? "ceil(R/n)/R" : "floor(R/n)/R");
                      }
                    }},
                   {exact, "With it, they are uniform.", "R in 1..{16|64}, n in 1..R",
                    [](Case& c) { require_uniform(c, residues(c, true), "n"); }}},
        .example = "R = 8, n = 3"},

       {.id = "coin-uniform",
        .statement = "Drawing one of n values with a fair coin takes, at best, the sum of "
                     "(2^t mod n)/2^t over t >= 0 flips in the mean, fewer than log2 n + 2. The "
                     "flips can be bounded only if n is a power of two.",
        .checks = {{exact, "A real method is uniform and takes that many.", "n in 1..{17|60}",
                    count_flips}},
        .steps =
            {{exact,
              "No method can give a value more than floor(2^t/n) of the 2^t runs of t flips, so "
              "2^t mod n of them are still open. The real method leaves no more.",
              "n in 1..{12|40}, t in 0..{8|16}",
              [](Case& c) {
                c.equal("the chance to be open", rolls_by_coin(c["n"], c["t"]).chances[{}],
                        "(2^t % n)/2^t");
              }}},
        .example = "n = 5, t = 3"},

       {.id = "retry-shuffle",
        .statement = "Shuffling by drawing a slot for each key, again whenever it is taken, needs "
                     "nH(n) draws in the mean.",
        .checks = {{exact, "The real algorithm is uniform and takes that many.", "n in 1..{5|7}",
                    shuffle_by_retries}},
        .example = "n = 4"}}};
}

}  // namespace hashproof::catalogue
