#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/wording.hpp"
#include "../../properties/of_families/sweep_claim.hpp"
#include "../render/junit.hpp"
#include "../render/pages/pages.hpp"
#include "commands.hpp"
#include "options/claim.hpp"
#include "options/code.hpp"
#include "results/check.hpp"
#include "results/perfect.hpp"
#include "results/statement.hpp"

namespace hashproof::interface {
namespace {

SweptClaim read_swept_claim(const Call& call) {
  const TypedBound bound = typed_bound(call);
  SweptClaim swept = {{call.text("FAMILY"), call.files()},
                      read_family_options(call),
                      std::nullopt,
                      bound.text,
                      bound.is_probability};
  const bool is_perfect = call.text("PROPERTY") == "perfect";
  if (is_perfect != call.has("n") ||
      (is_perfect && (call.has("bound") || call.has("epsilon") || call.has("k")))) {
    throw text::Refusal("'perfect' takes " + text::option("n") +
                            ", and the other properties take " + text::option("c"),
                        "Give the one that belongs to the property.");
  }
  if (is_perfect) {
    swept.figure = {text::option("n"), call.text("n")};
  } else {
    swept.claim = read_property(call);
  }
  return swept;
}

std::string sweep_headline(const Sweep& swept, const std::string& property) {
  if (!swept.interruption.empty()) return swept.interruption;
  const Verdict verdict = swept.verdict();
  const std::string all =
      text::counted(swept.rows.size(), "instance") +
      (swept.skipped.empty()
           ? ""
           : fmt::format(" that are well formed ({} more are not)", swept.skipped.size()));
  if (verdict == Verdict::Holds)
    return fmt::format("the family is {} as claimed in all {}", property, all);
  return fmt::format("in {} of {}, first at {}",
                     std::ranges::count(swept.rows, verdict, &SweepRow::verdict), all,
                     to_string(swept.first_with(verdict)->instance));
}

Json row_json(const SweepRow& row) {
  Json json = Json::Object{{"where", instance_json(row.instance)}};
  if (row.report || row.perfectness) json.add(row.report ? "bound" : "n", row.figure);
  json.add("verdict", to_string(row.verdict));
  json.add_all(row.report        ? findings_json(*row.report)
               : row.perfectness ? findings_json(*row.perfectness)
                                 : Json::Object{{"reason", row.evidence}});
  return json.add("family", row.family);
}

void add_instances(const Sweep& swept, bool has_constants, const Options& options, Document& out) {
  Rows table(1);
  for (const auto& [name, value] : swept.rows[0].instance) table[0].push_back(name);
  if (has_constants) table[0].emplace_back("least c");
  table[0].insert(table[0].end(), {"verdict", "worst keys"});
  Json::Array rows;
  for (const SweepRow& row : swept.rows) {
    std::vector<std::string>& cells = table.emplace_back();
    for (const auto& [name, value] : row.instance) cells.push_back(value.to_string());
    if (has_constants) cells.push_back(row.constant);
    cells.insert(cells.end(), {std::string(to_string(row.verdict)), row.keys});
    rows.push_back(row_json(row));
    out.tests[0].cases.push_back(
        {to_string(row.instance), outcome_of(status_of(row.verdict, options)),
         fmt::format("{}: {}\n{}", to_string(row.verdict), row.evidence, row.family)});
  }
  out.table(std::move(table));
  out.add("rows", std::move(rows));
}

void add_first_instances(const Sweep& swept, Document& out) {
  const SweepRow* refuted = swept.first_with(Verdict::Refuted);
  const SweepRow* holds = swept.first_with(Verdict::Holds);
  out.add("first_refuted", refuted == nullptr ? Json() : row_json(*refuted));
  out.add("first_holds", holds == nullptr ? Json() : row_json(*holds));
  if (refuted == nullptr) return;
  out.paragraph("The smallest counterexample:\n");
  out.field("family", refuted->family);
  out.field("witness", refuted->evidence);
  if (holds != nullptr && refuted == swept.rows.data())
    out.paragraph(fmt::format("The claim first holds at {}.\n", to_string(holds->instance)));
}

void add_skipped(const std::vector<Skipped>& skipped, Document& out) {
  Rows table = {{"instance", "cause"}};
  Json::Array listed;
  for (const auto& [instance, reason] : skipped) {
    table.push_back({to_string(instance), reason});
    listed.emplace_back(Json::Object{{"where", instance_json(instance)}, {"reason", reason}});
    out.tests[0].cases.push_back({to_string(instance), TestCase::Outcome::Skipped, reason});
  }
  out.add("skipped", Integer(skipped.size())).add("skipped_instances", listed);
  if (skipped.empty()) return;
  out.paragraph("Skipped, since their constants leave nothing to check:\n");
  out.table(table);
}

Document run_sweep(Call& call) {
  if (!call.has("over"))
    throw text::Refusal("a sweep needs the constants to vary",
                        "Add " + text::option("over") + ", as in " +
                            text::option("over", "'w in 1..8, l in 1..w'") + ".");
  text::Warnings warnings;
  const std::vector<Instance> instances =
      instances_of({text::option("over"), call.text("over")}, read_caret(call), warnings);
  const Options options = read_checking_options(call);
  const SweptClaim asked = read_swept_claim(call);
  const Sweep swept = sweep_claim(asked, instances, options);
  call.warn(warnings.all());
  call.warn(swept.warnings);

  Document out = {
      .status = status_of(swept.verdict(), options),
      .data = asked.claim ? property_json(*asked.claim) : Json::Object{{"property", "perfect"}},
      .tests = {{call.command_line(), {}}}};
  out.add("verdict", to_string(swept.verdict()));
  out.headline(swept.verdict(),
               sweep_headline(swept, asked.claim ? adjective(*asked.claim) : "perfect"));
  out.data.add_all(add_code(asked.reading.code.get(), out));
  add_instances(swept, asked.claim.has_value(), options, out);
  add_first_instances(swept, out);
  add_skipped(swept.skipped, out);
  if (!swept.interruption.empty()) {
    out.add("reason", swept.interruption);
    out.tests[0].cases.push_back(
        {"the other instances", TestCase::Outcome::Error, swept.interruption});
  }
  out.page = call.page([&] { return sweep_page(out.data); });
  return out;
}

}  // namespace

Command sweep_command() {
  return {
      "sweep", "Run a check over ranges of constants, and find the smallest counterexample",
      joined({{{"PROPERTY", "", "A property of 'check', or perfect"},
               {"--over", "CLAUSES", "The constants to vary; a set may use the names before it"},
               {"-n", "n", "The number of keys in a set, for 'perfect'"}},
              claim_parameters(),
              family_parameters(),
              work_parameters(),
              checking_output_parameters()}),
      "Examples:\n"
      "  hashproof sweep universal 'multiply-shift where a in [2^w]' -c 2 --over 'w in 1..5, l in "
      "1..w'\n"
      "  hashproof sweep strong 'affine where m = p - 1' -c 3 --over 'p in 2..20 if prime(p)'\n"
      "  hashproof sweep perfect 'multiplicative where p = 13' -n 3 --over 'm in 3..7'",
      run_sweep};
}

}  // namespace hashproof::interface
