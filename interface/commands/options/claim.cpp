#include "claim.hpp"

#include "../../../properties/of_families/claims/names.hpp"

namespace hashproof::interface {

Parameters claim_parameters() {
  return {{"-c,--bound", "BOUND", "The constant claimed, such as 2, 3/2 or 'd - 1' (1)"},
          {"--epsilon", "PROBABILITY", "The bound as a probability, such as 2^-60 or '8*L/2^106'"},
          {"-k", "K", "The number of keys, for 'independent' and 'min-wise'"},
          {"--method", "auto|exact|enumerate|sample|proof", "How to decide (auto)"},
          sample_work_parameter()};
}

Parameter method_parameter() {
  return {"--method", "auto|exact|enumerate|sample", "How to decide (auto)"};
}

Options read_checking_options(const Call& call) {
  Options options = read_options(call);
  options.strategy = static_cast<Strategy>(
      call.choice("method", {"auto", "exact", "enumerate", "sample", "proof"}));
  options.solver = call.front_end().key_solver();
  return options;
}

Claim read_property(const Call& call) {
  const std::string& name = call.text("PROPERTY");
  if (name == "perfect" || name == "avalanche" || name == "distribution") {
    throw text::Refusal("'" + name + "' has its own command and options",
                        "Start with 'hashproof check " + name + "'.");
  }
  return claim_named(name, call.number("k", 1));
}

TypedBound typed_bound(const Call& call) {
  if (!call.has("epsilon")) return {{text::option("c"), call.find("bound").value_or("1")}};
  if (call.has("bound")) {
    throw text::Refusal(
        text::option("c") + " and " + text::option("epsilon") + " both give the bound",
        "Keep one.");
  }
  return {{text::option("epsilon"), call.text("epsilon")}, true};
}

Status status_of(Verdict verdict, const Options& options) {
  if (verdict == Verdict::Refuted) return Status::Refuted;
  const bool is_success = verdict == Verdict::Holds ||
                          (verdict == Verdict::Unrefuted && options.strategy == Strategy::Sample);
  return is_success ? Status::Success : Status::Undecided;
}

}  // namespace hashproof::interface
