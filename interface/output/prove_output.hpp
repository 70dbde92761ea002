#pragma once

#include "../../proofs/catalogue/prove.hpp"
#include "console.hpp"
#include "junit.hpp"

namespace hashproof::cli {

using Outcomes = std::vector<catalogue::Outcome>;

/// One statement in full, with its checks, steps and repair.
void print_outcome(const catalogue::Outcome& outcome, const catalogue::Settings& settings,
                   Console& console);
/// A line for each statement, by subject.
void print_overview(const Outcomes& outcomes, Console& console);
/// The counts, and what "confirmed" does not mean.
void print_tally(const Outcomes& outcomes, const catalogue::Settings& settings, Console& console);

/// What the catalogue says of an entry, without running it.
Json entry_json(const catalogue::Entry& entry);
Json outcomes_json(const Outcomes& outcomes, const catalogue::Settings& settings);

/// A suite for each subject, and a test for each entry.
std::vector<TestSuite> outcome_tests(const Outcomes& outcomes, const catalogue::Settings& settings);

}  // namespace hashproof::cli
