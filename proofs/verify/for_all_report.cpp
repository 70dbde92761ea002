#include <fmt/core.h>

#include "../../families/text/unicode.hpp"
#include "../../properties/of_families/for_all/general_claim.hpp"
#include "named_code.hpp"
#include "saved_proof.hpp"
#include "searches.hpp"
#include "witness.hpp"

namespace hashproof::verify {
namespace {

for_all::GeneralClaim general_claim_in(const Field& report, const Request& request) {
  const bool is_probability = report.has("epsilon");
  expect_presence(report, "bound", !is_probability, "a claim has one bound");
  expect_text(report["family_format"], "formula", "a claim for all sizes");
  const Field bound = report[is_probability ? "epsilon" : "bound"];
  const Claim property = {.property = parse_property(report["property"].text()),
                          .k = Definition::read(report, 1).keys};
  text::Warnings ignored;
  std::optional<text::Document> hypotheses;
  if (!report["for_all"].text().empty()) hypotheses = {"for_all", report["for_all"].text()};
  return {{"family", report["family"].text()},
          {.code = code_for(report, request)},
          property,
          {{bound.name(), bound.text()}, is_probability},
          hypotheses,
          ignored};
}

void recheck_instance(const Field& report, const for_all::GeneralClaim& general, Audit& audit) {
  Instance where;
  for (const std::string& name : general.names())
    where.emplace_back(name, report["where"][name].integer());
  if (!general.admits(where)) wrong(report["where"], "it does not meet the hypotheses");
  const Family family = general.family_at(where);
  const SourcePointer source = family.source().with_work_limit(audit.work_left());
  const Definition definition = Definition::read(report, family.bucket_count());
  const SavedWitness witness(report["witness"], *source, definition);
  witness.recount(audit);
  const Rational probability(witness.count(), family.function_count());
  const Rational c = probability * definition.factor();
  expect(report["probability"], probability, "the witness");
  expect(report["c"], c, "the witness");
  if (c <= general.claim_for(family).bound)
    wrong(report["verdict"], "the witness does not break the bound");
  audit.checked(
      fmt::format("that {} meets the hypotheses, and that the witness breaks the bound there",
                  to_string(where)));
  audit.skipped("that no earlier instance fails, and that no other keys are worse");
}

}  // namespace

void audit_for_all(const Field& report, Audit& audit) {
  const for_all::GeneralClaim claim = general_claim_in(report, audit.request());
  const std::string& verdict = report["verdict"].text();
  if (claim.names().empty()) expect_text(report["verdict"], "holds", "a report without sizes");
  if (verdict == "refuted") return recheck_instance(report, claim, audit);
  std::optional<Proof> proof;
  expect_presence(report, "c_at_most", report.has("derivation"), "a derivation gives it");
  if (report.has("derivation"))
    proof = checked_proof(report, claim.question(audit.work_left()), audit);
  if (verdict == "unrefuted") return repeat_instances(report, claim, audit);
  if (verdict == "undecided")
    return audit.unsettled("the report is undecided, so it has no verdict to recheck");
  expect_text(report["verdict"], "holds", "the rest of it");
  expect_presence(report, "derivation", true, "only a proof covers all sizes");
  expect_text(report["method"], "proof", "a claim for all sizes");
  if (!proof->shows_claim) {
    wrong(report["verdict"],
          fmt::format("the derivation gives c <= {}, which is not shown to meet the bound",
                      text::shortened(proof->c_at_most)));
  }
  audit.checked("that its bound meets the claim's, wherever the hypotheses hold");
}

}  // namespace hashproof::verify
