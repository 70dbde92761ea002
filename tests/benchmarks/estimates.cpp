#include <fmt/core.h>

#include <stdexcept>
#include <string>

#include "compare.hpp"

namespace hashproof::benchmarks {
namespace {

/// A step should be a nanosecond, within a factor of three.
std::string step_time(const std::string& property, const std::string& family,
                      const std::string& memory) {
  const ProcessCost cost = run_program(
      {"check", property, family, "--method", "enumerate", "--threads", "1", "--memory", memory});
  const std::string before_steps = "counting every case takes ";
  const std::size_t at = cost.output.find(before_steps);
  if (at == std::string::npos) throw std::runtime_error("no estimate in: " + cost.output);
  const double nanoseconds =
      1e9 * cost.seconds / std::stod(cost.output.substr(at + before_steps.size()));
  return fmt::format("{:.2f} ns a step under --memory {}{}", nanoseconds, memory,
                     nanoseconds > 3 || nanoseconds < 1.0 / 3 ? " (MISSED)" : "");
}

bool measure_steps(const std::string& property, const std::string& family) {
  return measure(fmt::format("estimate, {} {}", property, family), [=] {
    return step_time(property, family, "2G") + ", " + step_time(property, family, "32M");
  });
}

const bool registered =
    measure_steps("universal", "multiply-shift where w = 13, l = 4") &&
    measure_steps("universal", "multiply-shift where w = 13, l = 8") &&
    measure_steps("universal", "multiply-shift where w = 13, l = 10") &&
    measure_steps("universal", "multiply-shift where w = 13, l = 12") &&
    measure_steps("universal", "multiply-shift where w = 19, l = 16, a in 1..63 step 2") &&
    measure_steps("universal", "carter-wegman where p = 100003, m = p, a in 1..20, b in [10]") &&
    measure_steps("strong", "affine where p = 2003, m = p, x in [3]");

}  // namespace
}  // namespace hashproof::benchmarks
