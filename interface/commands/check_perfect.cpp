#include "commands.hpp"
#include "options/claim.hpp"
#include "results/perfect.hpp"

namespace hashproof::interface {
namespace {

Document run_check_perfect(Call& call) {
  const auto n = call.number("n", 1);
  if (!n)
    throw text::Refusal("'perfect' needs the number of keys in a set",
                        "Add " + text::option("n") + ", as in " + text::option("n", "3") + ".");
  const Options options = read_checking_options(call);
  const Family family = read_family(call);
  const bool counts = call.has("count");
  CheckedPerfect checked = {family, *n, counts, options};
  LongRun run(call, [&] { return digest_of_perfectness(family, *n, counts); }, checked.options);
  run.run([&](Ledger& ledger) {
    checked.report = check_perfect(family, *n, checked.goal(), checked.options, ledger);
  });
  return document_of(call, checked, &run);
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

}  // namespace hashproof::interface
