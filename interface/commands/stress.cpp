#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "../../families/text/wording.hpp"
#include "../../properties/of_tables/random/random_stress.hpp"
#include "../../properties/run/workers.hpp"
#include "../../tables/schemes/read_design.hpp"
#include "commands.hpp"
#include "results/stress.hpp"

namespace hashproof::interface {
namespace {

constexpr tables::Use for_stress = tables::Use::Stress;
constexpr std::size_t most_size = 1024;
constexpr std::size_t usual_cases = 2000;
constexpr std::size_t most_cases = 100'000'000;

struct Size {
  std::optional<std::size_t> slots;
  std::optional<std::size_t> keys;
};

Size read_size(const Call& call, const tables::Design& design) {
  const Size size = {call.number("m", 1, most_size), call.number("keys", 1, most_size)};
  if (size.slots) require_slots(design.scheme, *size.slots);
  if (design.total_slots(1) > most_size) {
    throw call.bad_value("cellar", fmt::format("The limit here is {}.", most_size - 1));
  }
  if (is_direct(design.scheme) && size.slots && size.keys > size.slots) {
    throw call.bad_value("keys", "Direct addressing has at most as many keys as slots.");
  }
  return size;
}

void run_exhaustive(const Size& size, const Options& options, StressRun& run) {
  stress::TinyTable tiny = stress::TinyTable::of(run.design);
  tiny.slots = size.slots.value_or(tiny.slots);
  tiny.keys = size.keys.value_or(tiny.keys);
  if (is_direct(run.design.scheme)) {
    tiny.slots = size.slots.value_or(tiny.keys);
    tiny.keys = size.keys.value_or(tiny.slots);
  }
  if (info_of(run.design.scheme).has_trees) {
    const tables::TreeRules& trees = tiny.design.trees;
    run.rules.emplace_back("trees", fmt::format("from {} keys and down to {}, at any m",
                                                trees.tree_at, trees.list_at + 1));
  }
  run.result = explore(tiny, options);
  run.tiny = std::move(tiny);
}

void run_random(const Size& size, const Options& options, StressRun& run) {
  const stress::Shape& shape = run.shape = stress::Shape::of(run.design, size.slots, size.keys);
  require_reach(run.cases * shape.work(), fmt::format("running {} sequences", run.cases), options);
  run.seed = options.seed;
  run.result.findings =
      run_random(stress::maker_of(run.design), shape, run.cases, run.seed, options.observer);
}

Document stress_scheme(Call& call) {
  const tables::Conventions conventions(tables::parse_scheme(call.text("SCHEME")), for_stress,
                                        read_settings(call, for_stress));
  const Options options = read_options(call);
  text::Warnings warnings;
  StressRun run = {read_design(conventions, warnings), conventions.in_force()};
  if (conventions.has("redraw")) run.design.upkeep->redraw_seed = options.seed;
  run.cases = static_cast<int>(call.number("cases", 1, most_cases).value_or(usual_cases));
  const Size size = read_size(call, run.design);
  call.warn(warnings.all());

  if (!call.has("exhaustive")) {
    run_random(size, options, run);
  } else if (call.has("cases")) {
    throw text::Refusal(text::option("exhaustive") + " runs every case, not a number of them",
                        "Leave out " + text::option("cases") + ".");
  } else {
    run_exhaustive(size, options, run);
  }
  return stress_document(run);
}

double read_timeout(const Call& call) {
  const char* const text = call.text("timeout").c_str();
  char* end = nullptr;
  const double seconds = std::strtod(text, &end);
  const bool is_in_range = seconds >= 0.001 && seconds <= 86400;
  if (is_in_range && (*end == '\0' || std::string_view(end) == "s")) return seconds;
  throw call.bad_value("timeout", "Give seconds from 0.001 to 86400, such as 2 or 0.5.");
}

std::int64_t read_min_key(const Call& call, std::uint64_t max_key) {
  const Integer least = call.integer("min-key", INT64_MIN).value_or(0);
  if (least > std::min<std::uint64_t>(max_key, INT64_MAX)) {
    throw call.bad_value("min-key", "Give a key below 2^63 that is at most " +
                                        text::option("max-key") +
                                        fmt::format(", which is {}.", max_key));
  }
  if (least < 0 && max_key > INT64_MAX) {
    throw call.bad_value("max-key", "Keys with a sign have 64 bits, so the limit is 2^63 - 1.");
  }
  return *least.to_int64();
}

Document stress_program(Call& call) {
  const std::string& command = call.text("program");
  ProgramRun run = {command, {program::split_command(command, text::option("program"))}, {}};
  if (call.has("timeout")) run.program.timeout = read_timeout(call);
  program::Settings& search = run.search;
  search.max_key = call.number("max-key", 0).value_or(search.max_key);
  search.min_key = read_min_key(call, search.max_key);
  const Options options = read_options(call);
  search.seed = options.seed;
  search.observer = options.observer;
  search.sequences = call.number("cases", 1, most_cases).value_or(search.sequences);
  search.keys = call.number("keys", 1);

  run.findings = program::search(run.program, search);
  call.warn(run.findings.warnings);
  return program_document(run);
}

Document run_stress(Call& call) {
  const bool has_program = call.has("program");
  if (has_program && call.has("SCHEME")) {
    throw text::Refusal("there is both " + text::option("program") + " and the scheme " +
                            text::in_quotes(call.text("SCHEME")),
                        "Give one. A command of several words needs quotes: " +
                            text::option("program", "'python3 table.py'") + ".");
  }
  if (!has_program && !call.has("SCHEME")) {
    throw text::Refusal("no table is given",
                        "Name a scheme, such as linear, or your own table with " +
                            text::option("program", "COMMAND") + ".");
  }
  std::vector<std::string> foreign = {"timeout", "min-key", "max-key"};
  if (has_program) {
    foreign = {"exhaustive", "m"};
    for (const auto& setting : read_settings(call, for_stress)) foreign.push_back(setting.first);
  }
  for (const std::string& name : foreign) {
    if (!call.has(name)) continue;
    throw text::Refusal(text::option(name) + " is only for " +
                            (has_program ? "a scheme, not for " : "") + text::option("program"),
                        "Leave it out.");
  }
  return has_program ? stress_program(call) : stress_scheme(call);
}

}  // namespace

Command stress_command() {
  return {
      "stress", "Check a table's invariants under sequences of operations",
      joined({{{"SCHEME", "", "One of the schemes below", Parameter::Count::Optional},
               process_parameter(
                   {"--program", "COMMAND", "Test your own table, in any language, instead"}),
               {"--timeout", "SECONDS", "The program's time for one sequence (10)"},
               {"--min-key", "K", "The program's smallest key, which may be negative (0)"},
               {"--max-key", "K", "The program's largest key (2^31 - 1)"},
               {"--exhaustive", "", "Visit every state of a tiny table, under every hash"},
               {"-m", "M", "The number of slots (1 to 64; by scheme with --exhaustive)"},
               {"--keys", "N", "The number of different keys (it varies)"},
               {"--cases", "N", "The number of random sequences (2000; 200 for a program)"}},
              convention_parameters(for_stress),
              work_parameters(),
              checking_output_parameters()}),
      schemes_footer() +
          "A program reads 'insert K', 'erase K', 'find K' or 'size' on each line, and answers\n"
          "with a line: 1 or 0 for whether K was added, removed or found, or the size.\n\n"
          "Examples:\n"
          "  hashproof stress --program 'python3 table.py' --cases 10\n"
          "  hashproof stress robin-hood --cases 200\n"
          "  hashproof stress linear --erase shift --exhaustive -m 3 --keys 4\n"
          "  hashproof stress double --grow-at 3/4 --halve --rebuild-at 1/4 --deferred 2 "
          "--cases 200",
      run_stress};
}

}  // namespace hashproof::interface
