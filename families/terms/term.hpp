#pragma once

#include <bitset>
#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "../error.hpp"
#include "../rational.hpp"

// Formulas as the prover reads them: in one normal form, with constants and lengths that may be
// free. Equal terms are one node, so comparing them is comparing two pointers.
namespace hashproof::terms {

class Store;
struct Node;

/// The prover cannot go on with this formula. what() says why, in a clause.
class Unsupported : public Error {
 public:
  using Error::Error;
};

/// The comment names the operands. All but numbers, polynomials and Max are whole.
enum class Op : std::uint8_t {
  Number,            //
  Symbol,            //
  Entry,             // an index for each dimension of the symbol
  Polynomial,        //
  Mod,               // value, positive modulus
  Div,               // value, positive divisor; rounds down
  Sum,               // index, body
  XorSum,            // index, body
  Xor,               // two or more values
  And,               // two values
  Or,                // two values
  CarrylessProduct,  // base, exponent, base, exponent, ...
  CarrylessMod,      // value, polynomial as a number
  Popcount,          // value
  NotNegative,       // value; gives 1 or 0
  Choice,            // 1 or 0, then, else
  Max,               // two values
  Lookup,            // position, the numbers of a table
  NthPrime,          // rank
  Field,             // order, prime, polynomial or 0 for any; it is no number
  Element,           // number, field; only within InField, see finite_fields.hpp
  InField            // polynomial in elements, field; gives the number of its value
};

class Term {
 public:
  Term() = default;
  explicit Term(const Node* node) : node_(node) {}

  explicit operator bool() const { return node_ != nullptr; }
  const Node* operator->() const { return node_; }
  Term operator[](std::size_t operand) const;
  Store& store() const;

  bool is(Op op) const;
  bool is(const Rational& number) const;

  bool operator==(const Term&) const = default;
  /// By structure, so that it does not depend on what was built first.
  std::strong_ordering operator<=>(const Term& other) const;

 private:
  const Node* node_ = nullptr;
};

struct Factor {
  Term base;
  Term exponent;
  auto operator<=>(const Factor&) const = default;
};

struct Monomial {
  Rational coefficient;
  /// Ascending, with distinct bases.
  std::vector<Factor> factors;
  bool operator==(const Monomial&) const = default;
};

using Symbols = std::bitset<256>;

enum class Role : std::uint8_t {
  Constant,   // the same for all keys and functions
  Key,        //
  Length,     // of a key that is a vector
  Parameter,  // each entry is uniform on its values, and independent of all others
  Index,      // runs through 0..count - 1
  Auxiliary,  // stands for another term within one argument
};

/// The whole numbers that a symbol, or each entry of it, can be. What is not known is null.
struct Values {
  Term low = {};
  Term high = {};
  /// How many there are. Of primes there may be more.
  Term count = {};
  /// Set if they are low, low + step, and so on.
  Term step = {};
  bool are_primes = false;
};

struct Symbol {
  std::string name;
  Role role = Role::Constant;
  Values values = {};
  /// One for each dimension of a vector.
  std::vector<Term> lengths = {};
  /// Of a symbol that the formula does not have: what it stands for, at one entry if a vector.
  Term origin = {};
  /// Its place in Symbols.
  std::size_t number = 0;
};

struct Node {
  Op op = Op::Number;
  std::vector<Term> operands = {};
  Rational number = {};
  const Symbol* symbol = nullptr;
  std::vector<Monomial> monomials = {};

  /// The store sets the rest. The index of a sum is not free in it, but what counts its terms is.
  Symbols free = {};
  std::uint64_t hash = 0;
  /// Above that of every term in it or in its bounds.
  std::size_t height = 0;
  std::size_t serial = 0;
  Store* store = nullptr;
};

inline Term Term::operator[](std::size_t operand) const { return node_->operands[operand]; }
inline Store& Term::store() const { return *node_->store; }
inline bool Term::is(Op op) const { return node_->op == op; }
inline bool Term::is(const Rational& number) const {
  return is(Op::Number) && node_->number == number;
}

inline bool mentions(Term term, const Symbols& symbols) { return (term->free & symbols).any(); }
inline Symbols only(const Symbol& symbol) { return Symbols().set(symbol.number); }
inline Term count_of(Term index) { return index->symbol->values.count; }

bool is_constant(Term term);
/// Whether it depends on the key, or on the key's length.
bool reads_key(Term term);
bool reads_parameters(Term term);

/// The operands, or the bases and exponents of a polynomial.
std::vector<Term> children(Term term);
/// Each distinct term within it, itself too, that mentions one of the symbols.
std::vector<Term> subterms(Term term, const Symbols& symbols);
/// The places where it reads these symbols: their entries, or the symbols themselves.
std::vector<Term> reads_of(Term term, const Symbols& symbols);

}  // namespace hashproof::terms
