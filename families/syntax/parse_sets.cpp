#include <fmt/core.h>

#include <algorithm>

#include "parser.hpp"

namespace hashproof::syntax {
namespace {

constexpr std::string_view set_cure =
    "A set is [n] for 0..n-1, a..b, a..b step s, {1, 5, 9}, or S^d for vectors.";

bool is_dots(const Token& token) { return token.is("..") || token.is("..."); }

}  // namespace

bool Parser::range_ahead() const {
  for (std::size_t at = at_;; at = partners_[at] + 1) {
    const Token& token = tokens_[at];
    if (is_dots(token)) return true;
    if (token.kind == Token::Kind::End || token.closes() || token.is(",") || token.is("if")) {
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
  while (result.kind != Kind::Entries && (take("^") || take("**"))) {
    const std::size_t opener = at_;
    const bool several = take("(") && range_ahead();
    if (!several) at_ = opener;
    Expression lengths = several ? range() : postfix();
    if (several) expect(")", "Several lengths are written S^(i..j).");
    const text::Place place = since(result.place);
    result = node_of(Kind::Vectors, place, std::move(result), std::move(lengths));
    if (peek().is("^") || peek().is("**")) {
      throw text::Refusal("this has two readings: vectors of vectors, and a power as the length",
                          peek().place, "Write (S^a)^b or S^(a**b).");
    }
  }
  return result;
}

Expression Parser::set_atom(bool in_loop) {
  const Token& token = peek();
  const Token& after = tokens_[std::min(partners_[at_] + 1, tokens_.size() - 1)];
  if (token.is("{")) return braced_set();
  if (token.is("[") && !after.is("[")) return square_set(in_loop);
  if (token.is_word("range") && peek(1).is("(")) return python_range();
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
  if (!is_dots(peek()) && range_ahead()) {
    Expression result = range();
    expect("}", "Write a range alone, as in 1..9, or with commas, as in {1, 3, ..., 9}.");
    return result;
  }
  std::vector<Expression> members;
  std::size_t dots = 0;
  while (!take("}")) {
    if (is_dots(peek())) {
      if (members.empty() || ++dots > 1) unexpected("a member", "Write dots as in {1, 3, ..., 9}.");
      ++at_;
      members.emplace_back();
      take(",");
      if (peek().is("}")) unexpected("the last member", "A set must end, as in {1, 3, ..., 9}.");
      continue;
    }
    members.push_back(inner_expression());
    if (!peek().is("}") && !is_dots(peek())) {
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
  expect("[", "Give the modulus, as in Z_p.");
  Expression size = inner_expression();
  expect("]", "Give the modulus, as in Z_p.");
  starred = starred || take("^*") || take("*");
  const text::Place place = since(letter.place);
  if (letter.text == "Z")
    return node_of(starred ? Kind::Units : Kind::Below, place, std::move(size));
  Expression field =
      starred
          ? node_of(Kind::Range, place, number_node(1, place),
                    join(std::move(size), Operator::Subtract, number_node(1, place)), Expression())
          : node_of(Kind::Below, place, std::move(size));
  field.is_field = true;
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
