#pragma once

#include <string>
#include <vector>

#include "../read.hpp"
#include "nodes.hpp"
#include "outline.hpp"
#include "words.hpp"

namespace hashproof::syntax {

struct Context {
  Declares declares;
  Caret caret = Caret::Refuse;
  /// Functions that the caller supplies, such as h in `expect`.
  std::vector<std::string> hash_names;
  text::Warnings* warnings = nullptr;
  /// Whether C(...) and the like are functions even where a name is spelt the same.
  bool prefers_functions = false;
  /// Has the functions that neither the language nor the caller has.
  formula::Code* code = nullptr;
};

/// The grammar, by recursive descent.
class Parser {
 public:
  Parser(const Tokens& tokens, const Context& context);

  /// Each reads all of the tokens.
  Expression whole_expression();
  Expression whole_condition();
  formula::Clause whole_clause(const Tokens& names, const Tokens& adjectives);

 private:
  /// Unbracketed `mod`s seen so far; an operator to their left makes them ambiguous.
  struct OpenMods {
    std::size_t count = 0;
    bool last_was_bracketed = false;
  };
  struct Modulus {
    Expression value;
    bool bare = true;
  };
  class Nesting;

  Expression expression();
  Expression inner_expression();
  Expression binary(Level level);
  Expression operand_of(Level level);
  std::optional<Operator> take_operator(Level level);
  Expression unary();
  Expression dots();
  Expression power();

  Expression sum();
  Expression reduce(std::vector<Expression> terms, const std::vector<Operator>& signs);
  bool at_mod() const;
  Modulus modulus(const text::Place& left);
  void check_mod_after(const Expression& left, Operator op, const Expression& right);
  void check_sum_after_power(const Expression& left, const Expression& modulus,
                             std::size_t modulus_at);
  Expression term();
  Expression product();
  bool at_factor() const;
  bool caret_is_power() const;
  void check_caret(const Expression& base);
  void check_exponent_end(const Expression& base, const Expression& exponent) const;

  Expression filter();
  void read_bars_as_divides(Expression& condition);
  void check_bits_in_comparison(const Expression& comparison) const;

  Expression postfix();
  bool take_transposition();
  Expression inner_product();
  bool at_factorial() const;
  Expression primary();
  Expression bracketed();
  Expression word();
  Expression call(const Token& name);
  bool is_call_of_code(const Token& name) const;
  Expression call_of_code(const Token& name);
  Expression loop(const Token& name, std::size_t for_at);
  Expression big_operator();
  Expression cast(const formula::WordType& type, const text::Place& start,
                  Expression operand) const;
  std::vector<Expression> list(std::string_view closer);

  Expression set(bool in_loop);
  Expression range();
  Expression set_atom(bool in_loop);
  Expression square_set(bool in_loop);
  Expression braced_set();
  Expression ring();
  Expression galois_field();
  Expression vectors(Expression entries);
  std::optional<std::pair<Expression, Expression>> take_sides_of_matrix();
  Expression python_range();
  bool range_ahead() const;
  Expression exclusions(const Expression& name);

  const Token& peek(std::size_t ahead = 0) const;
  const Token& advance();
  bool take(std::string_view symbol);
  void expect(std::string_view symbol, std::string_view cure);
  std::string take_name(std::string_view cure);
  [[noreturn]] void unexpected(std::string_view wanted, std::string_view cure) const;
  text::Place since(const text::Place& start) const;
  Expression join(Expression left, Operator op, Expression right);
  Expression as_number(Expression operand);

  const Context* context_;
  /// The context's names, and the variables of loops.
  Declares declares_;
  Tokens tokens_;
  std::vector<std::size_t> partners_;
  /// A `?`, a cast or a suffix shows that the text comes from C.
  bool is_from_c_;
  /// No program has dots in a sum, or the order of a field, so there a `^` is a power.
  bool is_mathematics_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
  OpenMods mods_;
  std::vector<std::string> sum_indices_;
};

/// Counts recursion that no bracket counts, as in ~~~x and 2**2**2.
class Parser::Nesting {
 public:
  explicit Nesting(Parser& parser);
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --*depth_; }

 private:
  std::size_t* depth_;
};

/// Refuses a `|` between numbers that is used as a condition, as in `3 | x`.
void refuse_bars_in_condition(const Expression& condition);

/// Refuses a number that C reads as octal.
void check_octal(const Token& number);

}  // namespace hashproof::syntax
