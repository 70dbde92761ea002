#include "../../properties/check.hpp"

#include <fmt/core.h>

#include "../../families/question.hpp"
#include "../../properties/event.hpp"
#include "../output/family_output.hpp"
#include "../output/report_output.hpp"
#include "../shared_options.hpp"
#include "commands.hpp"

namespace hashproof::cli {
namespace {

Claim read_property(const Arguments& arguments) {
  Claim claim = {parse_property(arguments.text("PROPERTY"))};
  const auto k = arguments.number("k", 1);
  if (claim.property == Property::Independent && !k) {
    throw text::Refusal("'independent' needs the number of keys", "Add -k, as in -k 3.");
  }
  if (claim.property != Property::Independent && k) {
    throw text::Refusal("-k belongs to 'independent'",
                        "Leave it out. The constant of a claim goes in -c.");
  }
  claim.k = k.value_or(claim.k);
  return claim;
}

Exit run(const Arguments& arguments, Console& console) {
  Claim claim = read_property(arguments);
  const Options options = read_options(arguments);
  const Family family = read_family(arguments, console);
  if (const auto bound = arguments.find("bound")) {
    text::Warnings warnings;
    claim.bound = read_bound(family.source(), {"-c", *bound}, read_caret(arguments), warnings);
    console.warn(warnings.all());
  }

  const Report report = check(family, claim, options);
  if (arguments.has("json")) {
    Json json = Json::report({});
    add_property(claim, json);
    json.add("bound", claim.bound).add("verdict", to_string(report.verdict));
    add_findings(report, family, json);
    add_family(family, json);
    console.print(json);
  } else {
    print_report(report, family, claim, console);
  }
  if (report.verdict == Verdict::Holds) return Exit::Success;
  return report.verdict == Verdict::Refuted ? Exit::Refuted : Exit::Undecided;
}

std::string footer() {
  std::string text = "Properties, for distinct keys and m buckets:\n";
  for (const PropertyInfo& info : properties())
    text += fmt::format("  {:<17}{}\n", info.name, info.meaning);
  return text +
         "\nExamples:\n"
         "  hashproof check universal 'carter-wegman where p = 17, m = 6'\n"
         "  hashproof check universal 'multiply-shift where w = 8, l = 3, a in [2^w]' -c 2\n"
         "  hashproof check strong '(a*x + b) mod 7 where x, a, b in [7]' --json\n"
         "  hashproof check independent 'tabulation where d = 2, w = 1, l = 1' -k 4";
}

}  // namespace

Command check_command() {
  return {"check", "Decide whether a family has a property",
          joined({{{"PROPERTY", "", "One of the properties below"},
                   {"-c,--bound", "BOUND", "The constant claimed, such as 2, 3/2 or 'd - 1' (1)"},
                   {"-k", "K", "The number of keys, for 'independent'"},
                   method_parameter()},
                  family_parameters(),
                  work_parameters(),
                  output_parameters()}),
          footer(), run};
}

}  // namespace hashproof::cli
