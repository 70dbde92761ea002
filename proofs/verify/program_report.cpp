#include <fmt/core.h>

#include <cstdlib>

#include "../../families/text/wording.hpp"
#include "../../properties/of_tables/program/program.hpp"
#include "../../properties/of_tables/steps/sequences.hpp"
#include "audit.hpp"

// The report of `stress --program`. The command in it is only ever compared, never run.
namespace hashproof::verify {
namespace {

std::string not_run(const std::string& what) {
  return (what + ": a command in a report is never run. If you trust it, pass it yourself with " +
          text::option("program"))
      .to_string();
}

steps::KeyLimits saved_keys(const Field& report) {
  steps::KeyLimits keys = {report["max_key"].number(0)};
  if (!report.has("min_key")) return keys;
  const std::optional<std::int64_t> least = report["min_key"].integer().to_int64();
  if (!least || Integer(*least) > keys.max_key || (*least < 0 && keys.max_key > INT64_MAX))
    throw report["min_key"].refusal("and max_key are no range of 64-bit keys");
  keys.min_key = *least;
  return keys;
}

program::Program program_to_run(const Field& report, Audit& audit) {
  const Request& request = audit.request();
  const double saved = std::strtod(report["timeout"].text().c_str(), nullptr);
  const bool is_in_range = saved >= 0.001 && saved <= 86400;
  if (!is_in_range) throw report["timeout"].refusal("is not from 0.001 to 86400");
  if (report["program"].text() != *request.program) {
    audit.skipped("the report's own command, " + text::in_quotes(report["program"].text()) +
                  ": the one from " + text::option("program").to_string() + " ran in its place");
  }
  return {program::split_command(*request.program, text::option("program")),
          request.timeout.value_or(saved),
          {},
          saved_keys(report).min_key < 0};
}

steps::Steps saved_steps(const Field& report) {
  const Field list = report["witness"]["steps"];
  const steps::KeyLimits keys = saved_keys(report);
  steps::Steps steps;
  for (const Field& field : list.items()) {
    const std::optional<steps::Step> step = steps::Step::parse(field.text(), keys.min_key < 0);
    if (!step || step->verb == steps::Verb::Rehash ||
        (step->has_key() && !keys.allows(step->argument)))
      wrong(field, text::in_quotes(field.text()) + " is no step of this run");
    steps.push_back(*step);
  }
  if (steps.empty()) wrong(list, "a witness needs a step");
  return steps;
}

struct WrongAnswer {
  Integer expected;
  Integer given;
};

/// The numbers of "find 10: expected 1, got 0". Nothing if it is worded in another way.
std::optional<WrongAnswer> wrong_answer_in(std::string_view failure) {
  constexpr std::string_view before = "expected ";
  constexpr std::string_view between = ", got ";
  const std::size_t start = failure.find(before);
  const std::size_t middle = failure.find(between, start);
  if (middle == std::string_view::npos || failure.size() > 1000) return std::nullopt;
  const auto expected = Integer::parse(failure.substr(0, middle).substr(start + before.size()));
  const auto given = Integer::parse(failure.substr(middle + between.size()));
  if (!expected || !given) return std::nullopt;
  return WrongAnswer{*expected, *given};
}

void recheck_expectation(const Field& witness, const steps::Steps& steps, Audit& audit) {
  if (witness["cause"].text() != to_string(program::Cause::WrongAnswer)) return;
  const std::optional<WrongAnswer> saved = wrong_answer_in(witness["failure"].text());
  if (!saved) return audit.skipped("the wording of witness.failure");
  const std::uint64_t right = steps::right_answers(steps).back();
  if (saved->expected != right || saved->given == right) {
    wrong(witness["failure"], fmt::format("a correct set answers {} to the last step, {}", right,
                                          text::in_quotes(witness["steps"].items().back().text())));
  }
  audit.checked("that a correct set would not give the answer in the report");
}

void replay_program(const Field& report, const steps::Steps& steps, Audit& audit) {
  constexpr int tries_by_chance = 20;
  const Field witness = report["witness"];
  const program::Program program = program_to_run(report, audit);
  const bool repeats = witness["repeats"].flag();
  std::optional<program::Fault> fault;
  for (int tries = repeats ? 1 : tries_by_chance; tries > 0 && !fault; --tries)
    fault = replay(program, steps);
  if (!fault && repeats) wrong(witness["steps"], "the program answers all of them rightly");
  if (!fault) {
    return audit.unsettled(
        fmt::format("the witness: it depends on chance, and passed {} replays", tries_by_chance));
  }
  if (!repeats) return audit.checked("the witness, replayed: " + fault->description);
  expect_text(witness["cause"], to_string(fault->cause), "the replay");
  // A crash or a hang may lose buffered answers, so only an answer has a sure place.
  if (fault->cause == program::Cause::WrongAnswer) {
    if (fault->step + 1 < steps.size())
      wrong(witness["steps"], fmt::format("step {} fails already", fault->step + 1));
    const auto saved = wrong_answer_in(witness["failure"].text());
    const auto now = wrong_answer_in(fault->description);
    if (saved && now && saved->given != now->given)
      wrong(witness["failure"], "the program now answers " + now->given.to_string());
  }
  audit.checked("the witness, replayed: " + fault->description);
}

void search_again(const Field& report, Audit& audit) {
  program::Settings search;
  const steps::KeyLimits keys = saved_keys(report);
  search.min_key = keys.min_key;
  search.max_key = keys.max_key;
  search.seed = report["seed"].number(0);
  search.sequences = report["cases"].number(1, INT32_MAX);
  if (report.has("keys")) search.keys = report["keys"].number(1);
  const bool is_same_search = report.has("search_version") &&
                              report["search_version"].number(1) == program::current_version;
  const program::Findings findings = program::search(program_to_run(report, audit), search);
  if (findings.witness) {
    wrong(report["verdict"],
          fmt::format("{} search finds a fault: {}", is_same_search ? "the same" : "today's",
                      findings.witness->fault.description));
  }
  const std::string sequences = text::counted(findings.sequences, "random sequence");
  if (!is_same_search) {
    audit.checked(sequences + " of today's search: the program answers rightly");
    return audit.skipped("steps and most_keys: they are figures of another release's search");
  }
  if (findings.was_slow || (report.has("shortened") && report["shortened"].flag())) {
    audit.checked(fmt::format("the {} again: the program answers rightly", sequences));
    return audit.skipped("steps and most_keys: the clock cut a sequence short");
  }
  expect(report["steps"], findings.steps, "the same search");
  expect(report["most_keys"], findings.most_keys, "the same search");
  audit.checked(fmt::format("the {} again: the program answers rightly", sequences));
}

}  // namespace

void audit_program(const Field& report, Audit& audit) {
  const bool is_refuted = report.has("witness");
  const bool may_run = audit.request().program.has_value();
  expect_text(report["method"], "sampling", "a test of a program");
  expect_text(report["verdict"], is_refuted ? "refuted" : "unrefuted",
              is_refuted ? "a witness" : "a search without a witness");
  if (!is_refuted) {
    if (may_run) return search_again(report, audit);
    return audit.unsettled(not_run("the search"));
  }
  const steps::Steps steps = saved_steps(report);
  audit.checked("that the witness has " + text::counted(steps.size(), "valid step"));
  recheck_expectation(report["witness"], steps, audit);
  if (may_run) return replay_program(report, steps, audit);
  audit.unsettled(not_run("that the program fails on them"));
}

}  // namespace hashproof::verify
