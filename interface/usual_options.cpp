#include "usual_options.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "../families/sources/reading.hpp"
#include "../families/text/unicode.hpp"

namespace hashproof::cli {
namespace {

/// 512M, 1.5 GiB or 2gb. The units are powers of 1024.
std::size_t read_memory(const Arguments& arguments) {
  constexpr double least = 32 << 20;
  constexpr double most = 1e18;
  const std::string text = text::lower_case(arguments.text("memory"));
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  std::string_view unit = text::trimmed(std::string_view(text).substr(digits));
  if (unit.ends_with('b')) unit.remove_suffix(unit.ends_with("ib") ? 2 : 1);
  const std::size_t power = unit.empty() ? 0 : std::string_view(" kmgt").find(unit);
  const std::string number = text.substr(0, digits);
  char* end = nullptr;
  double bytes = std::strtod(number.c_str(), &end);
  for (std::size_t i = 0; i < power && unit.size() == 1 && i < 4; ++i) bytes *= 1024;
  if (*end != '\0' || unit.size() > 1 || power > 4 || bytes < least || bytes > most) {
    throw arguments.bad_value("memory", "Give a size of 32M or more, such as 512M or 4G.");
  }
  return static_cast<std::size_t>(bytes);
}

}  // namespace

Parameters joined(std::initializer_list<Parameters> groups) {
  Parameters all;
  for (const Parameters& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

Parameters family_parameters() {
  return {{"FAMILY", "", "A formula, a built-in, or a file with either or with a table"},
          {"--caret", "power|xor", "What an ambiguous ^ means"},
          {"--transpose", "", "The table has a column for each function, not a row"},
          {"--labels", "", "The table's first row and column are labels, though they are numbers"},
          {"--no-labels", "", "Every number in the table is a hash value"},
          {"--buckets", "N", "The number of buckets, if the family does not say"}};
}

Caret read_caret(const Arguments& arguments) {
  return std::array{Caret::Power, Caret::Xor,
                    Caret::Refuse}[arguments.choice("caret", {"power", "xor"}, 2)];
}

ReadOptions read_family_options(const Arguments& arguments) {
  ReadOptions options = {.caret = read_caret(arguments),
                         .transpose = arguments.has("transpose"),
                         .buckets = arguments.integer("buckets", 1)};
  if (arguments.has("labels") && arguments.has("no-labels"))
    throw text::Refusal("--labels and --no-labels contradict each other", "Keep one.");
  if (arguments.has("labels") || arguments.has("no-labels"))
    options.labels = arguments.has("labels");
  return options;
}

Family read_family(const Arguments& arguments, Console& console) {
  Family family = FamilyArgument(arguments.text("FAMILY")).read(read_family_options(arguments));
  console.warn(family.warnings());
  return family;
}

Parameters work_parameters() {
  return {{"--threads", "N", "At most this many threads (one for each core)"},
          {"--memory", "SIZE", "At most this much memory (2G)"},
          {"--max-work", "STEPS", "Work past this is out of reach (1e12, some minutes)"},
          {"--seed", "N", "The seed of random choices (1)"}};
}

Parameter method_parameter() {
  return {"--method", "auto|exact|enumerate|sample", "How to decide (auto)"};
}

Parameter sample_work_parameter() {
  return {"--sample-work", "STEPS", "The work that a search spends (3e9, some seconds)"};
}

Options read_options(const Arguments& arguments) {
  Options options;
  options.observer = arguments.observer;
  options.strategy =
      static_cast<Strategy>(arguments.choice("method", {"auto", "exact", "enumerate", "sample"}));
  options.threads = arguments.number("threads", 1).value_or(options.threads);
  options.seed = arguments.number("seed", 0).value_or(options.seed);
  if (arguments.has("memory")) options.memory = read_memory(arguments);
  constexpr std::uint64_t most_work = 1'000'000'000'000'000'000;
  if (const auto steps = arguments.number("max-work", 1, most_work))
    options.max_work = static_cast<double>(*steps);
  if (const auto steps = arguments.number("sample-work", 1, most_work))
    options.sample_work = static_cast<double>(*steps);
  return options;
}

}  // namespace hashproof::cli
