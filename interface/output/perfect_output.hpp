#pragma once

#include "../../properties/perfect.hpp"
#include "console.hpp"

namespace hashproof::cli {

/// "no function separates the keys 1, 3 and 9".
std::string describe(const PerfectWitness& witness);

void print_report(const PerfectReport& report, const Family& family, std::size_t n,
                  Console& console);

/// The fields method, witness, failing_sets, sets_tried and reason, as far as they apply.
void add_findings(const PerfectReport& report, Json& object);

}  // namespace hashproof::cli
