#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "../../observer.hpp"
#include "../../report.hpp"
#include "machine.hpp"
#include "scenario.hpp"

namespace hashproof::stress {

/// Of the searches here and in exhaustive.hpp. It rises with any change to what they try.
inline constexpr std::uint64_t current_version = 2;

/// The design that a search of this version ran for the same conventions.
tables::Design as_in_version(tables::Design design, std::uint64_t version);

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

/// Lets RapidCheck generate scenarios, and shrink the first that fails. One seed gives one answer.
Findings run_random(const SubjectMaker& make, const Shape& shape, int cases, std::uint64_t seed,
                    Observer* observer = nullptr);

}  // namespace hashproof::stress
