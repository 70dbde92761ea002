#include "searches.hpp"

#include <fmt/core.h>

#include "../../families/formula/work.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/compare/aimed_search.hpp"
#include "../../properties/of_families/for_all/check_for_all.hpp"
#include "../../properties/of_families/perfect/search_sets.hpp"
#include "../../properties/of_families/prover/prove.hpp"
#include "../../properties/of_families/sampling/sample.hpp"
#include "../../properties/perfect.hpp"
#include "../../properties/run/workers.hpp"

namespace hashproof::verify {
namespace {

constexpr std::string_view repeated =
    "what the search tried, by running it again from the seed with the checker's own code";

constexpr std::string_view not_repeated =
    "what the search tried: this release does not make the same search";
constexpr std::string_view nothing_found =
    "that today's search from the same seed does not refute the claim either";

bool is_version(const Field& report, std::uint64_t version) {
  if (!report.has("effort")) return false;
  const Field effort = report["effort"];
  return (effort.has("version") ? effort["version"].number(1) : 1) == version;
}

/// Options for a search with the report's effort, or else the usual one, if that is in reach.
std::optional<Options> saved_effort(const Field& report, double searches, Audit& audit) {
  constexpr std::uint64_t most_work = 1'000'000'000'000'000'000;
  Options options = audit.options();
  options.strategy = Strategy::Sample;
  options.seed = report["seed"].number(0);
  if (report.has("effort")) {
    options.sample_work = static_cast<double>(report["effort"]["sample_work"].number(1, most_work));
    options.max_work = static_cast<double>(report["effort"]["max_work"].number(1, most_work));
  }
  // Even the shortest search makes a trial or two.
  const double steps = searches * (std::min(options.sample_work, options.max_work) + 1e8);
  if (audit.affords(steps)) return options;
  audit.skipped("what the search tried: " + Audit::too_much(steps));
  return std::nullopt;
}

void expect_same_keys(const Field& field, const Source& family, const std::vector<Key>& keys) {
  const Indices saved = indices_of(field, family);
  if (mapped(saved, [&](const Integer& index) { return family.key(index); }) != keys)
    wrong(field, "the same search ends at other keys");
}

/// Whether a search is needed. The witness of a refutation stands without one.
bool needs_search(const Field& report, bool is_same_search, Audit& audit) {
  if (!is_same_search) audit.skipped(std::string(not_repeated));
  return is_same_search || report["verdict"].text() != "refuted";
}

void expect_no_refutation(const Field& report, Verdict verdict, Audit& audit) {
  if (verdict == Verdict::Refuted)
    wrong(report["verdict"], "today's search from the same seed refutes the claim");
  audit.checked(std::string(nothing_found));
}

}  // namespace

std::optional<Derivation> derive_again(const calculus::Question& question) {
  const prover::Attempt attempt = prover::prove(question);
  return attempt.proof ? std::optional(attempt.proof->derivation) : std::nullopt;
}

void repeat_search(const Field& report, const SourcePointer& family, Audit& audit) {
  const bool is_same_search = is_version(report, sampling::current_version);
  if (!needs_search(report, is_same_search, audit)) return;
  // Another version of the solver may propose other keys, so the search is repeated without it.
  if (is_same_search && report["tried"].has("solver")) {
    audit.skipped("what the solver tried");
    if (report["tried"]["solver"].text() == "proposed" && report["verdict"].text() == "refuted")
      return audit.skipped("what the search tried before it");
  }
  Claim claim = {parse_property(report["property"].text()), report["bound"].fraction()};
  if (report.has("k")) claim.k = report["k"].number(1);
  auto options = saved_effort(report, claim.property == Property::Universal ? 4 : 7, audit);
  if (!options) return;
  options->solver = nullptr;
  Report again;
  try {
    const Event event(claim);
    again = sampling::sample(
        *family, event, claim.bound, *options,
        prover::prove(*family, event, claim.bound, lenient_max_work(*options)).differences);
  } catch (const formula::Overrun& error) {
    return audit.skipped(std::string("what the search tried: ") + error.what());
  } catch (const OutOfReach& error) {
    if (is_same_search) wrong(report["effort"], "no search is possible with so little");
    return audit.skipped(std::string("today's search: ") + error.what());
  }
  if (!is_same_search) return expect_no_refutation(report, again.verdict, audit);
  expect_same_keys(report["witness"]["keys"], *family, again.witness->keys);
  expect(report["c_at_least"], again.sample->c_at_least, "the same search");
  const Field tried = report["tried"];
  expect(tried["sets"], again.sample->sets_tried, "the same search");
  expect(tried["c_at_most"], again.sample->c_at_most_where_tried, "the same search");
  if (const std::size_t kinds = again.sample->kinds.size(); tried["kinds"].items().size() != kinds)
    wrong(tried["kinds"], "the same search tries " + text::counted(kinds, "kind"));
  expect(tried["counted"], again.sample->sets_counted, "the same search");
  if (const std::size_t hunts = again.sample->hunts.size(); tried["hunts"].items().size() != hunts)
    wrong(tried["hunts"], "the same search makes " + text::counted(hunts, "hunt"));
  const bool is_unrefuted = again.verdict == Verdict::Unrefuted;
  const std::optional<Rational>& mean = again.sample->could_see_mean;
  expect_presence(report, "could_see", is_unrefuted, "the same search says otherwise");
  expect_presence(report, "could_see_mean", is_unrefuted && mean, "the same search says otherwise");
  if (is_unrefuted) expect(report["could_see"], again.sample->could_see, "the same search");
  if (is_unrefuted && mean) expect(report["could_see_mean"], *mean, "the same search");
  audit.checked(std::string(repeated));
  audit.skipped("the wording of tried.kinds and tried.hunts");
}

void repeat_instances(const Field& report, const for_all::GeneralClaim& claim, Audit& audit) {
  Options options = audit.options();
  options.strategy = Strategy::Enumerate;
  const for_all::GeneralReport again = check_for_all(claim, options);
  if (again.failed)
    wrong(report["verdict"], "the claim fails at " + to_string(again.failed->where));
  audit.checked(fmt::format("that the claim holds in the first {}",
                            text::counted(again.checked.size(), "instance")));
}

void repeat_comparison(const Field& report, const compare::Comparison& comparison, Audit& audit) {
  const std::optional<Options> options = saved_effort(report, 1, audit);
  if (!options) return audit.unsettled("that the search finds no difference");
  const compare::SearchEnd again = compare::search_for_difference(comparison, *options);
  if (again.difference)
    wrong(report["verdict"],
          "the values differ at " + comparison.describe(again.difference->input));
  if (!is_version(report, compare::search_version)) {
    audit.skipped(std::string(not_repeated));
    return audit.checked(std::string(nothing_found));
  }
  expect(report["cases_tried"], again.tried, "the same search");
  audit.checked(std::string(repeated));
}

bool repeat_perfect_search(const Field& report, const SourcePointer& family, std::size_t n,
                           Audit& audit) {
  const bool is_same_search = is_version(report, perfect::search_version);
  if (!needs_search(report, is_same_search, audit)) return false;
  // The search tries all functions on a doubtful set, however many its max_work allows.
  const double one_set = static_cast<double>(n) * approximate(family->shape().functions);
  const auto options = saved_effort(report, 1.5, audit);
  if (!options) return false;
  if (one_set <= options->max_work && !audit.affords(one_set)) {
    audit.skipped("what the search tried: " + Audit::too_much(one_set));
    return false;
  }
  const PerfectReport again = check_perfect(Family(family), n, *options);
  if (again.verdict == Verdict::Undecided &&
      (again.method != PerfectMethod::Sampling || !is_same_search)) {
    audit.skipped("what the search tried: " + again.reason);
    return false;
  }
  if (!is_same_search) {
    expect_no_refutation(report, again.verdict, audit);
    return true;
  }
  expect_text(report["verdict"], to_string(again.verdict), "the same search");
  expect(report["sets_tried"], again.sets_tried, "the same search");
  if (again.witness) {
    expect_same_keys(report["witness"]["keys"], *family, again.witness->keys);
    expect_text(report["witness"]["first"], again.witness->is_first ? "true" : "false",
                "the same search");
  }
  audit.checked(std::string(repeated));
  return true;
}

}  // namespace hashproof::verify
