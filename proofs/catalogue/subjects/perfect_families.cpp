#include "../../../properties/of_families/perfect/powers.hpp"
#include "../../../properties/of_families/sat/smallest.hpp"
#include "../../../properties/perfect.hpp"
#include "../../../properties/run/combinations.hpp"
#include "../measures/cases.hpp"
#include "../measures/families.hpp"
#include "../measures/logarithm.hpp"
#include "subjects.hpp"

namespace hashproof::catalogue {
namespace {

constexpr std::string_view small_problems = "m in 2..4, n in 2..min(m, 3), N in m..{7|9}";

bool is_enough(const Case& c, Number functions) {
  sat::Solver solver({c["N"], c["m"], c["n"], functions}, sat::Symmetry::Broken,
                     [] { return false; });
  if (solver.run() != sat::Answer::Yes) return false;
  sat::require_perfect(solver.rows(), {c["N"], c["m"], c["n"]});
  return true;
}

/// Starts from 1, since smallest_family() starts from the very bounds that are on trial here.
Number least_size(const Case& c) {
  Number functions = 1;
  while (!is_enough(c, functions)) ++functions;
  return functions;
}

void count_separated_sets(Case& c) {
  c.let("t", 1);
  for_each_family(c, [&](const Values& values) {
    const PerfectReport report = count_unseparated(tabulated(values, c["m"]), c["n"], c.options());
    c.at_most("the number of separated sets",
              binomial(c["N"], c["n"]) - report.failing_sets.value(), "C(m, n)*(N/m)^n");
  });
}

void random_functions_suffice(Case& c) {
  c.let("fails", "1 - falling(m, n)/m^n");
  c.let("t", 1);
  while (c.is("C(N, n)*fails^t >= 1")) c.let("t", "t + 1");
  c.at_most("the least size", least_size(c), "t");
  // Both factors are rounded down: the series of e^x is cut short.
  c.let("ln_N", ln_from_below(c["N"]));
  c.at_most("that t", c["t"], "ceil(n*ln_N*sum((n^2/m)^i/fact(i) for i in [12]))");
}

void match_least_size(Case& c) { c.equal("the least size", least_size(c), "size"); }

}  // namespace

Subject perfect_families() {
  return {
      "perfect-families",
      "Perfect families",
      "A function from N keys to m buckets separates a set if it is injective on it. A family is "
      "perfect if each set of n keys is separated by some member. PHFN is the least size of one, "
      "found here by a SAT solver.",
      {{.id = "perfect-capacity",
        .statement = "One function separates at most C(m, n)(N/m)^n sets.",
        .checks = {{exact, "This holds for every function.",
                    "m in 2..4, n in 2..m, N in n..8 if m^N <= {300|17000}",
                    count_separated_sets}}},

       {.id = "perfect-volume",
        .statement = "PHFN >= C(N, n)/(C(m, n)(N/m)^n).",
        .checks = {{exact, "The least size is at least that.", small_problems,
                    [](Case& c) {
                      c.at_least("the least size", least_size(c), "C(N, n)/(C(m, n)*(N/m)^n)");
                    }},
                   {exact, "Here the bound rounds up to 4, which is attained.",
                    "N = 9, m = 3, n = 3",
                    [](Case& c) {
                      c.equal("the least size", least_size(c), "ceil(C(N, n)/(C(m, n)*(N/m)^n))");
                    }}}},

       {.id = "perfect-log",
        .statement = "PHFN >= log N/log m. For pairs, rounding that up gives PHFN exactly.",
        .hypotheses = {{"n >= 2", "two-keys", "n", "n >= 2"}},
        .checks = {{exact, "The least size is at least the logarithm, and equal to it for n = 2.",
                    "m in 2..3, n in 1..m, N in m..9",
                    [](Case& c) {
                      const Number least = least_size(c);
                      const Number logarithm = perfect::ceil_log(c["N"], c["m"]);
                      c.at_least("the least size", least, logarithm);
                      if (c["n"] == 2) c.equal("the least size for pairs", least, logarithm);
                    }}}},

       {.id = "perfect-exists",
        .statement = "Some t functions are perfect if C(N, n)(1 - m!/((m - n)! m^n))^t < 1. Every "
                     "t >= n ln N e^(n^2/m) meets that condition.",
        .checks = {{exact, "The least size is at most the first t, and that is at most the second.",
                    small_problems, random_functions_suffice}},
        .steps = {{exact, "A random function separates a set with a chance of m!/((m - n)! m^n).",
                   "m in 2..{5|7}, n in 2..m",
                   [](Case& c) {
                     const Values all = values_of(c, "all-functions where N = n, $n, $m");
                     Number separating = 0;
                     for (const Numbers& h : all)
                       separating += static_cast<Number>(distinct(h) == h.size());
                     c.equal("that chance", Rational(separating, all.size()), "falling(m, n)/m^n");
                   }}},
        .example = "m = 3, n = 3"},

       {.id = "perfect-sizes",
        .statement =
            "For m = n = 3, PHFN is 2 for 4 keys, 3 up to 6, 4 up to 9, and 5 for 10. For "
            "m = 4 and n = 3 it is 2 up to 6 keys and 3 up to 9. For m = n = 4 it is 3 for "
            "5 keys, 5 for 6, and at most 6 for 7.",
        .checks = {
            {exact, "These are the sizes for m = n = 3. Ten keys are left to a deep run.",
             "m = 3, n = 3, N in 4..{9|10}, size = [2, 3, 3, 4, 4, 4, 5][N - 4]", match_least_size},
            {exact, "These are the sizes for m = 4 and n = 3.",
             "m = 4, n = 3, N in 5..9, size = [2, 2, 3, 3, 3][N - 5]", match_least_size},
            {exact, "These are the sizes for m = n = 4.",
             "m = 4, n = 4, N in 5..6, size = [3, 5][N - 5]", match_least_size},
            {exact, "Six functions serve seven keys.", "m = 4, n = 4, N = 7",
             [](Case& c) { c.answers("is there such a family", is_enough(c, 6)); }}}}}};
}

}  // namespace hashproof::catalogue
