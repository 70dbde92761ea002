#pragma once

#include <functional>

#include "tables.hpp"

// The mean tests of a hit, S, and of a miss, U, under independent uniform hashes.
namespace hashproof::catalogue {

struct ExactCosts {
  Computed hit;
  Computed miss;
};

/// The real table of the instance's m slots and n keys, under every assignment of hashes.
ExactCosts enumerated(const Case& c, const Design& design);
/// The closed forms that `probes` uses, for sizes past enumeration. Other entries tie these
/// forms to the real tables.
ExactCosts closed_form(const Case& c, Scheme scheme);

struct EstimatedCosts {
  Estimate hit;
  Estimate miss;
};

/// The real table under random hashes, at the instance's `load`. The instance's `slots` are all of
/// them, and of these a scheme with a cellar addresses the share `beta`.
EstimatedCosts simulated(const Case& c, Scheme scheme);

/// S for these keys under a family, with a slot for each bucket. Requires: its keys are 0, 1, ...
Computed hit_under(const Case& c, Scheme scheme, std::string_view family, const Numbers& keys);
/// The same from the instance's number of random `tables`.
Estimate simulated_hit_under(const Case& c, Scheme scheme, std::string_view family,
                             const Numbers& keys);

struct LimitCosts {
  double hit = 0;
  double miss = 0;
};

/// The limits that `probes` shows. Other entries tie them to the real tables.
LimitCosts limit_costs(Scheme scheme, double load, double beta = 0.86);

/// The mean of independent trials. Requires: at least 30.
Estimate estimate(Number trials, const std::function<double()>& trial);

}  // namespace hashproof::catalogue
