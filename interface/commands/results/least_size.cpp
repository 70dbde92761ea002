#include "least_size.hpp"

#include <fmt/core.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::interface {

Parameters problem_parameters() {
  return {{"-N", "N", "The number of keys, such as 10 or 2^64"},
          {"-m", "m", "The number of buckets"},
          {"-n", "n", "The number of keys in a set"}};
}

perfect::Problem read_problem(const Call& call) {
  for (const std::string name : {"N", "m", "n"}) {
    if (call.has(name)) continue;
    throw text::Refusal(text::option(name) + " is missing",
                        "Give the keys, the buckets and the keys in a set, as in " +
                            text::option("N", "9") + " " + text::option("m", "3") + " " +
                            text::option("n", "3") + ".");
  }
  return {*call.integer("N", 1), *call.integer("m", 1), *call.number("n", 1)};
}

Document least_size_document(const perfect::Problem& problem, const perfect::Bounds& bounds,
                             Verdict verdict) {
  const perfect::Bound& lower = bounds.best_lower();
  const perfect::Bound& upper = bounds.best_upper();
  Document out;
  out.add("keys", problem.keys).add("buckets", problem.buckets).add("n", Integer(problem.n));
  out.add("lower", lower.value)
      .add("upper", upper.value)
      .add("lower_by", lower.name)
      .add("upper_by", upper.name);
  out.headline(verdict,
               fmt::format("the smallest perfect family for N = {}, m = {}, n = {} has {}{}",
                           abbreviate(problem.keys), abbreviate(problem.buckets), problem.n,
                           lower.value == upper.value ? "" : abbreviate(lower.value) + " to ",
                           text::counted(upper.value, "function")));
  Rows rows;
  for (const auto* side : {&bounds.lower, &bounds.upper}) {
    for (const perfect::Bound& bound : *side) {
      rows.push_back({side == &bounds.lower ? "at least" : "at most", abbreviate(bound.value),
                      std::string(bound.name), std::string(bound.reason)});
    }
  }
  out.table(rows);
  return out;
}

}  // namespace hashproof::interface
