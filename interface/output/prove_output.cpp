#include "prove_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/catalogue/catalogue.hpp"

namespace hashproof::cli {
namespace {

using catalogue::Finding;
using catalogue::Status;

constexpr std::size_t field_columns = 86;

std::string hanging(const std::string& line) {
  std::string result = "\n  ";
  for (const char c : text::folded_lines(line, field_columns - 4))
    result += c == '\n' ? "\n    " : std::string(1, c);
  return result;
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
    return outcome.status() == Status::Refuted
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
    case Status::Confirmed: return ", on the instances below";
    case Status::Refuted: return ", as the catalogue expects: it is false as often printed";
    default: return ": nothing here proves or refutes it";
  }
}

std::string hypotheses_text(const catalogue::Entry& entry, const catalogue::Settings& settings) {
  std::vector<std::string> lines;
  for (const catalogue::Hypothesis& hypothesis : entry.hypotheses) {
    lines.emplace_back(hypothesis.text);
    if (settings.drops(hypothesis)) {
      lines.back() += " (dropped)";
    } else if (!hypothesis.name.empty()) {
      lines.back() += fmt::format(" (try --without {})", hypothesis.name);
    }
  }
  return text::joined(lines, "\n");
}

}  // namespace

void print_outcome(const catalogue::Outcome& outcome, const catalogue::Settings& settings,
                   Console& console) {
  const catalogue::Entry& entry = *outcome.entry;
  std::string word(to_string(outcome.status()));
  for (char& c : word) c = static_cast<char>(c - 'a' + 'A');
  console.print(fmt::format("{}  {}{}\n", word, entry.id, status_sentence(outcome, settings)));
  console.field("statement", text::folded_lines(entry.statement, field_columns));
  console.field("notation",
                text::folded_lines(catalogue::subject_of(entry).notation, field_columns));
  if (!entry.hypotheses.empty()) console.field("given", hypotheses_text(entry, settings));
  const catalogue::Counterexample* witness = outcome.witness();
  if (witness != nullptr)
    console.field("witness", text::folded_lines(counterexample_text(*witness), field_columns));
  for (const Finding& finding : outcome.checks) {
    const bool is_shown = finding.counterexample && &*finding.counterexample == witness;
    console.field("check", finding_text(finding, !is_shown));
  }
  for (std::size_t i = 0; i < outcome.steps.size(); ++i)
    console.field(fmt::format("step {}", i + 1), finding_text(outcome.steps[i], true));
  for (const Finding& finding : outcome.repair)
    console.field("repair", finding_text(finding, true));
  if (!entry.remark.empty())
    console.field("remark", text::folded_lines(entry.remark, field_columns));
}

void print_overview(const Outcomes& outcomes, Console& console) {
  const catalogue::Subject* last = nullptr;
  for (const catalogue::Outcome& outcome : outcomes) {
    const catalogue::Subject& subject = catalogue::subject_of(*outcome.entry);
    if (&subject != last) console.print(fmt::format("{} ({})\n", subject.title, subject.name));
    last = &subject;
    std::vector<std::string> kinds;
    for (const catalogue::Evidence kind : outcome.evidence()) kinds.emplace_back(to_string(kind));
    std::string extent = "on " + text::counted(outcome.instance_count(), "instance");
    if (const catalogue::Counterexample* witness = outcome.witness())
      extent = witness->instance.empty() ? "on its example" : "at " + to_string(witness->instance);
    if (!outcome.repair.empty() && all_confirmed(outcome.repair)) extent += "; repair confirmed";
    console.print(fmt::format("  {:<11}{:<27}{}, {}{}\n", to_string(outcome.status()),
                              outcome.entry->id, text::listed(kinds), extent,
                              outcome.is_as_expected() ? "" : "  NOT AS EXPECTED"));
  }
}

void print_tally(const Outcomes& outcomes, const catalogue::Settings& settings, Console& console) {
  std::vector<std::string> counts;
  for (const Status status : {Status::Confirmed, Status::Refuted, Status::Open}) {
    const auto count = std::ranges::count(outcomes, status, &catalogue::Outcome::status);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, to_string(status)));
  }
  const auto surprises = std::ranges::count(outcomes, false, &catalogue::Outcome::is_as_expected);
  if (outcomes.size() > 1) {
    const std::string remark = !settings.without.empty() ? "without " + settings.without
                               : surprises == 0          ? "all as the catalogue expects"
                                                : fmt::format("{} not as expected", surprises);
    console.print(fmt::format("{}; {}.\n", text::listed(counts), remark));
  }
  console.print(std::string(
      "Confirmed means checked on the stated instances. That is no proof for all sizes.\n"));
}

std::vector<TestSuite> outcome_tests(const Outcomes& outcomes,
                                     const catalogue::Settings& settings) {
  std::vector<TestSuite> suites;
  for (const catalogue::Outcome& outcome : outcomes) {
    const std::string name = "prove." + std::string(catalogue::subject_of(*outcome.entry).name);
    auto suite = std::ranges::find(suites, name, &TestSuite::name);
    if (suite == suites.end()) suite = suites.insert(suite, {name, {}});
    std::ostringstream text;
    Console console(text, text, false);
    print_outcome(outcome, settings, console);
    const TestCase::Outcome result = !outcome.is_as_expected()          ? TestCase::Outcome::Failed
                                     : outcome.status() == Status::Open ? TestCase::Outcome::Skipped
                                                                        : TestCase::Outcome::Passed;
    suite->cases.push_back({std::string(outcome.entry->id), result, text.str()});
  }
  return suites;
}

}  // namespace hashproof::cli
