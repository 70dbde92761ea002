#include "keys.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/sources/question.hpp"
#include "../../../families/text/key_file.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/run/workers.hpp"

namespace hashproof::interface {

Parameters key_file_parameters() {
  return {{"--words", "", "Read every line of keys as a word, also if it is a number"},
          {"--key-format", "auto|lines|gperf", "A key on each line, or gperf's keywords (auto)"}};
}

std::vector<Key> read_key_file(const std::string& path, Call& call) {
  const auto format =
      static_cast<text::KeyFormat>(call.choice("key-format", {"auto", "lines", "gperf"}));
  const auto reading = call.has("words") ? text::KeyReading::Words : text::KeyReading::Auto;
  text::Warnings warnings;
  std::vector<Key> keys = text::parse_keys(call.read_text(path), path, warnings, reading, format);
  call.warn(warnings.all());
  return keys;
}

Parameters statistics_parameters() {
  return joined({{{"--key-file", "FILE", "The keys to use, one to a line"},
                  {"--generate", "HOW", "Or make them: random, sequential or spaced (random)"},
                  {"--samples", "N", "How many keys to make (as many as take about a second)"}},
                 key_file_parameters(),
                 family_parameters(),
                 work_parameters(),
                 output_parameters()});
}

ChosenKeys read_keys(Call& call, const statistics::OneFunction& function, std::size_t evaluations) {
  const Options options = read_options(call);
  const double each = function.cost() * static_cast<double>(evaluations);
  ChosenKeys chosen;
  if (const auto path = call.find("key-file")) {
    if (call.has("generate") || call.has("samples")) {
      throw text::Refusal("the keys come either from " + text::option("key-file") + " or from " +
                              text::option("generate") + " and " + text::option("samples"),
                          "Keep one way.");
    }
    chosen.keys = function.source().members_at(
        indices_of_keys(function.source(), read_key_file(*path, call)));
    chosen.description = fmt::format("{} from {}", text::counted(chosen.keys.size(), "key"), *path);
    require_reach(each * static_cast<double>(chosen.keys.size()),
                  "going through " + chosen.description, options);
    return chosen;
  }
  if (call.has("words") || call.has("key-format"))
    throw text::Refusal(text::option("words") + " and " + text::option("key-format") +
                            " are only for " + text::option("key-file"),
                        "Leave them out.");
  const std::vector<std::string> patterns = {"random", "sequential", "spaced"};
  const std::size_t pattern = call.choice("generate", patterns);
  constexpr std::size_t bytes_per_number = 128;
  const std::size_t most =
      options.memory / bytes_per_number / (1 + function.source().key_space().leaves());
  const std::size_t usual =
      std::clamp<std::size_t>(static_cast<std::size_t>(1e9 / each), 64, 100000);
  const std::size_t count = call.number("samples", 1, most).value_or(usual);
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

}  // namespace hashproof::interface
