#include <fmt/core.h>

#include <algorithm>

#include "../formula/functions.hpp"
#include "../text/wording.hpp"
#include "parser.hpp"

namespace hashproof::syntax {
namespace {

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

}  // namespace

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
    const bool is_slice = take(":");
    Expression end = is_slice && !peek().is("]") ? inner_expression() : Expression();
    expect("]", "An index is written x[i], a slice x[i:j], and an entry of a matrix t[i][j].");
    const text::Place place = since(result.place);
    result = is_slice
                 ? node_of(Kind::Slice, place, std::move(result), std::move(begin), std::move(end))
                 : node_of(Kind::Index, place, std::move(result), std::move(begin));
  }
  return result;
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
  if (token.is("\\sum") || token.is("\\prod") || token.is("\\xor")) return big_operator();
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
  if (formula::is_loop_name(name.text)) {
    for (std::size_t at = at_ + 1; at < partners_[at_]; at = partners_[at] + 1) {
      if (tokens_[at].is("for")) return loop(name, at);
    }
    if (name.text == "fold")
      throw text::Refusal("fold needs a 'for'", name.place, std::string(loop_cure));
  }
  if (formula::find_function(name.text) != nullptr) return call(name);
  Expression result = name_node(name);
  result.before_bracket = true;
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
  const std::size_t body_at = std::exchange(at_, std::min(for_at + 3, tokens_.size() - 1));
  const bool counts = peek().is("[") || peek().is("{") || peek().is_word("range") || range_ahead();
  at_ = body_at;
  const bool has_index = counts && (name.text == "sum" || name.text == "prod");
  sum_indices_.push_back(has_index ? tokens_[for_at + 1].text : "");
  Expression body = expression();
  sum_indices_.pop_back();

  expect("for", loop_cure);
  std::string variable = take_name(loop_cure);
  expect("in", loop_cure);
  Expression members = set(true);
  Expression condition = take("if") ? filter() : Expression();
  expect(")", "A loop has one 'for'; put a second loop inside the first.");
  mods_ = outer;
  Expression result = node_of(Kind::Loop, since(name.place), std::move(body), std::move(members),
                              std::move(condition), std::move(start));
  result.text = name.text;
  result.variable = std::move(variable);
  result.accumulator = std::move(accumulator);
  return result;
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
  Expression body = term();
  sum_indices_.pop_back();
  if (divides_last(body)) {
    throw text::Refusal("this has two readings: each term is divided, or the total", body.place,
                        "Put brackets around the term, or around the whole sum.");
  }
  Expression result = node_of(Kind::Loop, since(sign.place), std::move(body), std::move(members),
                              Expression(), Expression());
  result.text = sign.text.substr(1);
  result.variable = std::move(variable);
  return result;
}

}  // namespace hashproof::syntax
