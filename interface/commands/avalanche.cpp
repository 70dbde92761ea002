#include "../../properties/of_families/statistics/avalanche.hpp"

#include <fmt/core.h>
#include "../../families/lists.hpp"
#include "../render/pages/pages.hpp"
#include "commands.hpp"
#include "options/keys.hpp"
#include "results/family.hpp"

namespace hashproof::interface {
namespace {

Document run_avalanche(Call& call) {
  const Options options = read_options(call);
  const Family family = read_family(call);
  const statistics::OneFunction function(family, options);
  const ChosenKeys chosen = read_keys(call, function, 1 + statistics::input_bits(family.source()));
  const AvalancheReport result = statistics::avalanche(function, chosen.keys);

  Document out;
  out.headline("statistics",
               fmt::format("avalanche on {}; this proves nothing", chosen.description));
  Json about = add_function(family, function, options.seed, out);
  const double worst = result.rates[result.worst_input][result.worst_output];
  out.field("mean",
            fmt::format("flipping a bit of the key flips {:.2f}% of the value's bits; 50% is ideal",
                        100 * result.mean));
  out.field(
      "worst",
      fmt::format("bit {} of the key flips bit {} of the value {:.2f}% of the time\n"
                  "a random function has a cell this far from 50% with a chance of at most {:.2g}",
                  result.worst_input, result.worst_output, 100 * worst,
                  std::max(result.chance, 1e-300)));
  out.add("statistic", "avalanche")
      .add("samples", Integer(chosen.keys.size()))
      .add("mean", Json::real(result.mean));
  out.add("worst", Json::Object{{"input_bit", Json::number(result.worst_input)},
                                {"output_bit", Json::number(result.worst_output)},
                                {"rate", Json::real(worst)},
                                {"chance", Json::real(result.chance)}});
  out.add("rates",
          mapped<Json>(result.rates,
                       [](const std::vector<double>& row) { return mapped(row, Json::real); }))
      .add_all(std::move(about));
  out.page = call.page([&] { return avalanche_page(result, chosen.description); });
  return out;
}

}  // namespace

Command avalanche_command() {
  return {
      "check avalanche", "Measure how one function spreads a flipped bit", statistics_parameters(),
      "These are statistics, not a verdict, so the exit status is 0.\n\n"
      "Examples:\n"
      "  hashproof check avalanche '(x * 0x9e3779b9) mod 2^32 where x in [2^32]' --samples 1000",
      run_avalanche};
}

}  // namespace hashproof::interface
