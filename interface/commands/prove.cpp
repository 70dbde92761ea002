#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/wording.hpp"
#include "../../proofs/catalogue/catalogue.hpp"
#include "../render/pages/pages.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/statement.hpp"

namespace hashproof::interface {
namespace {

using Entries = std::vector<const catalogue::Entry*>;
using Outcomes = std::vector<catalogue::Outcome>;

text::Refusal no_such_hypothesis(const Entries& entries, const std::string& words) {
  std::vector<std::string> known;
  for (const catalogue::Entry* entry : entries) {
    for (std::string& name : catalogue::droppable(*entry)) {
      if (std::ranges::count(known, name) == 0) known.push_back(std::move(name));
    }
  }
  return {fmt::format(
              "{} no hypothesis {} to drop",
              entries.size() == 1 ? std::string(entries[0]->id) + " has" : "these statements have",
              text::in_quotes(words)),
          known.empty()
              ? "Leave out " + text::option("without") + ": there is none that can be dropped."
              : text::suggestion(words, known) + "Choose " + text::listed(known, "or") + "."};
}

/// Keeps the entries that have the hypothesis, and returns its name. One that was named must.
std::string keep_those_with(const std::string& words, const std::vector<std::string>& ids,
                            Entries& entries) {
  Entries kept;
  std::string name;
  for (const catalogue::Entry* entry : entries) {
    if (std::string found = catalogue::hypothesis_named(*entry, words); !found.empty()) {
      name = std::move(found);
      kept.push_back(entry);
    } else if (std::ranges::count(ids, entry->id) > 0) {
      throw no_such_hypothesis({entry}, words);
    }
  }
  if (kept.empty()) throw no_such_hypothesis(entries, words);
  entries = std::move(kept);
  return name;
}

void show_overview(const Outcomes& outcomes, Document& out) {
  const catalogue::Subject* last = nullptr;
  for (const catalogue::Outcome& outcome : outcomes) {
    const catalogue::Subject& subject = catalogue::subject_of(*outcome.entry);
    if (&subject != last) out.paragraph(fmt::format("{} ({})\n", subject.title, subject.name));
    last = &subject;
    std::vector<std::string> kinds;
    for (const catalogue::Evidence kind : outcome.evidence()) kinds.emplace_back(to_string(kind));
    std::string extent = "on " + text::counted(outcome.instance_count(), "instance");
    if (const catalogue::Counterexample* witness = outcome.witness())
      extent = witness->instance.empty() ? "on its example" : "at " + to_string(witness->instance);
    if (!outcome.repair.empty() && all_confirmed(outcome.repair)) extent += "; repair confirmed";
    if (outcome.is_proven()) extent += "; bound proven for all sizes";
    out.paragraph(fmt::format("  {:<11}{:<27}{}, {}{}\n", to_string(outcome.status()),
                              outcome.entry->id, text::listed(kinds), extent,
                              outcome.is_as_expected() ? "" : "  NOT AS EXPECTED"));
  }
}

void show_tally(const Outcomes& outcomes, const catalogue::Settings& settings, Document& out) {
  std::vector<std::string> counts;
  using enum catalogue::Status;
  for (const auto status : {Confirmed, Refuted, Open}) {
    const auto count = std::ranges::count(outcomes, status, &catalogue::Outcome::status);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, to_string(status)));
  }
  const auto surprises = std::ranges::count(outcomes, false, &catalogue::Outcome::is_as_expected);
  if (outcomes.size() > 1) {
    const std::string remark = !settings.without.empty() ? "without " + settings.without
                               : surprises == 0          ? "all as the catalogue expects"
                                                : fmt::format("{} not as expected", surprises);
    out.paragraph(fmt::format("{}; {}.\n", text::listed(counts), remark));
  }
  out.paragraph(
      "Confirmed means checked on the stated instances. That is no proof for all sizes.\n");
  const auto proven = std::ranges::count_if(outcomes, &catalogue::Outcome::is_proven);
  if (proven > 0)
    out.paragraph(fmt::format("The prover shows the bound of {} for all sizes.\n",
                              text::counted(proven, "statement")));
  out.add("proven_for_all_sizes", Integer(proven));
}

/// A suite of tests for each subject. Statements that are not as expected are always shown in full.
void add_statements(const Outcomes& outcomes, const catalogue::Settings& settings, bool in_full,
                    Document& out) {
  Json::Array subjects;
  Json::Array results;
  for (const catalogue::Outcome& outcome : outcomes) {
    const catalogue::Subject& subject = catalogue::subject_of(*outcome.entry);
    const std::string name = fmt::format("prove.{}", subject.name);
    auto suite = std::ranges::find(out.tests, name, &TestSuite::name);
    if (suite == out.tests.end()) {
      suite = out.tests.insert(suite, {name, {}});
      subjects.emplace_back(Json::Object{
          {"name", subject.name}, {"title", subject.title}, {"notation", subject.notation}});
    }
    Document statement = statement_document(outcome, settings);
    const bool is_open = outcome.status() == catalogue::Status::Open;
    suite->cases.push_back({std::string(outcome.entry->id),
                            !outcome.is_as_expected() ? TestCase::Outcome::Failed
                            : is_open                 ? TestCase::Outcome::Skipped
                                                      : TestCase::Outcome::Passed,
                            text_of(statement.blocks)});
    results.push_back(std::move(statement.data));
    if (!in_full && outcome.is_as_expected()) continue;
    out.blocks.insert(out.blocks.end(), statement.blocks.begin(), statement.blocks.end());
    out.paragraph("\n");
  }
  out.add("subjects", subjects).add("results", std::move(results));
}

Document run_prove(Call& call) {
  const std::vector<std::string> ids = call.all("ID");
  Entries entries = catalogue::select(ids);
  catalogue::Settings settings = {
      .deep = call.has("deep"), .explain = call.has("explain"), .options = read_options(call)};
  // Statements that were named one by one are shown in full.
  const bool in_full = settings.explain || call.has("without") || entries.size() <= ids.size();
  if (const auto words = call.find("without"))
    settings.without = keep_those_with(*words, ids, entries);

  const Outcomes outcomes = catalogue::prove(entries, settings);
  const std::string interruption = outcomes.size() == entries.size()
                                       ? ""
                                       : fmt::format("interrupted after {} of {}", outcomes.size(),
                                                     text::counted(entries.size(), "statement"));
  if (outcomes.empty()) throw Interrupted(interruption);

  const bool passes = std::ranges::all_of(outcomes, &catalogue::Outcome::is_as_expected);
  Document out = {.status = passes ? Status::Success : Status::Refuted};
  out.add("deep", settings.deep).add("seed", Integer(settings.options.seed));
  if (!settings.without.empty()) out.add("without", settings.without);
  out.add("as_expected", passes);
  if (!interruption.empty()) out.headline(Verdict::Undecided, interruption);
  if (!in_full) {
    show_overview(outcomes, out);
    out.paragraph("\n");
  }
  add_statements(outcomes, settings, in_full, out);
  show_tally(outcomes, settings, out);
  if (!interruption.empty()) {
    out.status = Status::Undecided;
    out.add("verdict", "undecided").add("reason", interruption);
    out.tests.push_back(
        {"prove", {{"the other statements", TestCase::Outcome::Error, interruption}}});
  }
  out.page = call.page([&] { return catalogue_page(out.data); });
  return out;
}

}  // namespace

Command prove_command() {
  return {"prove", "Check the statements of a hashing course on finite instances",
          joined({{{"ID", "", "Statements or subjects from 'list theorems' (all)",
                    Parameter::Count::Many},
                   {"--explain", "", "Walk through each check and proof step on one instance"},
                   {"--without", "HYPOTHESIS", "Drop it, and find the smallest counterexample"},
                   {"--deep", "", "Use wider instances, which takes minutes for all statements"}},
                  work_parameters(),
                  checking_output_parameters()}),
          "The exit status is 0 if each statement has the status that the catalogue expects, so\n"
          "also for one that is known to be false. A counterexample from --without gives 1.\n\n"
          "Examples:\n"
          "  hashproof prove carter-wegman --explain\n"
          "  hashproof prove multiply-shift --without a-odd\n"
          "  hashproof prove lines reduce-weak",
          run_prove};
}

}  // namespace hashproof::interface
