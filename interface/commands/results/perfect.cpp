#include "perfect.hpp"

#include <fmt/core.h>

#include <map>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/perfect/search_sets.hpp"
#include "../../../properties/run/combinations.hpp"
#include "../../render/pages/pages.hpp"
#include "../options/claim.hpp"
#include "family.hpp"
#include "unfinished.hpp"

namespace hashproof::interface {
namespace {

/// "a = 1: 1 and 9 share bucket 1", for the first few functions.
std::string collisions(const PerfectWitness& witness, const Family& family) {
  constexpr int shown = 4;
  std::string lines;
  for (Integer function = 0; function < std::min(family.function_count(), Integer(shown));
       function += 1) {
    std::map<Integer, const Key*> occupants;
    for (std::size_t i = 0; i < witness.keys.size(); ++i) {
      const auto [entry, is_new] =
          occupants.emplace(family.value(witness.indices[i], function), &witness.keys[i]);
      if (is_new) continue;
      const std::string name = text::shortened(family.function_name(function));
      lines += fmt::format("\n  {}{} and {} share bucket {}", name.empty() ? "" : name + ": ",
                           entry->second->to_string(), witness.keys[i].to_string(),
                           entry->first.to_string());
      break;
    }
  }
  if (family.function_count() > shown)
    lines += fmt::format("\n  and so on for {} more", abbreviate(family.function_count() - shown));
  return lines;
}

std::string method_line(const PerfectReport& report, const Family& family, std::size_t n) {
  if (report.method == PerfectMethod::Counting) {
    return n == 1 ? "counting: a single key never collides"
                  : fmt::format("counting: {} keys do not fit {}", n,
                                text::counted(family.bucket_count(), "bucket"));
  }
  if (report.method == PerfectMethod::Enumeration) {
    return report.failing_sets ? "enumeration: every set was covered"
                               : "enumeration: every earlier set is separated";
  }
  const std::string tried = "sampling: " + text::counted(report.sets_tried, "set") + " tried";
  if (!report.witness) return tried + ", which says nothing of the others";
  return tried + (report.witness->is_first ? "; every earlier set is separated"
                                           : "; an earlier set may fail too");
}

text::Phrase witness_sentence(const PerfectWitness& witness) {
  constexpr std::size_t shown = 40;
  std::vector<std::string> keys;
  for (std::size_t i = 0; i < std::min(witness.keys.size(), shown); ++i)
    keys.push_back(witness.keys[i].to_string());
  const std::string start = "no function separates the keys ";
  if (witness.keys.size() <= shown) return start + text::listed(keys);
  keys.push_back(fmt::format("{} more (see ", witness.keys.size() - shown));
  return start + text::listed(keys) + text::option("json") + ")";
}

void show_findings(const PerfectReport& report, const Family& family, std::size_t n,
                   Document& out) {
  if (report.witness)
    out.field("witness", witness_sentence(*report.witness) + collisions(*report.witness, family));
  if (report.failing_sets) {
    const std::string failing = *report.failing_sets == 0 ? "each separated by some function"
                                                          : "of which no function separates " +
                                                                report.failing_sets->to_string();
    out.field("sets", abbreviate(binomial(family.key_count(), n)) + " in all, " + failing);
  }
  if (!report.reason.empty()) {
    const text::Phrase advice =
        "\nCheck a smaller instance, or raise " + text::option("max-work") + ".";
    out.field("work", report.reason + (report.witness ? "" : advice));
  }
  if (report.verdict != Verdict::Undecided) out.field("method", method_line(report, family, n));
}

Json perfect_json(std::size_t n, Verdict verdict) {
  return Json::Object{{"property", "perfect"}, {"n", Integer(n)}, {"verdict", to_string(verdict)}};
}

Document unfinished_perfect(const CheckedPerfect& checked, const LongRun& run, bool names_goal) {
  SoFar so_far = {fmt::format("perfect for sets of {} keys", checked.n), run.so_far().count > 0,
                  "no set has failed"};
  if (so_far.breaks_claim) {
    const PerfectReport known =
        conclude(checked.family, checked.n, perfect::Goal::FirstFailure, {run.so_far(), 0});
    so_far.text = witness_sentence(*known.witness);
    so_far.json = Json::Object{{"breaks_claim", true},
                               {"witness", Json::Object{{"keys", known.witness->keys}}}};
  }
  Json data = perfect_json(checked.n, so_far.verdict(run)).add("reason", run.status());
  if (names_goal) data.add("counts", true);
  return unfinished_document(checked.family, run, so_far, std::move(data));
}

}  // namespace

Document document_of(Call& call, const CheckedPerfect& checked, const LongRun* run) {
  if (run != nullptr && run->is_silent()) return {};
  const bool names_goal = call.has("shard") && checked.counts;
  if (run != nullptr && run->is_partial()) return unfinished_perfect(checked, *run, names_goal);
  const PerfectReport& report = checked.report;
  // A sample cannot give the count that was asked for.
  const bool lacks_count = checked.counts && report.verdict == Verdict::Unrefuted;
  Document out = {
      .status = lacks_count ? Status::Undecided : status_of(report.verdict, checked.options),
      .data = perfect_json(checked.n, report.verdict)};
  const std::string_view subject = report.verdict == Verdict::Holds     ? "the family is"
                                   : report.verdict == Verdict::Refuted ? "the family is not"
                                   : report.verdict == Verdict::Unrefuted
                                       ? "a search left it open whether the family is"
                                       : "it is out of reach whether the family is";
  out.headline(report.verdict,
               fmt::format("{} perfect for sets of {}", subject, text::counted(checked.n, "key")));
  out.data.add_all(findings_json(report));
  if (report.method == PerfectMethod::Sampling)
    out.add("seed", Integer(checked.options.seed))
        .add("effort", effort_json(checked.options, perfect::search_version));
  if (names_goal) out.add("counts", true);
  if (run != nullptr) run->add_shard(out.data);
  out.data.add_all(add_family(checked.family, out));
  show_findings(report, checked.family, checked.n, out);
  out.page = call.page([&] { return unseparated_page(checked.family, report); });
  return out;
}

Json findings_json(const PerfectReport& report) {
  Json object = Json::Object();
  if (report.verdict != Verdict::Undecided) object.add("method", to_string(report.method));
  if (report.witness) {
    object.add("witness",
               Json::Object{{"keys", report.witness->keys}, {"first", report.witness->is_first}});
  }
  if (report.failing_sets) object.add("failing_sets", *report.failing_sets);
  if (report.method == PerfectMethod::Sampling)
    object.add("sets_tried", Integer(report.sets_tried));
  if (!report.reason.empty()) object.add("reason", report.reason);
  return object;
}

}  // namespace hashproof::interface
