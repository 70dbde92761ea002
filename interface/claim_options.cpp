#include "claim_options.hpp"

#include "../families/sources/question.hpp"

namespace hashproof::cli {

Parameters claim_parameters() {
  return {{"-c,--bound", "BOUND", "The constant claimed, such as 2, 3/2 or 'd - 1' (1)"},
          {"-k", "K", "The number of keys, for 'independent'"},
          method_parameter(),
          sample_work_parameter()};
}

Claim read_property(const Arguments& arguments) {
  const std::string& name = arguments.text("PROPERTY");
  if (name == "perfect" || name == "avalanche" || name == "distribution") {
    throw text::Refusal("'" + name + "' has its own command and options",
                        "Start with 'hashproof check " + name + "'.");
  }
  Claim claim = {parse_property(name)};
  const auto k = arguments.number("k", 1);
  if (claim.property == Property::Independent && !k) {
    throw text::Refusal("'independent' needs the number of keys", "Add -k, as in -k 3.");
  }
  if (claim.property != Property::Independent && k) {
    throw text::Refusal("-k belongs to 'independent'",
                        "Leave it out. The constant of a claim goes in -c.");
  }
  claim.k = k.value_or(claim.k);
  return claim;
}

Rational read_bound(const Arguments& arguments, const Family& family, text::Warnings& warnings) {
  const std::optional<std::string> bound = arguments.find("bound");
  return bound ? hashproof::read_bound(family.source(), {"-c", *bound}, read_caret(arguments),
                                       warnings)
               : 1;
}

Exit exit_for(Verdict verdict, const Options& options) {
  if (verdict == Verdict::Refuted) return Exit::Refuted;
  const bool is_success = verdict == Verdict::Holds ||
                          (verdict == Verdict::Unrefuted && options.strategy == Strategy::Sample);
  return is_success ? Exit::Success : Exit::Undecided;
}

}  // namespace hashproof::cli
