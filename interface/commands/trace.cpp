#include "../../properties/of_tables/trace/trace.hpp"

#include <algorithm>
#include "../render/pages/pages.hpp"
#include "commands.hpp"
#include "options/table.hpp"
#include "results/trace.hpp"

namespace hashproof::interface {
namespace {

constexpr tables::Use for_trace = tables::Use::Trace;

/// A comment ends with its argument.
std::string operations_text(const Call& call) {
  std::string text;
  const char* gap = "";
  for (const std::string& word : call.all("OPS")) {
    text += gap + word;
    gap = word.find('#') == std::string::npos ? " " : "\n";
  }
  return text;
}

/// How many steps a page draws.
std::size_t frames_for(const trace::Trace& trace) {
  constexpr std::size_t most_frames = 1000;
  constexpr std::size_t most_cells = 1'000'000;
  return std::min(most_frames,
                  most_cells / (trace.table.size() + std::min(trace.steps.size(), most_frames)));
}

Document run_trace(Call& call) {
  const tables::Conventions conventions(tables::parse_scheme(call.text("SCHEME")), for_trace,
                                        read_settings(call, for_trace));
  const std::size_t m = require_m(call, trace::most_slots);
  const trace::Script script = trace::parse_script({"", operations_text(call)});
  text::Warnings warnings;
  const trace::Trace trace =
      trace::run(conventions, m, script, warnings, call.has("each") ? SIZE_MAX : 0);
  call.warn(warnings.all());
  Document out = trace_document(trace, call.has("json"));
  out.page = call.page([&] {
    try {
      return trace_page(trace::run(conventions, m, script, warnings, frames_for(trace)));
    } catch (const OutOfReach&) {
      // It was far larger on the way, or its steps took all the work.
      return trace_page(trace::run(conventions, m, script, warnings));
    }
  });
  return out;
}

}  // namespace

Command trace_command() {
  return {"trace", "Run operations on a table, step by step",
          joined({{{"SCHEME", "", "One of the schemes below"},
                   {"OPS", "", "Such as 'insert 7 29; erase 7; find 29; rehash 23'",
                    Parameter::Count::Many},
                   {"-m", "M", "The number of slots that the hash addresses"},
                   {"--each", "", "Draw the table after every step"}},
                  convention_parameters(for_trace),
                  output_parameters()}),
          schemes_footer() +
              "Examples:\n"
              "  hashproof trace linear -m 10 'insert 7 29 67 38; erase 67; find 38'\n"
              "  hashproof trace double -m 11 --step '7 - (k mod 7)' 'insert 12 23 34'\n"
              "  hashproof trace chaining -m 5 --chain head --letters a1 --first-letter "
              "'insert fig kiwi pear'\n"
              "  hashproof trace vich -m 5 --cellar 2 'insert 0 5 10 15 4' --json",
          run_trace};
}

}  // namespace hashproof::interface
