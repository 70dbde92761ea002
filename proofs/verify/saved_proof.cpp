#include "saved_proof.hpp"

#include <fmt/core.h>

#include "../../families/text/wording.hpp"
#include "../../properties/of_families/prover/calculus/checker.hpp"
#include "searches.hpp"

namespace hashproof::verify {
namespace {

Derivation derivation_in(const Field& field) {
  Derivation derivation;
  derivation.writes_out_loops = field["writes_out_loops"].flag();
  for (const Field& saved : field["steps"].items()) {
    Derivation::Step& step = derivation.steps.emplace_back(
        Derivation::Step{saved["rule"].text(), saved["choice"].text(), {}});
    for (const Field& premise : saved["premises"].items())
      step.premises.push_back(premise.number(1) - 1);
  }
  for (const Field& saved : field["primes"].items()) {
    PrimeCertificate& certificate =
        derivation.primes.emplace_back(PrimeCertificate{saved["prime"].integer(), {}});
    for (const Field& factor : saved["factors"].items())
      certificate.factors.push_back({factor["prime"].integer(), factor["base"].integer()});
  }
  return derivation;
}

/// The rules of another release are not kept, so today's must get as far.
Proof proven_again(const Field& report, const calculus::Question& question, Audit& audit) {
  const std::optional<Derivation> derivation = derive_again(question);
  if (!derivation)
    throw OutOfReach("the derivation is of another version, and today's rules find none");
  audit.skipped("the steps and c_at_most, which are of another version; today's rules were used");
  Proof proof = check_derivation(question, *derivation);
  if (!proof.shows_claim && report["method"].text() == "proof" &&
      report["verdict"].text() == "holds")
    throw OutOfReach("today's rules do not reach the bound");
  return proof;
}

}  // namespace

Proof checked_proof(const Field& report, const calculus::Question& question, Audit& audit) try {
  const Field field = report["derivation"];
  if (field["version"].integer() != Derivation::version)
    return proven_again(report, question, audit);
  const Derivation derivation = derivation_in(field);
  for (const PrimeCertificate& certificate : derivation.primes) {
    if (!is_certified_prime(certificate.prime, derivation.primes))
      wrong(field["primes"], "one of the certificates does not prove its number prime");
  }
  Proof proof = check_derivation(question, derivation);
  const std::vector<Field> steps = field["steps"].items();
  for (std::size_t i = 0; i < steps.size(); ++i) {
    expect_text(steps[i]["chance"], proof.steps[i].chance, "its rule");
    steps[i]["text"].text();
  }
  expect_text(report["c_at_most"], proof.c_at_most, "the derivation");
  audit.checked(
      fmt::format("the derivation, against the family: {} with all their conditions{}",
                  text::counted(steps.size(), "step"),
                  derivation.primes.empty() ? "" : ", and the certificates of its primes"));
  audit.skipped("the wording of the steps");
  return proof;
} catch (const calculus::Rejected& rejected) {
  std::string why = rejected.what();
  std::erase(why, '`');
  wrong(report["derivation"], why);
}

}  // namespace hashproof::verify
