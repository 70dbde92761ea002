#pragma once

#include "../../options.hpp"
#include "../../report.hpp"
#include "general_claim.hpp"

namespace hashproof::for_all {

struct FailedInstance {
  Instance where;
  Family family;
  Claim claim;
  Report report;
};

struct GeneralReport {
  /// Holds by a proof, Refuted by an instance, and otherwise Unrefuted. Undecided if only a proof
  /// was asked for, or no instance was within reach.
  Verdict verdict = Verdict::Unrefuted;
  /// Of the best bound that was derived, which may be too weak.
  std::shared_ptr<const Proof> proof;
  std::string proof_stopped;

  /// The first that fails, apart from those out of reach.
  std::optional<FailedInstance> failed;
  /// Those that hold.
  std::vector<Instance> checked;
  /// Those with too few keys or without a meaning, and those out of reach.
  std::size_t left_out = 0;
  std::size_t out_of_reach = 0;
};

/// Tries a proof, and then instances for about Options::sample_work steps. Only the one or the
/// other with Strategy::Proof and Strategy::Enumerate. Refuses an instance that is bad input.
GeneralReport check_for_all(const GeneralClaim& claim, const Options& options);

}  // namespace hashproof::for_all
