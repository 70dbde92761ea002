#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/wording.hpp"
#include "../../proofs/catalogue/catalogue.hpp"
#include "../output/prove_output.hpp"
#include "../pages/pages.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

using Entries = std::vector<const catalogue::Entry*>;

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
              ? "Leave out --without: there is none that can be dropped."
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

Exit run_prove(const Arguments& arguments, Console& console) {
  const std::vector<std::string> ids = arguments.all("ID");
  Entries entries = catalogue::select(ids);
  catalogue::Settings settings = {.deep = arguments.has("deep"),
                                  .explain = arguments.has("explain"),
                                  .options = read_options(arguments)};
  // Statements that were named one by one are shown in full.
  const bool in_full = settings.explain || arguments.has("without") || entries.size() <= ids.size();
  if (const auto words = arguments.find("without"))
    settings.without = keep_those_with(*words, ids, entries);

  const Outcomes outcomes = catalogue::prove(entries, settings);
  const std::string interruption = outcomes.size() == entries.size()
                                       ? ""
                                       : fmt::format("interrupted after {} of {}", outcomes.size(),
                                                     text::counted(entries.size(), "statement"));
  if (outcomes.empty()) throw Interrupted(interruption);
  const auto as_json = [&] {
    Json json = outcomes_json(outcomes, settings);
    if (!interruption.empty()) json.add("verdict", "undecided").add("reason", interruption);
    return json;
  };
  const auto as_tests = [&] {
    std::vector<TestSuite> suites = outcome_tests(outcomes, settings);
    if (!interruption.empty())
      suites.push_back(
          {"prove", {{"the other statements", TestCase::Outcome::Error, interruption}}});
    return suites;
  };
  const auto as_text = [&](Console& out) {
    if (!interruption.empty()) out.headline(Verdict::Undecided, interruption);
    if (!in_full) {
      print_overview(outcomes, out);
      out.print(std::string("\n"));
    }
    for (const catalogue::Outcome& outcome : outcomes) {
      if (!in_full && outcome.is_as_expected()) continue;
      print_outcome(outcome, settings, out);
      out.print(std::string("\n"));
    }
    print_tally(outcomes, settings, out);
  };
  const bool passes = std::ranges::all_of(outcomes, &catalogue::Outcome::is_as_expected);
  return deliver(arguments, console,
                 {.exit = !interruption.empty() ? Exit::Undecided
                          : passes              ? Exit::Success
                                                : Exit::Refuted,
                  .json = as_json,
                  .text = as_text,
                  .tests = as_tests,
                  .page = [&] { return catalogue_page(as_json()); }});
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

}  // namespace hashproof::cli
