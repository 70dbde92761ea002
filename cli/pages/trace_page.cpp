#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "../output/trace_output.hpp"
#include "pages.hpp"
#include "table_figure.hpp"

namespace hashproof::cli {

Page trace_page(const trace::Trace& trace) {
  constexpr std::size_t most_frames = 300;
  Json::Array frames;
  const auto add = [&](const std::optional<trace::Drawing>& table, const trace::Step* step,
                       const std::string& note) {
    if (table && frames.size() < most_frames)
      frames.emplace_back(
          Json::Object{{"note", note}, {"drawing", table_figure(trace, *table, step, note)}});
  };
  auto rehash = trace.rehashes.begin();
  for (std::size_t done = 0; done <= trace.steps.size(); ++done) {
    for (; rehash != trace.rehashes.end() && rehash->after_steps == done; ++rehash)
      add(rehash->table, nullptr,
          fmt::format("rehash from {} to {} slots{}", rehash->from, rehash->to,
                      rehash->done ? "" : ": a key found no slot, so nothing changes"));
    if (done == trace.steps.size()) break;
    const trace::Step& step = trace.steps[done];
    add(step.table, &step,
        fmt::format("{} {}, {}: {}", to_string(step.kind), step.key.to_string(),
                    text::counted(step.probes, "probe"), describe(step)));
  }
  const bool is_whole = frames.size() == trace.steps.size() + trace.rehashes.size();
  const Json last = table_figure(trace, trace.table, nullptr, "The final table");
  frames.emplace_back(
      Json::Object{{"note", is_whole ? "the final table"
                                     : "the final table; the other steps are too many to draw"},
                   {"drawing", last}});
  const std::string title = fmt::format(
      "{} in a {} table", text::counted(trace.steps.size(), "step"), to_string(trace.scheme));
  return {last,
          "The table after the last step.",
          {"trace.html", Json::Object{{"title", title}, {"frames", frames}}}};
}

}  // namespace hashproof::cli
