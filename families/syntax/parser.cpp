#include "parser.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <span>
#include "../formula/code.hpp"
#include "../formula/functions.hpp"
#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "dotted_terms.hpp"
#include "events.hpp"
#include "nested_loops.hpp"

namespace hashproof::syntax {
namespace {

using text::two_readings;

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

std::string typed(const text::Place& place) { return text::shortened(place.text()); }

bool is_decimal(const Token& token) {
  return token.kind == Token::Kind::Literal &&
         token.text.find_first_not_of("0123456789.") == std::string::npos;
}

bool is_bare_product(const Expression& e) {
  if (e.kind == Kind::Unary && !e.bracketed) return is_bare_product(e.children[0]);
  return e.is_chain(Level::Product) && !e.bracketed;
}

bool ends_in_power(const Expression& e) {
  if (e.bracketed) return false;
  return e.is_chain(Level::Power) || (e.kind == Kind::Chain && ends_in_power(e.children.back()));
}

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

constexpr std::string_view loop_cure =
    "Write it as sum(E for i in S), or fold(s = START; E for v in S).";
constexpr std::string_view big_operator_cure =
    "Give its range, as in \\sum_{j=0}^{n-1} a_j x_j, or write sum(a[j]*x[j] for j in [n]).";

bool divides_last(const Expression& e) {
  return e.is_chain(Level::Product) && !e.bracketed &&
         std::ranges::any_of(e.operators, [](Operator op) {
           return op == Operator::Percent || op == Operator::FloorDivide;
         });
}

constexpr std::string_view set_cure =
    "A set is [n] for 0..n-1, a..b, a..b step s, {1, 5, 9}, or S^d for vectors.";

bool has_dotted_terms(const Tokens& tokens) {
  return std::ranges::adjacent_find(tokens, [](const Token& sign, const Token& next) {
           return (sign.is("+") || sign.is("xor")) && next.is("...");
         }) != tokens.end();
}

}  // namespace

Parser::Nesting::Nesting(Parser& parser) : depth_(&parser.depth_) {
  if (*depth_ == limits::nesting) throw too_deep(parser.peek().place);
  ++*depth_;
}

Parser::Parser(const Tokens& tokens, const Context& context)
    : context_(&context),
      declares_(with_loop_variables(tokens, context.declares)),
      tokens_(split_words(tokens, declares_)),
      partners_(match_brackets(tokens_)),
      is_from_c_(std::ranges::any_of(tokens_,
                                     [](const Token& token) {
                                       return token.is("?") || token.word.bits > 0 ||
                                              (token.is_word() && find_cast(token.text));
                                     })),
      is_mathematics_(has_dotted_terms(tokens_)) {}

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
  if (!is_indicator(operand) && may_be_fraction(operand.children[0])) {
    const std::string inside = shown(operand.children[0]);
    throw text::two_readings(operand.place, "(" + inside + ")", "floor(" + inside + ")");
  }
  if (!is_indicator(operand)) {
    context_->warnings->add("these square brackets are read as round ones", operand.place,
                            "If they mean rounding down, write floor(...).");
  }
  Expression inner = std::move(operand.children[0]);
  inner.place = operand.place;
  inner.bracketed = true;
  return inner;
}

Expression Parser::join(Expression left, Operator op, Expression right) {
  if (level_of(op) != Level::Comparison) {
    left = as_number(std::move(left));
    right = as_number(std::move(right));
  }
  return chain_node(std::move(left), op, std::move(right));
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

Expression Parser::whole_condition() {
  Expression condition = whole_expression();
  read_bars_as_divides(condition);
  if (condition.is_condition()) return condition;
  throw text::Refusal("a clause is 'name in SET', 'name = VALUE' or a condition", condition.place,
                      "For example: where p = 17, x, a in [p], a != 0.");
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
  std::string_view sign = peek().text;
  if (peek().is("^")) sign = "xor";
  if (peek().is("∧")) sign = "and";
  if (peek().is("∨")) sign = "or";
  const auto op = formula::find_operator(sign, level);
  if (op) ++at_;
  return op;
}

Expression Parser::operand_of(Level level) {
  if (level == Level::Shift) return sum();
  if (level != Level::And) return binary(static_cast<Level>(static_cast<int>(level) + 1));
  if (peek().is("not") || peek().is("¬")) {
    const Nesting nesting(*this);
    const Token& sign = advance();
    Expression operand = operand_of(level);
    check_logic_sign(sign, operand);
    return prefixed(Operator::Not, sign.place, std::move(operand));
  }
  Expression value = binary(Level::Comparison);
  const bool is_negated = peek().is("∉");
  if ((value.is_chain(Level::Comparison) && !value.bracketed) || (!take("∈") && !take("∉")))
    return value;
  const Nesting nesting(*this);
  const OpenMods outer = mods_;
  Expression members = set(true);
  mods_ = outer;
  // A name that no token has, not even the text of a statistic, leaves an unknown one unknown.
  std::string variable = "v";
  const auto has_variable = [&](const Token& token) {
    return token.text.find(variable) != std::string::npos;
  };
  while (declares_(variable) || std::ranges::any_of(tokens_, has_variable)) variable += "'";
  const text::Place place = since(value.place);
  Expression event = membership(place, std::move(value), std::move(members), variable);
  if (is_negated) return prefixed(Operator::Not, place, std::move(event));
  return event;
}

Expression Parser::binary(Level level) {
  Expression left = operand_of(level);
  while (const auto op = take_operator(level)) {
    const Token& sign = tokens_[at_ - 1];
    const std::size_t mods_before = mods_.count;
    Expression right = level == Level::BitXor && peek().is("...") ? dots() : operand_of(level);
    check_logic_sign(sign, left);
    check_logic_sign(sign, right);
    if (mods_.count > mods_before) check_mod_after(left, *op, right);
    left = join(std::move(left), *op, std::move(right));
  }
  if (level == Level::Comparison && left.is_chain(level) && !left.bracketed)
    check_bits_in_comparison(left);
  if (level != Level::BitXor || !left.is_chain(level) ||
      std::ranges::all_of(left.children, &Expression::present))
    return left;
  left.children = with_dots_filled(std::move(left.children), "xor", declares_);
  left.operators.resize(left.children.size() - 1);
  return left.operators.empty() ? left.children[0] : left;
}

/// They stand for terms, and are an absent one until with_dots_filled().
Expression Parser::dots() { return node_of(Kind::Absent, advance().place); }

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
  if (take_transposition()) return call_node("transpose", since(base.place), {base});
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

// Where textbooks and programmers read a text differently, nothing is guessed in silence.

void check_octal(const Token& number) {
  if (!number.may_be_octal) return;
  throw two_readings(number.place, text::shortened(number.text),
                     text::shortened(parse_digits(number.text, 8)->to_string()));
}

bool Parser::at_mod() const { return peek().is("mod") || (peek().is("(") && peek(1).is("mod")); }

Parser::Modulus Parser::modulus(const text::Place& left) {
  const bool bare = !take("(");
  mods_ = {mods_.count + 1, !bare};
  const text::Place start = advance().place;
  if (!bare) {
    Expression value = inner_expression();
    expect(")", "Write the modulus as in (mod m).");
    value.place = since(value.place);
    return {std::move(value), false};
  }
  Expression value = product();
  const bool plain_plus = peek().spaced && peek(1).spaced && !ends_in_power(value);
  if (peek().is("-") || peek().is("*") || peek().is("/") || peek().is("//") ||
      (peek().is("+") && !plain_plus)) {
    const std::string sign = advance().text;
    const Expression after = term();
    throw two_readings(
        since(start),
        fmt::format("{} mod ({} {} {})", typed(left), typed(value.place), sign, typed(after.place)),
        fmt::format("({} mod {}) {} {}", typed(left), typed(value.place), sign,
                    typed(after.place)));
  }
  return {std::move(value), true};
}

/// The terms to the left of a `mod`, reduced by every modulus that follows.
Expression Parser::reduce(std::vector<Expression> terms, const std::vector<Operator>& signs) {
  const text::Place left = since(terms[0].place);
  std::vector<Modulus> moduli;
  while (at_mod() || (!moduli.empty() && peek().is("%"))) moduli.push_back(modulus(since(left)));

  // 7 - x mod 7 and 1 + k mod 10 are the usual second hashes of double hashing.
  const bool second_alone = terms.size() == 2 && !moduli.empty() && moduli[0].bare &&
                            ((terms[0].kind == Kind::Literal && !terms[0].bracketed) ||
                             print(terms[0]) == print(moduli[0].value));
  const std::string all_terms = typed(left);
  Expression result = std::move(terms[second_alone ? 1 : 0]);
  for (std::size_t i = 1; !second_alone && i < terms.size(); ++i) {
    result = join(std::move(result), signs[i - 1], std::move(terms[i]));
  }
  for (Modulus& each : moduli)
    result = join(std::move(result), Operator::Mod, std::move(each.value));
  if (!second_alone) return result;
  result = join(std::move(terms[0]), signs[0], std::move(result));
  context_->warnings->add(
      fmt::format("'mod' reduces the second term alone: this is read as {}", shown(result)),
      result.place, fmt::format("To reduce both terms write ({}) mod ...", all_terms));
  return result;
}

Expression Parser::sum() {
  std::vector<Expression> terms;
  std::vector<Operator> signs;
  terms.push_back(term());
  while (const auto sign = take_operator(Level::Sum)) {
    signs.push_back(*sign);
    terms.push_back(peek().is("...") ? dots() : term());
  }
  if (!std::ranges::all_of(terms, &Expression::present)) {
    if (std::ranges::count(signs, Operator::Subtract) > 0) {
      throw text::Refusal("it is not clear which signs the terms of these dots have",
                          since(terms[0].place), "Write a loop, as in sum(E for i in 0..d).");
    }
    terms = with_dots_filled(std::move(terms), "sum", declares_);
    signs.resize(terms.size() - 1);
  }
  if (signs.empty() && !at_mod()) return std::move(terms[0]);
  Expression result = reduce(std::move(terms), signs);
  while (const auto sign = take_operator(Level::Sum)) {
    Expression added = term();
    if (at_mod()) {
      const std::string first = fmt::format("({}) {}", typed(result.place), spelling_of(*sign));
      const Expression last = modulus(added.place).value;
      throw two_readings(since(result.place),
                         fmt::format("{} ({} mod {})", first, typed(added.place), shown(last)),
                         fmt::format("({} {}) mod {}", first, typed(added.place), shown(last)));
    }
    result = join(std::move(result), *sign, std::move(added));
  }
  return result;
}

/// `right` has a `mod` outside any bracket, which may or may not reach over `op`.
void Parser::check_mod_after(const Expression& left, Operator op, const Expression& right) {
  const Level level = level_of(op);
  const bool like_congruence = op == Operator::Equal || op == Operator::NotEqual;
  if (level <= Level::Comparison && !like_congruence) return;
  const text::Place place = since(left.place);
  const bool simple = right.is_chain(Level::Mod);
  const std::string inner = simple ? shown(right.children[0]) : "...";
  const std::string divisor = simple ? shown(right.children.back()) : "m";
  const std::string narrow =
      fmt::format("{} {} ({})", typed(left.place), spelling_of(op), shown(right));
  const std::string wide =
      like_congruence
          ? fmt::format("({} - ({})) mod {} {} 0", typed(left.place), inner, divisor,
                        spelling_of(op))
          : fmt::format("({} {} {}) mod {}", typed(left.place), spelling_of(op), inner, divisor);
  if (!like_congruence || mods_.last_was_bracketed) throw two_readings(place, narrow, wide);
  if (left.is_chain(Level::Mod) || left.kind == Kind::Literal) return;
  // h(1) = a + b mod p gives a value. Nobody does that with h(0) + h(1) = b mod p or a = 1 mod 4.
  const Kind reduced = simple ? right.children[0].kind : Kind::Absent;
  if (left.is_chain(Level::Sum) || left.is_chain(Level::Product) || left.is_chain(Level::Power) ||
      reduced == Kind::Literal || reduced == Kind::Hash)
    throw two_readings(place, narrow, wide);
  context_->warnings->add("'mod' reduces the right side alone: this is read as " + narrow, place,
                          "For a congruence write " + wide);
}

/// To a programmer `x % 2**61 - 1` subtracts last. With `^` it is no program, and may mean either.
void Parser::check_sum_after_power(const Expression& left, const Expression& modulus,
                                   std::size_t modulus_at) {
  if (!ends_in_power(modulus) || (!peek().is("-") && !peek().is("+"))) return;
  const text::Place rest = peek().place.through(tokens_[partners_[at_ + 1]].place);
  const std::string inside =
      fmt::format("{} % ({} {})", typed(left.place), typed(modulus.place), typed(rest));
  const std::string outside =
      fmt::format("({} % {}) {}", typed(left.place), typed(modulus.place), typed(rest));
  const auto operand = std::span(tokens_).subspan(modulus_at, at_ - modulus_at);
  if (std::ranges::any_of(operand, [](const Token& token) {
        return token.is("^") || (token.is("**") && token.place.text() != "**");
      })) {
    throw two_readings(modulus.place.through(rest), inside, outside);
  }
  if (!peek().spaced)
    context_->warnings->add("this is read as " + outside, modulus.place.through(rest),
                            "For the other reading write " + inside);
}

Expression Parser::term() {
  Expression left = unary();
  while (const auto op = take_operator(Level::Product)) {
    const std::size_t right_at = at_;
    Expression right = unary();
    if (*op == Operator::Percent) check_sum_after_power(left, right, right_at);
    if (*op == Operator::FloorDivide && tokens_[right_at].spaced && tokens_[right_at].is_word() &&
        !context_->declares(tokens_[right_at].text) && is_bare_product(right)) {
      throw text::Refusal("'//' divides and rounds down", tokens_[right_at - 1].place,
                          "A comment starts with '#'.");
    }
    if (*op != Operator::Multiply && is_bare_product(right)) {
      const std::string first = fmt::format("{} {}", typed(left.place), spelling_of(*op));
      throw two_readings(since(left.place), fmt::format("{} ({})", first, shown(right)),
                         fmt::format("{} {}", first, shown(right)));
    }
    left = join(std::move(left), *op, std::move(right));
  }
  return left;
}

bool Parser::at_factor() const {
  const Token& next = peek();
  if (next.kind == Token::Kind::Literal)  // as in 3!7!
    return peek(1).is("!") && tokens_[at_ - 1].kind != Token::Kind::Literal;
  return (next.is_word() && next.text != "step") || (next.is("(") && !at_mod()) ||
         next.is("\\sum") || next.is("\\prod");
}

/// Factors side by side, as in 3k and i(1 + k).
Expression Parser::product() {
  Expression result = power();
  while (at_factor()) result = join(std::move(result), Operator::Multiply, power());
  if (peek().kind == Token::Kind::Literal) {
    unexpected("an operator",
               "Write a product with '*', a power with '**', and a long number without spaces.");
  }
  return result;
}

/// `^T`, unless there is a T to raise to.
bool Parser::take_transposition() {
  const std::size_t brackets = peek(1).script && peek(3).script ? 1 : 0;
  if ((!peek().is("^") && !peek().is("**")) || !peek(1 + brackets).is_word("T") || declares_("T"))
    return false;
  at_ += 2 + (2 * brackets);
  return true;
}

/// <a, x>.
Expression Parser::inner_product() {
  const Nesting nesting(*this);
  const OpenMods outer = mods_;
  const text::Place start = advance().place;
  constexpr std::string_view cure = "An inner product is written <a, x>.";
  Expression left = binary(Level::BitOr);
  expect(",", cure);
  Expression right = binary(Level::BitOr);
  expect(">", cure);
  mods_ = outer;
  return call_node("dot", since(start), {std::move(left), std::move(right)});
}

bool Parser::caret_is_power() const {
  const Token& base = tokens_[at_ - 1];
  const bool unspaced = !peek().spaced && !peek(1).spaced;
  return context_->caret != Caret::Xor ||
         (unspaced && base.kind == Token::Kind::Literal && (base.text == "2" || base.text == "10"));
}

void Parser::check_caret(const Expression& base) {
  if (context_->caret != Caret::Refuse || peek(1).script) return;
  if (is_mathematics_ && !peek().spaced) return;
  const Token& left = tokens_[at_ - 1];
  const Token& right = peek(1);
  const bool has_two_parts =
      right.is("-") || (right.is_word() && peek(2).is("(") && !peek(2).spaced);
  const std::size_t last = std::min(at_ + (has_two_parts ? 2 : 1), tokens_.size() - 1);
  const text::Place place = base.place.through(tokens_[partners_[last]].place);
  const std::string exponent = typed(right.place.through(place));
  const std::string as_power = fmt::format("{} ** {}", typed(base.place), exponent);
  const std::string as_xor = fmt::format("{} xor {}", typed(base.place), exponent);
  if (!peek().spaced && !right.spaced) {
    const bool is_index =
        right.is_word() && std::ranges::find(sum_indices_, right.text) != sum_indices_.end();
    if (left.text == "2" || left.text == "10" || right.text == "2" || is_index) return;
    if (is_decimal(left) || is_decimal(right)) {
      context_->warnings->add(
          "'^' is read as a power here: " + as_power, peek().place,
          "For exclusive or write " + as_xor + ", or pass " + text::option("caret", "xor") + ".");
      return;
    }
  }
  throw text::Refusal("'^' has two readings: a power in textbooks, exclusive or in C", peek().place,
                      "Write the one that you mean, or pass " + text::option("caret", "power") +
                          " or " + text::option("caret", "xor") +
                          fmt::format(":\n    {}\n    {}", as_power, as_xor));
}

/// 2^2w may be 2^(2w) or (2^2)w. Braces, brackets or a space settle it.
void Parser::check_exponent_end(const Expression& base, const Expression& exponent) const {
  if (!at_factor() || peek().spaced || exponent.bracketed) return;
  const text::Place factor = peek().place.through(tokens_[partners_[at_]].place);
  throw two_readings(
      base.place.through(factor),
      fmt::format("{}**({} * {})", typed(base.place), shown(exponent), typed(factor)),
      fmt::format("({}**{}) * {}", typed(base.place), shown(exponent), typed(factor)));
}

// Among conditions a bar may mean "or", "divides" or "given", and C and Python disagree on whether
// a bit operator comes before a comparison.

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

std::vector<Expression> Parser::list(std::string_view closer) {
  std::vector<Expression> items;
  while (!take(closer)) {
    items.push_back(inner_expression());
    if (peek().is("{")) primary();  // which explains braces
    if (!peek().is(closer)) expect(",", "Put commas between the entries.");
  }
  return items;
}

Expression Parser::postfix() {
  Expression result = primary();
  while (take("[")) {
    Expression begin = peek().is(":") ? Expression() : inner_expression();
    while (begin.present() && take(",")) {  // A_{i,j}
      const text::Place row = since(result.place);
      result = node_of(Kind::Index, row, std::move(result), std::move(begin));
      begin = inner_expression();
    }
    const bool is_slice = take(":");
    Expression end = is_slice && !peek().is("]") ? inner_expression() : Expression();
    expect("]", "An index is written x[i], a slice x[i:j], and an entry of a matrix t[i][j].");
    const text::Place place = since(result.place);
    if (result.kind == Kind::Literal && result.text == "1" && !is_slice && is_event(begin)) {
      result = as_number(node_of(Kind::Vector, place, std::move(begin)));  // an indicator
      continue;
    }
    result = is_slice
                 ? node_of(Kind::Slice, place, std::move(result), std::move(begin), std::move(end))
                 : node_of(Kind::Index, place, std::move(result), std::move(begin));
  }
  if (!at_factorial()) return result;
  ++at_;
  const text::Place place = since(result.place);
  std::vector<Expression> arguments;
  arguments.push_back(as_number(std::move(result)));
  return call_node("!", place, std::move(arguments));
}

/// Not after a space, since `x ! = 1` may mean `!=`, nor where its reach is unclear, as in 3²!.
bool Parser::at_factorial() const {
  if (!peek().is("!") || peek().spaced) return false;
  const Token& last = tokens_[at_ - 1];
  return !last.closes() || last.place.text().ends_with(last.text);
}

Expression Parser::primary() {
  const Token& token = peek();
  if (token.kind == Token::Kind::Literal) {
    Expression literal = node_of(Kind::Literal, advance().place);
    literal.text = token.text;
    literal.value = token.value;
    literal.word = token.word;
    if (is_from_c_) check_octal(token);
    return literal;
  }
  if (token.is_word() || (token.is("xor") && peek(1).is("("))) return word();
  if (token.is("(")) return bracketed();
  if (token.is("<")) return inner_product();
  if (token.is_big_operator()) return big_operator();
  if (take("[")) {
    std::vector<Expression> entries = list("]");
    return node(Kind::Vector, since(token.place), std::move(entries));
  }
  if (token.is("{")) {
    throw text::Refusal("braces have two readings here: brackets, and the fractional part",
                        token.place, "Write (...) or frac(...). A set belongs after 'in'.");
  }
  unexpected("a number, a name or a bracket",
             token.is("|") ? "The absolute value is abs(v), and a length len(x)."
                           : "A family looks like 'a*x mod p where p = 7, x, a in [p]'.");
}

Expression Parser::bracketed() {
  const text::Place start = advance().place;
  Expression result = inner_expression();
  if (take(",")) {
    std::vector<Expression> entries = list(")");
    entries.insert(entries.begin(), std::move(result));
    return node(Kind::Vector, since(start), std::move(entries));
  }
  expect(")", "Put an operator here, or close the bracket.");
  result.place = since(start);
  result.bracketed = true;
  return result;
}

Expression Parser::word() {
  const Token& name = advance();
  if (!peek().is("(") || at_mod()) return name_node(name);
  if (is_call_of_code(name)) return call_of_code(name);
  const std::vector<std::string>& hashes = context_->hash_names;
  if (std::ranges::find(hashes, name.text) != hashes.end()) {
    ++at_;
    std::vector<Expression> parts = list(")");
    const text::Place place = since(name.place);
    Expression result = node_of(
        Kind::Hash, place,
        parts.size() == 1 ? std::move(parts[0]) : node(Kind::Vector, place, std::move(parts)));
    result.text = name.text;
    return result;
  }
  if (const auto type = find_cast(name.text)) return cast(*type, name.place, bracketed());
  if (formula::is_loop_name(name.text) || is_quantifier(name)) {
    for (std::size_t at = at_ + 1; at < partners_[at_]; at = partners_[at] + 1) {
      if (tokens_[at].is("for")) return loop(name, at);
    }
    if (name.text == "fold")
      throw text::Refusal("fold needs a 'for'", name.place, std::string(loop_cure));
  }
  const bool counts = formula::find_counting_function(name.text) != nullptr &&
                      (context_->prefers_functions || !declares_(name.text));
  if (counts || formula::find_function(name.text) != nullptr) return call(name);
  Expression result = name_node(name);
  result.before_bracket = true;
  return result;
}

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

Expression Parser::call(const Token& name) {
  ++at_;
  std::vector<Expression> arguments = list(")");
  Expression result = call_node(name.text, since(name.place), std::move(arguments));
  const std::size_t count = result.children.size();
  if (count < result.function->least_arguments || count > result.function->most_arguments) {
    throw text::Refusal(
        fmt::format("{} cannot take {}", name.text, text::counted(count, "argument")), result.place,
        fmt::format("Write it as {}.", result.function->usage));
  }
  return result;
}

Expression Parser::cast(const formula::WordType& type, const text::Place& start,
                        Expression operand) const {
  std::vector<Expression> arguments;
  arguments.push_back(std::move(operand));
  arguments.push_back(number_node(type.bits, start));
  Expression result =
      call_node(type.is_signed ? "signed" : "unsigned", since(start), std::move(arguments));
  result.word = type;
  return result;
}

Expression Parser::loop(const Token& name, std::size_t for_at) {
  ++at_;
  const OpenMods outer = mods_;
  std::string accumulator;
  Expression start;
  if (name.text == "fold") {
    accumulator = take_name(loop_cure);
    expect("=", loop_cure);
    start = expression();
    if (!take(",")) expect(";", loop_cure);
  }
  // An index counts through numbers. The entries of a vector may well be meant for xor.
  const std::size_t body_at = at_;
  const std::size_t outer_indices = sum_indices_.size();
  for (std::size_t at = for_at; !tokens_[at].closes(); at = partners_[at] + 1) {
    if (!tokens_[at].is("for") || (name.text != "sum" && name.text != "prod")) continue;
    at_ = std::min(at + 3, tokens_.size() - 1);
    if (peek().is("[") || peek().is("{") || peek().is_word("range") || range_ahead())
      sum_indices_.push_back(tokens_[at + 1].text);
  }
  at_ = body_at;
  Expression body = as_term(expression());
  sum_indices_.resize(outer_indices);

  std::vector<LoopHead> heads;
  while (heads.empty() || peek().is("for")) {
    expect("for", loop_cure);
    LoopHead& head = heads.emplace_back();
    head.variable = take_name(loop_cure);
    expect("in", loop_cure);
    head.members = set(true);
    if (take("if")) head.filter = filter();
  }
  expect(")", loop_cure);
  mods_ = outer;
  if (is_quantifier(name)) return quantified(name.text, since(name.place), std::move(body), heads);
  return nested_loops(name.text, since(name.place), std::move(body), heads, accumulator,
                      std::move(start));
}

/// \sum_{j=0}^{n-1} TERM, \sum_{j \in S} TERM, or Σ(E for j in S).
Expression Parser::big_operator() {
  const Token& sign = advance();
  if (peek().is("(")) {
    tokens_[--at_].kind = Token::Kind::Word;
    tokens_[at_].text.erase(0, 1);
    return word();
  }
  const Nesting nesting(*this);
  expect("[", big_operator_cure);
  std::string variable = take_name(big_operator_cure);
  Expression members;
  if (take("in")) {
    const OpenMods outer = mods_;
    members = set(true);
    mods_ = outer;
    expect("]", big_operator_cure);
  } else {
    expect("=", big_operator_cure);
    Expression first = inner_expression();
    expect("]", big_operator_cure);
    if (!take("**")) expect("^", big_operator_cure);
    Expression last = peek().is_word() ? name_node(advance()) : primary();
    members =
        node_of(Kind::Range, since(sign.place), std::move(first), std::move(last), Expression());
  }
  sum_indices_.push_back(members.kind == Kind::Entries ? "" : variable);
  Expression body = as_term(term());
  sum_indices_.pop_back();
  if (divides_last(body)) {
    throw text::Refusal("this has two readings: each term is divided, or the total", body.place,
                        "Put brackets around the term, or around the whole sum.");
  }
  Expression result =
      loop_node(sign.text.substr(1), std::move(variable), std::move(body), std::move(members));
  result.place = since(sign.place);
  return result;
}

bool Parser::range_ahead() const {
  for (std::size_t at = at_;; at = partners_[at] + 1) {
    const Token& token = tokens_[at];
    if (token.is_dots()) return true;
    if (token.kind == Token::Kind::End || token.closes() || token.is(",") || token.is("if") ||
        token.is("for") || token.is("∈") || token.is("∉")) {
      return false;
    }
  }
}

Expression Parser::range() {
  Expression first = binary(Level::BitOr);
  if (!take("...")) expect("..", set_cure);
  Expression last = binary(Level::BitOr);
  Expression step;
  if (peek().is_word("step")) {
    ++at_;
    step = binary(Level::BitOr);
  }
  const text::Place place = since(first.place);
  return node_of(Kind::Range, place, std::move(first), std::move(last), std::move(step));
}

Expression Parser::set(bool in_loop) {
  if (range_ahead()) return range();
  Expression result = set_atom(in_loop);
  // A PDF loses the raising of {0, 1}^n.
  const bool is_flattened = !in_loop && tokens_[at_ - 1].is("}") && !peek().spaced &&
                            (peek().is_word() || peek().kind == Token::Kind::Literal);
  if (result.kind != Kind::Entries && (is_flattened || take("^") || take("**"))) {
    result = vectors(std::move(result));
    if (peek().is("^") || peek().is("**")) {
      throw text::Refusal("this has two readings: vectors of vectors, and a power as the length",
                          peek().place, "Write (S^a)^b or S^(a**b).");
    }
  }
  return result;
}

/// `(l x w)` or `(2x3)`, with a letter for the cross.
std::optional<std::pair<Expression, Expression>> Parser::take_sides_of_matrix() {
  const std::size_t inside = partners_[at_] - at_;
  if (!peek().is("(") || inside < 3 || inside > 4 || !peek(1).ends_operand() ||
      !peek(2).is_word() || !peek(2).text.starts_with('x'))
    return std::nullopt;
  const std::optional<Integer> glued = parse_digits(peek(2).text.substr(1), 10);
  if (inside == 4 ? peek(2).text != "x" : !glued || declares_(peek(2).text)) return std::nullopt;
  ++at_;
  Expression rows = primary();
  const text::Place cross = advance().place;
  Expression columns = glued ? number_node(*glued, cross) : primary();
  ++at_;
  return std::pair(std::move(rows), std::move(columns));
}

/// What follows the `^` of S^d, S^(i..j) or S^(l×w).
Expression Parser::vectors(Expression entries) {
  if (const auto sides = take_sides_of_matrix()) {
    const text::Place place = since(entries.place);
    return node_of(Kind::Vectors, place,
                   node_of(Kind::Vectors, place, std::move(entries), sides->second), sides->first);
  }
  const std::size_t begin = at_;
  const bool is_flattened = tokens_[at_ - 1].is("}");
  const bool several = take("(") && range_ahead();
  if (!several) at_ = begin;
  Expression lengths = several ? range() : is_flattened ? term() : postfix();
  if (several) expect(")", "Several lengths are written S^(i..j).");
  const text::Place place = since(entries.place);
  Expression result = node_of(Kind::Vectors, place, std::move(entries), std::move(lengths));

  const Expression& product = result.children[1];
  if (product.kind != Kind::Chain ||
      !std::ranges::all_of(product.operators, [](Operator op) { return op == Operator::Multiply; }))
    return result;
  const std::vector<Expression>& factors = product.children;
  const auto typed = std::span(tokens_).subspan(begin, at_ - begin);
  if (std::ranges::count_if(typed, &Token::is_cross) == 1) {
    const std::size_t cross = std::ranges::find_if(typed, &Token::is_cross)->place.begin;
    const auto is_before = [&](const Expression& factor) { return factor.place.end <= cross; };
    result.row_factors = static_cast<std::size_t>(std::ranges::count_if(factors, is_before));
  }
  return result;
}

Expression Parser::set_atom(bool in_loop) {
  const Token& token = peek();
  const Token& after = tokens_[std::min(partners_[at_] + 1, tokens_.size() - 1)];
  if (token.is("{")) return braced_set();
  if (token.is("[") && !after.is("[")) return square_set(in_loop);
  if (token.is_word("range") && peek(1).is("(")) return python_range();
  if (token.is_word("GF") && (peek(1).is("(") || peek(1).is("["))) return galois_field();
  if ((token.is_word("Z") || token.is_word("F")) &&
      (peek(1).script || peek(1).is("^*") || peek(1).is("*"))) {
    return ring();
  }
  if (token.is("(") && (!in_loop || !after.is("["))) {
    ++at_;
    Expression inner = set(in_loop);
    expect(")", set_cure);
    inner.place = since(token.place);
    return inner;
  }
  if (!in_loop) unexpected("a set", set_cure);
  Expression vector = postfix();
  const text::Place place = vector.place;
  return node_of(Kind::Entries, place, std::move(vector));
}

Expression Parser::square_set(bool in_loop) {
  const text::Place start = advance().place;
  if (range_ahead()) {
    Expression result = range();
    expect("]", set_cure);
    return result;
  }
  std::vector<Expression> items = list("]");
  const text::Place place = since(start);
  if (items.size() == 1) return node(Kind::Below, place, std::move(items));
  if (items.size() == 2) {
    throw text::Refusal("this has two readings: an interval, and a list of two", place,
                        fmt::format("Write the one that you mean:\n    {0}..{1}\n    {{{0}, {1}}}",
                                    shown(items[0]), shown(items[1])));
  }
  if (!in_loop) {
    throw text::Refusal("a listed set is written with braces", place, std::string(set_cure));
  }
  return node_of(Kind::Entries, place, node(Kind::Vector, place, std::move(items)));
}

Expression Parser::braced_set() {
  const text::Place start = advance().place;
  if (!peek().is_dots() && range_ahead()) {
    Expression result = range();
    expect("}", "Write a range alone, as in 1..9, or with commas, as in {1, 3, ..., 9}.");
    return result;
  }
  std::vector<Expression> members;
  std::size_t dots = 0;
  while (!take("}")) {
    if (peek().is_dots()) {
      if (members.empty() || ++dots > 1) unexpected("a member", "Write dots as in {1, 3, ..., 9}.");
      ++at_;
      members.emplace_back();
      take(",");
      if (peek().is("}")) unexpected("the last member", "A set must end, as in {1, 3, ..., 9}.");
      continue;
    }
    const text::Place sign = peek().place;
    const bool has_both_signs = take("+-");
    members.push_back(has_both_signs ? product() : inner_expression());
    if (has_both_signs)
      members.insert(members.end() - 1, prefixed(Operator::Negate, sign, members.back()));
    if (!peek().is("}") && !peek().is_dots()) {
      expect(",",
             "Put commas between the members. A condition goes after the set: "
             "a in [n] if odd(a).");
    }
  }
  return node(dots > 0 ? Kind::Dotted : Kind::Listed, since(start), std::move(members));
}

/// Z_n, and its units as Z_n^*, Z^*_n or Z_n*. F_q^* is every element but zero.
Expression Parser::ring() {
  const Token& letter = advance();
  bool starred = take("^*") || take("*");
  // A PDF has Z*p.
  const bool is_flattened = starred && (peek().is_word() || peek().kind == Token::Kind::Literal);
  if (!is_flattened) expect("[", "Give the modulus, as in Z_p.");
  const bool outer = std::exchange(is_mathematics_, is_mathematics_ || letter.text == "F");
  Expression size = is_flattened ? primary() : inner_expression();
  is_mathematics_ = outer;
  if (!is_flattened) expect("]", "Give the modulus, as in Z_p.");
  starred = starred || take("^*") || take("*");
  const text::Place place = since(letter.place);
  if (letter.text == "Z")
    return node_of(starred ? Kind::Units : Kind::Below, place, std::move(size));
  Expression field = node_of(Kind::Field, place, std::move(size));
  if (starred) field.text = "^*";
  return field;
}

/// GF(q), or GF(q, polynomial).
Expression Parser::galois_field() {
  const text::Place start = advance().place;
  const bool outer = std::exchange(is_mathematics_, true);
  std::vector<Expression> arguments = list(advance().is("(") ? ")" : "]");
  is_mathematics_ = outer;
  const bool starred = take("^*") || take("*");
  if (arguments.empty() || arguments.size() > 2) {
    throw text::Refusal("a field has an order, and may have a polynomial", since(start),
                        "Write GF(2^8), or GF(2^8, 0x11b).");
  }
  Expression field = node(Kind::Field, since(start), std::move(arguments));
  if (starred) field.text = "^*";
  return field;
}

Expression Parser::python_range() {
  const text::Place start = advance().place;
  ++at_;
  std::vector<Expression> ends = list(")");
  const text::Place place = since(start);
  if (ends.size() == 1) return node(Kind::Below, place, std::move(ends));
  if (ends.empty() || ends.size() > 3) {
    throw text::Refusal("range takes one to three numbers", place, std::string(set_cure));
  }
  ends[1] = join(std::move(ends[1]), Operator::Subtract, number_node(1, place));
  ends.resize(3);
  return node(Kind::Range, place, std::move(ends));
}

/// `\ {0, 1}` after a set, as the filter `name != 0 and name != 1`.
Expression Parser::exclusions(const Expression& name) {
  Expression all;
  if (!(peek().is("\\") || peek().is("-")) || !peek(1).is("{")) return all;
  at_ += 2;
  for (Expression& member : list("}")) {
    member.bracketed = true;
    Expression differs = join(name, Operator::NotEqual, std::move(member));
    all = all.present() ? join(std::move(all), Operator::And, std::move(differs))
                        : std::move(differs);
  }
  return all;
}

formula::Clause Parser::whole_clause(const Tokens& names, const Tokens& adjectives) {
  formula::Clause clause;
  for (const Token& name : names) clause.names.push_back(name_node(name));
  clause.is_set = advance().is("in");
  if (!clause.is_set) {
    clause.definition = whole_expression();
    return clause;
  }
  clause.definition = set(false);
  clause.filter = exclusions(clause.names[0]);
  const auto require = [&](Expression condition) {
    clause.filter = clause.filter.present()
                        ? join(std::move(clause.filter), Operator::And, std::move(condition))
                        : std::move(condition);
  };
  for (const Token& adjective : adjectives) {
    require(call_node(adjective.text, adjective.place, {clause.names[0]}));
  }
  if (take("if")) require(filter());
  if (peek().kind != Token::Kind::End) {
    unexpected("the end of the clause", "Put a comma between clauses, and 'if' before a filter.");
  }
  return clause;
}

}  // namespace hashproof::syntax
