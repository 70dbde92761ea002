#include "stress.hpp"

#include <fmt/core.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/claims/wording.hpp"
#include "../../../tables/schemes/hash_choices.hpp"

namespace hashproof::interface {
namespace {

using tables::Scheme;
using Texts = std::vector<std::string>;

std::string hashes_text(const stress::TinyTable& tiny) {
  if (is_direct(tiny.design.scheme)) return "each key is its own slot";
  return "each key has " + tables::HashChoices(tiny.design, tiny.slots).description();
}

std::string headline_of(const StressRun& run) {
  const std::string_view name = to_string(run.design.scheme);
  const stress::Findings& findings = run.result.findings;
  if (findings.witness) {
    return fmt::format("{} fails after {}", name,
                       text::counted(findings.witness->scenario.operations.size(), "step"));
  }
  if (!run.tiny) {
    return fmt::format("{} kept its invariants in {}", name,
                       text::counted(run.cases, "random sequence"));
  }
  return fmt::format("{} keeps its invariants in every state of {} in m = {}", name,
                     text::counted(run.tiny->keys, "key"), text::counted(run.tiny->slots, "slot"));
}

Json add_witness(const stress::Counterexample& witness, Scheme scheme, Document& out) {
  const stress::Scenario& scenario = witness.scenario;
  const std::optional<Violation>& violation = witness.failure.violation;
  const Texts steps = texts_of(scenario.operations, false);
  const Texts hashes = texts(mapped(scenario.hashes, &tables::KeyHash::first));
  const Texts second_hashes = texts(mapped(scenario.hashes, &tables::KeyHash::second));
  out.field("steps", text::joined(steps, "; "));
  out.field("failure", witness.failure.description);
  out.field("slots", std::to_string(scenario.slots));
  out.field("hash", "[" + text::joined(hashes) + "][x]");
  if (has_second_hash(scheme)) out.field("step", "[" + text::joined(second_hashes) + "][x]");
  return Json::Object{
      {"steps", steps},
      {"failure", witness.failure.description},
      {"invariant", violation ? Json(fmt::format("I{}", violation->invariant)) : Json()},
      {"slot", violation && violation->slot ? Json::number(*violation->slot) : Json()},
      {"m", Integer(scenario.slots)},
      {"hashes", hashes},
      {"second_hashes", second_hashes}};
}

Json add_extent(const StressRun& run, Document& out) {
  const stress::Exploration& result = run.result;
  const std::string steps = text::counted(result.findings.steps, "step");
  Json json = Json::Object{{"steps", Integer(result.findings.steps)}};
  if (!run.tiny) {
    const stress::Shape& shape = run.shape;
    const std::string from =
        shape.least_slots == shape.most_slots ? "" : fmt::format("{} to ", shape.least_slots);
    out.field("checked", fmt::format("{} on tables that start with {}{}, seed {}", steps, from,
                                     text::counted(shape.most_slots, "slot"), run.seed));
    json.add("cases", Integer(run.cases)).add("seed", Integer(run.seed));
    json.add("least_slots", Integer(shape.least_slots))
        .add("most_slots", Integer(shape.most_slots));
    return shape.keys ? json.add("keys", Integer(*shape.keys)) : json;
  }
  std::string functions =
      fmt::format("{}, where {}", abbreviate(result.hash_functions), hashes_text(*run.tiny));
  if (result.hash_functions != result.searched) {
    functions +=
        fmt::format("\n{} were searched; the others only rename the keys", result.searched);
  }
  out.field("hashes", functions);
  out.field("checked", fmt::format("{} from {}", steps, text::counted(result.states, "state")));
  json.add("m", Integer(run.tiny->slots)).add("keys", Integer(run.tiny->keys));
  json.add("hashes", hashes_text(*run.tiny)).add("hash_functions", result.hash_functions);
  return json.add("searched", Integer(result.searched)).add("states", Integer(result.states));
}

}  // namespace

Document stress_document(const StressRun& run) {
  const stress::Findings& findings = run.result.findings;
  Document out = {.status = findings.witness ? Status::Refuted : Status::Success};
  out.headline(findings.verdict, headline_of(run));
  out.add("scheme", to_string(run.design.scheme)).add("verdict", to_string(findings.verdict));
  out.add("method", run.tiny ? "enumeration" : "sampling");
  const Json witness =
      findings.witness ? add_witness(*findings.witness, run.design.scheme, out) : Json();
  const Json extent = add_extent(run, out);
  out.add("conventions", add_rules(run.rules, out)).add_all(extent);
  out.add("search_version", Integer(stress::current_version));
  Json::Array listed;
  Texts unexercised;
  for (const auto& [number, statement] : invariants(run.design)) {
    const std::string id = fmt::format("I{}", number);
    const bool is_exercised = findings.coverage.has(number);
    listed.emplace_back(
        Json::Object{{"id", id}, {"statement", statement}, {"exercised", is_exercised}});
    if (!is_exercised) unexercised.push_back(id);
    if (!findings.witness)
      out.field(id, fmt::format("{}{}", is_exercised ? "" : "NEVER EXERCISED: ", statement));
  }
  out.add("invariants", listed).add("never_exercised", unexercised);
  if (findings.witness) out.add("witness", witness);
  return out;
}

}  // namespace hashproof::interface
