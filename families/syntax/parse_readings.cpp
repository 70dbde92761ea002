#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"
#include "parser.hpp"

// Where textbooks and programmers read a text differently, nothing is guessed in silence.
namespace hashproof::syntax {
namespace {

using text::two_readings;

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

}  // namespace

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
    terms.push_back(term());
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

bool Parser::caret_is_power() const {
  const Token& base = tokens_[at_ - 1];
  const bool unspaced = !peek().spaced && !peek(1).spaced;
  return context_->caret != Caret::Xor ||
         (unspaced && base.kind == Token::Kind::Literal && (base.text == "2" || base.text == "10"));
}

void Parser::check_caret(const Expression& base) {
  if (context_->caret != Caret::Refuse || peek(1).script) return;
  const Token& left = tokens_[at_ - 1];
  const Token& right = peek(1);
  const std::size_t last = std::min(at_ + (right.is("-") ? 2 : 1), tokens_.size() - 1);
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
          fmt::format("For exclusive or write {}, or pass --caret xor.", as_xor));
      return;
    }
  }
  throw text::Refusal("'^' has two readings: a power in textbooks, exclusive or in C", peek().place,
                      fmt::format("Write the one that you mean, or pass --caret power or --caret "
                                  "xor:\n    {}\n    {}",
                                  as_power, as_xor));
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

}  // namespace hashproof::syntax
