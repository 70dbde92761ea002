#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <set>

#include "../process/process.hpp"
#include "../steps/large.hpp"
#include "../steps/sequences.hpp"
#include "../steps/shrink.hpp"
#include "dialogue.hpp"

namespace hashproof::program {
namespace {

/// A program that cannot answer this many steps in time is too slow, however steadily it answers.
constexpr std::size_t least_length = 64;
constexpr std::size_t attempts_to_shrink = 2500;
/// A long run counts as an attempt for each so many steps.
constexpr std::size_t steps_per_attempt = 2500;
/// With fewer sequences, the large ones would be most of the work.
constexpr std::size_t sequences_for_large = 100;

/// Most sequences keep the table small, where witnesses are short. The last reach 4096 keys, and
/// more with more effort.
steps::Scale scale_of(std::size_t index, std::size_t count, Dice& dice) {
  const std::size_t bits = count < 50 ? 10 : std::min<std::size_t>(4 + std::bit_width(count), 16);
  const std::size_t progress = 1000 * (index + 1) / count;
  const std::size_t most = std::size_t{4} << ((bits - 2) * progress * progress / 1'000'000);
  if (index % 12 == 11 && index + 1 < count) {
    return {2 + dice.below(std::bit_width(most) * std::bit_width(most)), 8 * progress, true};
  }
  const std::size_t stored = index + 1 == count ? most : (most / 2) + 1 + dice.below(most);
  return {stored,
          std::min(24 * (index + 1), std::size_t{400}) + ((stored > 500 ? 5 : 10) * stored)};
}

/// Whether later steps surely have no part in a fault. A malformed line may hold their answers.
bool is_placed(const Fault& fault) { return fault.cause == Cause::WrongAnswer; }

/// Runs the first steps of a sequence. A wait for an answer ends after so many seconds, if given.
using RunPrefix = std::function<Outcome(std::size_t length, std::optional<double> for_answer)>;

struct Diagnosis {
  /// The prefix that the rest is about.
  std::size_t length = 0;
  std::optional<Fault> fault = std::nullopt;
  /// It is answered rightly, but takes so much of the timeout that a longer one may not be.
  bool is_slow = false;
};

/// Doubles from below, since a prefix that passes is cheaper than one that hangs. A program that
/// flushes hangs right after the steps that it `answered`, so those come first.
std::size_t next_length(std::size_t quick, std::size_t stuck, std::size_t answered) {
  if (quick == 0 || quick == answered) return quick + 1;
  if (quick < answered && answered < stuck) return answered;
  return std::min(2 * quick, (quick + stuck + 1) / 2);
}

/// Explains why so many steps ran out of time. A program that buffers its output is silent whether
/// it hangs or is slow. But a hang goes from quick to never within one step, so prefixes are timed.
Diagnosis explain_silence(const RunPrefix& run, std::size_t steps, const Outcome& silence) {
  // So many steps are known to pass, and so many seem not to.
  std::size_t quick = 0;
  std::size_t stuck = steps;
  // What it takes to start, and to answer the quick steps.
  double startup = 0;
  double latest = 0;
  bool trusts_short_waits = true;
  const auto is_slow = [&](const Outcome& outcome) {
    return outcome.seconds - startup > (silence.seconds - startup) / 3;
  };
  while (quick < steps) {
    const std::size_t length = next_length(quick, stuck, silence.fault->step);
    const bool decides = length == stuck || length == 1;
    const Outcome outcome = run(
        length, decides || !trusts_short_waits ? std::nullopt : std::optional(0.1 + (5 * latest)));
    if (outcome.hangs() && outcome.was_answering) return {outcome.fault->step, std::nullopt, true};
    if (outcome.fault && (decides || !outcome.hangs())) return {length, outcome.fault};
    if (outcome.fault) {
      stuck = length;
      continue;
    }
    if (length == 1) startup = outcome.seconds;
    // A busy machine slows one run, so it takes two.
    if (is_slow(outcome) && is_slow(run(length, std::nullopt))) return {length, std::nullopt, true};
    if (length == stuck) {
      stuck = steps;
      trusts_short_waits = false;
    }
    quick = length;
    latest = outcome.seconds;
  }
  return {steps};
}

/// The witness that these steps give, cut after its fault, or nothing if they pass.
using Attempt = std::function<std::optional<Witness>(const Steps& steps)>;

/// A witness, for the shrinker. Each attempt starts a process, so none is made twice, and they stop
/// when `attempts` is down to 0.
class FailingDialogue final : public steps::FailingCase {
 public:
  /// The first three must outlive it. The witness is replaced by each simpler one.
  FailingDialogue(Witness& best, const Attempt& attempt, std::size_t& attempts,
                  const steps::KeyLimits& limits)
      : best_(&best), attempt_(&attempt), attempts_(&attempts), limits_(limits) {}

  const Steps& steps() const override { return best_->steps; }
  bool accept(const Steps& candidate) override {
    std::optional<Witness> found = run(candidate);
    if (found) *best_ = std::move(*found);
    return found.has_value();
  }

  /// After a cut the fault may strike another key, as when a different insert makes the table grow.
  /// So all keys are asked for at the end, and the one question that fails is kept.
  bool accept_shorter(const Steps& candidate) override {
    if (best_->fault.cause != Cause::WrongAnswer) return accept(candidate);
    std::optional<Witness> found = run(with_inspection(candidate));
    if (!found) return false;
    if (found->steps.size() < steps().size() && found->steps.size() <= candidate.size() + 1) {
      *best_ = std::move(*found);
      return true;
    }
    Steps asking = candidate;
    if (!asking.empty() && asking.back().only_asks()) asking.pop_back();
    asking.push_back(found->steps.back());
    return asking.size() < steps().size() && accept(asking);
  }

  bool has_budget() const override { return *attempts_ > 0; }
  bool allows_key(std::uint64_t key) const override { return limits_.allows(key); }
  std::int64_t least_key() const override { return limits_.min_key; }
  /// A program that buffers its output loses the answers before a crash or a hang.
  bool may_fail_sooner() const override { return best_->fault.step + 1 < steps().size(); }

 private:
  std::optional<Witness> run(const Steps& candidate) {
    std::uint64_t digest = 0;
    for (const Step& step : candidate) {
      digest =
          scrambled(scrambled(digest + 1 + static_cast<std::uint64_t>(step.verb)) + step.argument);
    }
    if (candidate.empty() || !has_budget() || passed_.contains(digest)) return std::nullopt;
    const bool is_long = candidate.size() >= steps::many_steps;
    *attempts_ -= std::min(*attempts_, is_long ? candidate.size() / steps_per_attempt : 1);
    std::optional<Witness> found = (*attempt_)(candidate);
    if (!found) passed_.insert(digest);
    return found;
  }

  Witness* best_;
  const Attempt* attempt_;
  std::size_t* attempts_;
  steps::KeyLimits limits_;
  /// Digests of the sequences that passed.
  std::set<std::uint64_t> passed_;
};

class FaultSearch {
 public:
  FaultSearch(const Runner& run, const Settings& settings)
      : run_(&run), settings_(settings), dice_(settings.seed) {}

  Findings run() {
    while (findings_.sequences < settings_.sequences && !findings_.witness && has_time()) {
      Steps steps = next_sequence();
      ++findings_.sequences;
      const std::optional<Fault> fault = examine(steps);
      const Steps done = fault ? through(steps, *fault) : steps;
      findings_.steps += done.size();
      findings_.most_keys = std::max(findings_.most_keys, peak_size(done));
      if (fault) findings_.witness = shrunk({steps, *fault});
    }
    if (const auto& witness = findings_.witness) {
      findings_.steps = std::max<std::uint64_t>(findings_.steps, witness->steps.size());
      findings_.most_keys = std::max(findings_.most_keys, peak_size(witness->steps));
    }
    findings_.was_slow = longest_ < SIZE_MAX;
    if (findings_.was_slow) {
      findings_.warnings.push_back(
          fmt::format("the program is too slow for long sequences, so they were cut to {} "
                      "steps\n  Raise the timeout to test it with more keys.",
                      longest_));
    }
    if (waits_.for_end < WaitLimits().for_end) {
      findings_.warnings.emplace_back(
          "the program goes on after its last answer, so it was killed\n"
          "  Let it end when its input ends.");
    }
    return std::move(findings_);
  }

 private:
  static Steps through(const Steps& steps, const Fault& fault) {
    return {steps.begin(), steps.begin() + static_cast<std::ptrdiff_t>(fault.step) + 1};
  }

  steps::KeyLimits limits() const { return {settings_.max_key, settings_.keys, settings_.min_key}; }

  Steps next_sequence() {
    const std::size_t index = findings_.sequences;
    const std::size_t half = settings_.sequences / 2;
    Steps steps = random_steps(dice_, scale_of(index, settings_.sequences, dice_), limits());
    // Their witnesses are long, so they come late.
    constexpr std::size_t spacing = 6;
    if (index <= half) return steps;
    const std::size_t round = (index - half - 1) / spacing;
    std::optional<Steps> special;
    if (index % spacing == 0) special = steps::crowding_steps(round, limits());
    if (settings_.sequences < sequences_for_large) return special.value_or(steps);
    if (index + 2 >= settings_.sequences)
      return long_sequence(index + 1 == settings_.sequences).value_or(steps);
    if (index % spacing == spacing / 2) special = crowd_sequence(round);
    return special.value_or(steps);
  }

  /// Several crowds share a sequence, since a start of the program may cost more than one of them.
  std::optional<Steps> crowd_sequence(std::size_t round) const {
    constexpr std::size_t rounds = 8;
    if (round >= rounds) return std::nullopt;
    Steps steps = round == 0 ? one_bit_steps(limits()) : Steps();
    const std::vector<Steps> all = crowds(limits());
    for (std::size_t i = round; i < all.size(); i += rounds) {
      steps.insert(steps.end(), all[i].begin(), all[i].end());
    }
    return steps.empty() ? std::nullopt : std::optional(std::move(steps));
  }

  /// Nothing if an earlier sequence had as many keys, or was too long already.
  std::optional<Steps> long_sequence(bool is_birthday) {
    const std::vector<std::uint64_t> keys =
        series_keys(dice_.word(), is_birthday ? steps::birthday_size : steps::fill_size, limits());
    if (keys.size() <= findings_.most_keys || longest_ < SIZE_MAX) return std::nullopt;
    return is_birthday ? steps::birthday_steps(keys) : steps::fill_steps(keys);
  }

  bool has_time() {
    if (settings_.time_limit && clock_.seconds() > *settings_.time_limit) {
      findings_.was_cut_short = true;
    }
    return !findings_.was_cut_short;
  }

  void ask_observer() const {
    const double share =
        static_cast<double>(findings_.sequences - 1) / static_cast<double>(settings_.sequences);
    const char* const work = best_ ? "shrinking a witness" : "running sequences";
    if (settings_.observer != nullptr && !settings_.observer->proceed(work, best_ ? 0 : share)) {
      throw Interrupted(std::string(work) + " was interrupted");
    }
  }

  Outcome observe(const Steps& steps, std::optional<double> for_answer = std::nullopt) {
    ask_observer();
    waits_.while_waiting = [this] { ask_observer(); };
    waits_.for_answer = for_answer;
    Outcome outcome = (*run_)(steps, waits_);
    if (outcome.lingered) waits_.for_end = 0.02;
    if (!outcome.fault || outcome.fault->step > 0) {
      longest_wait_ = std::max(longest_wait_.value_or(0), outcome.longest_wait);
    }
    return outcome;
  }

  /// Neither a slow program nor a busy machine is a hang. Cuts the steps to those that were judged.
  std::optional<Fault> examine(Steps& steps) {
    steps.resize(std::min(steps.size(), longest_));
    const Outcome outcome = observe(steps);
    if (!outcome.hangs()) return outcome.fault;
    const auto run_prefix = [&](std::size_t length, std::optional<double> for_answer) {
      return observe({steps.begin(), steps.begin() + static_cast<std::ptrdiff_t>(length)},
                     for_answer);
    };
    const Diagnosis diagnosis = outcome.was_answering
                                    ? Diagnosis{outcome.fault->step, std::nullopt, true}
                                    : explain_silence(run_prefix, steps.size(), outcome);
    if (diagnosis.is_slow && diagnosis.length < least_length) {
      steps.resize(std::min(steps.size(), least_length));
      if (auto fault = observe(steps).fault) return fault;
    } else {
      steps.resize(diagnosis.length);
    }
    if (diagnosis.is_slow) longest_ = std::max(steps.size() / 2, least_length / 2);
    return diagnosis.fault;
  }

  /// If hasty, a short silence counts as a hang, and the fault is where the answers end.
  std::optional<Witness> attempt(const Steps& steps, Cause cause, bool is_hasty, bool flushes) {
    if (!has_time()) return std::nullopt;
    const bool is_impatient = is_hasty && longest_wait_;
    const Outcome outcome =
        observe(steps, is_impatient ? std::optional(0.1 + (3 * *longest_wait_)) : std::nullopt);
    if (!outcome.fault) return std::nullopt;
    if (outcome.fault->cause == Cause::Hang && cause != Cause::Hang) return std::nullopt;
    Witness witness = {steps, *outcome.fault};
    if (is_placed(witness.fault) || flushes) witness.steps = through(steps, witness.fault);
    if (!outcome.hangs() && witness.steps.size() < best_->steps.size()) best_ = witness;
    return witness;
  }

  /// A witness that needs a grown table, or many keys, often has a short twin on other keys.
  void look_for_shorter(Witness& best, const Attempt& attempt, std::size_t& attempts) {
    constexpr std::size_t short_enough = 5;
    int rivals = 3;
    for (int tries = 0; tries < 60 && rivals > 0 && best.steps.size() > short_enough; ++tries) {
      if (attempts == 0 || best.steps.size() >= steps::many_steps) return;
      const std::size_t peak = std::max<std::size_t>(peak_size(best.steps), 2);
      const std::size_t most = tries % 2 == 0 ? std::min<std::size_t>(peak, 6) : peak;
      const std::size_t stored = 1 + dice_.below(most - 1) + (peak < 6 ? 1 : 0);
      std::optional<Witness> rival = attempt(
          steps::random_steps(dice_, {stored, std::min(600 + (6 * stored), longest_)}, limits()));
      if (!rival) continue;
      --rivals;
      FailingDialogue failing(*rival, attempt, attempts, limits());
      shorten(failing);
      if (rival->steps.size() < best.steps.size()) best = std::move(*rival);
    }
  }

  Witness shrink(Witness best, bool is_hasty) {
    const Cause cause = best.fault.cause;
    bool flushes = false;
    std::size_t attempts = attempts_to_shrink;
    const Attempt once = [&](const Steps& steps) {
      std::optional<Witness> witness = attempt(steps, cause, is_hasty, flushes);
      // Waiting for a hang takes as long as several runs, and with the full timeout as many.
      if (witness && witness->fault.cause == Cause::Hang) {
        attempts -= std::min<std::size_t>(attempts, is_hasty ? 5 : 60);
      }
      return witness;
    };
    if (auto start = once(through(best.steps, best.fault))) {
      flushes = is_hasty && !is_placed(best.fault) && best.fault.step > 0;
      best = std::move(*start);
    } else if (is_placed(best.fault)) {
      best.steps = through(best.steps, best.fault);
    }
    FailingDialogue failing(best, once, attempts, limits());
    shorten(failing);
    if (is_hasty) look_for_shorter(best, once, attempts);
    attempts = is_hasty ? std::max<std::size_t>(attempts, 200) : attempts;
    const std::size_t length = best.steps.size();
    simplify_arguments(failing);
    if (length <= steps::few_steps || best.steps.size() < length) shorten(failing);
    return best;
  }

  /// Runs the witness again with full patience.
  bool confirm(Witness& witness) {
    const int tries = witness.fault.cause == Cause::Hang ? 1 : 3;
    for (int i = 0; i < tries; ++i) {
      if (std::optional<Fault> fault = observe(witness.steps).fault) {
        witness.fault = std::move(*fault);
        return true;
      }
    }
    return false;
  }

  Witness shrink_and_confirm(const Witness& found) {
    Witness witness = shrink(found, true);
    if (confirm(witness)) return witness;
    witness = shrink(found, false);
    witness.repeats = confirm(witness);
    if (witness.repeats || found.fault.cause != Cause::Hang) return witness;
    // The shrinking of a slow program ends where it only just runs out of time.
    witness = found;
    witness.repeats = confirm(witness);
    return witness;
  }

  Witness shrunk(const Witness& found) {
    best_ = found;
    Witness witness;
    try {
      witness = shrink_and_confirm(found);
    } catch (const Interrupted&) {
      witness = *best_;
      findings_.warnings.emplace_back(
          "shrinking was interrupted, so the witness may be long, and was not run again");
    }
    Fault& fault = witness.fault;
    if (is_placed(fault)) witness.steps = through(witness.steps, fault);
    if (fault.step + 1 < witness.steps.size()) {
      // The answers before it were lost in the program's buffer.
      fault.step = witness.steps.size() - 1;
      fault.description.replace(0, fault.description.find(':'),
                                witness.steps.back().to_string(settings_.min_key < 0));
    }
    return witness;
  }

  const Runner* run_;
  Settings settings_;
  Dice dice_;
  process::Stopwatch clock_;
  Findings findings_;
  WaitLimits waits_;
  /// While shrinking: the shortest that was seen with full patience.
  std::optional<Witness> best_;
  /// For an answer, among the runs that gave any.
  std::optional<double> longest_wait_;
  /// The steps that a slow program can answer in time.
  std::size_t longest_ = SIZE_MAX;
};

}  // namespace

Findings search(const Runner& run, const Settings& settings) {
  return FaultSearch(run, settings).run();
}

Findings search(Program program, const Settings& settings) {
  program.has_signed_keys = settings.min_key < 0;
  return search(
      [&](const Steps& steps, const WaitLimits& waits) { return converse(program, steps, waits); },
      settings);
}

}  // namespace hashproof::program
