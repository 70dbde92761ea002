#include "prove.hpp"

#include "../../../families/numbers/arithmetic.hpp"
#include "../../options.hpp"
#include "calculus/checker.hpp"
#include "search.hpp"

namespace hashproof::prover {

Attempt prove(const calculus::Question& question) {
  SearchResult found = search_derivation(question);
  Attempt attempt = {nullptr, std::move(found.obstacle), std::move(found.differences)};
  try {
    if (found.derivation)
      attempt.proof = std::make_shared<Proof>(check_derivation(question, *found.derivation));
  } catch (const Error& error) {
    attempt.obstacle =
        std::string("the checker did not accept what the search found: ") + error.what();
  }
  if (attempt.shows_claim()) return {attempt.proof, "", {}};
  if (attempt.proof && attempt.obstacle.empty())
    attempt.obstacle = attempt.proof->c_value
                           ? "the rules give no better bound"
                           : "that bound was not shown to be at most the one claimed";
  // Multiples of a large divisor of a modulus vanish more often than others.
  for (const Integer& modulus : std::vector(attempt.differences)) {
    if (const Integer divisor = find_divisor(modulus); divisor != 0)
      attempt.differences.push_back(floor_div(modulus, divisor));
  }
  return attempt;
}

Attempt prove(const Source& source, const Event& event, const Rational& bound, double max_work) {
  const std::optional<calculus::Question> question =
      calculus::question_about(source, event, bound, max_work);
  return question ? prove(*question) : Attempt();
}

std::shared_ptr<const Proof> restate(const Proof& proof, const Source& source, const Event& event,
                                     const Rational& bound) {
  return std::make_shared<Proof>(check_derivation(
      *calculus::question_about(source, event, bound, Options().max_work), proof.derivation));
}

}  // namespace hashproof::prover
