#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "../../report.hpp"
#include "../../run/meter.hpp"
#include "model.hpp"
#include "scenario.hpp"

namespace hashproof::stress {

/// Of the random and the exhaustive search. It rises with any change to what they try, and
/// `verify` compares the figures of a report only if it has this version.
inline constexpr std::uint64_t current_version = 2;

/// A new, empty subject with the scenario's slots and hash. The scenario outlives it.
using SubjectMaker = std::function<std::unique_ptr<Subject>(const Scenario& scenario)>;

SubjectMaker maker_of(const tables::Design& design);

/// A scenario whose last operation fails.
struct Counterexample {
  Scenario scenario;
  Failure failure;
};

struct Findings {
  /// Refuted, or else Unrefuted from random cases and Holds from an exhaustive search.
  Verdict verdict = Verdict::Unrefuted;
  std::optional<Counterexample> witness;
  /// Up to the first failure.
  std::uint64_t steps = 0;
  tables::Coverage coverage;
};

/// Runs one scenario up to its first failure, and adds its steps and coverage to the findings.
/// Requires: its keys are below the number of its hashes.
std::optional<Counterexample> replay(const SubjectMaker& make, const Scenario& scenario,
                                     Findings& findings);

/// Fewer steps, keys and slots, and smaller codes, within the shape. The meter may stop it.
Counterexample shrunk(const SubjectMaker& make, const Shape& shape, Counterexample found,
                      Meter& meter);

}  // namespace hashproof::stress
