#include "dialogue.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <utility>

#include "../../../families/text/diagnostic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../process/child.hpp"

namespace hashproof::program {
namespace {

using process::as_text;
using process::Child;
using process::Keep;

constexpr std::size_t longest_line = 4096;
constexpr double longest_sleep = 0.2;

/// Compares the output, in whatever pieces it comes, with the right answers.
class AnswerChecker {
 public:
  AnswerChecker(const Steps& steps, bool has_signed_keys)
      : steps_(&steps), has_signed_keys_(has_signed_keys), right_(right_answers(steps)) {}

  std::size_t answered() const { return answered_; }
  bool is_done() const { return answered_ == right_.size(); }

  std::optional<Fault> read(std::string_view output) {
    for (const char c : output) {
      if (c == '\n') {
        if (auto found = end_line()) return found;
      } else if (line_ += c; line_.size() > longest_line) {
        return fault(Cause::Flood, fmt::format("a line of more than {} bytes", longest_line));
      }
    }
    return std::nullopt;
  }

  /// The last line needs no line break.
  std::optional<Fault> read_end() {
    if (line_.empty()) return std::nullopt;
    const std::string line = line_;
    std::optional<Fault> found = end_line();
    if (!found || answered_ + 1 >= right_.size()) return found;
    // It may be several answers that run together.
    return fault(Cause::Malformed,
                 "expected a line break after each answer, got " + text::in_quotes(as_text(line)));
  }

  Fault fault(Cause cause, const std::string& what) const {
    const std::size_t step = std::min(answered_, right_.size() - 1);
    return {cause, step, (*steps_)[step].to_string(has_signed_keys_) + ": " + what, "", is_done()};
  }

 private:
  std::optional<Fault> end_line() {
    const std::string line = std::exchange(line_, {});
    const std::string_view answer = text::trimmed(line);
    if (is_done()) {
      if (answer.empty() && ++blank_lines_ < longest_line) return std::nullopt;
      return fault(Cause::Flood,
                   "more lines than steps, such as " + text::in_quotes(as_text(answer)));
    }
    const std::optional<Integer> number = Integer::parse(answer);
    const bool is_size = (*steps_)[answered_].verb == steps::Verb::Size;
    if (!number || (!is_size && *number != 0 && *number != 1)) {
      return fault(
          Cause::Malformed,
          fmt::format(
              "expected {}, got {}{}", is_size ? "a number" : "1 or 0",
              answer.empty() ? "an empty line" : text::in_quotes(as_text(answer)),
              answer.find("\x1b[") == answer.npos ? "" : ", with a terminal's colour codes"));
    }
    if (*number != right_[answered_]) {
      return fault(Cause::WrongAnswer, fmt::format("expected {}, got {}", right_[answered_],
                                                   text::shortened(number->to_string())));
    }
    ++answered_;
    return std::nullopt;
  }

  const Steps* steps_;
  bool has_signed_keys_;
  std::vector<std::uint64_t> right_;
  std::size_t answered_ = 0;
  std::size_t blank_lines_ = 0;
  std::string line_;
};

/// An interpreter starts well even if the script does not exist. That says nothing of any table.
void refuse_if_never_loaded(const Program& program, int status, const std::string& messages) {
  const std::string lower = text::lower_case(messages);
  const auto is_said = [&](std::string_view words) { return lower.find(words) != lower.npos; };
  const auto is_missing = [&](const std::string& word) {
    std::error_code ignored;
    return !word.empty() && !word.starts_with('-') && messages.find(word) != messages.npos &&
           !exists(program.folder / word, ignored);
  };
  const bool names_missing_file =
      (is_said("no such file") || is_said("not find") || is_said("not found") ||
       is_said("unable to access")) &&
      std::any_of(program.words.begin() + 1, program.words.end(), is_missing);
  const bool lacks_entry = is_said("could not find or load main class") ||
                           is_said("can't find '__main__' module") ||
                           is_said(": no module named " + text::lower_case(program.words.back()));
  // Shells and loaders end with these two when they cannot start something.
  if (!names_missing_file && !lacks_entry && status != 126 && status != 127) return;
  throw text::Refusal(
      fmt::format("the command {} cannot start: it ended at once with status {}{}{}",
                  text::in_quotes(text::joined(program.words, " ")), status,
                  messages.empty() ? "" : ", saying\n", some_lines(messages, Keep::Last)),
      "Check the names and paths in the command.");
}

std::optional<Fault> fault_at_end(const Program& program, const Child& child,
                                  AnswerChecker& checker) {
  const int status = *child.status();
  if (status == 0) {
    if (auto fault = checker.read_end()) return fault;
    if (checker.is_done()) return std::nullopt;
  } else if (WIFEXITED(status) && checker.answered() == 0) {
    refuse_if_never_loaded(program, WEXITSTATUS(status), child.messages());
  }
  std::string what =
      "the program " + (status == 0 ? "ended without an answer" : process::ending_text(status));
  if (checker.is_done()) what += " after its last answer";
  Fault fault = checker.fault(status == 0 ? Cause::MissingAnswer : Cause::Crash, what);
  fault.messages = some_lines(child.messages(), Keep::Last);
  return fault;
}

}  // namespace

std::string_view to_string(Cause cause) {
  constexpr std::array names = {"wrong-answer", "malformed", "missing-answer",
                                "crash",        "hang",      "flood"};
  return names[static_cast<std::size_t>(cause)];
}

Outcome converse(const Program& program, const Steps& steps, const WaitLimits& waits) {
  std::string input;
  for (const Step& step : steps) input += step.to_string(program.has_signed_keys) + '\n';
  AnswerChecker checker(steps, program.has_signed_keys);
  const double limit =
      program.timeout * std::clamp(static_cast<double>(steps.size()) / 1e5, 1.0, 4.0);
  Child child(program.words, program.folder, input);
  const process::Stopwatch clock;
  Outcome outcome;
  double last_answer = 0;
  for (;;) {
    const double wait =
        checker.is_done() ? waits.for_end : waits.for_answer.value_or(program.timeout);
    const double left =
        std::min(limit, last_answer + std::min(wait, program.timeout)) - clock.seconds();
    const std::size_t before = checker.answered();
    if (waits.while_waiting) waits.while_waiting();
    outcome.fault = checker.read(child.listen(std::min(left, longest_sleep)));
    if (outcome.fault) return outcome;
    if (checker.answered() > before || child.status()) {
      const double previous = std::exchange(last_answer, clock.seconds());
      outcome.longest_wait = std::max(outcome.longest_wait, last_answer - previous);
      outcome.seconds = last_answer;
    } else if (left <= 0) {
      break;
    }
    if (child.status()) {
      outcome.fault = fault_at_end(program, child, checker);
      return outcome;
    }
    // Answers that are in the pipe by now still count, but no more.
    if (left <= 0 && !checker.is_done() && clock.seconds() > limit) break;
  }
  if (checker.is_done()) {
    // One that answered just in time may have been about to end.
    outcome.lingered =
        clock.seconds() - last_answer >= std::min(waits.for_end, program.timeout / 4);
    return outcome;
  }
  outcome.seconds = clock.seconds();
  outcome.was_answering = last_answer > 0.75 * limit;
  outcome.fault = checker.fault(
      Cause::Hang, fmt::format("no answer within the {:g} s for a sequence", program.timeout));
  return outcome;
}

std::optional<Fault> replay(const Program& program, const Steps& steps) {
  return converse(program, steps, {}).fault;
}

}  // namespace hashproof::program
