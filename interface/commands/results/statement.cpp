#include "statement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../../../families/text/pieces.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../proofs/catalogue/catalogue.hpp"
#include "../../../properties/of_families/claims/event.hpp"
#include "check.hpp"

namespace hashproof::interface {
namespace {

using catalogue::Finding;

constexpr std::size_t field_columns = 86;

std::string hanging(const std::string& line) {
  return "\n  " + text::replaced(text::folded_lines(line, field_columns - 4), "\n", "\n    ");
}

std::string counterexample_text(const catalogue::Counterexample& counterexample) {
  const std::string where = to_string(counterexample.instance);
  return (where.empty() ? "" : where + ": ") + counterexample.text;
}

std::string finding_text(const Finding& finding, bool shows_witness) {
  std::string text = text::folded_lines(finding.check->claim, field_columns);
  const std::string_view evidence = std::array{
      "exact", "by a band",
      "by a simulation's confidence interval"}[static_cast<std::size_t>(finding.check->evidence)];
  const std::string range = finding.instances.empty() ? "" : ": " + finding.instances;
  if (finding.counterexample) {
    text += hanging(
        fmt::format("refuted ({}) at instance {}{}", evidence, finding.instance_count, range));
    if (shows_witness && !finding.walk)
      text += hanging(counterexample_text(*finding.counterexample));
  } else {
    text += hanging(fmt::format("confirmed ({}) on {}{}", evidence,
                                text::counted(finding.instance_count, "instance"), range));
  }
  if (!finding.walk) return text;
  const catalogue::Walk& walk = *finding.walk;
  if (!walk.instance.empty()) text += hanging("take " + to_string(walk.instance));
  for (const std::string& line : walk.lines) text += hanging("- " + line);
  if (walk.comparisons > walk.lines.size())
    text += hanging(fmt::format("- and {} more like these", walk.comparisons - walk.lines.size()));
  return text;
}

std::string status_sentence(const catalogue::Outcome& outcome,
                            const catalogue::Settings& settings) {
  if (!settings.without.empty()) {
    return outcome.status() == catalogue::Status::Refuted
               ? ", without the hypothesis " + settings.without
               : ", on the instances below, even without the hypothesis " + settings.without;
  }
  if (!outcome.is_as_expected()) {
    return outcome.status() == outcome.entry->expected()
               ? ", but a part of it below is not as the catalogue expects"
               : fmt::format(", but the catalogue expects it {}",
                             to_string(outcome.entry->expected()));
  }
  switch (outcome.status()) {
    case catalogue::Status::Confirmed:
      return outcome.is_proven() ? ", on the instances below, and its bound is proven for all sizes"
                                 : ", on the instances below";
    case catalogue::Status::Refuted:
      return ", as the catalogue expects: it is false as often printed";
    default: return ": nothing here proves or refutes it";
  }
}

text::Phrase hypotheses_text(const catalogue::Entry& entry, const catalogue::Settings& settings) {
  text::Phrase lines;
  for (const catalogue::Hypothesis& hypothesis : entry.hypotheses) {
    if (!lines.empty()) lines += "\n";
    lines += std::string(hypothesis.text);
    if (settings.drops(hypothesis)) {
      lines += " (dropped)";
    } else if (!hypothesis.name.empty()) {
      lines += " (try " + text::option("without", std::string(hypothesis.name)) + ")";
    }
  }
  return lines;
}

Json counterexample_json(const catalogue::Counterexample& counterexample) {
  return Json::Object{{"where", instance_json(counterexample.instance)},
                      {"text", counterexample.text}};
}

/// Shows the findings under the label, which {} numbers, and returns them for the data.
/// The witness `shown` is not repeated.
Json add_findings(const std::vector<Finding>& findings, std::string_view label,
                  const catalogue::Counterexample* shown, Document& out) {
  Json::Array all;
  for (const Finding& finding : findings) {
    Json& json = all.emplace_back(Json::Object());
    const bool is_shown = finding.counterexample && &*finding.counterexample == shown;
    out.field(fmt::format(fmt::runtime(label), all.size()), finding_text(finding, !is_shown));
    json.add("claim", finding.check->claim).add("status", to_string(finding.status()));
    json.add("evidence", to_string(finding.check->evidence)).add("instances", finding.instances);
    json.add("instance_count", Integer(finding.instance_count));
    json.add("comparisons", Integer(finding.comparisons));
    if (finding.counterexample) json.add("witness", counterexample_json(*finding.counterexample));
    if (!finding.walk) continue;
    json.add("explanation", Json::Object{{"where", instance_json(finding.walk->instance)},
                                         {"lines", finding.walk->lines},
                                         {"comparisons", Integer(finding.walk->comparisons)}});
  }
  return all;
}

/// With --explain, the proofs are shown in full.
void add_general_bounds(const catalogue::Outcome& outcome, bool explains, Document& out) {
  Json::Array all;
  for (const auto& [bound, proof] : outcome.general) {
    const Claim claim = {.property = bound->property, .k = bound->k};
    const std::string text = fmt::format("{} is {} with c = {} for all {}", bound->family,
                                         adjective(claim), bound->c, bound->hypotheses);
    out.field(proof ? "proven" : "no proof", text::folded_lines(text, field_columns));
    if (proof && explains) out.blocks.emplace_back(proof);
    Json& json = all.emplace_back(property_json(claim));
    json.add("family", bound->family).add("bound", bound->c).add("for_all", bound->hypotheses);
    json.add("text", text).add("proven", proof != nullptr);
  }
  out.add("proven_for_all_sizes", outcome.is_proven()).add("general_bounds", all);
}

}  // namespace

Json instance_json(const Instance& instance) {
  return Json::Object(instance.begin(), instance.end());
}

Json statement_json(const catalogue::Entry& entry) {
  Json::Array hypotheses;
  for (const catalogue::Hypothesis& hypothesis : entry.hypotheses) {
    Json& json = hypotheses.emplace_back(Json::Object());
    json.add("text", hypothesis.text);
    json.add("name", hypothesis.name.empty() ? Json() : Json(hypothesis.name));
  }
  Json json = Json::Object();
  json.add("id", entry.id).add("subject", catalogue::subject_of(entry).name);
  json.add("statement", entry.statement).add("hypotheses", hypotheses);
  json.add("expected", to_string(entry.expected()));
  if (!entry.remark.empty()) json.add("remark", entry.remark);
  return json;
}

Document statement_document(const catalogue::Outcome& outcome,
                            const catalogue::Settings& settings) {
  const catalogue::Entry& entry = *outcome.entry;
  Document out = {.data = statement_json(entry)};
  out.headline(to_string(outcome.status()),
               std::string(entry.id) + status_sentence(outcome, settings));
  out.field("statement", text::folded_lines(entry.statement, field_columns));
  out.field("notation", text::folded_lines(catalogue::subject_of(entry).notation, field_columns));
  if (!entry.hypotheses.empty()) out.field("given", hypotheses_text(entry, settings));

  std::vector<std::string> instances;
  for (const catalogue::Finding& finding : outcome.checks) {
    const std::string range = finding.instances.empty() ? "the stated example" : finding.instances;
    if (std::ranges::count(instances, range) == 0) instances.push_back(range);
  }
  std::vector<std::string> evidence;
  for (const catalogue::Evidence kind : outcome.evidence()) evidence.emplace_back(to_string(kind));
  out.add("status", to_string(outcome.status())).add("as_expected", outcome.is_as_expected());
  out.add("evidence", evidence).add("instances", instances);
  out.add("instance_count", Integer(outcome.instance_count()));

  const catalogue::Counterexample* witness = outcome.witness();
  if (witness != nullptr) {
    out.add("witness", counterexample_json(*witness));
    out.field("witness", text::folded_lines(counterexample_text(*witness), field_columns));
  }
  add_general_bounds(outcome, settings.explain, out);
  out.add("checks", add_findings(outcome.checks, "check", witness, out));
  out.add("steps", add_findings(outcome.steps, "step {}", nullptr, out));
  if (!outcome.repair.empty()) {
    out.add("repair",
            Json::Object{{"statement", entry.repaired_statement()},
                         {"status", all_confirmed(outcome.repair) ? "confirmed" : "refuted"},
                         {"checks", add_findings(outcome.repair, "repair", nullptr, out)}});
  }
  if (!entry.remark.empty()) out.field("remark", text::folded_lines(entry.remark, field_columns));
  return out;
}

}  // namespace hashproof::interface
