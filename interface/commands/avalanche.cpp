#include "../../properties/of_families/statistics/avalanche.hpp"

#include <fmt/core.h>

#include "../pages/pages.hpp"
#include "../statistics_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

void print(const statistics::Avalanche& result, Console& console) {
  console.field(
      "mean",
      fmt::format("flipping a bit of the key flips {:.2f}% of the value's bits; 50% is ideal",
                  100 * result.mean));
  console.field(
      "worst",
      fmt::format("bit {} of the key flips bit {} of the value {:.2f}% of the time\n"
                  "a random function has a cell this far from 50% with a chance of at most {:.2g}",
                  result.worst_input, result.worst_output,
                  100 * result.rates[result.worst_input][result.worst_output],
                  std::max(result.chance, 1e-300)));
}

Json json_of(const statistics::Avalanche& result, std::size_t samples) {
  Json::Array rates;
  for (const std::vector<double>& row : result.rates) {
    Json::Array cells;
    for (const double rate : row) cells.push_back(Json::real(rate));
    rates.emplace_back(cells);
  }
  const Json cell =
      Json::Object{{"input_bit", Json::number(static_cast<std::int64_t>(result.worst_input))},
                   {"output_bit", Json::number(static_cast<std::int64_t>(result.worst_output))},
                   {"rate", Json::real(result.rates[result.worst_input][result.worst_output])},
                   {"chance", Json::real(result.chance)}};
  return Json::report({{"statistic", "avalanche"},
                       {"samples", Integer(samples)},
                       {"mean", Json::real(result.mean)},
                       {"worst", cell},
                       {"rates", rates}});
}

Exit run_avalanche(const Arguments& arguments, Console& console) {
  const Options options = read_options(arguments);
  const Family family = read_family(arguments, console);
  const statistics::OneFunction function(*limit_work(family.source(), options.max_work),
                                         options.seed);
  const ChosenKeys chosen =
      read_keys(arguments, function, 1 + statistics::input_bits(family.source()), console);
  const statistics::Avalanche result = statistics::avalanche(function, chosen.keys);
  const auto as_json = [&] {
    Json json = json_of(result, chosen.keys.size());
    add_function(family, function, options, json);
    return json;
  };
  const auto as_text = [&](Console& out) {
    out.print(
        fmt::format("STATISTICS  avalanche on {}; this proves nothing\n", chosen.description));
    print_function(family, function, out);
    print(result, out);
  };
  return deliver(arguments, console, {.json = as_json, .text = as_text, .page = [&] {
                                        return avalanche_page(result, chosen.description);
                                      }});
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

}  // namespace hashproof::cli
