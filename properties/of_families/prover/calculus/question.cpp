#include "question.hpp"

#include "../../../../families/sources/formula_source.hpp"

namespace hashproof::calculus {

std::optional<Question> question_about(const Source& source, const Event& event,
                                       const Rational& bound, double max_work) {
  const auto* formula = dynamic_cast<const formula::FormulaSource*>(&source);
  if (formula == nullptr || !formula->has_all_functions()) return std::nullopt;
  return Question{
      .family = &formula->resolved(), .event = event, .bound = bound, .max_work = max_work};
}

}  // namespace hashproof::calculus
