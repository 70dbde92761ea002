#pragma once

#include "../../../properties/of_families/claims/wording.hpp"
#include "../options/long_run.hpp"

namespace hashproof::interface {

struct Checked {
  Family family;
  Claim claim;
  Options options;
  Report report = {};
};

/// What `check` and `merge` answer. `run` is null if the report comes from merged shards.
Document document_of(Call& call, const Checked& checked, const LongRun* run);

/// The constant, the witness, the method and any proof.
void show_findings(const Report& report, const Family& family, const Claim& claim, Document& out);

/// The fields property and, where it matters, k.
Json property_json(const Claim& claim);

/// The fields from method to reason, which the rows of `profile` and `sweep` have too.
Json findings_json(const Report& report);

}  // namespace hashproof::interface
