#include <algorithm>
#include <utility>

#include "../measures/cases.hpp"
#include "../measures/choices.hpp"
#include "../measures/logarithm.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr const char* quicksort_comparisons = "2*(n + 1)*H(n) - 4*n";
constexpr const char* closed_recurrence = "2*(n + 1)*H(n) - (10*n + 1)/3";

/// Counts what is done to the keys 0 to n - 1.
struct Sorter {
  /// Without it, the pivot is the first key.
  Choices* choices = nullptr;
  std::pair<Number, Number> watched = {0, 0};
  Number comparisons = 0;
  Number splits = 0;
  Number meetings = 0;

  struct Split {
    Numbers smaller;
    Number pivot = 0;
    Numbers larger;
  };

  Split split(const Numbers& keys) {
    Split parts = {{}, keys[choices != nullptr ? choices->below(keys.size()) : 0], {}};
    ++splits;
    for (const Number key : keys) {
      if (key == parts.pivot) continue;
      ++comparisons;
      meetings += static_cast<Number>(
          std::pair(std::min(key, parts.pivot), std::max(key, parts.pivot)) == watched);
      (key < parts.pivot ? parts.smaller : parts.larger).push_back(key);
    }
    return parts;
  }

  Numbers sort(const Numbers& keys) {
    if (keys.size() < 2) return keys;
    const Split parts = split(keys);
    Numbers sorted = sort(parts.smaller);
    sorted.push_back(parts.pivot);
    for (const Number key : sort(parts.larger)) sorted.push_back(key);
    return sorted;
  }

  /// The key that has `rank` smaller ones.
  Number select(const Numbers& keys, Number rank) {
    const Split parts = split(keys);
    const Number below = parts.smaller.size();
    if (rank == below) return parts.pivot;
    return rank < below ? select(parts.smaller, rank) : select(parts.larger, rank - below - 1);
  }
};

Numbers descending(Number n) {
  Numbers keys = first_numbers(n);
  std::reverse(keys.begin(), keys.end());
  return keys;
}

Numbers in_random_order(Number n, Choices& choices) {
  Numbers keys;
  for (Number key = 0; key < n; ++key)
    keys.insert(keys.begin() + static_cast<std::ptrdiff_t>(choices.below(key + 1)), key);
  return keys;
}

enum Figure : std::uint8_t { Comparisons, WithSplits, Meetings, IsRight };

Distribution quicksorts(Number n, bool random_pivot, std::pair<Number, Number> watched = {0, 0}) {
  return every_run([&](Choices& choices) {
    Sorter sorter = {random_pivot ? &choices : nullptr, watched};
    const Numbers sorted = sorter.sort(random_pivot ? descending(n) : in_random_order(n, choices));
    return Numbers{sorter.comparisons, sorter.comparisons + sorter.splits, sorter.meetings,
                   static_cast<Number>(sorted == first_numbers(n))};
  });
}

void count_quicksort(Case& c, bool random_pivot) {
  const Distribution runs = quicksorts(c["n"], random_pivot);
  c.equal("the chance that it sorts", runs.mean(IsRight), 1);
  c.equal("the mean number of comparisons", runs.mean(Comparisons), quicksort_comparisons);
  c.at_most("the mean number of comparisons", runs.mean(Comparisons), "2*n*(H(n) - 1)");
}

void follow_the_recurrence(Case& c) {
  Rational earlier;
  Rational cost;
  for (Number n = 2; n <= c["n"]; ++n) {
    earlier = earlier + cost;
    cost = n + earlier * Rational(2, n);
  }
  c.let("ln_n", ln_from_below(c["n"]));
  c.equal("R(n)", cost, closed_recurrence);
  c.at_most("R(n)", cost, "4*n*ln_n");
}

void count_quickselect(Case& c) {
  const Number n = c["n"];
  const Number rank = c["k"] - 1;
  const Distribution runs = every_run([&](Choices& choices) {
    Sorter sorter = {&choices};
    const Number found = sorter.select(descending(n), rank);
    return Numbers{sorter.comparisons, static_cast<Number>(found == rank)};
  });
  c.equal("the chance of the right key", runs.mean(1), 1);
  c.equal("the mean number of comparisons", runs.mean(),
          "2*((n + 1)*H(n) - (n + 3 - k)*H(n + 1 - k) - (k + 2)*H(k) + n + 3)");
  c.below("the mean number of comparisons", runs.mean(), "4*n");
}

Number smaller_side(const Sorter::Split& parts) {
  return std::min(parts.smaller.size(), parts.larger.size());
}

void draw_until_balanced(Case& c) {
  const Number n = c["n"];
  const Distribution runs = every_run([&](Choices& choices) {
    Sorter sorter = {&choices};
    while (choices.goes_on({}) && 4 * (n - 1 - smaller_side(sorter.split(descending(n)))) > 3 * n) {
    }
    return Numbers();
  });
  c.at_most("the mean number of tries", runs.draws, 2);
}

void sum_tree_depths(Case& c) {
  const Number n = c["n"];
  const Distribution runs = every_run([&](Choices& choices) {
    const Numbers keys = in_random_order(n, choices);
    // The children of key k are at 2k and 2k + 1, and n stands for none.
    Numbers children(2 * n, n);
    Number root = n;
    Number depths = 0;
    for (const Number key : keys) {
      Number* link = &root;
      for (; *link != n; ++depths) link = &children[(2 * *link) + static_cast<Number>(key > *link)];
      *link = key;
    }
    return Numbers{depths};
  });
  c.equal("the mean depth", runs.mean() / n, "2*(1 + 1/n)*H(n) - 4");
}

}  // namespace

Subject random_sorting() {
  return {
      "random-sorting",
      "Sorting and searching at random",
      "The algorithms run on n different keys, once for each outcome of their random choices. "
      "H(n) = 1 + 1/2 + ... + 1/n.",
      {{.id = "quicksort",
        .statement =
            "With random pivots, quicksort compares the ranks i < j with the chance "
            "2/(j - i + 1), and makes 2(n + 1)H(n) - 4n <= 2n(H(n) - 1) comparisons in the "
            "mean. A fixed pivot on random input costs the same, if splitting keeps the "
            "order.",
        .checks = {{exact, "Random pivots give that mean.", "n in 1..{8|11}",
                    [](Case& c) { count_quicksort(c, true); }},
                   {exact, "So does the first key as the pivot, over all inputs.", "n in 1..{6|9}",
                    [](Case& c) { count_quicksort(c, false); }}},
        .steps =
            {{exact,
              "Two ranks meet if the first pivot from i to j is one of the two, and then once.",
              "n in 2..{6|9}, i in 1..n - 1, j in i + 1..n",
              [](Case& c) {
                c.equal("the mean number of meetings",
                        quicksorts(c["n"], true, {c["i"] - 1, c["j"] - 1}).mean(Meetings),
                        "2/(j - i + 1)");
              }}},
        .example = "n = 4, i = 1"},

       {.id = "quicksort-4n",
        .statement =
            "If splitting n keys costs n, the mean cost obeys R(n) = n + (2/n)(R(0) + ... + "
            "R(n - 1)) with R(0) = R(1) = 0. That is 2(n + 1)H(n) - (10n + 1)/3, which is "
            "at most 4n ln n.",
        .hypotheses = {{"n >= 2", "two-keys", "n", "n >= 2"}},
        .checks = {{exact, "The real quicksort has that cost.", "n in 1..{8|11}",
                    [](Case& c) {
                      c.equal("the mean cost", quicksorts(c["n"], true).mean(WithSplits),
                              closed_recurrence);
                    }},
                   {exact, "The recurrence has that solution, within the bound.",
                    "n in 1..{60|300}", follow_the_recurrence}},
        .example = "n = 3"},

       {.id = "quickselect",
        .statement = "Quickselect finds the rank k with 2((n + 1)H(n) - (n + 3 - k)H(n + 1 - k) - "
                     "(k + 2)H(k) + n + 3) comparisons in the mean, fewer than 4n.",
        .checks = {{exact, "The real algorithm makes that many.", "n in 1..{9|12}, k in 1..n",
                    count_quickselect}},
        .example = "n = 5, k = 3"},

       {.id = "near-median",
        .statement = "At least half of the keys leave at most 3n/4 on each side, so finding such a "
                     "pivot takes at most 2 tries in the mean.",
        .checks = {{exact, "Drawing until one is found takes that few.", "n in 1..{40|300}",
                    draw_until_balanced},
                   {exact, "Asking for at least n/4 on each side works only if 4 divides n.",
                    "n in 1..{40|300}",
                    [](Case& c) {
                      const Number n = c["n"];
                      const Distribution runs = every_run([&](Choices& choices) {
                        const Number side = smaller_side(Sorter{&choices}.split(descending(n)));
                        return Numbers{static_cast<Number>(4 * side >= n)};
                      });
                      c.answers("do half of the keys serve", 2 * runs.mean() >= 1, n % 4 == 0);
                    }}}},

       {.id = "bst-depth",
        .statement = "In a search tree that is built in random order, a key has the mean depth "
                     "2(1 + 1/n)H(n) - 4, where the root has depth 0.",
        .checks = {{exact, "The trees of all orders give that.", "n in 1..{7|9}", sum_tree_depths}},
        .example = "n = 4"}}};
}

}  // namespace hashproof::catalogue
