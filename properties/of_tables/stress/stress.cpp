#include "stress.hpp"

#include <exception>

#include "../../run/meter.hpp"
#include "rapid.hpp"
#include "shrink.hpp"

namespace hashproof::stress {
namespace {

// One draw seeds a whole scenario. Composing it of RapidCheck's generators would take longer than
// running it.
rc::Gen<Scenario> scenarios(const Shape& shape) {
  const auto simpler = [shape](const Scenario& scenario) {
    return rc::seq::filter(
        rc::seq::map(rc::seq::fromContainer(simplifications(scenario)),
                     [scenario](const Edit& edit) { return edited(scenario, edit); }),
        [shape](const Scenario& candidate) { return shape.admits(candidate); });
  };
  return [shape, simpler](rc::Random random, int size) {
    return rc::shrinkable::shrinkRecur(random_scenario(shape, random.next(), size), simpler);
  };
}

}  // namespace

tables::Design as_in_version(tables::Design design, std::uint64_t version) {
  if (version == 1 && design.upkeep && design.upkeep->growth == tables::Growth::Gcc) {
    design.upkeep->growth = tables::Growth::GccFromEmpty;
    design.upkeep->least_slots = grown(tables::Growth::GccFromEmpty, 1);
  }
  return design;
}

SubjectMaker maker_of(const tables::Design& design) {
  return [design](const Scenario& scenario) {
    return make_subject(design, scenario.slots, tables::NumberedHash(scenario.hashes.data()));
  };
}

std::optional<Counterexample> replay(const SubjectMaker& make, const Scenario& scenario,
                                     Findings& findings) {
  const std::unique_ptr<Subject> subject = make(scenario);
  Model model(scenario.hashes.size());
  for (std::size_t step = 0; step < scenario.operations.size(); ++step) {
    ++findings.steps;
    if (auto failure = model.step(*subject, scenario.operations[step], findings.coverage)) {
      Counterexample found = {scenario, std::move(*failure)};
      found.scenario.operations.resize(step + 1);
      return found;
    }
  }
  return std::nullopt;
}

Findings run_random(const SubjectMaker& make, const Shape& shape, int cases, std::uint64_t seed,
                    Observer* observer) {
  Meter meter(observer, "running random sequences");
  Findings findings;
  Findings while_shrinking;
  // RapidCheck would take an exception for a counterexample.
  std::exception_ptr error;
  const rc::Gen<Scenario> generator = scenarios(shape);
  const auto property = [&] {
    if (error) return true;
    try {
      meter.advance(1.0 / cases);
      auto found = replay(make, *generator, findings.witness ? while_shrinking : findings);
      if (!found) return true;
      findings.witness = std::move(found);
      return false;
    } catch (...) {
      error = std::current_exception();
      return true;
    }
  };
  find_failure(property, {.seed = seed, .cases = cases});
  if (error) std::rethrow_exception(error);
  if (!findings.witness) return findings;

  findings.verdict = Verdict::Refuted;
  if (!replay(make, findings.witness->scenario, while_shrinking)) {
    findings.witness->failure.description += " (but not when the same steps ran again)";
  }
  return findings;
}

}  // namespace hashproof::stress
