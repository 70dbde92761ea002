#include "usual.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "../../../families/sources/reading.hpp"
#include "../../../families/text/unicode.hpp"
#include "code.hpp"

namespace hashproof::interface {
namespace {

/// 512M, 1.5 GiB or 2gb. The units are powers of 1024.
std::size_t read_memory(const Call& call) {
  constexpr double least = 32 << 20;
  constexpr double most = 1e18;
  const std::string text = text::lower_case(call.text("memory"));
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  std::string_view unit = text::trimmed(std::string_view(text).substr(digits));
  if (unit.ends_with('b')) unit.remove_suffix(unit.ends_with("ib") ? 2 : 1);
  const std::size_t power = unit.empty() ? 0 : std::string_view(" kmgt").find(unit);
  const std::string number = text.substr(0, digits);
  char* end = nullptr;
  double bytes = std::strtod(number.c_str(), &end);
  for (std::size_t i = 0; i < power && unit.size() == 1 && i < 4; ++i) bytes *= 1024;
  if (*end != '\0' || unit.size() > 1 || power > 4 || bytes < least || bytes > most) {
    throw call.bad_value("memory", "Give a size of 32M or more, such as 512M or 4G.");
  }
  return static_cast<std::size_t>(bytes);
}

}  // namespace

Parameters output_parameters() {
  return {{"--json", "", "Print the result as JSON"},
          output_parameter("--html", "FILE", "Also write it as a page that needs no network"),
          output_parameter("--svg", "FILE", "Also write its main figure")};
}

Parameters checking_output_parameters() {
  return joined({output_parameters(),
                 {output_parameter("--junit", "FILE", "Also write the result as JUnit XML")}});
}

Parameter caret_parameter() { return {"--caret", "power|xor", "What an ambiguous ^ means"}; }

Parameters family_parameters() {
  return joined(
      {{{"FAMILY", "", "A formula, a built-in, or a file with either or with a table"},
        caret_parameter(),
        {"--transpose", "", "The table has a column for each function, not a row"},
        {"--labels", "", "The table's first row and column are labels, though they are numbers"},
        {"--no-labels", "", "Every number in the table is a hash value"},
        {"--buckets", "N", "The number of buckets, if the family does not say"}},
       code_parameters()});
}

Caret read_caret(const Call& call) {
  return std::array{Caret::Power, Caret::Xor,
                    Caret::Refuse}[call.choice("caret", {"power", "xor"}, 2)];
}

ReadOptions read_family_options(const Call& call) {
  ReadOptions options = {.caret = read_caret(call),
                         .transpose = call.has("transpose"),
                         .buckets = call.integer("buckets", 1),
                         .code = read_code(call)};
  if (call.has("labels") && call.has("no-labels"))
    throw text::Refusal(
        text::option("labels") + " and " + text::option("no-labels") + " contradict each other",
        "Keep one.");
  if (call.has("labels") || call.has("no-labels")) options.labels = call.has("labels");
  return options;
}

Family read_family(Call& call) {
  Family family = FamilyArgument(call.text(call.has("FAMILY") ? "FAMILY" : "family"), call.files())
                      .read(read_family_options(call));
  call.warn(family.warnings());
  return family;
}

Parameters work_parameters() {
  return {{"--threads", "N", "At most this many threads (one for each core)"},
          {"--memory", "SIZE", "At most this much memory (2G)"},
          {"--max-work", "STEPS", "Work past this is out of reach (1e12, some minutes)"},
          {"--seed", "N", "The seed of random choices (1)"}};
}

Parameter sample_work_parameter() {
  return {"--sample-work", "STEPS", "The work that a search spends (3e9, some seconds)"};
}

Options read_options(const Call& call) {
  Options options;
  options.observer = &call.front_end();
  options.threads = call.number("threads", 1).value_or(options.threads);
  options.seed = call.number("seed", 0).value_or(options.seed);
  if (call.has("memory")) options.memory = read_memory(call);
  constexpr std::uint64_t most_work = 1'000'000'000'000'000'000;
  if (const auto steps = call.number("max-work", 1, most_work))
    options.max_work = static_cast<double>(*steps);
  if (const auto steps = call.number("sample-work", 1, most_work))
    options.sample_work = static_cast<double>(*steps);
  return options;
}

}  // namespace hashproof::interface
