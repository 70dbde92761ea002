#pragma once

#include "../check.hpp"
#include "../perfect.hpp"
#include "../run/ledger.hpp"
#include "perfect/enumerate_sets.hpp"

// check() and check_perfect() for a caller who keeps the ledger.
namespace hashproof {

/// For one of several shards the report is Undecided, with only the method and its reason.
Report check(const Family& family, const Claim& claim, const Options& options, Ledger& ledger);

/// The report if this is the worst case, which it recounts where that is cheap.
Report conclude(const Family& family, const Claim& claim, const Worst& worst,
                Method method = Method::Enumeration);

/// For one of several shards the report is Undecided.
PerfectReport check_perfect(const Family& family, std::size_t n, perfect::Goal goal,
                            const Options& options, Ledger& ledger);

/// The report if all tiles together found this.
PerfectReport conclude(const Family& family, std::size_t n, perfect::Goal goal,
                       const PartialResult& found);

}  // namespace hashproof
