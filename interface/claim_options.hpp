#pragma once

#include "../properties/claim.hpp"
#include "usual_options.hpp"

// What `check` and `sweep` share.
namespace hashproof::cli {

/// -c, -k, --method and --sample-work.
Parameters claim_parameters();

/// PROPERTY and -k.
Claim read_property(const Arguments& arguments);

/// -c, which may use the family's constants.
Rational read_bound(const Arguments& arguments, const Family& family, text::Warnings& warnings);

/// A sample without a witness is a success only where the user asked for a sample.
Exit exit_for(Verdict verdict, const Options& options);

}  // namespace hashproof::cli
