#include "parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../formula/functions.hpp"
#include "../limits.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof::syntax {
namespace {

void adopt(Expression& parent, Expression child) {
  parent.height = std::max(parent.height, child.height + 1);
  if (parent.height > limits::nesting) throw too_deep(parent.place);
  parent.children.push_back(std::move(child));
}

bool may_be_fraction(const Expression& e) {
  if (e.kind == Kind::Literal) return !e.value.is_whole() && !e.value.is_vector();
  if (e.kind == Kind::Call && (e.text == "floor" || e.text == "ceil")) return false;
  return (e.kind == Kind::Call && e.text == "sqrt") ||
         std::ranges::count(e.operators, Operator::Divide) > 0 ||
         std::ranges::any_of(e.children, may_be_fraction);
}

Expression prefixed(Operator op, const text::Place& start, Expression operand) {
  const text::Place place = start.through(operand.place);
  Expression result = node_of(Kind::Unary, place, std::move(operand));
  result.operators = {op};
  return result;
}

}  // namespace

Expression node(Kind kind, text::Place place, std::vector<Expression> children) {
  Expression result;
  result.kind = kind;
  result.place = std::move(place);
  for (Expression& child : children) adopt(result, std::move(child));
  return result;
}

Expression name_node(const Token& word) {
  Expression result = node_of(Kind::Name, word.place);
  result.text = word.text;
  return result;
}

Expression number_node(const Integer& value, const text::Place& place) {
  Expression result = node_of(Kind::Literal, place);
  result.text = value.to_string();
  result.value = value;
  return result;
}

Expression call_node(std::string_view name, const text::Place& place,
                     std::vector<Expression> arguments) {
  Expression result = node(Kind::Call, place, std::move(arguments));
  result.text = name;
  result.function = formula::find_function(name);
  return result;
}

std::string shown(const Expression& expression) {
  const bool compound = expression.kind == Kind::Chain || expression.kind == Kind::Conditional;
  const std::string text = text::shortened(print(expression));
  return compound && expression.bracketed ? "(" + text + ")" : text;
}

Parser::Nesting::Nesting(Parser& parser) : depth_(&parser.depth_) {
  if (*depth_ == limits::nesting) throw too_deep(parser.peek().place);
  ++*depth_;
}

Parser::Parser(const Tokens& tokens, const Context& context)
    : context_(&context),
      tokens_(split_words(tokens, context.declares)),
      partners_(match_brackets(tokens_)),
      is_from_c_(std::ranges::any_of(tokens_, [](const Token& token) {
        return token.is("?") || token.word.bits > 0 || (token.is_word() && find_cast(token.text));
      })) {}

const Token& Parser::peek(std::size_t ahead) const {
  return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
}

const Token& Parser::advance() { return at_ + 1 < tokens_.size() ? tokens_[at_++] : tokens_[at_]; }

bool Parser::take(std::string_view symbol) {
  if (!peek().is(symbol)) return false;
  ++at_;
  return true;
}

void Parser::expect(std::string_view symbol, std::string_view cure) {
  if (!take(symbol)) unexpected(text::in_quotes(symbol), cure);
}

std::string Parser::take_name(std::string_view cure) {
  if (!peek().is_word()) unexpected("a name", cure);
  return advance().text;
}

void Parser::unexpected(std::string_view wanted, std::string_view cure) const {
  std::string found = text::in_quotes(peek().place.text());
  if (peek().kind == Token::Kind::End) found = "nothing";
  if (peek().is("\n")) found = "a new line";
  throw text::Refusal(fmt::format("expected {}, but found {}", wanted, found), peek().place,
                      std::string(cure));
}

text::Place Parser::since(const text::Place& start) const {
  return start.through(tokens_[at_ - 1].place);
}

// Textbooks group with square brackets too, and a vector of one entry means nothing in arithmetic.
Expression Parser::as_number(Expression operand) {
  if (operand.kind == Kind::Literal && operand.value.is_vector() &&
      operand.value.entries().size() == 1) {
    operand.value = formula::Value(operand.value.entries()[0]);  // a character, as in x[0] - 'A'
    operand.text = operand.value.to_string();
  }
  if (operand.kind != Kind::Vector || operand.children.size() != 1) return operand;
  if (may_be_fraction(operand.children[0])) {
    const std::string inside = shown(operand.children[0]);
    throw text::two_readings(operand.place, "(" + inside + ")", "floor(" + inside + ")");
  }
  context_->warnings->add("these square brackets are read as round ones", operand.place,
                          "If they mean rounding down, write floor(...).");
  Expression inner = std::move(operand.children[0]);
  inner.place = operand.place;
  inner.bracketed = true;
  return inner;
}

Expression Parser::join(Expression left, Operator op, Expression right) {
  const Level level = level_of(op);
  if (level != Level::Comparison) {
    left = as_number(std::move(left));
    right = as_number(std::move(right));
  }
  // (a + b) + c is a + b + c, but (a < b) < c is not a < b < c.
  const bool extends = left.is_chain(level) && level != Level::Power &&
                       (level != Level::Comparison || !left.bracketed);
  const text::Place place = left.place.through(right.place);
  Expression chain = extends ? std::move(left) : node_of(Kind::Chain, place, std::move(left));
  chain.place = place;
  chain.bracketed = false;
  chain.operators.push_back(op);
  adopt(chain, std::move(right));
  return chain;
}

Expression Parser::whole_expression() {
  Expression result = expression();
  if (peek().kind != Token::Kind::End) {
    const bool like_clause =
        peek().is("in") || peek().is(",") || peek().is("\n") || peek().is(";") || peek().is("for");
    unexpected("an operator", like_clause ? "Clauses come after the word 'where', as in "
                                            "'a*x mod p where p = 7, x, a in [p]'."
                                          : "Remove this, or put an operator before it.");
  }
  return result;
}

Expression Parser::expression() {
  Expression first = binary(Level::Or);
  const bool pythonic = peek().is("if");
  if (!take("if") && !take("?")) return first;
  const Nesting nesting(*this);
  Expression second = pythonic ? binary(Level::Or) : expression();
  expect(pythonic ? "else" : ":", "A choice is written 'A if C else B', or 'C ? A : B'.");
  Expression otherwise = expression();
  const text::Place place = since(first.place);
  if (pythonic) std::swap(first, second);
  if (pythonic) refuse_bars_in_condition(first);
  return node_of(Kind::Conditional, place, std::move(first), std::move(second),
                 std::move(otherwise));
}

/// An expression inside brackets, whose `mod`s are of no concern outside.
Expression Parser::inner_expression() {
  const OpenMods outer = mods_;
  Expression result = expression();
  mods_ = outer;
  return result;
}

std::optional<Operator> Parser::take_operator(Level level) {
  if (peek().kind != Token::Kind::Symbol) return std::nullopt;
  // A caret that power() left here is an xor.
  const auto op = formula::find_operator(peek().is("^") ? "xor" : peek().text, level);
  if (op) ++at_;
  return op;
}

Expression Parser::operand_of(Level level) {
  if (level == Level::Shift) return sum();
  if (level == Level::And && peek().is("not")) {
    const Nesting nesting(*this);
    const text::Place start = advance().place;
    return prefixed(Operator::Not, start, operand_of(level));
  }
  return binary(static_cast<Level>(static_cast<int>(level) + 1));
}

Expression Parser::binary(Level level) {
  Expression left = operand_of(level);
  while (const auto op = take_operator(level)) {
    const std::size_t mods_before = mods_.count;
    Expression right = operand_of(level);
    if (mods_.count > mods_before) check_mod_after(left, *op, right);
    left = join(std::move(left), *op, std::move(right));
  }
  if (level == Level::Comparison && left.is_chain(level) && !left.bracketed)
    check_bits_in_comparison(left);
  return left;
}

Expression Parser::unary() {
  const text::Place start = peek().place;
  const auto type = peek().is("(") && peek(2).is(")") ? find_cast(peek(1).text) : std::nullopt;
  if (!type && !peek().is("-") && !peek().is("+") && !peek().is("~") && !peek().is("!")) {
    return product();
  }
  const Nesting nesting(*this);
  const std::string sign = advance().text;
  if (type) at_ += 2;
  Expression operand = as_number(unary());
  if (type) return cast(*type, start, std::move(operand));
  if (sign == "+") return operand;
  const auto op = formula::find_operator(sign, Level::Unary);
  return prefixed(op.value_or(Operator::Not), start, std::move(operand));
}

Expression Parser::power() {
  Expression base = postfix();
  if (!peek().is("**") && !(peek().is("^") && caret_is_power())) return base;
  if (peek().is("^")) check_caret(base);
  ++at_;
  const Nesting nesting(*this);
  const text::Place start = peek().place;
  const auto sign = peek().is("-") || peek().is("~") ? take_operator(Level::Unary) : std::nullopt;
  Expression exponent = power();
  check_exponent_end(base, exponent);
  if (sign) exponent = prefixed(*sign, start, as_number(std::move(exponent)));
  return join(std::move(base), Operator::Power, std::move(exponent));
}

}  // namespace hashproof::syntax
