#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "dialogue.hpp"
#include "process.hpp"
#include "sequences.hpp"
#include "shrink.hpp"

namespace hashproof::program {
namespace {

/// A program that cannot answer this many steps in time is too slow, however steadily it answers.
constexpr std::size_t least_length = 64;
constexpr std::size_t attempts_to_shrink = 2500;

/// Most sequences keep the table small, where witnesses are short. The last reach 4096 keys, and
/// more with more effort.
Scale scale_of(std::size_t index, std::size_t count, Dice& dice) {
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

/// Whether the step of a fault shows in the output, or only by where the output ends.
bool is_placed(const Fault& fault) {
  return fault.cause == Cause::WrongAnswer || fault.cause == Cause::Malformed;
}

class Hunt {
 public:
  Hunt(const Runner& run, const Search& settings)
      : run_(&run), settings_(settings), dice_(settings.seed) {}

  Findings run() {
    while (findings_.sequences < settings_.sequences && !findings_.witness && has_time()) {
      Steps steps =
          random_steps(dice_, scale_of(findings_.sequences, settings_.sequences, dice_), settings_);
      ++findings_.sequences;
      const std::optional<Fault> fault = examine(steps);
      const Steps done(steps.begin(), fault ? after(steps, *fault) : steps.end());
      findings_.steps += done.size();
      findings_.most_keys = std::max(findings_.most_keys, peak_size(done));
      if (fault) findings_.witness = shrunk({steps, *fault});
    }
    if (longest_ < SIZE_MAX) {
      findings_.warnings.push_back(fmt::format(
          "the program was still answering when its time ran out, so sequences were cut to {} "
          "steps\n  Raise the timeout to test it with more keys.",
          longest_));
    }
    if (patience_.for_end < Patience().for_end) {
      findings_.warnings.emplace_back(
          "the program goes on after its last answer, so it was killed\n"
          "  Let it end when its input ends.");
    }
    return std::move(findings_);
  }

 private:
  static Steps::iterator after(Steps& steps, const Fault& fault) {
    return steps.begin() + static_cast<std::ptrdiff_t>(fault.step) + 1;
  }

  bool has_time() {
    if (settings_.time_limit && clock_.seconds() > *settings_.time_limit) {
      findings_.was_cut_short = true;
    }
    return !findings_.was_cut_short;
  }

  Outcome observe(const Steps& steps, std::optional<double> for_answer = std::nullopt) {
    const double share =
        static_cast<double>(findings_.sequences) / static_cast<double>(settings_.sequences);
    const char* const work = is_shrinking_ ? "shrinking a witness" : "running sequences";
    if (settings_.observer != nullptr &&
        !settings_.observer->proceed(work, is_shrinking_ ? 0 : share)) {
      throw Interrupted(std::string(work) + " was interrupted");
    }
    patience_.for_answer = for_answer;
    Outcome outcome = (*run_)(steps, patience_);
    if (outcome.lingered) patience_.for_end = 0.02;
    if (!outcome.fault || outcome.fault->step > 0) {
      longest_wait_ = std::max(longest_wait_.value_or(0), outcome.longest_wait);
    }
    return outcome;
  }

  /// Neither a slow program nor a busy machine is a hang. Cuts the steps to those that were judged.
  std::optional<Fault> examine(Steps& steps) {
    steps.resize(std::min(steps.size(), longest_));
    Outcome outcome = observe(steps);
    const auto hangs = [&] { return outcome.fault && outcome.fault->cause == Cause::Hang; };
    if (hangs() && !outcome.was_answering) outcome = observe(steps);
    if (!hangs() || !outcome.was_answering || outcome.fault->step < least_length) {
      return outcome.fault;
    }
    steps.resize(outcome.fault->step);
    longest_ = std::max(steps.size() / 2, least_length / 2);
    return std::nullopt;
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
    if (is_placed(witness.fault) || flushes) {
      witness.steps.erase(after(witness.steps, witness.fault), witness.steps.end());
    }
    return witness;
  }

  /// A witness that needs a grown table, or many keys, often has a short twin on other keys.
  void look_for_shorter(Witness& best, const Attempt& attempt, std::size_t& attempts) {
    constexpr std::size_t short_enough = 5;
    int rivals = 3;
    for (int tries = 0; tries < 60 && rivals > 0 && best.steps.size() > short_enough; ++tries) {
      if (attempts == 0) return;
      const std::size_t peak = std::max<std::size_t>(peak_size(best.steps), 2);
      const std::size_t most = tries % 2 == 0 ? std::min<std::size_t>(peak, 6) : peak;
      const std::size_t stored = 1 + dice_.below(most - 1) + (peak < 6 ? 1 : 0);
      std::optional<Witness> rival =
          attempt(random_steps(dice_, {stored, std::min(600 + (6 * stored), longest_)}, settings_));
      if (!rival) continue;
      --rivals;
      Witness other = shorten(std::move(*rival), attempt, attempts);
      if (other.steps.size() < best.steps.size()) best = std::move(other);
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
    if (auto start = once(Steps(best.steps.begin(), after(best.steps, best.fault)))) {
      flushes = is_hasty && !is_placed(best.fault) && best.fault.step > 0;
      best = std::move(*start);
    } else if (is_placed(best.fault)) {
      best.steps.erase(after(best.steps, best.fault), best.steps.end());
    }
    best = shorten(std::move(best), once, attempts);
    if (is_hasty) look_for_shorter(best, once, attempts);
    attempts = is_hasty ? std::max<std::size_t>(attempts, 200) : attempts;
    return simplify_keys(std::move(best), once, attempts);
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

  Witness shrunk(const Witness& found) {
    is_shrinking_ = true;
    Witness witness = shrink(found, true);
    if (!confirm(witness)) {
      witness = shrink(found, false);
      witness.repeats = confirm(witness);
    }
    Fault& fault = witness.fault;
    if (is_placed(fault)) witness.steps.erase(after(witness.steps, fault), witness.steps.end());
    if (fault.step + 1 < witness.steps.size()) {
      // The answers before it were lost in the program's buffer.
      fault.step = witness.steps.size() - 1;
      fault.description.replace(0, fault.description.find(':'), witness.steps.back().to_string());
    }
    return witness;
  }

  const Runner* run_;
  Search settings_;
  Dice dice_;
  Stopwatch clock_;
  Findings findings_;
  Patience patience_;
  bool is_shrinking_ = false;
  /// For an answer, among the runs that gave any.
  std::optional<double> longest_wait_;
  /// The steps that a slow program can answer in time.
  std::size_t longest_ = SIZE_MAX;
};

}  // namespace

Findings search(const Runner& run, const Search& settings) { return Hunt(run, settings).run(); }

Findings search(const Program& program, const Search& settings) {
  return search([&](const Steps& steps,
                    const Patience& patience) { return converse(program, steps, patience); },
                settings);
}

}  // namespace hashproof::program
