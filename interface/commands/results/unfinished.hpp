#pragma once

#include "../options/long_run.hpp"

namespace hashproof::interface {

/// What some of the tiles have shown.
struct SoFar {
  /// As in "universal with c = 1".
  std::string claim;
  bool breaks_claim = false;
  text::Phrase text = {};
  Json json = {};

  /// A witness refutes wherever it is found, but an interrupted run says nothing final.
  Verdict verdict(const LongRun& run) const {
    return breaks_claim && !run.is_interrupted() ? Verdict::Refuted : Verdict::Undecided;
  }
};

/// For one shard of several, or an interrupted check. `data` has the fields up to the reason.
Document unfinished_document(const Family& family, const LongRun& run, const SoFar& so_far,
                             Json data);

/// With the seed, this lets `verify` repeat a search.
Json effort_json(const Options& options, std::uint64_t search_version);

}  // namespace hashproof::interface
