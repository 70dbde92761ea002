#include "sample.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <utility>

#include "../../../families/error.hpp"
#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "exact_counts.hpp"
#include "hunts/hunts.hpp"
#include "key_solver.hpp"
#include "measurement.hpp"
#include "pigeonhole.hpp"
#include "search.hpp"
#include "shrink.hpp"

namespace hashproof::sampling {
namespace {

/// A part of the work. Little work stays whole, since one trial may need it.
double reduced(double work, double parts) { return std::max(work / parts, std::min(work, 2e8)); }

/// What the searches for all events of a claim share.
struct Given {
  const Source& source;
  const Rational& bound;
  const std::vector<Integer>& differences;
  std::vector<Pool> pools;
};

/// The stages for one event. They end in one report, and at most that one is measured by draws.
class EventSearch {
 public:
  EventSearch(const Given& given, const Event& event, const Options& options)
      : given_(&given),
        source_(&given.source),
        event_(event),
        options_(options),
        allowed_(given.bound / event.factor(source_->shape().buckets)),
        counts_(*source_, event, options) {
    sample_.seed = options.seed;
  }

  /// Whether they already refute the claim.
  bool rank_by_exact_counts() {
    // A trial takes so few functions whole.
    constexpr int few_functions = 4096;
    if (source_->shape().functions > few_functions)
      counts_.rank(given_->pools, given_->differences);
    return is_refuted_by_counts();
  }

  Report run() {
    Report report = find_and_measure();
    report.sample->sets_counted = counts_.sets();
    report.verdict =
        report.sample->c_at_least > given_->bound ? Verdict::Refuted : Verdict::Unrefuted;
    return report;
  }

  /// Keys that collided under some function, if any did.
  const std::optional<Sighting>& sighting() const { return sighting_; }

 private:
  bool is_refuted_by_counts() const { return counts_.probability() > allowed_; }

  Report find_and_measure() {
    Options options = options_;
    // After a refutation by counts, the rest only looks for keys that do plainly worse.
    const bool is_about_collisions = event_.outcome == Outcome::Collision;
    if (is_refuted_by_counts() && !is_about_collisions)
      options.sample_work = reduced(options.sample_work, 4);
    Trials trials(*source_, event_, options);
    sample_.could_see =
        std::min(Rational(trials.telling_hits(allowed_), trials.draws()), Rational(1));
    if (is_refuted_by_counts() && counts_.probability() >= Rational(1, 2))
      return measure({shrunk({counts_.keys(), {}}, trials)}, true);

    std::vector<Finding> finalists = search(*source_, event_, trials, sample_, given_->differences);
    const bool is_convincing = trials.is_convincing(finalists[0], allowed_);
    // Beside a pair that collides rarely, there may be one that always does.
    const double rate = is_convincing ? finalists[0].rate() : 0;
    const bool is_plain = is_convincing && (!is_about_collisions || rate >= 1.0 / 32);
    finalists.insert(finalists.begin(), shrunk(finalists[0], trials));
    if (is_plain || allowed_ >= 1) return measure(finalists, is_convincing);

    Hunt hunt(*source_, event_, allowed_, options_, trials, sample_);
    std::optional<Report> report = run_hunts(hunt, is_convincing);
    sighting_ = hunt.sighting;
    if (report) return *report;
    if (hunt.lead() && hunt.lead()->rate() > 2 * rate)
      return measure({shrunk(*hunt.lead(), trials)}, true);
    return measure(finalists, is_convincing);
  }

  /// Pairs that collide often make the best witnesses, so they are looked for first. The solver
  /// comes last, and all that was tried before is the same without it.
  std::optional<Report> run_hunts(Hunt& hunt, bool has_witness) {
    const bool has_pairs = event_.outcome == Outcome::Collision && !hunt.has_few_keys();
    for (const auto stage : {hunt_linear, hunt_lengths, hunt_constants, hunt_birthdays}) {
      if (has_pairs && !hunt.is_settled()) stage(hunt);
    }
    if (hunt.is_settled() || is_refuted_by_counts()) return std::nullopt;
    const double rate_before = hunt.lead() ? hunt.lead()->rate() : 0;
    has_witness = has_witness || hunt.lead();
    std::optional<Report> listed;
    if (!has_witness) {
      if (auto report = has_pairs ? hunt_mean(hunt) : hunt_relations(hunt)) return report;
      listed = hunt_range_ends(hunt, given_->pools);
    }
    if (!has_pairs || options_.solver == nullptr || counts_.knows_structure()) return listed;
    // A pair that collides under all functions says more than one that does under a few.
    hunt.begin("", listed || has_witness ? 1 : 3);
    if (!options_.solver->search(hunt)) return listed;
    const bool has_proposed = hunt.lead() && hunt.lead()->rate() > rate_before;
    sample_.solver = has_proposed ? Sample::Solver::ProposedTheKeys : Sample::Solver::FoundNothing;
    if (listed) listed->sample->solver = sample_.solver;
    return hunt.lead() ? std::nullopt : listed;
  }

  Finding shrunk(const Finding& finding, Trials& trials) const {
    constexpr double for_shrinking = 0.15;
    return shrink(finding, source_->key_space(), trials, for_shrinking);
  }

  Report measure(const std::vector<Finding>& finalists, bool is_convincing) {
    const bool is_counted = counts_.count(finalists[0].keys);
    for (std::size_t i = 1; i < finalists.size() && is_counted && counts_.has_work(); ++i) {
      if (!is_refuted_by_counts()) counts_.count(finalists[i].keys);
    }
    if (is_counted || (is_refuted_by_counts() && !is_convincing)) return counts_.report(sample_);
    const Plan plan = plan_for(*source_, event_, finalists[0].keys, given_->bound, options_);
    return measured_report(*source_, event_, plan, options_, sample_);
  }

  const Given* given_;
  const Source* source_;
  Event event_;
  Options options_;
  Rational allowed_;
  ExactCounts counts_;
  Sample sample_;
  std::optional<Sighting> sighting_;
};

/// An outcome of one of these is a union of outcomes of the event, and so much more frequent that a
/// sample can see it. Its constant is at most the event's.
std::vector<Property> weaker_than(const Event& event, const Integer& buckets) {
  constexpr int visible_outcomes = 256;
  if (event.outcome == Outcome::Collision || event.outcome == Outcome::Least || event.keys == 1 ||
      event.factor(buckets) <= visible_outcomes)
    return {};
  if (event.outcome != Outcome::Buckets) return {Property::Universal};
  return {Property::Universal, Property::Uniform, Property::DeltaUniversal};
}

/// The claim's own event, and the weaker ones, which share the chance of an error with it.
class ClaimSearch {
 public:
  ClaimSearch(const Given& given, const Event& event, Options options)
      : weaker_(weaker_than(event, given.source.shape().buckets)), error_(1, options.one_error_in) {
    options.one_error_in *= 1 + weaker_.size();
    // Collisions show the most, so the other events make do with less.
    Options brief = options;
    brief.sample_work = reduced(options.sample_work, 2);
    searches_.emplace_back(given, event, weaker_.empty() ? options : brief);
    for (const Property property : weaker_)
      searches_.emplace_back(given, Event({property}),
                             property == Property::Universal ? options : brief);
  }

  Report run() {
    for (std::size_t i = 0; i < searches_.size(); ++i) {
      if (searches_[i].rank_by_exact_counts()) return run(i);
    }
    Report report = run(0);
    for (std::size_t i = 1; i < searches_.size() && report.verdict != Verdict::Refuted; ++i) {
      Report other = run(i);
      if (other.verdict == Verdict::Refuted) return other;
      if (weaker_[i - 1] != Property::Universal) continue;
      std::vector<std::string>& hunts = report.sample->hunts;
      hunts.insert(hunts.end(), other.sample->hunts.begin(), other.sample->hunts.end());
      hunts = sorted_distinct(std::move(hunts));
      report.sample->solver = other.sample->solver;
    }
    return report;
  }

  const std::optional<Sighting>& sighting() const { return searches_[0].sighting(); }

 private:
  Report run(std::size_t i) {
    Report report = searches_[i].run();
    if (i > 0) report.sample->witness_property = weaker_[i - 1];
    if (report.sample->draws) report.sample->error_probability = error_;
    return report;
  }

  std::vector<Property> weaker_;
  Rational error_;
  std::deque<EventSearch> searches_;
};

Given given_of(const Source& source, const Event& event, const Rational& bound,
               const Options& options, const std::vector<Integer>& differences) {
  constexpr std::size_t most_keys = 32;
  constexpr std::size_t pool_size = 64;
  if (event.keys > most_keys)
    throw OutOfReach(fmt::format("no sample can show an outcome of more than {} keys", most_keys));
  Dice dice(options.seed);
  return {source, bound, differences, propose(source, pool_size, dice)};
}

/// The first keys under the first function.
Sighting first_sighting(const Source& source, const Event& event) {
  const std::vector<Integer> keys = first_indices<Integer>(event.keys);
  const auto value = [&](const Integer& key) { return source.value(key, 0); };
  return {source.members_at(keys),
          event.outcome == Outcome::Collision
              ? std::vector<Integer>()
              : event.outcome_of(mapped(keys, value), source.shape().buckets),
          {source.function_at(0)}};
}

}  // namespace

Report sample(const Source& source, const Event& event, const Rational& bound,
              const Options& options, const std::vector<Integer>& differences) {
  const std::optional<Rational> least = least_possible_constant(source.shape(), event);
  if (!least || *least <= bound) {
    const Given given = given_of(source, event, bound, options, differences);
    return ClaimSearch(given, event, options).run();
  }
  // Where only rounding breaks the claim, a search may find a larger fault. And for collisions the
  // argument names no pair of keys, so a short one looks for them.
  const bool is_by_rounding = bound >= 1 && *least < 2 * bound;
  std::optional<Sighting> sighting;
  try {
    if (is_by_rounding || event.outcome == Outcome::Collision) {
      Options own = options;
      if (!is_by_rounding) {
        own.sample_work = reduced(options.sample_work, 10);
        own.solver = nullptr;
      }
      const Given given = given_of(source, event, bound, own, differences);
      ClaimSearch search(given, event, own);
      Report report = search.run();
      if (report.sample->c_at_least >= *least) return report;
      sighting = search.sighting();
    }
  } catch (const OutOfReach&) {  // NOLINT(bugprone-empty-catch): the argument needs no search
  }
  Sample sample;
  sample.seed = options.seed;
  Report report =
      listed_report(source, event, sighting ? *sighting : first_sighting(source, event), sample);
  report.verdict = Verdict::Refuted;
  report.sample->argument = Sample::Argument::Pigeonhole;
  report.sample->c_at_least = *least;
  return report;
}

}  // namespace hashproof::sampling
