#pragma once

#include "../../properties/of_families/sweep.hpp"
#include "console.hpp"
#include "junit.hpp"

namespace hashproof::cli {

struct SweepRow {
  Instance instance;
  Verdict verdict = Verdict::Undecided;
  std::string constant = {};
  std::string keys = {};
  /// What the witness shows, or why there is none, and the family as it was read.
  std::string evidence = {};
  std::string family = {};
  Json json = Json::Object();
};

struct Swept {
  /// As an adjective.
  std::string property;
  std::vector<SweepRow> rows = {};
  std::vector<Skipped> skipped = {};
  /// Why the rows end early, if they do.
  std::string interruption = {};

  /// The worst verdict of any row.
  Verdict verdict() const;
};

void print_sweep(const Swept& swept, Console& console);

Json where_json(const Instance& instance);

/// The fields from verdict on.
void add_sweep(const Swept& swept, Json& report);

/// A test for each instance. An unrefuted one passes only if a sample is what was asked for.
TestSuite sweep_tests(const Swept& swept, const std::string& name, bool asks_for_sample);

}  // namespace hashproof::cli
