#pragma once

#include "table_task.hpp"

namespace hashproof::homework {

/// What an answer is made of, so that rules which cannot change it are not tried.
enum class Concern : std::uint8_t { Slots, Paths, Costs };

struct OtherRules {
  Departure departure;
  TableTask task;
};

/// The task under the rules of other courses: those that the sheet leaves open first, and fewer
/// changes before more.
std::vector<OtherRules> other_rules(const TableTask& task, Concern concern);

struct OtherRun {
  Departure departure;
  TableTask task;
  trace::Trace trace;
};

/// Runs of the real table under those rules, and then with each known mistake.
std::vector<OtherRun> other_runs(const TableTask& task, Concern concern,
                                 const trace::RunOptions& run_options = {});

inline constexpr std::string_view no_wrap_around = "no wrap-around";

}  // namespace hashproof::homework
