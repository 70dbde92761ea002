#include "sweep_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/wording.hpp"

namespace hashproof::cli {
namespace {

const SweepRow* first_with(const Swept& swept, Verdict verdict) {
  const auto row = std::ranges::find(swept.rows, verdict, &SweepRow::verdict);
  return row == swept.rows.end() ? nullptr : &*row;
}

void print_instances(const Swept& swept, Console& console) {
  std::vector<std::vector<std::string>> table(1);
  for (const auto& [name, value] : swept.rows[0].instance) table[0].push_back(name);
  const bool has_constants = swept.property != "perfect";
  if (has_constants) table[0].emplace_back("least c");
  table[0].insert(table[0].end(), {"verdict", "worst keys"});
  for (const SweepRow& row : swept.rows) {
    std::vector<std::string>& cells = table.emplace_back();
    for (const auto& [name, value] : row.instance) cells.push_back(value.to_string());
    if (has_constants) cells.push_back(row.constant);
    cells.insert(cells.end(), {std::string(to_string(row.verdict)), row.keys});
  }
  console.table(table);
}

std::string sweep_headline(const Swept& swept) {
  if (!swept.interruption.empty()) return swept.interruption;
  const Verdict verdict = swept.verdict();
  const std::string all =
      text::counted(swept.rows.size(), "instance") +
      (swept.skipped.empty()
           ? ""
           : fmt::format(" that are well formed ({} more are not)", swept.skipped.size()));
  if (verdict == Verdict::Holds)
    return fmt::format("the family is {} as claimed in all {}", swept.property, all);
  return fmt::format("in {} of {}, first at {}",
                     std::ranges::count(swept.rows, verdict, &SweepRow::verdict), all,
                     to_string(first_with(swept, verdict)->instance));
}

}  // namespace

Verdict Swept::verdict() const {
  if (!interruption.empty()) return Verdict::Undecided;
  for (const Verdict each : {Verdict::Refuted, Verdict::Undecided, Verdict::Unrefuted}) {
    if (first_with(*this, each) != nullptr) return each;
  }
  return Verdict::Holds;
}

void print_sweep(const Swept& swept, Console& console) {
  console.headline(swept.verdict(), sweep_headline(swept));
  print_instances(swept, console);
  if (const SweepRow* first = first_with(swept, Verdict::Refuted)) {
    console.print(std::string("The smallest counterexample:\n"));
    console.field("family", first->family);
    console.field("witness", first->evidence);
    const SweepRow* holds = first_with(swept, Verdict::Holds);
    if (holds != nullptr && first == swept.rows.data())
      console.print(fmt::format("The claim first holds at {}.\n", to_string(holds->instance)));
  }
  if (swept.skipped.empty()) return;
  console.print(std::string("Skipped, since their constants leave nothing to check:\n"));
  std::vector<std::vector<std::string>> table = {{"instance", "cause"}};
  for (const Skipped& each : swept.skipped)
    table.push_back({to_string(each.instance), each.reason});
  console.table(table);
}

Json where_json(const Instance& instance) {
  Json::Object where;
  for (const auto& [name, value] : instance) where.emplace_back(name, value);
  return where;
}

void add_sweep(const Swept& swept, Json& report) {
  Json::Array listed;
  for (const SweepRow& row : swept.rows) listed.push_back(row.json);
  const auto first = [&](Verdict verdict) {
    const SweepRow* row = first_with(swept, verdict);
    return row == nullptr ? Json() : row->json;
  };
  Json::Array skipped;
  for (const Skipped& each : swept.skipped)
    skipped.emplace_back(
        Json::Object{{"where", where_json(each.instance)}, {"reason", each.reason}});
  report.add("verdict", to_string(swept.verdict()))
      .add("rows", listed)
      .add("first_refuted", first(Verdict::Refuted))
      .add("first_holds", first(Verdict::Holds))
      .add("skipped", Integer(swept.skipped.size()))
      .add("skipped_instances", skipped);
  if (!swept.interruption.empty()) report.add("reason", swept.interruption);
}

TestSuite sweep_tests(const Swept& swept, const std::string& name, bool asks_for_sample) {
  using Outcome = TestCase::Outcome;
  TestSuite suite = {name, {}};
  for (const SweepRow& row : swept.rows) {
    const bool passes =
        row.verdict == Verdict::Holds || (row.verdict == Verdict::Unrefuted && asks_for_sample);
    suite.cases.push_back(
        {to_string(row.instance),
         passes                            ? Outcome::Passed
         : row.verdict == Verdict::Refuted ? Outcome::Failed
                                           : Outcome::Error,
         fmt::format("{}: {}\n{}", to_string(row.verdict), row.evidence, row.family)});
  }
  for (const Skipped& each : swept.skipped)
    suite.cases.push_back({to_string(each.instance), Outcome::Skipped, each.reason});
  if (!swept.interruption.empty())
    suite.cases.push_back({"the other instances", Outcome::Error, swept.interruption});
  return suite;
}

}  // namespace hashproof::cli
