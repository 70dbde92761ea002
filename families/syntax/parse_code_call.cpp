#include <string_view>

#include "../formula/code.hpp"
#include "../formula/functions.hpp"
#include "parser.hpp"

namespace hashproof::syntax {

/// The language keeps each call that it can read itself.
bool Parser::is_call_of_code(const Token& name) const {
  if (!name.may_call_code || declares_(name.text) || find_cast(name.text)) return false;
  std::size_t count = peek(1).is(")") ? 0 : 1;
  for (std::size_t at = at_ + 1; at < partners_[at_]; at = partners_[at] + 1) {
    if (tokens_[at].is("for")) return false;
    if (tokens_[at].is(",")) ++count;
  }
  const formula::Function* own = formula::find_function(name.text);
  if (own == nullptr) own = formula::find_counting_function(name.text);
  return own == nullptr || count < own->least_arguments || count > own->most_arguments;
}

Expression Parser::call_of_code(const Token& name) {
  constexpr std::string_view prefix = "code.";
  ++at_;
  std::vector<Expression> arguments = list(")");
  Expression result = node(Kind::Code, since(name.place), std::move(arguments));
  result.text = name.text;
  try {
    result.code = context_->code->function(
        name.text.substr(name.text.starts_with(prefix) ? prefix.size() : 0),
        result.children.size());
  } catch (const text::Refusal& refusal) {
    throw refusal.at(result.place);
  }
  return result;
}

}  // namespace hashproof::syntax
