#include "searches.hpp"

#include "../../families/formula/work.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sampling/sample.hpp"
#include "../../properties/perfect.hpp"

namespace hashproof::verify {
namespace {

constexpr std::string_view repeated =
    "what the search tried, by running it again from the seed with the checker's own code";

/// The options of the search, if the report has them and they are in reach.
std::optional<Options> saved_effort(const Field& report, double searches, Audit& audit) {
  constexpr std::uint64_t most_work = 1'000'000'000'000'000'000;
  if (!report.has("effort")) {
    audit.skipped("what the search tried: the report does not give its effort");
    return std::nullopt;
  }
  Options options = audit.options();
  options.strategy = Strategy::Sample;
  options.seed = report["seed"].number(0);
  options.sample_work = static_cast<double>(report["effort"]["sample_work"].number(1, most_work));
  options.max_work = static_cast<double>(report["effort"]["max_work"].number(1, most_work));
  // Even the shortest search makes a trial or two.
  const double steps = searches * (std::min(options.sample_work, options.max_work) + 1e8);
  if (audit.affords(steps)) return options;
  audit.skipped("what the search tried: " + Audit::too_much(steps));
  return std::nullopt;
}

void expect_same_keys(const Field& field, const Source& family, const std::vector<Key>& keys) {
  const Indices saved = indices_of(field, family);
  std::vector<Key> saved_keys;
  for (const Integer& index : saved) saved_keys.push_back(family.key(index));
  if (saved_keys != keys) wrong(field, "the same search ends at other keys");
}

}  // namespace

void repeat_search(const Field& report, const SourcePointer& family, Audit& audit) {
  Claim claim = {parse_property(report["property"].text()), report["bound"].fraction()};
  if (report.has("k")) claim.k = report["k"].number(1);
  const auto options = saved_effort(report, claim.property == Property::Universal ? 1.5 : 6, audit);
  if (!options) return;
  const Field effort = report["effort"];
  const std::uint64_t version = effort.has("version") ? effort["version"].number(1) : 1;
  if (version > sampling::current_version) {
    return audit.skipped("what the search tried: it is that of a later hashproof");
  }
  Report again;
  try {
    again = sampling::sample(*family, Event(claim), claim.bound, *options, version);
  } catch (const formula::Overrun& error) {
    return audit.skipped(std::string("what the search tried: ") + error.what());
  } catch (const OutOfReach&) {
    wrong(effort, "no search is possible with so little");
  }
  expect_same_keys(report["witness"]["keys"], *family, again.witness->keys);
  expect(report["c_at_least"], again.sample->c_at_least, "the same search");
  const Field tried = report["tried"];
  expect(tried["sets"], again.sample->sets_tried, "the same search");
  expect(tried["c_at_most"], again.sample->c_at_most_where_tried, "the same search");
  if (const std::size_t kinds = again.sample->kinds.size(); tried["kinds"].items().size() != kinds)
    wrong(tried["kinds"], "the same search tries " + text::counted(kinds, "kind"));
  audit.checked(std::string(repeated));
  audit.skipped("the wording of tried.kinds");
}

bool repeat_perfect_search(const Field& report, const SourcePointer& family, std::size_t n,
                           Audit& audit) {
  // The search tries all functions on a doubtful set, however many its max_work allows.
  const double one_set = static_cast<double>(n) * approximate(family->shape().functions);
  const auto options = saved_effort(report, 1.5, audit);
  if (!options) return false;
  if (one_set <= options->max_work && !audit.affords(one_set)) {
    audit.skipped("what the search tried: " + Audit::too_much(one_set));
    return false;
  }
  const PerfectReport again = check_perfect(Family(family), n, *options);
  if (again.verdict == Verdict::Undecided && again.method != PerfectMethod::Sampling) {
    audit.skipped("what the search tried: " + again.reason);
    return false;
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
