#include "check_results.hpp"

#include <fmt/core.h>

#include "../properties/of_families/sampling/sample.hpp"
#include "../properties/of_families/tiled_checks.hpp"
#include "claim_options.hpp"
#include "output/family_output.hpp"
#include "output/perfect_output.hpp"
#include "output/report_output.hpp"
#include "pages/pages.hpp"

namespace hashproof::cli {
namespace {

/// What some of the tiles have shown.
struct SoFar {
  std::string claim;
  bool breaks_claim = false;
  std::string text = {};
  Json json = {};

  /// A witness refutes wherever it is found, but an interrupted run says nothing final.
  Verdict verdict(const LongRun& run) const {
    return breaks_claim && !run.is_interrupted() ? Verdict::Refuted : Verdict::Undecided;
  }
};

/// `json` has the fields up to the verdict.
Exit deliver_part(const Arguments& arguments, Console& console, const Family& family,
                  const LongRun& run, const SoFar& so_far, Json json) {
  const bool is_refuted = so_far.verdict(run) == Verdict::Refuted;
  if (!so_far.json.is_null()) json.add("so_far", so_far.json);
  json.add("status", run.status());
  run.add_shard(json);
  add_family(family, json);
  const auto as_text = [&](Console& out) {
    out.headline(so_far.verdict(run),
                 (is_refuted ? "the family is not " : "it is still open whether the family is ") +
                     so_far.claim);
    print_family(family, out);
    if (!so_far.text.empty()) out.field("so far", so_far.text);
    out.field("work", run.status() + "\n" + run.advice());
  };
  return deliver(arguments, console,
                 {.exit = run.is_interrupted() ? Exit::Undecided
                          : is_refuted         ? Exit::Refuted
                                               : Exit::Success,
                  .json = [&] { return json; },
                  .text = as_text});
}

SoFar so_far_of(const Checked& checked, const LongRun& run) {
  const auto& [family, claim, options, report] = checked;
  SoFar so_far = {fmt::format("{} with c = {}", adjective(claim), claim.bound.to_string())};
  if (run.so_far().count <= 0) return so_far;
  const Report known = conclude(family, claim, run.so_far());
  so_far.breaks_claim = known.verdict == Verdict::Refuted;
  so_far.text = fmt::format("{}\nso c is at least {}{}", describe(known, family, claim),
                            with_decimal(*known.c),
                            so_far.breaks_claim ? ", which already breaks the claim" : "");
  Json findings = Json::Object();
  add_findings(known, findings);
  so_far.json = Json::Object{{"c_at_least", *known.c},
                             {"breaks_claim", so_far.breaks_claim},
                             {"witness", findings["witness"]}};
  return so_far;
}

SoFar so_far_of(const CheckedPerfect& checked, const LongRun& run) {
  SoFar so_far = {fmt::format("perfect for sets of {} keys", checked.n)};
  so_far.text = "no set has failed";
  if (run.so_far().count <= 0) return so_far;
  const PerfectReport known =
      conclude(checked.family, checked.n, perfect::Goal::FirstFailure, {run.so_far(), 0});
  so_far.breaks_claim = true;
  so_far.text = describe(*known.witness);
  so_far.json = Json::Object{{"breaks_claim", true},
                             {"witness", Json::Object{{"keys", known.witness->keys}}}};
  return so_far;
}

Json start_report(const CheckedPerfect& checked, Verdict verdict) {
  return Json::report(
      {{"property", "perfect"}, {"n", Integer(checked.n)}, {"verdict", to_string(verdict)}});
}

/// With the seed, this lets `verify` repeat a search.
Json effort_json(const Options& options) {
  return Json::Object{{"sample_work", Integer(static_cast<std::uint64_t>(options.sample_work))},
                      {"max_work", Integer(static_cast<std::uint64_t>(options.max_work))}};
}

}  // namespace

Exit deliver(const Arguments& arguments, Console& console, const Checked& checked,
             const LongRun* run) {
  const Report& report = checked.report;
  if (run != nullptr && run->is_silent()) return Exit::Success;
  if (run != nullptr && run->is_partial()) {
    const SoFar so_far = so_far_of(checked, *run);
    Json json = start_report(checked.claim, so_far.verdict(*run));
    if (!run->is_interrupted()) json.add("method", to_string(report.method));
    json.add("reason", run->is_interrupted() ? run->status() : report.reason);
    return deliver_part(arguments, console, checked.family, *run, so_far, json);
  }
  const auto as_json = [&] {
    Json json = start_report(checked.claim, report.verdict);
    add_findings(report, json);
    if (report.sample) {
      json.add("effort",
               effort_json(checked.options).add("version", Integer(sampling::current_version)));
    }
    if (run != nullptr) run->add_shard(json);
    add_family(checked.family, json);
    return json;
  };
  const bool was_cut = run == nullptr || run->is_cut();
  return deliver(
      arguments, console,
      {.exit = exit_for(report.verdict, checked.options),
       .json = as_json,
       .text = [&](Console& out) { print_report(report, checked.family, checked.claim, out); },
       .page =
           [&] {
             return heat_map_page(checked.family, checked.claim, report, checked.options, was_cut);
           }});
}

Exit deliver(const Arguments& arguments, Console& console, const CheckedPerfect& checked,
             const LongRun* run) {
  const PerfectReport& report = checked.report;
  if (run != nullptr && run->is_silent()) return Exit::Success;
  const bool names_goal = arguments.has("shard") && checked.counts;
  if (run != nullptr && run->is_partial()) {
    const SoFar so_far = so_far_of(checked, *run);
    Json json = start_report(checked, so_far.verdict(*run)).add("reason", run->status());
    if (names_goal) json.add("counts", true);
    return deliver_part(arguments, console, checked.family, *run, so_far, json);
  }
  const auto as_json = [&] {
    Json json = start_report(checked, report.verdict);
    add_findings(report, json);
    if (report.method == PerfectMethod::Sampling)
      json.add("seed", Integer(checked.options.seed)).add("effort", effort_json(checked.options));
    if (names_goal) json.add("counts", true);
    if (run != nullptr) run->add_shard(json);
    add_family(checked.family, json);
    return json;
  };
  // A sample cannot give the count that was asked for.
  const bool lacks_count = checked.counts && report.verdict == Verdict::Unrefuted;
  return deliver(
      arguments, console,
      {.exit = lacks_count ? Exit::Undecided : exit_for(report.verdict, checked.options),
       .json = as_json,
       .text = [&](Console& out) { print_report(report, checked.family, checked.n, out); },
       .page = [&] { return unseparated_page(checked.family, report); }});
}

}  // namespace hashproof::cli
