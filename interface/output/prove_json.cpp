#include <algorithm>

#include "../../proofs/catalogue/catalogue.hpp"
#include "prove_output.hpp"

namespace hashproof::cli {
namespace {

Json instance_fields(const Instance& instance) {
  Json fields = Json::Object();
  for (const auto& [name, value] : instance) fields.add(name, value);
  return fields;
}

Json counterexample_json(const catalogue::Counterexample& counterexample) {
  return Json(Json::Object())
      .add("where", instance_fields(counterexample.instance))
      .add("text", counterexample.text);
}

Json::Array checks_json(const std::vector<catalogue::Finding>& findings) {
  Json::Array all;
  for (const catalogue::Finding& finding : findings) {
    Json& json = all.emplace_back(Json::Object());
    json.add("claim", finding.check->claim).add("status", to_string(finding.status()));
    json.add("evidence", to_string(finding.check->evidence)).add("instances", finding.instances);
    json.add("instance_count", Integer(finding.instance_count));
    json.add("comparisons", Integer(finding.comparisons));
    if (finding.counterexample) json.add("witness", counterexample_json(*finding.counterexample));
    if (!finding.walk) continue;
    json.add("explanation", Json(Json::Object())
                                .add("where", instance_fields(finding.walk->instance))
                                .add("lines", finding.walk->lines)
                                .add("comparisons", Integer(finding.walk->comparisons)));
  }
  return all;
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

Json outcome_json(const catalogue::Outcome& outcome) {
  std::vector<std::string> instances;
  for (const catalogue::Finding& finding : outcome.checks) {
    const std::string range = finding.instances.empty() ? "the stated example" : finding.instances;
    if (std::ranges::count(instances, range) == 0) instances.push_back(range);
  }
  std::vector<std::string> evidence;
  for (const catalogue::Evidence kind : outcome.evidence()) evidence.emplace_back(to_string(kind));
  Json json = statement_json(*outcome.entry);
  json.add("status", to_string(outcome.status())).add("as_expected", outcome.is_as_expected());
  json.add("evidence", evidence).add("instances", instances);
  json.add("instance_count", Integer(outcome.instance_count()));
  if (outcome.witness() != nullptr) json.add("witness", counterexample_json(*outcome.witness()));
  json.add("checks", checks_json(outcome.checks)).add("steps", checks_json(outcome.steps));
  if (outcome.repair.empty()) return json;
  return json.add("repair",
                  Json(Json::Object())
                      .add("statement", outcome.entry->repaired_statement())
                      .add("status", all_confirmed(outcome.repair) ? "confirmed" : "refuted")
                      .add("checks", checks_json(outcome.repair)));
}

}  // namespace

Json entry_json(const catalogue::Entry& entry) {
  Json json = statement_json(entry);
  if (entry.repair.empty()) return json;
  return json.add("repair", Json(Json::Object()).add("statement", entry.repaired_statement()));
}

Json outcomes_json(const Outcomes& outcomes, const catalogue::Settings& settings) {
  Json::Array results;
  Json::Array subjects;
  std::vector<const catalogue::Subject*> seen;
  for (const catalogue::Outcome& outcome : outcomes) {
    results.push_back(outcome_json(outcome));
    const catalogue::Subject& subject = catalogue::subject_of(*outcome.entry);
    if (std::ranges::count(seen, &subject) > 0) continue;
    seen.push_back(&subject);
    Json& json = subjects.emplace_back(Json::Object());
    json.add("name", subject.name).add("title", subject.title).add("notation", subject.notation);
  }
  Json json = Json::report({});
  json.add("command", "prove").add("deep", settings.deep);
  json.add("seed", Integer(settings.options.seed));
  if (!settings.without.empty()) json.add("without", settings.without);
  json.add("as_expected", std::ranges::all_of(outcomes, &catalogue::Outcome::is_as_expected));
  return json.add("subjects", subjects).add("results", results);
}

}  // namespace hashproof::cli
