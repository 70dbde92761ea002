#include "proof.hpp"

#include "../../../families/numbers/decimal.hpp"
#include "../../../properties/of_families/prover/wording.hpp"
#include "../../render/text.hpp"

namespace hashproof::interface {
namespace {

Json derivation_json(const Proof& proof) {
  const Derivation& derivation = proof.derivation;
  Json::Array steps;
  for (std::size_t i = 0; i < proof.steps.size(); ++i) {
    const auto& [rule, choice, premises] = derivation.steps[i];
    Json::Array numbers;
    for (const std::size_t premise : premises) numbers.push_back(Json::number(premise + 1));
    const Proof::Step& worded = proof.steps[i];
    steps.emplace_back(Json::Object{
        {"rule", rule},
        {"choice", choice},
        {"premises", numbers},
        {"chance", worded.chance},
        {"text", prover::plain_text(prover::argument_of(worded) + " " + worded.statement)}});
  }
  Json::Array primes;
  for (const PrimeCertificate& certificate : derivation.primes) {
    Json::Array factors;
    for (const auto& [prime, base] : certificate.factors)
      factors.emplace_back(Json::Object{{"prime", prime}, {"base", base}});
    primes.emplace_back(Json::Object{{"prime", certificate.prime}, {"factors", factors}});
  }
  return Json::Object{{"version", Json::number(Derivation::version)},
                      {"writes_out_loops", derivation.writes_out_loops},
                      {"steps", steps},
                      {"primes", primes}};
}

}  // namespace

Json proof_json(const Proof* proof, const std::string& stopped) {
  Json json = Json::Object();
  if (proof != nullptr)
    json.add("c_at_most", proof->c_at_most).add("derivation", derivation_json(*proof));
  if (!stopped.empty()) json.add("proof_stopped", stopped);
  return json;
}

std::string briefly(const Rational& value) {
  constexpr std::size_t longest = 24;
  return value.to_string().size() <= longest ? with_decimal(value) : approximately(value);
}

}  // namespace hashproof::interface
