#pragma once

#include <deque>
#include <map>
#include <set>

#include "../numbers/finite_field.hpp"
#include "constants.hpp"

namespace hashproof::algebra {

struct Field {
  Expression order;
  /// Present unless the order is taken to be prime.
  Expression prime = {};
  Expression degree = {};
  /// Of an extension whose order no free constant leaves open.
  std::optional<FiniteField> fixed = {};

  bool is_extension() const { return prime.present(); }
  bool is_binary() const { return is_extension() && print(prime) == "2"; }
};

/// A number or an element of a field, with the plain expression that computes it.
struct Element {
  Expression tree;
  /// Null for a number.
  const Field* field = nullptr;
  /// The n of a number that comes from members of [n] alone, or the order of the field.
  Expression modulus = {};
  /// Whether the tree's value is below that. In a prime field it is congruent to the element.
  bool is_reduced = false;
  bool is_sum_or_product = false;
  bool reads_inputs = false;
  bool comes_from_vectors = false;

  Element with_tree(Expression other) const;
};

/// Writes operations on elements as operations on whole numbers.
class Elements {
 public:
  Elements(const Resolved& family, formula::Work work);

  Constants& constants() { return constants_; }

  /// For a set of Kind::Field. Refuses an order or a polynomial that gives no field.
  const Field& field_of(const Expression& set);
  const std::deque<Field>& fields() const { return fields_; }
  bool has_extension() const;

  Element apply(Element left, Operator op, Element right);
  Element negated(Element operand, const text::Place& place);
  /// The loop, which is no fold, with this body.
  Element total(Expression loop, Element body);

  /// The same element, with a tree whose value is below its modulus.
  static Element reduced(Element element);
  /// Its number, for an operation that is not the field's.
  Element as_number(Element element);
  Element in_field(Element element, const Field& field);
  /// Brings values of which one will be chosen to one kind, and gives that kind without a tree.
  Element common_kind(std::vector<Element>& choices);

  /// For what has another meaning at a prime order, where a number beside an element may stay one.
  void assume_extension(const Field& field);
  /// For a number that is reduced although the text does not say so.
  void assume_residues_below(const Expression& modulus);

  /// Where whole numbers could first give another value than a field of prime order does.
  const std::optional<text::Place>& departure() const { return departure_; }
  void note_departure(const text::Place& place);

  /// A variable for a new loop, and a name that is nowhere else for one of the formula's own.
  Expression new_variable(const text::Place& place);
  std::string unique_variable(const std::string& name);
  /// Refuses a formula that grows past the limit by what is copied.
  void charge(const Expression& copied);

 private:
  Field new_field(const Expression& set);
  Field open_field(const Expression& order);
  const Field* common_field(const Element& left, const Element& right);
  void settle_kind_of_xor(const Element& left, const Element& right);
  Element on_numbers(Element left, Operator op, Element right);
  Element remainder(Element left, Operator op, Element right);
  Element in_ring(const Field& field, Element left, Operator op, Element right);
  Element power(Element base, const Expression& exponent);
  Element inverse(const Element& element);
  Element constant_in(Element constant, const Field& field);
  Expression minus(const Integer& number, const Field& field, const text::Place& place);
  bool has_whole_bits(const Element& element);
  bool is_digit_of(const Element& element, const Field& field);
  bool is_taken_for_digit(const Element& choice, const Field& field);
  bool is_residue(const Element& fixed, const Expression& modulus);
  bool xor_reduces(const Element& left, const Element& right);

  const Resolved* family_;
  Constants constants_;
  std::deque<Field> fields_;
  /// By the text of their sets, since finding a polynomial takes long.
  std::map<std::string, const Field*> known_fields_;
  std::optional<text::Place> departure_;
  /// The largest number that was taken for a residue, by the text of an open modulus.
  std::map<std::string, Integer> residues_;
  std::set<std::string> names_;
  std::set<std::string> variables_;
  std::size_t nodes_ = 0;
};

/// A loop over [count]. Requires: the variable is from new_variable().
Expression loop_below(std::string_view name, const Expression& variable, const Expression& count);

}  // namespace hashproof::algebra
