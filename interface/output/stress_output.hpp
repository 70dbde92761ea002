#pragma once

#include <cstdint>
#include <optional>

#include "../../properties/of_tables/stress/exhaustive.hpp"
#include "table_output.hpp"

namespace hashproof::cli {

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

void print_stress(const StressRun& run, Console& console);
Json stress_json(const StressRun& run);

}  // namespace hashproof::cli
