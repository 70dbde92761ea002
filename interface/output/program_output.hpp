#pragma once

#include "../../properties/of_tables/program/program.hpp"
#include "console.hpp"

namespace hashproof::cli {

/// What `stress --program` ran and found.
struct ProgramRun {
  std::string command;
  program::Program program;
  program::Settings search;
  program::Findings findings = {};
};

void print_program_run(const ProgramRun& run, Console& console);
Json program_run_json(const ProgramRun& run);

}  // namespace hashproof::cli
