#include "prove.hpp"

#include <algorithm>

#include "../../families/text/wording.hpp"
#include "../../properties/of_families/for_all/general_claim.hpp"
#include "../../properties/of_families/prover/prove.hpp"
#include "../../properties/run/meter.hpp"
#include "../../properties/run/workers.hpp"

namespace hashproof::catalogue {
namespace {

std::vector<Instance> listed_instances(std::string clauses) {
  if (clauses.empty()) return {Instance()};
  text::Warnings ignored;
  return instances_of({"a check", std::move(clauses)}, Caret::Power, ignored);
}

class Runner {
 public:
  Runner(const Entry& entry, const Check& check, const Settings& settings)
      : entry_(&entry), check_(&check), settings_(&settings) {}

  Finding run() {
    Finding finding;
    finding.check = check_;
    finding.instances = instances_text(check_->instances, settings_->deep);
    std::vector<Instance> instances = listed_instances(finding.instances);
    apply_hypotheses(instances, finding.instances);
    for (const Instance& instance : instances) {
      Meter(settings_->options.observer, "").advance(0);
      ++finding.instance_count;
      finding.counterexample = attempt(instance, finding.comparisons, nullptr);
      if (finding.counterexample) break;
    }
    if (finding.comparisons == 0) throw misuse("compares nothing");
    if (settings_->explain) {
      Walk& walk = finding.walk.emplace();
      walk.instance =
          finding.counterexample ? finding.counterexample->instance : nearest_example(instances);
      attempt(walk.instance, walk.comparisons, &walk.lines);
    }
    return finding;
  }

 private:
  std::logic_error misuse(const std::string& fault) const {
    return std::logic_error("a check of " + std::string(entry_->id) + " " + fault + ": " +
                            std::string(check_->claim));
  }

  void apply_hypotheses(std::vector<Instance>& instances, std::string& text) {
    for (const Hypothesis& hypothesis : entry_->hypotheses) {
      if (hypothesis.condition == nullptr || instances.empty() ||
          !has_name(hypothesis.variable, instances[0]) || settings_->drops(hypothesis))
        continue;
      std::erase_if(instances, [&](const Instance& instance) {
        return formulas_.value(hypothesis.condition, instance) == 0;
      });
      text.append("; ").append(hypothesis.text);
    }
  }

  std::optional<Counterexample> attempt(const Instance& instance, std::uint64_t& comparisons,
                                        std::vector<std::string>* log) {
    Case c(instance, *settings_, formulas_, log);
    std::optional<Counterexample> counterexample;
    try {
      check_->run(c);
    } catch (const Contradiction& contradiction) {
      counterexample = {instance, contradiction.text};
    }
    if (c.used_floating_point() && check_->evidence == Evidence::Exact)
      throw misuse("is called exact but uses floating point");
    comparisons += c.comparisons();
    return counterexample;
  }

  /// The last of those that share the most values with the entry's example.
  const Instance& nearest_example(const std::vector<Instance>& instances) const {
    const Instance example = listed_instances(std::string(entry_->example))[0];
    const Instance* nearest = &instances.at(0);
    std::ptrdiff_t most = 0;
    for (const Instance& instance : instances) {
      std::ptrdiff_t shared = 0;
      for (const auto& value : example) shared += std::ranges::count(instance, value);
      if (shared >= most) nearest = &instance;
      most = std::max(most, shared);
    }
    return *nearest;
  }

  const Entry* entry_;
  const Check* check_;
  const Settings* settings_;
  Formulas formulas_;
};

std::shared_ptr<const Proof> proof_of(const GeneralBound& bound, const Options& options) {
  text::Warnings ignored;
  const for_all::GeneralClaim claim(
      {"", std::string(bound.family)}, {}, {.property = bound.property, .k = bound.k},
      {{"c", std::string(bound.c)}},
      text::Document{"the hypotheses", std::string(bound.hypotheses)}, ignored);
  const prover::Attempt attempt = prover::prove(claim.question(lenient_max_work(options)));
  return attempt.shows_claim() ? attempt.proof : nullptr;
}

}  // namespace

bool all_confirmed(const std::vector<Finding>& findings) {
  return std::ranges::count(findings, Status::Refuted, &Finding::status) == 0;
}

Status Outcome::status() const {
  if (entry->is_open) return Status::Open;
  return all_confirmed(checks) ? Status::Confirmed : Status::Refuted;
}

const Counterexample* Outcome::witness() const {
  const auto failed = std::ranges::find(checks, Status::Refuted, &Finding::status);
  return failed == checks.end() ? nullptr : &*failed->counterexample;
}

bool Outcome::is_proven() const {
  return !general.empty() && std::ranges::count(general, nullptr, &GeneralFinding::proof) == 0;
}

bool Outcome::is_as_expected() const {
  const Status wanted = entry->repair.empty() ? Status::Confirmed : Status::Refuted;
  return std::ranges::count(checks, wanted, &Finding::status) == std::ssize(checks) &&
         all_confirmed(steps) && all_confirmed(repair) && (general.empty() || is_proven());
}

std::vector<Evidence> Outcome::evidence() const {
  std::vector<Evidence> kinds;
  for (const Evidence kind : {Evidence::Exact, Evidence::Band, Evidence::Simulation}) {
    if (std::ranges::count(entry->checks, kind, &Check::evidence) > 0) kinds.push_back(kind);
  }
  return kinds;
}

std::size_t Outcome::instance_count() const {
  std::size_t count = 0;
  for (const Finding& finding : checks) count += finding.instance_count;
  return count;
}

Outcome prove(const Entry& entry, const Settings& settings) {
  const auto run_all = [&](const std::vector<Check>& checks) {
    return mapped(checks, [&](const Check& check) { return Runner(entry, check, settings).run(); });
  };
  Outcome outcome = {&entry, run_all(entry.checks), run_all(entry.steps), run_all(entry.repair)};
  if (!settings.without.empty()) return outcome;
  for (const GeneralBound& bound : entry.general_bounds)
    outcome.general.push_back({&bound, proof_of(bound, settings.options)});
  return outcome;
}

std::vector<Outcome> prove(const std::vector<const Entry*>& entries, const Settings& settings) {
  constexpr double steps_of_an_entry = 1e9;
  Settings each = settings;
  if (entries.size() > 1) each.options.threads = 1;
  Meter meter(settings.options.observer, "checking " + text::counted(entries.size(), "statement"));
  StepObserver step_observer(meter);
  each.options.observer = &step_observer;
  std::vector<Outcome> outcomes(entries.size());
  run_workers(threads_for(steps_of_an_entry, settings.options), entries.size(), [&](Tasks& tasks) {
    try {
      while (const auto task = tasks.next()) {
        outcomes[*task] = prove(*entries[*task], each);
        meter.advance(1 / static_cast<double>(entries.size()));
      }
    } catch (const Interrupted&) {
      tasks.stop();
    }
  });
  std::erase_if(outcomes, [](const Outcome& outcome) { return outcome.entry == nullptr; });
  return outcomes;
}

std::string instances_text(std::string_view instances, bool deep) {
  std::string text(instances);
  for (std::size_t bar = text.find('|'); bar != std::string::npos; bar = text.find('|')) {
    const std::size_t open = text.rfind('{', bar);
    const std::size_t close = text.find('}', bar);
    const std::size_t from = (deep ? bar : open) + 1;
    text.replace(open, close + 1 - open, text.substr(from, (deep ? close : bar) - from));
  }
  return text;
}

}  // namespace hashproof::catalogue
