#include "../../properties/of_families/statistics/distribution.hpp"

#include <fmt/core.h>

#include "../statistics_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

void print(const statistics::Distribution& result, Console& console) {
  console.field("buckets", fmt::format("{} in use; a random function would use {:.1f}",
                                       result.used_buckets, result.expected_used_buckets));
  console.field("collisions",
                fmt::format("{} pairs collide; a random function would have {:.4g}",
                            result.colliding_pairs.to_string(), result.expected_colliding_pairs));
  console.field("fullest", fmt::format("bucket {} holds {}", result.fullest_bucket.to_string(),
                                       result.largest_load));
  if (result.fits.empty())
    console.field("fit", "there are too few keys or buckets for a chi-squared test");
  for (const statistics::Distribution::Fit& fit : result.fits) {
    console.field(
        "fit",
        fmt::format("over {}, chi-squared is {:.1f} with {} degrees of freedom\n"
                    "a random function is at least as uneven with a chance of at most {:.2g}",
                    fit.cells, fit.chi_squared, fit.degrees, std::max(fit.chance, 1e-300)));
  }
}

Json json_of(const statistics::Distribution& result, std::size_t samples) {
  Json::Array fits;
  for (const statistics::Distribution::Fit& fit : result.fits) {
    fits.emplace_back(Json::Object{{"cells", fit.cells},
                                   {"chi_squared", Json::real(fit.chi_squared)},
                                   {"degrees", Integer(fit.degrees)},
                                   {"chance", Json::real(fit.chance)}});
  }
  return Json::report({{"statistic", "distribution"},
                       {"samples", Integer(samples)},
                       {"used_buckets", Integer(result.used_buckets)},
                       {"expected_used_buckets", Json::real(result.expected_used_buckets)},
                       {"colliding_pairs", result.colliding_pairs},
                       {"expected_colliding_pairs", Json::real(result.expected_colliding_pairs)},
                       {"largest_load", Integer(result.largest_load)},
                       {"fullest_bucket", result.fullest_bucket},
                       {"fits", fits}});
}

Exit run_distribution(const Arguments& arguments, Console& console) {
  const Options options = read_options(arguments);
  const Family family = read_family(arguments, console);
  const statistics::OneFunction function(*limit_work(family.source(), options.max_work),
                                         options.seed);
  const ChosenKeys chosen = read_keys(arguments, function, 2, console);
  const statistics::Distribution result = statistics::distribution(function, chosen.keys);
  const auto as_json = [&] {
    Json json = json_of(result, chosen.keys.size());
    add_function(family, function, options, json);
    return json;
  };
  const auto as_text = [&](Console& out) {
    out.print(
        fmt::format("STATISTICS  distribution of {}; this proves nothing\n", chosen.description));
    print_function(family, function, out);
    print(result, out);
  };
  return deliver(arguments, console, {.json = as_json, .text = as_text});
}

}  // namespace

Command distribution_command() {
  return {"check distribution", "Measure how evenly one function fills its buckets",
          statistics_parameters(),
          "These are statistics, not a verdict, so the exit status is 0.\n\n"
          "Examples:\n"
          "  hashproof check distribution 'division where N = 2^32, m = 1024' --generate spaced "
          "--samples 8192",
          run_distribution};
}

}  // namespace hashproof::cli
