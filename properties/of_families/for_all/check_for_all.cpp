#include "check_for_all.hpp"

#include <algorithm>

#include "../../check.hpp"
#include "../../run/meter.hpp"
#include "../enumerate/enumerate.hpp"
#include "../prover/prove.hpp"

namespace hashproof::for_all {
namespace {

/// Returns the steps that it took, roughly.
double try_instance(const GeneralClaim& general, const Instance& where, const Options& options,
                    GeneralReport& result) {
  constexpr double for_reading = 3e6;
  constexpr double for_giving_up = 3e7;
  try {
    const Family family = general.family_at(where);
    const Claim claim = general.claim_for(family);
    Report report = check(family, claim, options);
    const bool was_enumerated =
        report.c && report.method != Method::Counting && report.method != Method::Proof;
    const double steps =
        was_enumerated
            ? std::min(Enumeration(family.source(), Event(claim)).nominal_steps(), options.max_work)
            : for_giving_up;
    if (report.verdict == Verdict::Holds) result.checked.push_back(where);
    if (report.verdict == Verdict::Undecided) ++result.out_of_reach;
    if (report.verdict == Verdict::Refuted)
      result.failed = {where, family, claim, std::move(report)};
    return for_reading + steps;
  } catch (const OutOfReach&) {
    ++result.out_of_reach;
    return for_giving_up;
  } catch (const text::Refusal& refusal) {
    const text::Fault fault = refusal.parts().fault;
    if (fault != text::Fault::Meaningless && fault != text::Fault::PastLimit)
      throw refusal.given("in the instance " + to_string(where));
    ++(fault == text::Fault::Meaningless ? result.left_out : result.out_of_reach);
    return for_reading;
  }
}

}  // namespace

GeneralReport check_for_all(const GeneralClaim& claim, const Options& options) {
  GeneralReport result;
  if (options.strategy != Strategy::Enumerate) {
    prover::Attempt attempt = prover::prove(claim.question(options.max_work));
    result.proof = attempt.proof;
    result.proof_stopped = std::move(attempt.obstacle);
    result.verdict = attempt.shows_claim() ? Verdict::Holds : Verdict::Undecided;
    if (attempt.shows_claim() || options.strategy == Strategy::Proof) return result;
  }

  const double all_work = std::min(options.sample_work, options.max_work);
  Options each = options;
  each.strategy = Strategy::Exact;
  each.max_work = all_work / 4;
  Meter meter(options.observer, "trying instances");
  StepObserver within(meter);
  each.observer = &within;
  double spent = 0;
  claim.each_instance([&](const Instance& where) {
    const double steps = try_instance(claim, where, each, result);
    meter.advance(std::min(steps, all_work - spent) / all_work);
    spent += steps;
    return !result.failed && spent < all_work;
  });
  result.verdict = result.failed            ? Verdict::Refuted
                   : result.checked.empty() ? Verdict::Undecided
                                            : Verdict::Unrefuted;
  return result;
}

}  // namespace hashproof::for_all
