#include <fmt/core.h>

#include <span>

#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/claims/wording.hpp"
#include "stress.hpp"

namespace hashproof::interface {
namespace {

using program::Cause;

std::string in_rows(std::span<const std::string> steps) {
  constexpr std::size_t width = 84;
  std::string text;
  std::size_t row_start = 0;
  for (const std::string& step : steps) {
    const bool fits = text.size() - row_start + step.size() < width;
    if (!text.empty()) text += fits ? "; " : ";\n";
    if (!fits) row_start = text.size();
    text += step;
  }
  return text;
}

text::Phrase steps_text(std::span<const std::string> steps) {
  constexpr std::size_t most_shown = 1000;
  constexpr std::size_t ends = 12;
  if (steps.size() <= most_shown) return in_rows(steps);
  return fmt::format("{};\n... {} more, which ", in_rows(steps.first(ends)),
                     steps.size() - (2 * ends)) +
         text::option("json") + " lists\n" + in_rows(steps.last(ends));
}

std::string_view deed(Cause cause) {
  switch (cause) {
    case Cause::WrongAnswer: return "gives a wrong answer";
    case Cause::Malformed: return "gives a malformed answer";
    case Cause::MissingAnswer: return "leaves out an answer";
    case Cause::Crash: return "crashes";
    case Cause::Hang: return "hangs";
    case Cause::Flood: break;
  }
  return "writes too much";
}

/// Inserts of consecutive keys. Shrinking ends there if any keys would do, as in a full table.
bool only_fills(const steps::Steps& steps) {
  constexpr std::size_t least_room = 4;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i] != steps::Step{steps::Verb::Insert, steps[0].argument + i}) return false;
  }
  return steps.size() > least_room;
}

text::Phrase advice(const program::Witness& witness, const program::Settings& search) {
  const Cause cause = witness.fault.cause;
  if (cause != Cause::WrongAnswer && cause != Cause::Crash && cause != Cause::Hang) {
    return "Answer each step with one number on a line. Other text belongs on standard error.";
  }
  if (witness.fault.is_at_end) return "Let it end with status 0 when its input ends.";
  if (search.min_key < 0 && witness.steps.size() == 1 && witness.steps[0].argument > INT64_MAX) {
    return "If the table is not meant to take this key, raise " + text::option("min-key") + ".";
  }
  if (cause == Cause::Crash && witness.steps.size() == 1) {
    return "If it fails without any input too, check the command by itself.";
  }
  text::Phrase lines;
  if (cause == Cause::Hang) lines = "If it is only slow, raise " + text::option("timeout") + ".";
  if (search.keys || !only_fills(witness.steps)) return lines;
  return lines + (lines.empty() ? "" : "\n") + "If the table is not meant to grow, add " +
         text::option("keys", std::to_string(witness.steps.size() - 1)) + ".";
}

}  // namespace

Document program_document(const ProgramRun& run) {
  const program::Findings& findings = run.findings;
  Document out = {
      .data = Json::Object{
          {"program", run.command},
          {"verdict", to_string(findings.witness ? Verdict::Refuted : Verdict::Unrefuted)},
          {"method", "sampling"},
          {"cases", Integer(findings.sequences)},
          {"steps", Integer(findings.steps)},
          {"most_keys", Integer(findings.most_keys)},
          {"max_key", Integer(run.search.max_key)},
          {"timeout", Json::real(run.program.timeout)},
          {"seed", Integer(run.search.seed)},
          {"search_version", Integer(program::current_version)}}};
  if (run.search.keys) out.add("keys", Integer(*run.search.keys));
  if (run.search.min_key != 0) out.add("min_key", Integer(run.search.min_key));
  if (findings.was_slow) out.add("shortened", true);
  if (const auto& witness = findings.witness) {
    const std::vector<std::string> steps = texts_of(witness->steps, run.search.min_key < 0);
    const program::Fault& fault = witness->fault;
    out.status = Status::Refuted;
    out.add("witness", Json::Object{{"steps", steps},
                                    {"cause", to_string(fault.cause)},
                                    {"failure", fault.description},
                                    {"stderr", fault.messages},
                                    {"repeats", witness->repeats}});
    out.headline(Verdict::Refuted,
                 fmt::format("the program {} {} step {}", deed(fault.cause),
                             fault.is_at_end ? "after" : "at", witness->steps.size()));
    out.field("steps", steps_text(steps));
    out.field("failure", fault.description);
    if (!fault.messages.empty()) out.field("stderr", fault.messages);
    if (const text::Phrase text = advice(*witness, run.search); !text.empty()) {
      out.field("advice", text);
    }
    if (!witness->repeats) {
      out.field("note", "It passed when it got the same steps again, so it depends on chance.");
    }
  } else {
    out.headline(Verdict::Unrefuted, "the program answered rightly in " +
                                         text::counted(findings.sequences, "random sequence"));
  }
  out.field("program", run.command);
  out.field("checked", fmt::format("{} on keys {} to {}, up to {} stored at once, seed {}",
                                   text::counted(findings.steps, "step"), run.search.min_key,
                                   run.search.max_key, findings.most_keys, run.search.seed));
  return out;
}

}  // namespace hashproof::interface
