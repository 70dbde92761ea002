#pragma once

#include <cstdint>
#include <vector>

#include "../../properties/of_tables/probes/probes.hpp"
#include "table_output.hpp"

namespace hashproof::cli {

void print_costs(const probes::Ranked& result, const NamedRules& rules, std::uint64_t seed,
                 Console& console);
void print_ranking(const std::vector<probes::Ranked>& ranking, std::size_t slots, std::size_t keys,
                   std::uint64_t seed, Console& console);

/// The fields of one scheme, without the schema.
Json::Object costs_json(const probes::Ranked& result, std::uint64_t seed);

}  // namespace hashproof::cli
