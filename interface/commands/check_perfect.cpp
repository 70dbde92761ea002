#include "../../properties/of_families/tiled_checks.hpp"
#include "../check_results.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

Exit run_check_perfect(const Arguments& arguments, Console& console) {
  const auto n = arguments.number("n", 1);
  if (!n) throw text::Refusal("'perfect' needs the number of keys in a set", "Add -n, as in -n 3.");
  const Options options = read_options(arguments);
  const Family family = read_family(arguments, console);
  const bool counts = arguments.has("count");
  const auto goal = counts ? perfect::Goal::AllFailures : perfect::Goal::FirstFailure;
  CheckedPerfect checked = {family, *n, counts, options};
  LongRun run(
      arguments, [&] { return digest_of_perfectness(family, *n, counts); }, checked.options);
  run.run([&](Ledger& ledger) {
    checked.report = check_perfect(family, *n, goal, checked.options, ledger);
  });
  return deliver(arguments, console, checked, &run);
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
                  long_run_parameters(),
                  checking_output_parameters()}),
          "Examples:\n"
          "  hashproof check perfect 'multiplicative where p = 13, m = 5' -n 3\n"
          "  hashproof check perfect 'multiplicative where p = 13, m = 4' -n 3 --count\n"
          "  hashproof check perfect '(x >> i) mod 2 where x in [16], i in [4]' -n 2 --json",
          run_check_perfect};
}

}  // namespace hashproof::cli
