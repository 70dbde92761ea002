#include "../../properties/of_tables/probes/probes.hpp"

#include <fmt/core.h>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../properties/of_tables/probes/simulate.hpp"
#include "../../tables/schemes/read_design.hpp"
#include "../output/probes_output.hpp"
#include "../pages/pages.hpp"
#include "commands.hpp"
#include "table_options.hpp"

namespace hashproof::cli {
namespace {

constexpr tables::Use for_probes = tables::Use::Probes;
constexpr std::size_t slots_of_ranking = 1024;

probes::Request read_request(const Arguments& arguments) {
  // --method has other choices here than read_options() knows.
  Arguments shared;
  shared.observer = arguments.observer;
  for (const char* name : {"threads", "memory", "max-work", "seed"}) {
    if (arguments.has(name)) shared.set(name, arguments.all(name));
  }
  const std::size_t way =
      arguments.choice("method", {"auto", "exact", "enumerate", "formula", "simulate", "sample"});
  return {std::min(static_cast<probes::Way>(way), probes::Way::Simulate),
          arguments.number("trials", probes::least_trials, probes::most_trials),
          read_options(shared)};
}

/// -n, or the whole number nearest to --load times the slots.
std::size_t read_keys(const Arguments& arguments, std::size_t slots) {
  if (arguments.has("n") == arguments.has("load")) {
    throw text::Refusal(arguments.has("n") ? "-n and --load both give the number of keys"
                                           : "the number of keys is missing",
                        "Give one of them, as in -n 70 or --load 0.7.");
  }
  if (const auto n = arguments.number("n", 1, probes::most_size)) return *n;
  const Rational keys =
      tables::read_fraction(arguments.text("load")).value_or(0) * slots + Rational(1, 2);
  if (keys >= 1 && keys < probes::most_size + 1) {
    return wrap64(floor_div(keys.numerator(), keys.denominator()));
  }
  throw arguments.bad_value(
      "load",
      fmt::format("Give a number such as 0.7 that makes from 1 to {} keys.", probes::most_size));
}

Exit rank_all(const Arguments& arguments, const probes::Request& request, Console& console) {
  const tables::Settings settings = read_settings(arguments, for_probes);
  if (!settings.empty()) {
    throw text::Refusal(
        fmt::format("'all' takes no convention such as {}", settings.begin()->first),
        "Leave it out, or name one scheme.");
  }
  const bool has_size = arguments.has("m") || arguments.has("n");
  const std::size_t slots = has_size ? require_m(arguments, probes::most_size) : slots_of_ranking;
  const std::size_t keys = read_keys(arguments, slots);
  const std::vector<probes::Ranked> ranking = rank_schemes(slots, keys, request);
  const std::uint64_t seed = request.options.seed;
  const auto as_json = [&] {
    Json::Array rows;
    for (const probes::Ranked& row : ranking) rows.emplace_back(costs_json(row, seed));
    return Json::report({{"load", Rational(keys, slots)}, {"rows", rows}});
  };
  return deliver(arguments, console,
                 {.json = as_json,
                  .text = [&](Console& out) { print_ranking(ranking, slots, keys, seed, out); },
                  .page = [&] { return probes_page(ranking, request.options); }});
}

Exit cost_one(const Arguments& arguments, const probes::Request& request, Console& console) {
  const tables::Conventions conventions(tables::parse_scheme(arguments.text("SCHEME")), for_probes,
                                        read_settings(arguments, for_probes));
  text::Warnings warnings;
  probes::Setting setting = {read_design(conventions, warnings),
                             require_m(arguments, probes::most_size)};
  const bool is_filter = conventions.scheme() == tables::Scheme::Bloom;
  setting.n = read_keys(arguments, is_filter ? setting.m : setting.total_slots());
  setting.empty_chain_is_free = conventions.is("empty-chain-cost", "0");
  console.warn(warnings.all());

  const probes::Ranked result = {setting, expected_costs(setting, request)};
  const std::uint64_t seed = request.options.seed;
  const NamedRules& rules = conventions.in_force();
  return deliver(
      arguments, console,
      {.json =
           [&] {
             return Json::report(costs_json(result, seed)).add("conventions", rules_json(rules));
           },
       .text = [&](Console& out) { print_costs(result, rules, seed, out); },
       .page = [&] { return probes_page({result}, request.options); }});
}

Exit run_probes(const Arguments& arguments, Console& console) {
  const bool is_all = text::lower_case(arguments.text("SCHEME")) == "all";
  return (is_all ? rank_all : cost_one)(arguments, read_request(arguments), console);
}

}  // namespace

Command probes_command() {
  return {"probes", "Give the expected cost of a hit and a miss in a table",
          joined({{{"SCHEME", "", "One of the schemes below, or 'all' to rank them"},
                   {"-m", "M", "The number of slots that the hash addresses (1024 for 'all')"},
                   {"-n", "N", "The number of keys"},
                   {"--load", "LOAD", "In place of -n: keys for each slot, such as 0.9"},
                   {"--method", "auto|exact|enumerate|formula|simulate", "How to compute (auto)"},
                   {"--trials", "N", "The tables that a simulation fills"}},
                  convention_parameters(for_probes),
                  work_parameters(),
                  output_parameters()}),
          schemes_footer() +
              "Examples:\n"
              "  hashproof probes linear -m 5 -n 3\n"
              "  hashproof probes vich -m 860 --cellar 140 --load 1 --trials 100\n"
              "  hashproof probes all --load 0.9 --trials 30",
          run_probes};
}

}  // namespace hashproof::cli
