#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../text/diagnostic.hpp"
#include "value.hpp"

namespace hashproof::formula {

/// Precedence, loosest first.
enum class Level : std::uint8_t {
  Or,
  And,
  Comparison,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Mod,
  Sum,
  Product,
  Unary,
  Power
};

enum class Operator : std::uint8_t {
  Or,
  And,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  BitOr,
  BitXor,
  BitAnd,
  ShiftLeft,
  ShiftRight,
  ShiftUnsigned,
  Mod,
  Add,
  Subtract,
  Multiply,
  Divide,
  FloorDivide,
  Percent,
  Power,
  Negate,
  Complement,
  Not
};

Level level_of(Operator op);
std::string_view spelling_of(Operator op);
std::optional<Operator> find_operator(std::string_view spelling, Level level);

/// The comment names the children in order.
enum class Kind : std::uint8_t {
  Absent,       // an optional child that was left out
  Literal,      //
  Name,         //
  Vector,       // entries
  Unary,        // operand
  Chain,        // operands of one level, joined from the left; comparisons pairwise
  Conditional,  // condition, then, else
  Call,         // arguments of the function `text`
  Hash,         // the argument of a function that the caller supplies, such as h in `expect`
  Code,         // arguments of the function `text` in a user's own code
  Index,        // vector, index
  Slice,        // vector, begin?, end?
  Loop,         // body, set, filter?, start? of `text`: sum, prod, xor, min, max or fold
  Below,        // n of [n]
  Range,        // first, last, step?
  Listed,       // members
  Dotted,       // members, with an absent one for the dots of {1, 3, ..., 9}
  Units,        // n of Z_n^*
  Field,        // order, polynomial? of GF(q). Its `text` is "^*" if it lacks the zero
  Vectors,      // set, and a length or a Range of lengths
  Entries       // a vector whose entries a loop visits
};

struct Function;
class Code;
class CodeFunction;

/// An integer type that pasted code names by a cast or a suffix. No bits stand for no type.
struct WordType {
  std::size_t bits = 0;
  bool is_signed = false;
};

/// A node of the syntax tree. Chains are flat, so a long sum is shallow.
struct Expression {
  Kind kind = Kind::Absent;
  text::Place place;
  std::string text;
  Value value;
  std::vector<Expression> children;
  std::vector<Operator> operators;
  const Function* function = nullptr;
  std::shared_ptr<const CodeFunction> code;
  std::string variable;     // of a loop
  std::string accumulator;  // of a fold
  WordType word;            // it changes no value; overflow/ sees to it that it would not
  std::size_t height = 0;
  std::size_t row_factors = 0;  // of S^(l×w): the factors of its length before the cross
  bool is_field = false;        // a range that is a field only if the free constants make it one
  bool bracketed = false;
  bool before_bracket = false;  // a name typed as in `g(k)`

  /// Set by Resolved: where the value of a name or loop variable lives. An accumulator's is the
  /// next.
  std::size_t slot = 0;

  bool present() const { return kind != Kind::Absent; }
  bool is_chain(Level level) const {
    return kind == Kind::Chain && level_of(operators.front()) == level;
  }
  /// Whether its form makes its value 1 or 0.
  bool is_condition() const;
  /// As in x[-1].
  bool is_negated_literal() const {
    return kind == Kind::Unary && operators[0] == Operator::Negate &&
           children[0].kind == Kind::Literal;
  }
};

/// The names in it, in the order of the tree.
std::vector<const Expression*> names_in(const Expression& expression);

/// Whether the bound name of that slot occurs in it.
bool mentions(const Expression& expression, std::size_t slot);

/// `names in definition if filter`, or `name = definition`.
struct Clause {
  std::vector<Expression> names;
  bool is_set = false;
  Expression definition;
  Expression filter;
};

bool declares(const std::vector<Clause>& clauses, std::string_view name);

/// `x_1, ..., x_d`, which says how long the vector x is and where its subscripts start.
struct Listing {
  std::string vector;
  bool is_from_one = false;
  Expression length;
};

struct Written;

/// A family as it was read, with any built-in written out.
/// What is subscripted, as its text and the number of subscripts before this one.
using Axis = std::pair<std::string, std::size_t>;
using Axes = std::vector<Axis>;

/// An inequality between free constants, or that one is prime, without which an instance may be
/// read otherwise. All parts are absent if nothing of the kind rules that out.
struct Assumption {
  Expression low = {};
  Expression high = {};
  Expression prime = {};
};

struct Formula {
  std::string head = "h";
  std::vector<Expression> keys;  // named by the head; empty without one
  Expression body;
  std::vector<Clause> clauses;
  /// Null unless it calls any.
  std::shared_ptr<Code> code;
  /// These two, as `p prime` and `x_1, ..., x_d`, last until algebra/ has checked them.
  std::vector<Expression> conditions = {};
  std::vector<Listing> listings = {};
  /// The subscripts that were typed from 1. Here they count from 0, as all do.
  Axes counted_from_one = {};
  std::vector<Assumption> assumptions = {};
  /// Set if this formula is the rewritten form of another, which is the one that is printed.
  std::shared_ptr<const Written> written = nullptr;
};

/// Whether a node of Kind::Code is in it.
bool calls_code(const Expression& expression);

/// Plain ASCII operators, bracketed except within a chain. The text parses back to the same tree.
std::string print(const Expression& expression);
std::string print(const Formula& formula);

}  // namespace hashproof::formula
