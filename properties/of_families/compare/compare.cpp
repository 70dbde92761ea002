#include "compare.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../run/workers.hpp"
#include "aimed_search.hpp"
#include "all_cases.hpp"
#include "shrink_difference.hpp"

namespace hashproof::compare {
namespace {

Result by_search(const Comparison& comparison, const Options& options, std::string reason) {
  const SearchEnd end = search_for_difference(comparison, options);
  return {Verdict::Unrefuted, Method::Sampling, end.difference, end.tried, std::move(reason)};
}

/// Throws OutOfReach.
Result by_enumeration(const Comparison& comparison, const Options& options) {
  const AllCases all(comparison);
  require_reach(all.steps(), "comparing every case", options);
  const std::string reason = "comparing every case takes " + rounded(all.steps()) + " steps";
  if (options.strategy == Strategy::Auto && all.steps() > options.sample_work) {
    Options brief = options;
    brief.sample_work /= 20;
    Result found = by_search(comparison, brief, "a short search came first, since " + reason);
    if (found.witness) return found;
  }
  return {Verdict::Holds, Method::Enumeration, all.find_difference(options), 0, reason};
}

Result by_strategy(const Comparison& comparison, const Options& options) {
  if (options.strategy == Strategy::Sample)
    return by_search(comparison, options, "it was asked for");
  if (options.strategy == Strategy::Proof)
    return {.method = Method::Proof, .reason = "no rule of the prover is about a comparison"};
  try {
    return by_enumeration(comparison, options);
  } catch (const OutOfReach& error) {
    if (options.strategy != Strategy::Auto) throw;
    return by_search(comparison, options, error.what());
  }
}

}  // namespace

Result decide(const Comparison& comparison, const Options& options) try {
  Result result = by_strategy(comparison, options);
  if (!result.witness) return result;
  result.verdict = Verdict::Refuted;
  result.witness = shrink_difference(comparison, *result.witness);
  if (comparison.values_at(result.witness->input) != result.witness->values) {
    throw text::Refusal("the code is not deterministic: it gave two values for " +
                            comparison.describe(result.witness->input),
                        "Look for state that lasts between calls, and for memory that is not "
                        "initialised or lies past the key.");
  }
  return result;
} catch (const OutOfReach& error) {
  return {.reason = error.what()};
}

std::string headline(Verdict verdict, const std::string& expression) {
  switch (verdict) {
    case Verdict::Holds: return expression + " equals the formula in every case";
    case Verdict::Refuted: return expression + " differs from the formula";
    case Verdict::Unrefuted:
      return "a search found no difference, which does not prove that " + expression +
             " equals the formula";
    default: return "it is out of reach whether " + expression + " equals the formula";
  }
}

std::string describe(const Comparison& comparison, const Difference& witness,
                     const std::string& other) {
  const std::string first = "the formula";
  return fmt::format("{0}\n{1:<{5}} gives {2}\n{3:<{5}} gives {4}",
                     comparison.describe(witness.input), first, witness.values[0].to_string(),
                     other, witness.values[1].to_string(), std::max(first.size(), other.size()));
}

}  // namespace hashproof::compare
