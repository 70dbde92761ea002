#include "../../properties/of_families/profile.hpp"
#include "../render/pages/pages.hpp"
#include "../render/text.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/check.hpp"
#include "results/family.hpp"
#include "results/proof.hpp"

namespace hashproof::interface {
namespace {

Document run_profile(Call& call) {
  Options options = read_options(call);
  options.strategy = Strategy::Exact;
  const auto k = call.number("k", 1);
  const Family family = read_family(call);
  const std::vector<ProfiledProperty> all = profile(family, k, options);

  Document out;
  Rows rows = {{"property", "least c", "worst case"}};
  Json::Array entries;
  for (const auto& [claim, report, is_extra] : all) {
    entries.push_back(property_json(claim).add_all(findings_json(report)));
    if (report.witness) {
      rows.push_back({adjective(claim), with_decimal(*report.c), describe(report, family, claim)});
    } else if (report.c_at_most) {
      rows.push_back({adjective(claim), "at most " + briefly(*report.c_at_most),
                      "by a proof, which 'check --method proof' prints"});
    } else {
      const std::string how = claim.property == Property::MinWise ? "'check min-wise'" : "-k 3";
      rows.push_back({adjective(claim), "undecided",
                      is_extra ? "costly; ask for it with " + how : report.reason});
    }
    if (!report.c && !is_extra) out.status = Status::Undecided;
  }
  out.table(rows, 0);
  out.paragraph("\n");
  out.add("constants", entries).add_all(add_family(family, out));
  out.page = call.page([&] { return heat_map_page(family, {}, all[0].report, options); });
  return out;
}

}  // namespace

Command profile_command() {
  return {"profile", "Compute the least constant of every property",
          joined({{{"-k", "K",
                    "The number of keys for independent and min-wise (3, if that is quick)"}},
                  family_parameters(),
                  work_parameters(),
                  output_parameters()}),
          "Examples:\n"
          "  hashproof profile 'affine where p = 17, m = 6'\n"
          "  hashproof profile 'random-polynomial where p = 5, k = 3' -k 4 --json",
          run_profile};
}

}  // namespace hashproof::interface
