#include "for_all.hpp"

#include <fmt/core.h>

#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/prover/wording.hpp"
#include "../../render/pages/pages.hpp"
#include "../options/claim.hpp"
#include "../options/code.hpp"
#include "check.hpp"
#include "proof.hpp"
#include "statement.hpp"

namespace hashproof::interface {
namespace {

std::string general_headline(const Call& call, const for_all::GeneralClaim& claim,
                             const for_all::GeneralReport& report) {
  const std::string property =
      fmt::format("{} with {}", adjective(claim.property()), typed_bound(call).equation());
  const std::string general =
      claim.names().empty() ? property : property + " for all " + claim.hypotheses_text();
  switch (report.verdict) {
    case Verdict::Holds: return "the family is " + general;
    case Verdict::Refuted:
      return fmt::format("the family is not {} at {}", property, to_string(report.failed->where));
    case Verdict::Unrefuted:
      return "no instance that was tried fails, which does not prove the family " + general;
    default: return "no proof was found that the family is " + general;
  }
}

void add_instances(const for_all::GeneralReport& report, Document& out) {
  out.add("instances", Json::Object{{"checked", mapped(report.checked, instance_json)},
                                    {"left_out", Integer(report.left_out)},
                                    {"out_of_reach", Integer(report.out_of_reach)}});
  std::string text = report.failed ? "none before it" : "none";
  if (!report.checked.empty()) {
    text = fmt::format("it holds in {}{}, from {} to {}",
                       text::counted(report.checked.size(), "instance"),
                       report.failed ? " before it" : "", to_string(report.checked.front()),
                       to_string(report.checked.back()));
  }
  if (report.left_out > 0)
    text += fmt::format("\n{} left out, with too few keys or without a meaning", report.left_out);
  const text::Phrase advice = fmt::format("\n{} out of reach; ", report.out_of_reach) +
                              text::option("sample-work") + " allows more";
  out.field("instances", text + (report.out_of_reach > 0 ? advice : ""));
}

}  // namespace

Document document_of(Call& call, const for_all::GeneralClaim& claim,
                     const for_all::GeneralReport& report) {
  Document out = {.status = status_of(report.verdict, {}), .data = property_json(claim.property())};
  out.add(claim.bounds_probability() ? "epsilon" : "bound", claim.bound_text())
      .add("for_all", claim.hypotheses_text())
      .add("verdict", to_string(report.verdict));
  out.headline(report.verdict, general_headline(call, claim, report));
  out.field("family", claim.family_text());
  const Json code = add_code(claim.code().get(), out);
  if (const auto& failed = report.failed) {
    Report found = failed->report;
    found.proof = nullptr;
    out.add("where", instance_json(failed->where)).add_all(findings_json(found));
    show_findings(found, failed->family, failed->claim, out);
    out.page = call.page(
        [&] { return heat_map_page(failed->family, failed->claim, found, read_options(call)); });
  } else {
    if (report.verdict == Verdict::Holds) out.add("method", "proof");
    const std::string stopped = prover::plain_text(report.proof_stopped);
    out.data.add_all(proof_json(report.proof.get(), stopped));
    if (report.proof)
      out.field("proven", "c is at most " + prover::plain_text(report.proof->c_at_most));
    if (!stopped.empty()) out.field("no proof", stopped);
  }
  if (report.verdict == Verdict::Holds) {
    out.blocks.emplace_back(report.proof);
  } else if (report.failed || !report.checked.empty() ||
             report.left_out + report.out_of_reach > 0) {
    add_instances(report, out);
  }
  out.add("family", claim.family_text()).add("family_format", "formula").add_all(code);
  return out;
}

}  // namespace hashproof::interface
