#pragma once

#include "../../../properties/of_families/tiled_checks.hpp"
#include "../options/long_run.hpp"

namespace hashproof::interface {

struct CheckedPerfect {
  Family family;
  std::size_t n;
  bool counts;
  Options options;
  PerfectReport report = {};

  perfect::Goal goal() const {
    return counts ? perfect::Goal::AllFailures : perfect::Goal::FirstFailure;
  }
};

/// What `check perfect` and `merge` answer. `run` is null if the report comes from merged shards.
Document document_of(Call& call, const CheckedPerfect& checked, const LongRun* run);

/// The fields method, witness, failing_sets, sets_tried and reason, as far as they apply.
Json findings_json(const PerfectReport& report);

}  // namespace hashproof::interface
