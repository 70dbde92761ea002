#include <fmt/core.h>

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/pieces.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sat/smallest.hpp"
#include "../../properties/run/combinations.hpp"
#include "family_search.hpp"
#include "separation.hpp"

// The reports of `perfect bounds` and `perfect smallest`.
namespace hashproof::verify {
namespace {

using perfect::Bound;
using perfect::Problem;

Problem saved_problem(const Field& report) {
  const Integer n = report["n"].integer();
  if (n < 1 || n > UINT32_MAX) wrong(report["n"], "no bound is about such sets");
  return {report["keys"].integer(), report["buckets"].integer(), wrap64(n)};
}

perfect::Bounds bounds_for(const Field& report, const Problem& problem) try {
  return perfect::size_bounds(problem);
} catch (const InvalidInput& error) {
  wrong(report["n"], text::first_line(error.what()));
}

void expect_best(const Field& report, const std::string& side, const Bound& best) {
  expect(report[side], best.value, "the best formula");
  expect_text(report[side + "_by"], best.name, "the best formula");
}

void expect_all(const Field& listed, const std::vector<Bound>& bounds) {
  for (const Field& member : listed.members()) {
    if (std::ranges::count(bounds, member.name(), &Bound::name) == 0)
      wrong(member, "there is no such bound");
  }
  for (const Bound& bound : bounds) expect(listed[bound.name], bound.value, "its formula");
}

sat::Rows saved_rows(const Field& field, const Problem& problem) {
  sat::Rows rows;
  for (const Field& row : field.items()) {
    rows.emplace_back();
    for (const Field& cell : row.items()) {
      const Integer bucket = cell.integer();
      if (bucket < 0 || bucket >= problem.buckets || bucket > UINT32_MAX)
        wrong(cell, abbreviate(bucket) + " is not a bucket");
      rows.back().push_back(static_cast<std::uint32_t>(wrap64(bucket)));
    }
    if (problem.keys != rows.back().size()) wrong(row, "it does not have one bucket for each key");
  }
  return rows;
}

void recheck_rows(const Field& report, const sat::Rows& rows, const Problem& problem,
                  Audit& audit) {
  expect(report["upper"], rows.size(), "the number of rows");
  const std::string& by = report["upper_by"].text();
  if (by != "digits" && by != "greedy" && by != "solver")
    wrong(report["upper_by"], text::in_quotes(by) + " gives no rows");
  const Family family = sat::as_family(rows, problem.buckets);
  const double sets = approximate_binomial(approximate(problem.keys), problem.n);
  const Scan scan = scan_sets(family.source(), problem.n, false, sets, audit);
  if (scan.first_failure)
    wrong(report["rows"], "no row separates " + keys_text(family.source(), *scan.first_failure));
  if (!scan.is_complete)
    return audit.unsettled("that the rows are perfect: that is past " + text::option("max-work"));
  audit.checked(fmt::format("the upper bound: the rows separate each of the {}",
                            text::counted(scan.sets, "set")));
}

void recheck_refutation(const Field& report, const Problem& problem, const Bound& known,
                        Audit& audit) {
  const Integer fewer = report["lower"].integer() - 1;
  if (fewer < known.value)
    wrong(report["lower"], "the formulas alone give " + abbreviate(known.value));
  if (problem.n == 1 || problem.keys <= problem.buckets)
    wrong(report["lower"], "one function is enough");
  const bool is_small = problem.keys <= UINT16_MAX && fewer <= UINT16_MAX;
  const std::optional<bool> exists =
      is_small
          ? family_exists({wrap64(problem.keys), wrap64(problem.buckets), problem.n, wrap64(fewer)},
                          audit.work_left())
          : std::nullopt;
  const std::string functions = text::counted(fewer, "function");
  if (!exists) {
    return audit.unsettled("the solver's answer that no family has " + functions +
                           ": a search is past " + text::option("max-work") +
                           ". 'perfect smallest " + text::option("drat") + "' writes a proof");
  }
  if (*exists) wrong(report["lower"], "a search finds a perfect family of " + functions);
  audit.checked("the lower bound: a search without the solver finds no family of " + functions);
}

}  // namespace

void audit_bounds(const Field& report, Audit& audit) {
  const perfect::Bounds bounds = bounds_for(report, saved_problem(report));
  expect_all(report["lower_bounds"], bounds.lower);
  expect_all(report["upper_bounds"], bounds.upper);
  expect_best(report, "lower", bounds.best_lower());
  expect_best(report, "upper", bounds.best_upper());
  audit.checked("each bound and the best two, by the same exact formulas as in 'perfect bounds'");
}

void audit_smallest(const Field& report, Audit& audit) {
  const Problem problem = saved_problem(report);
  const perfect::Bounds bounds = bounds_for(report, problem);
  const Integer lower = report["lower"].integer();
  const Integer upper = report["upper"].integer();
  if (lower > upper) wrong(report["lower"], "it is above the upper bound");
  expect_text(report["verdict"], lower == upper ? "holds" : "undecided", "the pair of bounds");
  if (const sat::Rows rows = saved_rows(report["rows"], problem); rows.empty()) {
    expect_best(report, "upper", bounds.best_upper());
    audit.checked("the upper bound, by its formula");
  } else {
    recheck_rows(report, rows, problem, audit);
  }
  if (report["lower_by"].text() == "solver")
    return recheck_refutation(report, problem, bounds.best_lower(), audit);
  expect_best(report, "lower", bounds.best_lower());
  audit.checked("the lower bound, by its formula");
}

}  // namespace hashproof::verify
