#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../../families/text/phrase.hpp"
#include "../../observer.hpp"
#include "../steps/step.hpp"

// Tests a set of integers that is written in any language. The command is started once for each
// sequence, reads a step a line, and answers each with a line. Any thread may call these functions.
// No process outlives the call that started it, even if this process is killed.
namespace hashproof::program {

using steps::Step;
using steps::Steps;

struct Program {
  std::vector<std::string> words;
  /// Seconds for one sequence. One of over 100,000 steps has up to four times as long, while the
  /// program goes on answering.
  double timeout = 10;
  /// Where it runs. Empty for the current folder.
  std::filesystem::path folder = {};
  /// Keys are written with a sign.
  bool has_signed_keys = false;
};

/// Splits at spaces, with a shell's quotes and backslashes, and expands nothing. Refuses an empty
/// command, an open quote, and a word that starts with a bare |, &, ;, < or >. `origin` names the
/// option or field, for the message.
std::vector<std::string> split_command(const std::string& command, const text::Phrase& origin);

enum class Cause : std::uint8_t { WrongAnswer, Malformed, MissingAnswer, Crash, Hang, Flood };

/// As reports spell it: "wrong-answer", "malformed", "missing-answer", "crash", "hang", "flood".
std::string_view to_string(Cause cause);

struct Fault {
  Cause cause = Cause::WrongAnswer;
  /// The first step without a right answer, or the last if all had one. A program that buffers its
  /// output loses answers in a crash or hang, so there the true step may be a later one.
  std::size_t step = 0;
  /// "find 7: expected 1, got 0".
  std::string description;
  /// The end of its standard error after a crash or a missing answer, as valid UTF-8.
  std::string messages = {};
  /// All its answers were right.
  bool is_at_end = false;
};

/// Runs the steps once. Throws InvalidInput if the command cannot start.
/// Requires: there are words and steps.
std::optional<Fault> replay(const Program& program, const Steps& steps);

/// Of the search. It rises with any change to the steps, and `verify` compares the figures of a
/// report only if it has this version.
constexpr std::uint64_t current_version = 3;

struct Settings {
  std::uint64_t max_key = 2147483647;
  std::uint64_t seed = 1;
  /// The effort. Any number of them runs from few keys to many. From 100 on, some are the
  /// crowds, the fill and the birthday search of steps/large.hpp.
  std::size_t sequences = 200;
  /// At most this many different keys in a sequence, for a table that does not grow.
  std::optional<std::size_t> keys = std::nullopt;
  /// After so many seconds no further sequence begins, but for one that confirms a witness.
  std::optional<double> time_limit = std::nullopt;
  /// May stop the search. A fault that was found by then is still reported.
  Observer* observer = nullptr;
  /// Requires: it is at most max_key, and max_key < 2^63 if it is negative.
  std::int64_t min_key = 0;
};

struct Witness {
  /// The last one fails.
  Steps steps;
  Fault fault;
  /// False if the program passed when it got the same steps again, as a randomised table may.
  bool repeats = true;
};

struct Findings {
  std::optional<Witness> witness;
  /// Up to the first fault.
  std::size_t sequences = 0;
  std::uint64_t steps = 0;
  /// The most keys that the table held at once.
  std::size_t most_keys = 0;
  /// The time limit ended the search or the shrinking.
  bool was_cut_short = false;
  /// The program was too slow for some sequence, so the figures depend on the clock.
  bool was_slow = false;
  std::vector<std::string> warnings;
};

/// Runs random sequences and shrinks the first that fails. One seed gives one answer, as far as
/// the program and the clock allow. Throws InvalidInput if the command cannot start.
Findings search(Program program, const Settings& settings = {});

}  // namespace hashproof::program
