#pragma once

#include <cstdint>
#include <optional>

#include "../../../properties/of_tables/program/program.hpp"
#include "../../../properties/of_tables/stress/exhaustive.hpp"
#include "../options/table.hpp"

namespace hashproof::interface {

/// What was run: random cases of a shape, or an exhaustive search of a tiny table.
struct StressRun {
  tables::Design design;
  NamedRules rules;
  stress::Exploration result = {};
  std::optional<stress::TinyTable> tiny = std::nullopt;
  stress::Shape shape = {};
  int cases = 0;
  std::uint64_t seed = 0;
};

/// What `stress --program` ran and found.
struct ProgramRun {
  std::string command;
  program::Program program;
  program::Settings search;
  program::Findings findings = {};
};

Document stress_document(const StressRun& run);
Document program_document(const ProgramRun& run);

}  // namespace hashproof::interface
