#include "../../properties/table_laws.hpp"

#include <fmt/core.h>

#include <chrono>
#include <unordered_map>

#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

std::string time_table_laws() {
  const auto start = std::chrono::steady_clock::now();
  const TableReport report = check_table<std::unordered_map<int, int>>();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  return fmt::format("{} after {} steps in {:.2f} s (target about 1 s)", to_string(report.verdict),
                     report.steps, taken.count());
}

const bool registered = measure("laws/std::unordered_map", time_table_laws);

}  // namespace
}  // namespace hashproof::benchmarks
