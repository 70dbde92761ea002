#include "random_stress.hpp"

#include <exception>

#include "rapid.hpp"

namespace hashproof::stress {

Findings run_random(const SubjectMaker& make, const Shape& shape, int cases, std::uint64_t seed,
                    Observer* observer) {
  // One draw seeds a whole scenario. Composing it of RapidCheck's generators would take longer than
  // running it.
  const rc::Gen<Scenario> scenarios = [&](rc::Random random, int size) {
    return rc::shrinkable::just(random_scenario(shape, random.next(), size));
  };
  Meter meter(observer, "running random sequences");
  Findings findings;
  // RapidCheck would take an exception for a counterexample.
  std::exception_ptr error;
  const auto property = [&] {
    if (error || findings.witness) return false;
    try {
      meter.advance(1.0 / cases);
      findings.witness = replay(make, *scenarios, findings);
    } catch (...) {
      error = std::current_exception();
    }
    return !error && !findings.witness;
  };
  find_failure(property, {.seed = seed, .cases = cases});
  if (error) std::rethrow_exception(error);
  if (!findings.witness) return findings;
  findings.verdict = Verdict::Refuted;
  findings.witness = shrunk(make, shape, std::move(*findings.witness), meter);
  return findings;
}

}  // namespace hashproof::stress
