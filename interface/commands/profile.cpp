#include "../../properties/check.hpp"
#include "../../properties/of_families/claims/event.hpp"
#include "../output/family_output.hpp"
#include "../output/report_output.hpp"
#include "../pages/pages.hpp"
#include "../usual_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

/// The constants so far are still worth showing.
Report check_unless_stopped(const Family& family, const Claim& claim, const Options& options) try {
  return check(family, claim, options);
} catch (const Interrupted& interruption) {
  Report report;
  report.reason = interruption.what();
  return report;
}

Exit run_profile(const Arguments& arguments, Console& console) {
  Options options = read_options(arguments);
  options.strategy = Strategy::Exact;
  const auto k = arguments.number("k", 1);
  const Family family = read_family(arguments, console);

  std::vector<std::vector<std::string>> rows = {{"property", "least c", "worst case"}};
  Json::Array entries;
  Exit exit = Exit::Success;
  Report collisions;
  for (const PropertyInfo& info : properties()) {
    const Claim claim = {.property = info.property, .k = k.value_or(3)};
    // Independence costs far more than the rest, so unless it is asked for it gets a small share.
    const bool is_extra = info.property == Property::Independent && !k;
    if (is_extra && family.key_count() < claim.k) continue;
    Options own = options;
    if (is_extra) own.max_work /= 1000;
    const Report report = check_unless_stopped(family, claim, own);
    if (claim.property == Property::Universal) collisions = report;
    if (report.witness) {
      rows.push_back({adjective(claim), with_decimal(*report.c), describe(report, family, claim)});
    } else {
      rows.push_back({adjective(claim), "undecided",
                      is_extra ? "costly; ask for it with -k 3" : report.reason});
      if (!is_extra) exit = Exit::Undecided;
    }
    entries.emplace_back(Json::Object());
    add_property(claim, entries.back());
    add_findings(report, entries.back());
  }

  Json json = Json::report({{"constants", entries}});
  const auto as_json = [&] {
    add_family(family, json);
    return json;
  };
  const auto as_text = [&](Console& out) {
    out.table(rows, 0);
    out.print(std::string("\n"));
    print_family(family, out);
  };
  return deliver(arguments, console, {.exit = exit, .json = as_json, .text = as_text, .page = [&] {
                                        return heat_map_page(family, {}, collisions, options);
                                      }});
}

}  // namespace

Command profile_command() {
  return {"profile", "Compute the least constant of every property",
          joined({{{"-k", "K", "The number of keys for independence (3, if that is quick)"}},
                  family_parameters(),
                  work_parameters(),
                  output_parameters()}),
          "Examples:\n"
          "  hashproof profile 'affine where p = 17, m = 6'\n"
          "  hashproof profile 'random-polynomial where p = 5, k = 3' -k 4 --json",
          run_profile};
}

}  // namespace hashproof::cli
