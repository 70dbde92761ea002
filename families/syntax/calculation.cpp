#include "calculation.hpp"

#include <algorithm>

#include "../formula/functions.hpp"
#include "parse.hpp"

namespace hashproof::syntax {

Context Vocabulary::context(text::Warnings& warnings) const {
  const auto declares = [this](const std::string& name) {
    return std::ranges::count(calls, name) > 0 || (values && values(name)) ||
           (prefers_functions && formula::find_counting_function(name) != nullptr);
  };
  return {declares, caret, calls, &warnings, prefers_functions};
}

Calculation::Calculation(text::Document document, const Vocabulary& vocabulary,
                         text::Warnings& warnings)
    : Calculation(parse_expression(std::move(document), vocabulary.context(warnings)), vocabulary,
                  warnings) {}

Calculation::Calculation(Expression parsed, const Vocabulary& vocabulary, text::Warnings& warnings,
                         formula::Work work) {
  formula::OuterNames outer = {.given = vocabulary.first, .cure = vocabulary.cure};
  for (const Expression* name : names_in(parsed)) {
    const bool is_new = std::ranges::count(outer.given, name->text) == 0;
    if (is_new && vocabulary.values && vocabulary.values(name->text))
      outer.given.push_back(name->text);
  }
  formula::Formula alone;
  alone.body = std::move(parsed);
  program_ = std::make_shared<const formula::Program>(
      formula::Resolved(std::move(alone), outer, warnings), work);
  evaluator_ = program_->constants();
  for (std::size_t slot = 0; slot < outer.given.size(); ++slot) {
    if (auto value = vocabulary.values(outer.given[slot])) evaluator_.set(slot, std::move(*value));
  }
}

}  // namespace hashproof::syntax
