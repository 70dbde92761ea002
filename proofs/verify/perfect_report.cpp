#include <fmt/core.h>

#include <algorithm>

#include "../../families/limits.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/run/combinations.hpp"
#include "searches.hpp"
#include "separation.hpp"

namespace hashproof::verify {
namespace {

class PerfectClaim {
 public:
  PerfectClaim(const Field& report, Audit& audit)
      : report_(report), audit_(&audit), family_(saved_family(report, audit)) {
    constexpr std::size_t most_keys_in_set = std::size_t{1} << 20;
    const Integer n = report["n"].integer();
    if (n < 1 || n > shape().keys || n > most_keys_in_set)
      wrong(report["n"], "the family has no set of " + abbreviate(n) + " keys");
    n_ = wrap64(n);
    family_->require_counted();
  }

  void run() {
    const std::string& verdict = report_["verdict"].text();
    const std::string why = "the verdict is " + text::in_quotes(verdict);
    expect_presence(report_, "witness", verdict == "refuted", why);
    expect_presence(report_, "method", verdict != "undecided", why);
    if (verdict == "undecided")
      return audit_->unsettled("the report is undecided, so it has no verdict to recheck");
    const bool is_obvious = n_ == 1 || shape().buckets < n_;
    const bool is_sampled = report_.has("sets_tried");
    expect_text(report_["method"],
                is_obvious   ? "counting"
                : is_sampled ? "sampling"
                             : "enumeration",
                "the rest of it");
    if (verdict == "refuted") {
      recheck_refutation(is_sampled);
      if (is_sampled) repeat_perfect_search(report_, family_, n_, *audit_);
    } else if (is_sampled) {
      expect_text(report_["verdict"], "unrefuted", "a search without a witness");
      if (!repeat_perfect_search(report_, family_, n_, *audit_))
        audit_->unsettled("the verdict: without the search, there is nothing to recheck");
    } else {
      expect_text(report_["verdict"], "holds", "an exact method without a witness");
      recheck_every_set();
    }
  }

 private:
  const Shape& shape() const { return family_->shape(); }
  double all_sets() const { return approximate_binomial(approximate(shape().keys), n_); }

  void recheck_every_set() {
    if (report_.has("failing_sets")) expect(report_["failing_sets"], 0, "the verdict");
    if (n_ == 1) return audit_->checked("that a single key cannot collide");
    if (shape().buckets < n_)
      wrong(report_["verdict"], "there are fewer buckets than keys in a set");
    const Scan scan = scan_sets(*family_, n_, false, all_sets(), *audit_);
    if (scan.first_failure)
      wrong(report_["verdict"],
            "no function separates " + keys_text(*family_, *scan.first_failure));
    audit_->checked(fmt::format("that some function separates each of {} {}",
                                scan.is_complete ? "the" : "the first",
                                text::counted(scan.sets, "set")));
    if (!scan.is_complete) audit_->unsettled("the other sets: they are past " + Audit::limits());
  }

  void recheck_witness(const Indices& keys) {
    const std::string shown = keys_text(*family_, keys);
    if (shape().buckets < n_)
      return audit_->checked("the witness " + shown +
                             ", which has more keys than there are buckets");
    const SourcePointer part = family_->on_keys(keys);
    const double each = static_cast<double>(n_) * (part->value_cost() + 20);
    const double steps = std::min(each * approximate(shape().functions), 1e300);
    const bool tries_all = audit_->affords(steps);
    const auto few = static_cast<std::int64_t>(std::min(audit_->work_left(), 1e8) / each);
    const Integer end = tries_all ? shape().functions : std::min(shape().functions, Integer(few));
    if (const auto function = first_separating(*part, end)) {
      const std::string name = family_->function_name(*function);
      wrong(report_["witness"]["keys"],
            fmt::format("the function{}{} separates {}", name.empty() ? "" : " ", name, shown));
    }
    audit_->checked(fmt::format("the witness {}: none of the {}{} separates it", shown,
                                tries_all ? "" : "first ", text::counted(end, "function")));
    if (!tries_all) audit_->unsettled("the other functions: " + Audit::too_much(steps));
  }

  /// About how many sets come before this one.
  double sets_before(const Indices& keys) const {
    const double all = approximate(shape().keys);
    double sets = 1;
    for (std::size_t i = 0; i < n_ && sets < 1e100; ++i) {
      const Integer skipped = keys[i] - (i == 0 ? 0 : keys[i - 1] + 1);
      if (skipped > 0)
        sets += approximate(skipped) * approximate_binomial(all - approximate(keys[i]), n_ - 1 - i);
    }
    return sets;
  }

  void recheck_refutation(bool is_sampled) {
    const Field witness = report_["witness"];
    const Indices keys = witness_indices(witness["keys"], *family_, n_);
    recheck_witness(keys);
    const bool is_first = witness["first"].flag();
    if (!is_first && !is_sampled)
      wrong(witness["first"], "an exact method gives the first witness");
    if (shape().buckets < n_) return recheck_pigeonhole(keys);
    if (is_first) recheck_order(keys);
    if (!report_.has("failing_sets")) return;
    const Field failing = report_["failing_sets"];
    const Scan scan = scan_sets(*family_, n_, true, all_sets(), *audit_);
    if (failing.integer() < std::max<std::uint64_t>(scan.failures, 1) || scan.is_complete)
      expect(failing, std::max<std::uint64_t>(scan.failures, 1),
             scan.is_complete ? "the recount" : "a part of the recount");
    if (scan.is_complete)
      return audit_->checked(fmt::format("the failing sets: {} of {}", scan.failures, scan.sets));
    audit_->unsettled("the number of failing sets: counting them is past " + Audit::limits());
  }

  void recheck_order(const Indices& keys) {
    const Scan scan = scan_sets(*family_, n_, false, sets_before(keys), *audit_);
    if (scan.first_failure && *scan.first_failure < keys) {
      wrong(report_["witness"]["keys"],
            "an earlier set fails too: " + keys_text(*family_, *scan.first_failure));
    }
    if (scan.is_complete) return audit_->checked("that every earlier set is separated");
    audit_->skipped("that every earlier set is separated: that is past " + Audit::limits());
  }

  void recheck_pigeonhole(const Indices& keys) {
    if (keys.back() + 1 != n_) wrong(report_["witness"]["keys"], "the first set of all fails too");
    if (!report_.has("failing_sets")) return;
    const Integer fewer = std::min(Integer(n_), shape().keys - n_);
    if (fewer * bit_length(shape().keys) > limits::integer_bits)
      wrong(report_["failing_sets"], "their number is past the limit on integers");
    expect(report_["failing_sets"], binomial(shape().keys, wrap64(fewer)),
           "the number of all sets");
    audit_->checked("that all sets fail");
  }

  Field report_;
  Audit* audit_;
  SourcePointer family_;
  std::size_t n_ = 0;
};

}  // namespace

void audit_perfect(const Field& report, Audit& audit) { PerfectClaim(report, audit).run(); }

}  // namespace hashproof::verify
