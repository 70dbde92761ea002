#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../../families/sources/reading.hpp"
#include "../check.hpp"
#include "../perfect.hpp"
#include "sweep.hpp"

namespace hashproof {

/// One claim about a family whose constants vary.
struct SweptClaim {
  FamilyArgument family;
  ReadOptions reading;
  /// Nothing for perfectness.
  std::optional<Claim> claim;
  /// The claim's bound, or the number of keys in a set, in the family's constants.
  text::Document figure;
  /// Whether the bound is on the probability, and not on c.
  bool is_probability = false;
};

struct SweepRow {
  Instance instance;
  Verdict verdict = Verdict::Undecided;
  /// As it was read.
  std::string family = {};
  /// The value of the claim's figure here.
  Rational figure = {};
  /// Neither is there if the instance was out of reach before its check ended.
  std::optional<Report> report = std::nullopt;
  std::optional<PerfectReport> perfectness = std::nullopt;
  /// "3/2" or ">= 3/2", and the witness's keys, where they are known.
  std::string constant = {};
  std::string keys = {};
  /// What the witness shows, or why there is none.
  std::string evidence = {};
};

struct Sweep {
  std::vector<SweepRow> rows;
  std::vector<Skipped> skipped;
  /// A slip that recurs in many instances is here once.
  std::vector<std::string> warnings;
  /// Why the rows end early, if they do.
  std::string interruption;

  const SweepRow* first_with(Verdict verdict) const;
  /// The worst verdict of any row.
  Verdict verdict() const;
};

/// Checks each instance. Together they have the chance of an error that the options allow one
/// check. Throws as sweep() does, and Interrupted only if no instance was finished.
Sweep sweep_claim(const SweptClaim& swept, const std::vector<Instance>& instances, Options options);

}  // namespace hashproof
