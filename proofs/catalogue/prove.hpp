#pragma once

#include <optional>
#include <string>
#include <vector>

#include <memory>
#include "../../properties/report.hpp"
#include "case.hpp"
#include "entry.hpp"

namespace hashproof::catalogue {

/// The first instance of a check that fails.
struct Counterexample {
  Instance instance;
  std::string text;
};

/// The comparisons of a check on one instance. Of many alike, it has the first few.
struct Walk {
  Instance instance;
  std::vector<std::string> lines;
  std::uint64_t comparisons = 0;
};

struct Finding {
  const Check* check = nullptr;
  /// As they were run, with the hypotheses that chose among them.
  std::string instances;
  /// Up to and with the counterexample, if there is one.
  std::size_t instance_count = 0;
  std::uint64_t comparisons = 0;
  std::optional<Counterexample> counterexample;
  /// For Settings::explain.
  std::optional<Walk> walk;

  Status status() const { return counterexample ? Status::Refuted : Status::Confirmed; }
};

struct GeneralFinding {
  const GeneralBound* bound = nullptr;
  /// Null unless the checker accepted a proof of it.
  std::shared_ptr<const Proof> proof;
};

struct Outcome {
  const Entry* entry = nullptr;
  std::vector<Finding> checks;
  std::vector<Finding> steps;
  std::vector<Finding> repair;
  /// Empty where a hypothesis is dropped.
  std::vector<GeneralFinding> general = {};

  /// Of the statement. Confirmed means on these instances, and no more.
  Status status() const;
  /// The first check of the statement that fails.
  const Counterexample* witness() const;
  /// It has general bounds, and each has a proof.
  bool is_proven() const;
  /// It has the expected status, its steps and its repair are confirmed, and no proof is missing.
  bool is_as_expected() const;
  /// The kinds among the checks of the statement.
  std::vector<Evidence> evidence() const;
  std::size_t instance_count() const;
};

bool all_confirmed(const std::vector<Finding>& findings);

/// Throws std::logic_error for a check that compares nothing, or calls floating point exact.
Outcome prove(const Entry& entry, const Settings& settings = {});

/// The same for several entries, side by side on the threads of the options. If their observer
/// stops the work, it gives those that were finished.
std::vector<Outcome> prove(const std::vector<const Entry*>& entries, const Settings& settings);

/// The clauses of a check, with each {A|B} settled.
std::string instances_text(std::string_view instances, bool deep);

}  // namespace hashproof::catalogue
