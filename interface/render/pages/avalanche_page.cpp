#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../../properties/of_families/statistics/avalanche.hpp"
#include "../canvas.hpp"
#include "pages.hpp"

namespace hashproof::interface {
namespace {

/// 0.0% and 100.0% only where that is so.
std::string percentage(double rate) {
  if (rate > 0 && rate < 0.001) return "under 0.1%";
  if (rate < 1 && rate > 0.999) return "over 99.9%";
  return fmt::format("{:.1f}%", 100 * rate);
}

}  // namespace

Page avalanche_page(const AvalancheReport& avalanche, const std::string& keys) {
  constexpr std::size_t most_bits = 128;
  // Of more bits than that, the part with the worst cell is drawn.
  const std::size_t first_input = avalanche.worst_input / most_bits * most_bits;
  const std::size_t first_output = avalanche.worst_output / most_bits * most_bits;
  const std::size_t inputs = std::min(avalanche.rates.size() - first_input, most_bits);
  const std::size_t outputs =
      std::min(avalanche.rates[avalanche.worst_input].size() - first_output, most_bits);
  const double side =
      std::min(24.0, std::floor(520 / static_cast<double>(std::max(inputs, outputs))));
  const auto at = [&](std::size_t bit) { return side * static_cast<double>(bit); };
  Canvas canvas("How often a flipped bit of the key flips each bit of the value");
  canvas.text({10, 14}, "bit of the key (down) and of the value (across)", "strong");
  for (std::size_t row = 0; row < inputs; ++row) {
    const std::size_t input = first_input + row;
    if (row % 8 == 0)
      canvas.text({38, 30 + at(row) + (side / 2)}, std::to_string(input), "end faint");
    for (std::size_t column = 0; column < outputs && !avalanche.rates[input].empty(); ++column) {
      const std::size_t output = first_output + column;
      const double rate = avalanche.rates[input][output];
      const bool is_worst = input == avalanche.worst_input && output == avalanche.worst_output;
      canvas.box(
          {44 + at(column), 30 + at(row), side, side},
          fmt::format("heat h{}{}", std::min(8, static_cast<int>(18 * std::abs(rate - 0.5))),
                      is_worst ? " witness" : ""),
          fmt::format("bit {} flips bit {}: {} of the trials", input, output, percentage(rate)));
    }
  }
  for (std::size_t column = 0; column < outputs; column += 8)
    canvas.text({44 + at(column) + (side / 2), 42 + at(inputs)},
                std::to_string(first_output + column), "middle faint");
  canvas.next_panel();
  for (int shade = 0; shade < 9; ++shade)
    canvas.box({14, 30.0 + (20 * (8 - shade)), 20, 20}, fmt::format("heat h{}", shade));
  canvas.text({42, 38}, "up to 5.6%, or from 94.4%");
  canvas.text({42, 202}, "44.4% to 55.6% of the trials");
  std::string caption = fmt::format(
      "One function on {}, which proves nothing. On many keys, a random function is light all "
      "over.",
      keys);
  if (std::ranges::any_of(avalanche.rates, [](const auto& row) { return row.empty(); }))
    caption += " A white row had no trial, since flipping its bit gave no key.";
  if (inputs < avalanche.rates.size() || outputs < avalanche.rates[avalanche.worst_input].size())
    caption += fmt::format(
        " Only the part with the worst cell is drawn, of up to {} bits each way.", most_bits);
  return {canvas.figure(), caption};
}

}  // namespace hashproof::interface
