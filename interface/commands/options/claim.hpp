#pragma once

#include "../../../properties/claim.hpp"
#include "../../../properties/of_families/claims/probability.hpp"
#include "../../../properties/report.hpp"
#include "usual.hpp"

// What `check`, `check perfect` and `sweep` share.
namespace hashproof::interface {

/// -c, --epsilon, -k, --method and --sample-work.
Parameters claim_parameters();

Parameter method_parameter();

/// read_options(), and --method.
Options read_checking_options(const Call& call);

/// PROPERTY and -k.
Claim read_property(const Call& call);

/// -c or --epsilon.
TypedBound typed_bound(const Call& call);

/// A sample without a witness is a success only where the user asked for a sample.
Status status_of(Verdict verdict, const Options& options);

}  // namespace hashproof::interface
