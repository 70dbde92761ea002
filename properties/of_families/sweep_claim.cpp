#include "sweep_claim.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/sources/question.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../run/meter.hpp"
#include "claims/probability.hpp"
#include "claims/wording.hpp"

namespace hashproof {
namespace {

/// Names the instance in the progress of its check.
class InstanceObserver : public Observer {
 public:
  InstanceObserver(Observer* observer, std::string place)
      : observer_(observer), place_(std::move(place)) {}

  bool proceed(std::string_view work, double share) override {
    return observer_ == nullptr || observer_->proceed(fmt::format("{}: {}", place_, work), share);
  }

 private:
  Observer* observer_;
  std::string place_;
};

void check_row(const Family& family, Claim claim, const Options& options, SweepRow& row) {
  claim.bound = row.figure;
  const Report& report = row.report.emplace(check(family, claim, options));
  row.verdict = report.verdict;
  row.evidence = report.method == Method::Proof ? report.proof_stopped : report.reason;
  if (report.c_at_most) row.constant = "<= " + report.c_at_most->to_string();
  if (report.verdict == Verdict::Holds && !report.c)
    row.evidence = "a proof gives c " + row.constant;
  if (!report.witness) return;
  row.constant = report.c ? report.c->to_string() : ">= " + report.sample->c_at_least.to_string();
  row.keys = text::shortened(text::joined(texts(report.witness->keys)));
  row.evidence = fmt::format("{}\nso c {}{}", describe(report, family, claim), report.c ? "= " : "",
                             row.constant);
  if (report.verdict == Verdict::Refuted) row.evidence += ", above " + claim.bound.to_string();
}

void check_perfect_row(const Family& family, const Options& options, SweepRow& row) {
  const PerfectReport& report =
      row.perfectness.emplace(check_perfect(family, wrap64(row.figure.numerator()), options));
  row.verdict = report.verdict;
  row.evidence = report.reason;
  if (!report.witness) return;
  row.keys = text::shortened(text::joined(texts(report.witness->keys)));
  row.evidence = "no function separates the keys " + row.keys;
}

Integer set_size(const Family& family, const SweptClaim& swept, text::Warnings& warnings) {
  const formula::Value n =
      evaluate_beside(family.source(), swept.figure, swept.reading.caret, warnings);
  if (n.is_whole() && n.whole() >= 1 && n.whole() <= UINT32_MAX) return n.whole();
  throw text::Refusal(swept.figure.origin + " cannot be " + text::in_quotes(swept.figure.content),
                      "Give a whole number, 1 or more.")
      .as(text::Fault::Meaningless);
}

/// Returns the instance's warnings.
std::vector<std::string> fill_row(const SweptClaim& swept, const Options& options,
                                  SweepRow& row) try {
  ReadOptions reading = swept.reading;
  reading.constants = row.instance;
  const Family family = swept.family.read(reading);
  row.family = family.text();
  text::Warnings own;
  if (swept.claim) {
    row.figure = read_claimed_bound(family, *swept.claim, {swept.figure, swept.is_probability},
                                    reading.caret, own);
    check_row(family, *swept.claim, options, row);
  } else {
    row.figure = set_size(family, swept, own);
    check_perfect_row(family, options, row);
  }
  std::vector<std::string> warnings = family.warnings();
  warnings.insert(warnings.end(), own.all().begin(), own.all().end());
  return warnings;
} catch (const OutOfReach& error) {
  row.evidence = error.what();
  return {};
}

}  // namespace

const SweepRow* Sweep::first_with(Verdict verdict) const {
  return find_by(rows, verdict, &SweepRow::verdict);
}

Verdict Sweep::verdict() const {
  if (!interruption.empty()) return Verdict::Undecided;
  for (const Verdict each : {Verdict::Refuted, Verdict::Undecided, Verdict::Unrefuted}) {
    if (first_with(each) != nullptr) return each;
  }
  return Verdict::Holds;
}

Sweep sweep_claim(const SweptClaim& swept, const std::vector<Instance>& instances,
                  Options options) {
  options.one_error_in *= instances.size();
  Sweep result;
  std::set<std::string> cures;
  std::size_t begun = 0;
  try {
    result.skipped = sweep(instances, [&](const Instance& instance) {
      InstanceObserver observer(options.observer,
                                fmt::format("instance {} of {}", ++begun, instances.size()));
      Meter(&observer, "reading it").advance(0);
      Options own = options;
      own.observer = &observer;
      SweepRow row = {instance};
      for (const std::string& warning : fill_row(swept, own, row)) {
        // The same slip differs between instances only in its numbers, and not in its last line.
        if (cures.insert(warning.substr(warning.rfind('\n') + 1)).second)
          result.warnings.push_back(fmt::format("at {}: {}", to_string(instance), warning));
      }
      result.rows.push_back(std::move(row));
    });
  } catch (const Interrupted&) {
    if (result.rows.empty()) throw;
    result.interruption = fmt::format("interrupted at instance {} of {}", begun, instances.size());
  }
  return result;
}

}  // namespace hashproof
