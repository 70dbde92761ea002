#include "statistics_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../families/text/wording.hpp"
#include "../properties/run/workers.hpp"
#include "key_options.hpp"
#include "output/family_output.hpp"

namespace hashproof::cli {

Parameters statistics_parameters() {
  return joined({{{"--key-file", "FILE", "The keys to use, one to a line"},
                  {"--generate", "HOW", "Or make them: random, sequential or spaced (random)"},
                  {"--samples", "N", "How many keys to make (as many as take about a second)"}},
                 key_file_parameters(),
                 family_parameters(),
                 work_parameters(),
                 output_parameters()});
}

ChosenKeys read_keys(const Arguments& arguments, const statistics::OneFunction& function,
                     std::size_t evaluations, Console& console) {
  const Options options = read_options(arguments);
  const double each = function.cost() * static_cast<double>(evaluations);
  ChosenKeys chosen;
  if (const auto path = arguments.find("key-file")) {
    if (arguments.has("generate") || arguments.has("samples")) {
      throw text::Refusal("the keys come either from --key-file or from --generate and --samples",
                          "Keep one way.");
    }
    chosen.keys =
        statistics::members_of(function.source(), read_key_file(*path, arguments, console));
    chosen.description = fmt::format("{} from {}", text::counted(chosen.keys.size(), "key"), *path);
    require_reach(each * static_cast<double>(chosen.keys.size()),
                  "going through " + chosen.description, options);
    return chosen;
  }
  if (arguments.has("words") || arguments.has("key-format"))
    throw text::Refusal("--words and --key-format are only for --key-file", "Leave them out.");
  const std::vector<std::string> patterns = {"random", "sequential", "spaced"};
  const std::size_t pattern = arguments.choice("generate", patterns);
  constexpr std::size_t bytes_per_number = 128;
  const std::size_t most =
      options.memory / bytes_per_number / (1 + function.source().key_space().leaves());
  const std::size_t usual =
      std::clamp<std::size_t>(static_cast<std::size_t>(1e9 / each), 64, 100000);
  const std::size_t count = arguments.number("samples", 1, most).value_or(usual);
  require_reach(each * static_cast<double>(count), "going through " + text::counted(count, "key"),
                options);
  chosen.keys = statistics::generate_keys(function, static_cast<statistics::KeyPattern>(pattern),
                                          count, options.seed);
  if (chosen.keys.empty())
    throw OutOfReach("none of the keys that were made passes the filter of their set");
  chosen.description = function.source().shape().keys == chosen.keys.size()
                           ? "all " + text::counted(chosen.keys.size(), "key")
                           : text::counted(chosen.keys.size(), patterns[pattern] + " key");
  return chosen;
}

void print_function(const Family& family, const statistics::OneFunction& function,
                    Console& console) {
  print_family(family, console);
  if (family.function_count() > 1)
    console.field("function", function.name() + ", drawn with the seed");
}

void add_function(const Family& family, const statistics::OneFunction& function,
                  const Options& options, Json& report) {
  report.add("function", function.name()).add("seed", Integer(options.seed));
  add_family(family, report);
}

}  // namespace hashproof::cli
