#include "stress_output.hpp"

#include <fmt/core.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../../tables/schemes/hash_choices.hpp"

namespace hashproof::cli {
namespace {

using tables::Scheme;
using Texts = std::vector<std::string>;

Texts steps_of(const stress::Scenario& scenario) {
  Texts steps;
  for (const steps::Step& operation : scenario.operations) {
    steps.push_back(operation.to_string());
  }
  return steps;
}

Texts codes_of(const stress::Scenario& scenario, std::uint64_t tables::KeyHash::* code) {
  Texts codes;
  for (const tables::KeyHash& hash : scenario.hashes) codes.push_back(std::to_string(hash.*code));
  return codes;
}

bool has_second_hash(Scheme scheme) {
  return scheme == Scheme::Double || scheme == Scheme::Uniform || scheme == Scheme::Cuckoo ||
         scheme == Scheme::Bloom;
}

Texts unexercised(const StressRun& run) {
  Texts names;
  for (const tables::Invariant& invariant : invariants(run.design)) {
    if (run.result.findings.coverage.has(invariant.number)) continue;
    names.push_back(fmt::format("I{}", invariant.number));
  }
  return names;
}

std::string hashes_text(const stress::TinyTable& tiny) {
  if (tiny.design.scheme == Scheme::Direct) return "each key is its own slot";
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

void print_witness(const stress::Counterexample& witness, Scheme scheme, Console& console) {
  const stress::Scenario& scenario = witness.scenario;
  console.field("steps", text::joined(steps_of(scenario), "; "));
  console.field("failure", witness.failure.description);
  console.field("slots", std::to_string(scenario.slots));
  console.field("hash", "[" + text::joined(codes_of(scenario, &tables::KeyHash::first)) + "][x]");
  if (!has_second_hash(scheme)) return;
  console.field("step", "[" + text::joined(codes_of(scenario, &tables::KeyHash::second)) + "][x]");
}

void print_extent(const StressRun& run, Console& console) {
  const stress::Exploration& result = run.result;
  const std::string steps = text::counted(result.findings.steps, "step");
  if (!run.tiny) {
    const stress::Shape& shape = run.shape;
    const std::string from =
        shape.least_slots == shape.most_slots ? "" : fmt::format("{} to ", shape.least_slots);
    console.field("checked", fmt::format("{} on tables that start with {}{}, seed {}", steps, from,
                                         text::counted(shape.most_slots, "slot"), run.seed));
    return;
  }
  std::string functions =
      fmt::format("{}, where {}", abbreviate(result.hash_functions), hashes_text(*run.tiny));
  if (result.hash_functions != result.searched) {
    functions +=
        fmt::format("\n{} were searched; the others only rename the keys", result.searched);
  }
  console.field("hashes", functions);
  console.field("checked", fmt::format("{} from {}", steps, text::counted(result.states, "state")));
}

Json witness_json(const stress::Counterexample& witness) {
  const stress::Scenario& scenario = witness.scenario;
  const std::optional<Violation>& violation = witness.failure.violation;
  return Json::Object{
      {"steps", steps_of(scenario)},
      {"failure", witness.failure.description},
      {"invariant", violation ? Json(fmt::format("I{}", violation->invariant)) : Json()},
      {"slot", violation && violation->slot ? position_json(*violation->slot) : Json()},
      {"m", Integer(scenario.slots)},
      {"hashes", codes_of(scenario, &tables::KeyHash::first)},
      {"second_hashes", codes_of(scenario, &tables::KeyHash::second)}};
}

}  // namespace

void print_stress(const StressRun& run, Console& console) {
  const stress::Findings& findings = run.result.findings;
  console.headline(findings.verdict, headline_of(run));
  if (findings.witness) print_witness(*findings.witness, run.design.scheme, console);
  print_extent(run, console);
  print_rules(run.rules, console);
  if (findings.witness) return;
  for (const auto& [number, statement] : invariants(run.design)) {
    console.field(
        fmt::format("I{}", number),
        fmt::format("{}{}", findings.coverage.has(number) ? "" : "NEVER EXERCISED: ", statement));
  }
}

Json stress_json(const StressRun& run) {
  const stress::Findings& findings = run.result.findings;
  Json json = Json::report({{"scheme", to_string(run.design.scheme)},
                            {"verdict", to_string(findings.verdict)},
                            {"method", run.tiny ? "enumeration" : "sampling"},
                            {"conventions", rules_json(run.rules)},
                            {"steps", Integer(findings.steps)}});
  if (run.tiny) {
    json.add("m", Integer(run.tiny->slots)).add("keys", Integer(run.tiny->keys));
    json.add("hashes", hashes_text(*run.tiny)).add("hash_functions", run.result.hash_functions);
    json.add("searched", Integer(run.result.searched)).add("states", Integer(run.result.states));
  } else {
    json.add("cases", Integer(run.cases)).add("seed", Integer(run.seed));
    json.add("least_slots", Integer(run.shape.least_slots));
    json.add("most_slots", Integer(run.shape.most_slots));
    if (run.shape.keys) json.add("keys", Integer(*run.shape.keys));
  }
  json.add("search_version", Integer(stress::current_version));
  Json::Array listed;
  for (const auto& [number, statement] : invariants(run.design)) {
    listed.emplace_back(Json::Object{{"id", fmt::format("I{}", number)},
                                     {"statement", statement},
                                     {"exercised", findings.coverage.has(number)}});
  }
  json.add("invariants", listed).add("never_exercised", unexercised(run));
  if (findings.witness) json.add("witness", witness_json(*findings.witness));
  return json;
}

}  // namespace hashproof::cli
