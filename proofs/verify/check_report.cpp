#include <fmt/core.h>

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sampling/bounds.hpp"
#include "../../properties/run/combinations.hpp"
#include "arguments.hpp"
#include "saved_proof.hpp"
#include "searches.hpp"
#include "witness.hpp"
#include "worst_case.hpp"

namespace hashproof::verify {
namespace {

class CheckReport {
 public:
  CheckReport(const Field& report, Audit& audit)
      : report_(report),
        audit_(&audit),
        family_(saved_family(report, audit)),
        definition_(Definition::read(report, family_->shape().buckets)),
        bound_(report["bound"].fraction()) {
    if (bound_ < 0) wrong(report["bound"], "it is negative");
    if (!report.has("only_keys")) return;
    only_keys_ = indices_of(report["only_keys"], *family_);
    std::ranges::sort(*only_keys_);
  }

  void run() {
    const std::string& verdict = report_["verdict"].text();
    const bool has_findings = report_.has("c") || report_.has("c_at_least");
    recheck_proof();
    if (verdict == "holds" && !has_findings && proof_) {
      expect_text(report_["method"], "proof", "a verdict without a constant");
      expect_presence(report_, "witness", false, "there is no constant");
      if (!proof_->shows_claim)
        wrong(report_["verdict"],
              "the derivation gives c <= " + text::shortened(proof_->c_at_most) +
                  ", which does not meet the bound");
    } else if (verdict == "undecided" && !has_findings) {
      expect_presence(report_, "witness", false, "the report is undecided");
      audit_->unsettled("the report is undecided, so it has no verdict to recheck");
    } else if (!has_findings) {
      wrong(report_["verdict"], "the report gives no constant for it");
    } else if (report_.has("c")) {
      recheck_exact();
    } else {
      recheck_sampled();
    }
  }

 private:
  void recheck_proof() {
    expect_presence(report_, "c_at_most", report_.has("derivation"), "a derivation gives it");
    if (!report_.has("derivation")) return;
    const Claim claim = {.property = parse_property(report_["property"].text()),
                         .k = definition_.keys};
    const auto question =
        calculus::question_about(*family_, Event(claim), bound_, audit_->work_left());
    if (!question) wrong(report_["derivation"], "a table has none");
    proof_ = checked_proof(report_, *question, *audit_);
    if (proof_->shows_claim && report_["verdict"].text() == "holds") audit_->rest_on_proof();
  }

  SavedWitness read_witness(const Definition& definition) const {
    expect_presence(report_, "witness", true, "there is a verdict");
    SavedWitness witness(report_["witness"], *family_, definition);
    if (only_keys_ && !std::ranges::includes(*only_keys_, witness.keys()))
      wrong(witness.field()["keys"], "they are not among the keys that the claim is about");
    return witness;
  }

  void expect_verdict(const Rational& c, std::string_view unless_refuted) const {
    expect_text(report_["verdict"], c > bound_ ? "refuted" : unless_refuted,
                fmt::format("its constant against the bound {}", report_["bound"].text()));
  }

  void recheck_exact() {
    const std::string& method = report_["method"].text();
    if (method != "enumeration" && method != "symmetry" && method != "counting" &&
        (method != "proof" || !proof_))
      wrong(report_["method"], text::in_quotes(method) + " gives no exact constant");
    expect_presence(report_, "c_at_least", false, "the method is exact");
    const SavedWitness witness = read_witness(definition_);
    expect_presence(witness.field(), "draws", false, "the method is exact");
    const bool is_listed = witness.field().has("functions");
    witness.recount(*audit_,
                    is_listed ? std::optional(bound_ / definition_.factor()) : std::nullopt);
    const Rational probability(witness.count(), family_->shape().functions);
    const Rational c = probability * definition_.factor();
    expect(report_["probability"], probability, "the witness");
    expect(report_["c"], c, "the witness");
    expect_verdict(c, "holds");
    audit_->checked("that the probability, the constant and the verdict follow from the witness");
    if (proof_ && proof_->c_value && c > *proof_->c_value)
      wrong(report_["c"], "it is above the bound that the derivation gives");
    // Where all keys are alike, the witness's outcome may still not be their likeliest.
    const bool has_one_outcome = definition_.counts == Definition::Counts::Collisions;
    if (proof_ && (c == proof_->c_value || (proof_->is_same_for_all_keys && has_one_outcome)) &&
        is_first(witness)) {
      return audit_->checked(fmt::format("that no other {} is worse, by the derivation", noun()));
    }
    look_for_worse(witness, c <= bound_);
  }

  bool is_first(const SavedWitness& witness) const {
    const std::size_t last = definition_.keys - 1;
    return witness.keys().back() == (only_keys_ ? only_keys_->at(last) : Integer(last));
  }

  bool fits(const Effort& effort, double steps) const {
    return effort.steps <= steps && effort.bytes <= static_cast<double>(audit_->options().memory);
  }

  void look_for_worse(const SavedWitness& witness, bool holds) {
    const SourcePointer claimed = only_keys_ ? family_->on_keys(*only_keys_) : family_;
    const Shape& shape = claimed->shape();
    if (!shape.are_keys_counted)
      wrong(report_["c"], "it is given as exact, but the keys are too many to count");
    const Effort effort = worst_case_effort(*claimed, definition_, approximate(shape.keys));
    if (fits(effort, audit_->work_left())) {
      compare_with_first(*claimed, wrap64(shape.keys), witness);
      audit_->checked(fmt::format(
          "all {} under all functions: none is worse than the witness, and no earlier one as bad",
          text::counted(binomial(shape.keys, definition_.keys), noun())));
      return;
    }
    // A part of the work may still find a report wrong.
    const double spare = std::min(audit_->work_left(), 1e9);
    std::size_t keys = 0;
    for (std::size_t more = definition_.keys; shape.keys > more; more += 1 + (more / 4)) {
      if (!fits(worst_case_effort(*claimed, definition_, static_cast<double>(more)), spare)) break;
      keys = more;
    }
    if (keys > 0) {
      compare_with_first(*claimed, keys, witness);
      audit_->checked(fmt::format("that no {} among the first {} keys is worse", noun(), keys));
    }
    const std::string why = effort.steps > audit_->work_left()
                                ? Audit::too_much(effort.steps)
                                : "the values do not fit in " + text::option("memory").to_string();
    if (holds) return audit_->unsettled(fmt::format("that no other {} is worse: {}", noun(), why));
    audit_->skipped(
        fmt::format("that the witness is the first worst, so c may be larger, which would refute "
                    "the claim too: {}",
                    why));
  }

  std::string_view noun() const {
    return definition_.keys == 1 ? "key" : definition_.keys == 2 ? "pair" : "set";
  }

  void compare_with_first(const Source& claimed, std::size_t keys,
                          const SavedWitness& witness) const {
    WorstCase worst = worst_case(claimed, definition_, keys, audit_->options());
    if (only_keys_) {
      for (Integer& key : worst.keys) key = (*only_keys_)[wrap64(key)];
    }
    const std::vector<std::string> outcome = text::texts(worst.outcome, abbreviate);
    std::string deed = outcome.empty() ? "join" : "give " + text::listed(outcome) + " at";
    if (definition_.counts == Definition::Counts::Minima) {
      deed = fmt::format("make {} the least of",
                         family_->key(worst.keys[wrap64(worst.outcome[0])]).to_string());
    }
    const std::string found =
        fmt::format("{} functions {} {}", worst.count, deed, keys_text(*family_, worst.keys));
    if (witness.count() < worst.count)
      wrong(report_["c"], "the witness is not the worst case: " + found);
    if (witness.count() == worst.count &&
        std::tie(worst.keys, worst.outcome) < std::tie(witness.keys(), witness.outcome()))
      wrong(witness.field(), "it is not the first worst case: " + found + " too");
  }

  /// The names of the properties whose constant is never above this one's, where a sample uses
  /// them.
  std::vector<std::string> weaker_properties() const {
    using enum Definition::Counts;
    if (definition_.counts == Collisions || definition_.counts == Minima || definition_.keys == 1)
      return {};
    if (definition_.counts != Buckets) return {"universal"};
    return {"universal", "uniform", "delta-universal"};
  }

  /// A search among many outcomes tries the weaker properties too, and shares out its error.
  Rational measured_chance(const SavedWitness& witness, const Integer& hits) const {
    constexpr int visible_outcomes = 256;
    const std::uint64_t one_in = Options().one_error_in;
    expect(report_["error_probability"], Rational(1, one_in), "a count of drawn functions");
    const std::size_t shares =
        1 + (definition_.factor() > visible_outcomes ? weaker_properties().size() : 0);
    return sampling::lower_bound(wrap64(hits), witness.field()["draws"].number(1, 1 << 30),
                                 1 / static_cast<double>(one_in * shares));
  }

  /// The probability that the witness shows, for its own keys or for the worst.
  Rational sampled_chance(const SavedWitness& witness, const Definition& witnessed,
                          const std::string& argument) const {
    const Field& field = witness.field();
    const SourcePointer claimed = only_keys_ ? family_->on_keys(*only_keys_) : family_;
    if (field.has("draws")) {
      if (field.has("draw_seed"))
        expect(field["draw_seed"], ~report_["seed"].number(0), "the seed");
      witness.recount_draws(*audit_);
      if (argument != "mean") return measured_chance(witness, witness.count());
      const SavedPool pool = recount_pool(witness, witnessed, *family_, *claimed, *audit_);
      return measured_chance(witness, pool.hits) / pool.pairs;
    }
    expect(report_["error_probability"], 0, "an exact count");
    if (argument.empty()) {
      witness.recount(*audit_, bound_ / witnessed.factor());
    } else {
      witness.recheck_functions(*audit_);
    }
    return {argument == "pigeonhole" ? pigeonhole_count(field, witnessed, claimed->shape(), *audit_)
                                     : witness.count(),
            family_->shape().functions};
  }

  void recheck_sampled() {
    expect_text(report_["method"], "sampling", "a constant that is only bounded");
    expect_presence(report_, "witness", true, "there is a verdict");
    const Field field = report_["witness"];
    if (field.has("property") &&
        std::ranges::count(weaker_properties(), field["property"].text()) == 0)
      wrong(field["property"], "its constant says nothing of the claim");
    const std::string argument = argument_of(field);
    Definition witnessed =
        field.has("property") ? Definition::read(field, definition_.buckets) : definition_;
    if (argument == "relation") witnessed = with_relation(witnessed, field["relation"]);
    const Rational c =
        sampled_chance(read_witness(witnessed), witnessed, argument) * witnessed.factor();
    expect(report_["c_at_least"], c, "the witness");
    expect_verdict(c, "unrefuted");
    audit_->checked(
        "that the bound on c, its chance of error and the verdict follow from the witness");
    repeat_search(report_, only_keys_ ? family_->on_keys(*only_keys_) : family_, *audit_);
  }

  Field report_;
  Audit* audit_;
  SourcePointer family_;
  Definition definition_;
  Rational bound_;
  std::optional<Indices> only_keys_;
  std::optional<Proof> proof_;
};

}  // namespace

void audit_check(const Field& report, Audit& audit) { CheckReport(report, audit).run(); }

}  // namespace hashproof::verify
