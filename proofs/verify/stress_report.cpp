#include <fmt/core.h>

#include <bit>

#include "../../families/text/pieces.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_tables/random/random_stress.hpp"
#include "../../properties/of_tables/stress/exhaustive.hpp"
#include "../../tables/schemes/read_design.hpp"
#include "audit.hpp"

// The report of `stress SCHEME`. It is about our own tables, so those are what runs again.
namespace hashproof::verify {
namespace {

constexpr std::uint64_t most_slots_or_keys = 1024;

tables::Design saved_design(const Field& report) {
  const Field field = report["conventions"];
  tables::Settings settings;
  for (const Field& rule : field.members()) {
    if (rule.name() != "trees" && field.has(rule.name())) settings[rule.name()] = rule.text();
  }
  const std::string& scheme = report["scheme"].text();
  std::vector<std::pair<std::string, std::string>> in_force;
  tables::Design design;
  try {
    const tables::Conventions conventions(tables::parse_scheme(scheme), tables::Use::Stress,
                                          settings);
    text::Warnings ignored;
    design = read_design(conventions, ignored);
    in_force = conventions.in_force();
  } catch (const InvalidInput& error) {
    throw report.refusal("describes no table: " + text::first_line(error.what()));
  }
  if (design.total_slots(1) > most_slots_or_keys) throw field.refusal("makes the table too large");
  // A convention that is newer than the report has its default.
  for (const auto& [name, value] : in_force) {
    if (field.has(name)) expect_text(field[name], value, "the scheme");
  }
  if (settings.contains("redraw")) design.upkeep->redraw_seed = report["seed"].number(0);
  return design;
}

std::size_t saved_slots(const Field& field, const tables::Design& design) {
  const std::size_t slots = field.number(1, most_slots_or_keys);
  if (masks_hash(design.scheme) && !std::has_single_bit(slots))
    wrong(field, "this scheme needs a power of two");
  return slots;
}

steps::Step saved_step(const Field& field) {
  constexpr std::uint64_t largest_argument = 9999;
  const std::optional<steps::Step> step = steps::Step::parse(field.text());
  if (step && step->has_argument() && step->argument <= largest_argument) return *step;
  wrong(field, text::in_quotes(field.text()) + " is no step");
}

void replay_witness(const Field& witness, const tables::Design& design, Audit& audit) {
  stress::Scenario scenario = {saved_slots(witness["m"], design), {}, {}};
  const std::vector<Field> firsts = witness["hashes"].items();
  const std::vector<Field> seconds = witness["second_hashes"].items();
  if (firsts.size() != seconds.size()) wrong(witness["second_hashes"], "each key needs one");
  for (std::size_t key = 0; key < firsts.size(); ++key)
    scenario.hashes.push_back({firsts[key].number(0), seconds[key].number(0)});
  for (const Field& step : witness["steps"].items())
    scenario.operations.push_back(saved_step(step));
  stress::Shape shape = stress::Shape::of(design);
  shape.power_of_two = masks_hash(design.scheme);
  if (!shape.admits(scenario)) wrong(witness["steps"], "this table cannot take them");
  const auto keys = static_cast<double>(firsts.size());
  const double steps = static_cast<double>(scenario.operations.size()) * (1e4 + (keys * keys));
  if (!audit.affords(steps)) return audit.unsettled("the witness: " + Audit::too_much(steps));

  stress::Findings ignored;
  const auto found = replay(stress::maker_of(design), scenario, ignored);
  if (!found) wrong(witness["steps"], "the table takes them without a fault");
  if (found->scenario.operations.size() < scenario.operations.size())
    wrong(witness["steps"],
          fmt::format("step {} fails already", found->scenario.operations.size()));
  const std::optional<Violation>& violation = found->failure.violation;
  expect_presence(witness, "invariant", violation.has_value(), "the replay says otherwise");
  expect_presence(witness, "slot", violation && violation->slot, "the replay says otherwise");
  if (violation)
    expect_text(witness["invariant"], fmt::format("I{}", violation->invariant), "the replay");
  if (violation && violation->slot) expect(witness["slot"], *violation->slot, "the replay");
  audit.checked("the witness, replayed: its last step fails, with " + found->failure.description);
}

stress::Findings explore_again(const Field& report, stress::TinyTable tiny, bool is_same_search,
                               Audit& audit) {
  tiny.slots = saved_slots(report["m"], tiny.design);
  tiny.keys = report["keys"].number(1, most_slots_or_keys);
  if (is_direct(tiny.design.scheme) && tiny.keys > tiny.slots)
    wrong(report["keys"], "they are more than the slots");
  const stress::Exploration result = explore(tiny, audit.options());
  if (is_same_search) {
    expect(report["hash_functions"], result.hash_functions, "the search");
    expect(report["searched"], result.searched, "the search");
    expect(report["states"], result.states, "the search");
  }
  audit.checked(fmt::format("all {} again, by the same search as in 'stress'",
                            text::counted(result.states, "state")));
  return result.findings;
}

stress::Findings sample_again(const Field& report, const tables::Design& design, Audit& audit) {
  std::optional<std::size_t> slots, keys;
  if (report.has("keys")) keys = report["keys"].number(1, most_slots_or_keys);
  if (report["least_slots"].integer() == report["most_slots"].integer())
    slots = saved_slots(report["most_slots"], design);
  const stress::Shape shape = stress::Shape::of(design, slots, keys);
  if (shape.keys_are_slots && keys > shape.most_slots)
    wrong(report["keys"], "they are more than the slots");
  expect(report["least_slots"], shape.least_slots, "the scheme");
  expect(report["most_slots"], shape.most_slots, "the scheme");
  const auto cases = static_cast<int>(report["cases"].number(1, INT32_MAX));
  const double steps = cases * shape.work();
  if (!audit.affords(steps)) throw OutOfReach(Audit::too_much(steps));
  const stress::Findings findings =
      run_random(stress::maker_of(design), shape, cases, report["seed"].number(0));
  audit.checked(fmt::format("the {} again, from the seed and by the same code as in 'stress'",
                            text::counted(cases, "random sequence")));
  return findings;
}

void compare_coverage(const Field& report, const tables::Design& design,
                      const tables::Coverage& coverage) {
  const std::vector<tables::Invariant> all = invariants(design);
  const std::vector<Field> listed = report["invariants"].items();
  if (listed.size() != all.size())
    wrong(report["invariants"], fmt::format("the table has {}", all.size()));
  std::vector<std::string> unexercised;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::string id = fmt::format("I{}", all[i].number);
    const bool is_exercised = coverage.has(all[i].number);
    expect_text(listed[i]["id"], id, "the table");
    expect_text(listed[i]["exercised"], is_exercised ? "true" : "false", "the run");
    if (!is_exercised) unexercised.push_back(id);
  }
  if (report["never_exercised"].texts() != unexercised)
    wrong(report["never_exercised"],
          "the run gives " + (unexercised.empty() ? "none" : text::listed(unexercised)));
}

}  // namespace

void audit_stress(const Field& report, Audit& audit) {
  const tables::Design design = saved_design(report);
  const bool is_exhaustive = report.has("states");
  expect_text(report["method"], is_exhaustive ? "enumeration" : "sampling", "the rest of it");
  const bool is_refuted = report.has("witness");
  expect_text(report["verdict"],
              is_refuted      ? "refuted"
              : is_exhaustive ? "holds"
                              : "unrefuted",
              is_refuted ? "a witness" : "its method without a witness");
  const stress::TinyTable tiny = stress::TinyTable::of(design);
  if (is_refuted) replay_witness(report["witness"], is_exhaustive ? tiny.design : design, audit);
  const bool is_same_search =
      report.has("search_version") && report["search_version"].number(1) == stress::current_version;
  if (!is_same_search)
    audit.skipped(
        "the counts and the invariants exercised: they are figures of another release's search");
  if (!is_same_search && is_refuted) return;

  const stress::Findings findings = is_exhaustive
                                        ? explore_again(report, tiny, is_same_search, audit)
                                        : sample_again(report, design, audit);
  expect_text(report["verdict"], to_string(findings.verdict), "the run");
  if (!is_same_search) return;
  expect(report["steps"], findings.steps, "the run");
  compare_coverage(report, design, findings.coverage);
  audit.checked("the number of steps, and which invariants were exercised");
  audit.skipped(report["conventions"].has("trees")
                    ? "the wording of the invariants and of conventions.trees"
                    : "the wording of the invariants");
}

}  // namespace hashproof::verify
