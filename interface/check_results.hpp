#pragma once

#include "../properties/perfect.hpp"
#include "deliver.hpp"
#include "long_runs/long_run.hpp"

// The results of 'check' and 'check perfect', which 'merge' gives too.
namespace hashproof::cli {

struct Checked {
  Family family;
  Claim claim;
  Options options;
  Report report = {};
};

struct CheckedPerfect {
  Family family;
  std::size_t n;
  bool counts;
  Options options;
  PerfectReport report = {};
};

/// `run` is null if the report comes from merged shards.
Exit deliver(const Arguments& arguments, Console& console, const Checked& checked,
             const LongRun* run);
Exit deliver(const Arguments& arguments, Console& console, const CheckedPerfect& checked,
             const LongRun* run);

}  // namespace hashproof::cli
