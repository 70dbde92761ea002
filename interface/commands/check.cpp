#include <fmt/core.h>

#include "../../families/sources/question.hpp"
#include "../../families/sources/reading.hpp"
#include "../../properties/of_families/claims/event.hpp"
#include "../../properties/of_families/tiled_checks.hpp"
#include "commands.hpp"
#include "options/claim.hpp"
#include "results/check.hpp"
#include "results/coq.hpp"
#include "results/for_all.hpp"

namespace hashproof::interface {
namespace {

Document general_document(Call& call, const for_all::GeneralClaim& claim,
                          const for_all::GeneralReport& report) {
  Document document = document_of(call, claim, report);
  add_coq_export(call, claim, report, document);
  return document;
}

Document run_for_all(Call& call) {
  const Options options = read_checking_options(call);
  for (const std::string other : {"keys", "shard", "checkpoint"}) {
    if (call.has(other))
      throw text::Refusal(
          text::option(other) + " is for one instance, and " + text::option("for-all") + " for all",
          "Leave out one of the two options.");
  }
  if (options.strategy == Strategy::Sample)
    throw call.bad_value("method", "A claim for all sizes is proven, or tried on exact instances.");
  text::Warnings warnings;
  const Claim property = read_property(call);
  const for_all::GeneralClaim claim(
      FamilyArgument(call.text("FAMILY"), call.files()).formula(warnings),
      read_family_options(call), property, typed_bound(call),
      text::Document{text::option("for-all"), call.text("for-all")}, warnings);
  call.warn(warnings.all());
  return general_document(call, claim, check_for_all(claim, options));
}

/// A proof needs no sizes, so it may still reach a family whose sets are too large to build.
std::optional<Document> proven_without_sizes(Call& call, const FamilyArgument& family,
                                             Options options) try {
  if (options.strategy == Strategy::Sample || options.strategy == Strategy::Enumerate ||
      call.has("keys") || call.has("shard") || call.has("checkpoint"))
    return std::nullopt;
  options.strategy = Strategy::Proof;
  text::Warnings warnings;
  const for_all::GeneralClaim claim(family.formula(warnings), read_family_options(call),
                                    read_property(call), typed_bound(call), std::nullopt, warnings);
  const for_all::GeneralReport report = check_for_all(claim, options);
  if (report.verdict != Verdict::Holds) return std::nullopt;
  call.warn(warnings.all());
  return general_document(call, claim, report);
} catch (const text::Refusal&) {
  return std::nullopt;  // the limit is the plainer cause
}

Document run_instance(Call& call, const Family& family, Claim claim, const Options& options) {
  call.warn(family.warnings());
  text::Warnings warnings;
  claim.bound = read_claimed_bound(family, claim, typed_bound(call), read_caret(call), warnings);
  for (const std::string& key : call.all("keys")) {
    claim.keys.push_back(
        read_key(family.source(), {text::option("keys"), key}, read_caret(call), warnings));
  }
  call.warn(warnings.all());

  Checked checked = {family, claim, options};
  LongRun run(call, [&] { return digest_of(family, claim); }, checked.options);
  run.run([&](Ledger& ledger) { checked.report = check(family, claim, checked.options, ledger); });
  Document document = document_of(call, checked, &run);
  add_coq_export(call, checked, document);
  return document;
}

Document run_check(Call& call) {
  if (call.has("for-all")) return run_for_all(call);
  const Claim claim = read_property(call);
  const Options options = read_checking_options(call);
  FamilyArgument argument(call.text("FAMILY"), call.files());
  const auto kept = argument.may_be_formula() ? std::optional(argument) : std::nullopt;
  std::optional<Family> family;
  try {
    family = std::move(argument).read(read_family_options(call));
  } catch (const text::Refusal& refusal) {
    if (!kept || refusal.parts().fault != text::Fault::PastLimit) throw;
    if (std::optional<Document> proven = proven_without_sizes(call, *kept, options)) return *proven;
    throw;
  }
  return run_instance(call, *family, claim, options);
}

std::string footer() {
  std::string text = "Properties, for distinct keys and m buckets:\n";
  for (const PropertyInfo& info : properties())
    text += fmt::format("  {:<17}{}\n", info.name, info.meaning);
  return text +
         "\n2-independent, 3-wise-independent and pairwise-independent name their k."
         "\nSee also 'check perfect', 'check avalanche' and 'check distribution'.\n\nExamples:\n"
         "  hashproof check universal 'carter-wegman where p = 17, m = 6'\n"
         "  hashproof check universal 'multiply-shift where w = 8, l = 3, a in [2^w]' -c 2\n"
         "  hashproof check universal 'multiply-shift where w = 64, l = 10' -c 2 --keys 1 1025\n"
         "  hashproof check universal 'multiply-shift where w = 64, l = 20' -c 2\n"
         "  hashproof check universal polynomial -c 'd - 1' --for-all 'p prime, d >= 1'\n"
         "  hashproof check strong '(a*x + b) mod 7 where x, a, b in [7]' --json\n"
         "  hashproof check independent 'tabulation where d = 2, w = 1, l = 1' -k 4";
}

}  // namespace

Command check_command() {
  return {"check", "Decide whether a family has a property",
          joined({{{"PROPERTY", "", "One of the properties below"},
                   {"--keys", "KEY", "Check only these keys, given last", Parameter::Count::Many},
                   {"--for-all", "HYPOTHESES",
                    "Leave these constants free, as in 'p prime, m in 1..p'"},
                   output_parameter("--coq", "FILE.v", "Also write the proof for Coq to check")},
                  claim_parameters(),
                  family_parameters(),
                  work_parameters(),
                  long_run_parameters(),
                  checking_output_parameters()}),
          footer(), run_check};
}

}  // namespace hashproof::interface
