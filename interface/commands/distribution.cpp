#include "../../properties/of_families/statistics/distribution.hpp"

#include <fmt/core.h>
#include "commands.hpp"
#include "options/keys.hpp"
#include "results/family.hpp"

namespace hashproof::interface {
namespace {

void add_distribution(const statistics::Distribution& result, Document& out) {
  out.add("used_buckets", Integer(result.used_buckets))
      .add("expected_used_buckets", Json::real(result.expected_used_buckets));
  out.field("buckets", fmt::format("{} in use; a random function would use {:.1f}",
                                   result.used_buckets, result.expected_used_buckets));
  out.add("colliding_pairs", result.colliding_pairs)
      .add("expected_colliding_pairs", Json::real(result.expected_colliding_pairs));
  out.field("collisions",
            fmt::format("{} pairs collide; a random function would have {:.4g}",
                        result.colliding_pairs.to_string(), result.expected_colliding_pairs));
  out.add("largest_load", Integer(result.largest_load))
      .add("fullest_bucket", result.fullest_bucket);
  out.field("fullest", fmt::format("bucket {} holds {}", result.fullest_bucket.to_string(),
                                   result.largest_load));
  Json::Array fits;
  for (const statistics::Distribution::Fit& fit : result.fits) {
    fits.emplace_back(Json::Object{{"cells", fit.cells},
                                   {"chi_squared", Json::real(fit.chi_squared)},
                                   {"degrees", Integer(fit.degrees)},
                                   {"chance", Json::real(fit.chance)}});
    out.field("fit",
              fmt::format("over {}, chi-squared is {:.1f} with {} degrees of freedom\n"
                          "a random function is at least as uneven with a chance of at most {:.2g}",
                          fit.cells, fit.chi_squared, fit.degrees, std::max(fit.chance, 1e-300)));
  }
  if (fits.empty()) out.field("fit", "there are too few keys or buckets for a chi-squared test");
  out.add("fits", fits);
}

Document run_distribution(Call& call) {
  const Options options = read_options(call);
  const Family family = read_family(call);
  const statistics::OneFunction function(family, options);
  const ChosenKeys chosen = read_keys(call, function, 2);
  Document out;
  out.headline("statistics",
               fmt::format("distribution of {}; this proves nothing", chosen.description));
  Json about = add_function(family, function, options.seed, out);
  out.add("statistic", "distribution").add("samples", Integer(chosen.keys.size()));
  add_distribution(statistics::distribution(function, chosen.keys), out);
  out.data.add_all(std::move(about));
  return out;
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

}  // namespace hashproof::interface
