#include <fmt/core.h>

#include <utility>

#include "../../../families/text/wording.hpp"
#include "pages.hpp"
#include "table_figure.hpp"

namespace hashproof::interface {
namespace {

std::string rehash_note(const trace::Rehash& rehash) {
  using enum trace::Rehash::Cause;
  return fmt::format("rehash from {} to {} slots{}{}", rehash.from, rehash.to,
                     rehash.cause == Load        ? ", since the load is too high"
                     : rehash.cause == LongChain ? ", since a chain is too long"
                                                 : "",
                     rehash.done ? "" : ": a key found no slot, so nothing changes");
}

std::string step_note(const trace::Trace& trace, const trace::Step& step) {
  return fmt::format("{} {}, {}: {}", to_string(step.kind), step.key.to_string(),
                     trace.counts_collisions() ? text::counted(step.collisions, "collision")
                                               : text::counted(step.probes, "probe"),
                     describe(step));
}

/// What holds for a figure of this table without a step.
std::string table_legend(const trace::Trace& trace) {
  std::string legend;
  if (is_linked(trace.scheme) || has_lists(trace.scheme))
    legend += " Arrows on the right are links.";
  if (info_of(trace.scheme).has_trees)
    legend += " A tree lists its keys from the root, left before right, each after its depth.";
  if (arrays_of(trace) > 1)
    legend += " A number in brackets counts through all arrays, as the steps do.";
  return legend;
}

std::string_view step_legend(tables::Scheme scheme) {
  if (is_filter(scheme))
    return "Numbered arrows lead through the step's bits, which are blue. Beside a bit stand the "
           "keys that set it.";
  if (has_lists(scheme))
    return "The arrow on the left points at the home slot. The step's own key has a thick frame, "
           "and the keys that it was compared with are blue.";
  return "Numbered arrows on the left are the slots that the search read, which are blue. The "
         "step's own key has a thick frame, and a key that it moved is yellow.";
}

}  // namespace

std::string describe(const trace::Step& step) {
  std::string text(to_string(step.result));
  if (step.slot) {
    text +=
        fmt::format(" {} {}", step.result == tables::Result::Erased ? "from" : "at", *step.slot);
  }
  if (step.is_false_positive) text += ", a false positive";
  const char* lead = "; moved ";
  for (const trace::Move& move : step.moves) {
    text += fmt::format("{}{} to {}", std::exchange(lead, ", "), move.key.to_string(), move.to);
  }
  return text;
}

Page trace_page(const trace::Trace& trace) {
  std::vector<TableFrame> frames;
  auto rehash = trace.rehashes.begin();
  for (std::size_t done = 0; done <= trace.steps.size(); ++done) {
    for (; rehash != trace.rehashes.end() && rehash->after_steps == done; ++rehash) {
      if (rehash->table) frames.push_back({&*rehash->table, nullptr, rehash_note(*rehash)});
    }
    if (done == trace.steps.size()) break;
    const trace::Step& step = trace.steps[done];
    if (step.table) frames.push_back({&*step.table, &step, step_note(trace, step)});
  }
  const std::size_t left_out = trace.steps.size() + trace.rehashes.size() - frames.size();
  frames.push_back({&trace.table, nullptr,
                    left_out == 0 ? "the final table"
                                  : fmt::format("the final table, after {} with no frame",
                                                text::counted(left_out, "more step"))});
  const std::string title =
      fmt::format("{}, {}", to_string(trace.scheme), text::counted(trace.steps.size(), "step"));
  const std::string legend = "A frame shows the table after its step. " +
                             std::string(step_legend(trace.scheme)) + table_legend(trace);
  return {table_figure(trace, {&trace.table, nullptr, "The final table"}),
          "The final table." + table_legend(trace), "trace.html",
          Json::Object{
              {"title", title}, {"sequence", table_sequence(trace, frames)}, {"legend", legend}}};
}

}  // namespace hashproof::interface
