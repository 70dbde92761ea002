#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "console.hpp"

// What the reports of trace, probes and stress share.
namespace hashproof::cli {

using NamedRules = std::vector<std::pair<std::string, std::string>>;

/// The items with commas, on as many lines as they need.
std::string wrapped(const std::vector<std::string>& items, std::string_view indent = "");

/// The conventions in force, under their option names. Prints nothing if there are none.
void print_rules(const NamedRules& rules, Console& console);
Json rules_json(const NamedRules& rules);

/// A JSON number, for slots and a step's probes.
Json position_json(std::size_t position);

}  // namespace hashproof::cli
