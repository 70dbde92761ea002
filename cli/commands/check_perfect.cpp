#include "../output/family_output.hpp"
#include "../output/perfect_output.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

Exit exit_after_perfect(const PerfectReport& report, bool counts, const Options& options) {
  switch (report.verdict) {
    case Verdict::Holds: return Exit::Success;
    case Verdict::Refuted: return Exit::Refuted;
    case Verdict::Unrefuted:
      return options.strategy == Strategy::Sample && !counts ? Exit::Success : Exit::Undecided;
    default: return Exit::Undecided;
  }
}

Exit run_check_perfect(const Arguments& arguments, Console& console) {
  const auto n = arguments.number("n", 1);
  if (!n) throw text::Refusal("'perfect' needs the number of keys in a set", "Add -n, as in -n 3.");
  const Options options = read_options(arguments);
  const Family family = read_family(arguments, console);
  const bool counts = arguments.has("count");
  const PerfectReport report =
      counts ? count_unseparated(family, *n, options) : check_perfect(family, *n, options);
  if (arguments.has("json")) {
    Json json = Json::report(
        {{"property", "perfect"}, {"n", Integer(*n)}, {"verdict", to_string(report.verdict)}});
    add_findings(report, json);
    if (report.method == PerfectMethod::Sampling) json.add("seed", Integer(options.seed));
    add_family(family, json);
    console.print(json);
  } else {
    print_report(report, family, *n, console);
  }
  return exit_after_perfect(report, counts, options);
}

}  // namespace

Command check_perfect_command() {
  return {"check perfect", "Decide whether some function separates each set of n keys",
          joined({{{"-n", "n", "The number of keys in a set"},
                   {"--count", "", "Also count the sets that no function separates"},
                   method_parameter(),
                   sample_work_parameter()},
                  family_parameters(),
                  work_parameters(),
                  output_parameters()}),
          "Examples:\n"
          "  hashproof check perfect 'multiplicative where p = 13, m = 5' -n 3\n"
          "  hashproof check perfect 'multiplicative where p = 13, m = 4' -n 3 --count\n"
          "  hashproof check perfect '(x >> i) mod 2 where x in [16], i in [4]' -n 2 --json",
          run_check_perfect};
}

}  // namespace hashproof::cli
