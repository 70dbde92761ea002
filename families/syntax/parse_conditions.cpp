#include <fmt/core.h>

#include <algorithm>

#include "../text/unicode.hpp"
#include "parser.hpp"

// Among conditions a bar may mean "or", "divides" or "given", and C and Python disagree on whether
// a bit operator comes before a comparison.
namespace hashproof::syntax {
namespace {

bool is_logic(const Expression& e) {
  return e.is_chain(Level::And) || e.is_chain(Level::Or) ||
         (e.kind == Kind::Unary && e.operators[0] == Operator::Not);
}

bool is_bar_of_numbers(const Expression& e) {
  return e.is_chain(Level::BitOr) && !std::ranges::all_of(e.children, &Expression::is_condition);
}

bool is_bare_bits(const Expression& e) {
  return !e.bracketed &&
         (e.is_chain(Level::BitAnd) || e.is_chain(Level::BitOr) || e.is_chain(Level::BitXor));
}

text::Refusal divides_or_bits(const Expression& bar) {
  const std::string left = shown(bar.children[0]);
  const std::string right = shown(bar.children[1]);
  return {"this bar has two readings: 'divides', and an or of bits", bar.place,
          fmt::format("Write the one that you mean:\n    ({1}) mod ({0}) = 0\n    ({0} | {1}) != 0",
                      left, right)};
}

/// The comparison as it was typed, with brackets around the operand that has the bit operator, or
/// around all that is on either side of that operator.
text::Refusal bits_or_comparison_first(const Expression& comparison, const Expression& bits) {
  const std::string& content = comparison.place.document->content;
  const auto typed = [&](std::size_t begin, std::size_t end) {
    return text::shortened(content.substr(begin, end - std::min(begin, end)));
  };
  const text::Place& all = comparison.place;
  return text::two_readings(
      all,
      fmt::format("{}({}){}", typed(all.begin, bits.place.begin),
                  typed(bits.place.begin, bits.place.end), typed(bits.place.end, all.end)),
      fmt::format("({}) {} ({})", typed(all.begin, bits.children[0].place.end),
                  spelling_of(bits.operators[0]), typed(bits.children[1].place.begin, all.end)));
}

}  // namespace

void refuse_bars_in_condition(const Expression& condition) {
  if (is_bar_of_numbers(condition)) throw divides_or_bits(condition);
  if (is_logic(condition)) std::ranges::for_each(condition.children, refuse_bars_in_condition);
}

/// The condition on the members of a set.
Expression Parser::filter() {
  Expression condition = expression();
  read_bars_as_divides(condition);
  return condition;
}

void Parser::read_bars_as_divides(Expression& condition) {
  if (is_logic(condition)) {
    for (Expression& operand : condition.children) read_bars_as_divides(operand);
  }
  if (!is_bar_of_numbers(condition)) return;
  std::vector<Expression>& sides = condition.children;
  if (sides.size() > 2 || sides[0].is_condition() || sides[1].is_condition())
    throw divides_or_bits(condition);
  const text::Place place = condition.place;
  // Zero divides only zero, and is no modulus.
  if (sides[0].kind != Kind::Literal || sides[0].text == "0") {
    condition = join(call_node("gcd", place, {sides[1], sides[0]}), Operator::Equal,
                     call_node("abs", place, {sides[0]}));
    return;
  }
  Expression remainder = join(std::move(sides[1]), Operator::Mod, std::move(sides[0]));
  remainder.place = place;
  condition = join(std::move(remainder), Operator::Equal, number_node(0, place));
}

void Parser::check_bits_in_comparison(const Expression& comparison) const {
  const std::vector<Expression>& operands = comparison.children;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (!is_bare_bits(operands[i])) continue;
    const bool is_between_comparisons = i > 0 && i + 1 < operands.size();
    if (is_between_comparisons && operands[i].is_chain(Level::BitOr) &&
        !context_->hash_names.empty()) {
      const text::Diagnostic parts = bits_or_comparison_first(comparison, operands[i]).parts();
      throw text::Refusal(
          parts.cause, parts.place,
          parts.cure + "\n  For a condition write 'A given B', outside all brackets.");
    }
    if (is_from_c_ || is_between_comparisons ||
        std::ranges::any_of(operands[i].children, &Expression::is_condition))
      throw bits_or_comparison_first(comparison, operands[i]);
  }
}

}  // namespace hashproof::syntax
