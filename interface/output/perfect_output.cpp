#include "perfect_output.hpp"

#include <fmt/core.h>

#include <map>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/run/combinations.hpp"
#include "family_output.hpp"

namespace hashproof::cli {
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

}  // namespace

std::string describe(const PerfectWitness& witness) {
  constexpr std::size_t shown = 40;
  std::vector<std::string> keys;
  for (std::size_t i = 0; i < std::min(witness.keys.size(), shown); ++i)
    keys.push_back(witness.keys[i].to_string());
  if (witness.keys.size() > shown)
    keys.push_back(fmt::format("{} more (see --json)", witness.keys.size() - shown));
  return "no function separates the keys " + text::listed(keys);
}

void print_report(const PerfectReport& report, const Family& family, std::size_t n,
                  Console& console) {
  const std::string_view subject = report.verdict == Verdict::Holds     ? "the family is"
                                   : report.verdict == Verdict::Refuted ? "the family is not"
                                   : report.verdict == Verdict::Unrefuted
                                       ? "a search left it open whether the family is"
                                       : "it is out of reach whether the family is";
  console.headline(report.verdict,
                   fmt::format("{} perfect for sets of {}", subject, text::counted(n, "key")));
  print_family(family, console);
  if (report.witness)
    console.field("witness", describe(*report.witness) + collisions(*report.witness, family));
  if (report.failing_sets) {
    const std::string failing = *report.failing_sets == 0 ? "each separated by some function"
                                                          : "of which no function separates " +
                                                                report.failing_sets->to_string();
    console.field("sets", abbreviate(binomial(family.key_count(), n)) + " in all, " + failing);
  }
  if (!report.reason.empty()) {
    console.field("work", report.reason + (report.witness ? ""
                                                          : "\nCheck a smaller instance, or "
                                                            "raise --max-work."));
  }
  if (report.verdict != Verdict::Undecided) console.field("method", method_line(report, family, n));
}

void add_findings(const PerfectReport& report, Json& object) {
  if (report.verdict != Verdict::Undecided) object.add("method", to_string(report.method));
  if (report.witness) {
    object.add("witness",
               Json::Object{{"keys", report.witness->keys}, {"first", report.witness->is_first}});
  }
  if (report.failing_sets) object.add("failing_sets", *report.failing_sets);
  if (report.method == PerfectMethod::Sampling)
    object.add("sets_tried", Integer(report.sets_tried));
  if (!report.reason.empty()) object.add("reason", report.reason);
}

}  // namespace hashproof::cli
