#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "../formula/domain.hpp"
#include "../formula/expression.hpp"
#include "../formula/work.hpp"
#include "graph.hpp"

namespace hashproof::compile {

/// A value of the formula language while it is lowered: a node over a fixed denominator, or a
/// vector of terms. The accessors throw Unsupported for a term of another kind, which leaves the
/// message to the plain evaluator.
class Term {
 public:
  Term(Id numerator = no_node, Integer denominator = 1)
      : numerator_(numerator), denominator_(std::move(denominator)) {}
  explicit Term(std::vector<Term> entries)
      : entries_(std::make_shared<const std::vector<Term>>(std::move(entries))) {}

  bool is_vector() const { return entries_ != nullptr; }
  Id numerator() const { return is_vector() ? throw Unsupported() : numerator_; }
  const Integer& denominator() const { return denominator_; }
  const std::vector<Term>& entries() const { return is_vector() ? *entries_ : throw Unsupported(); }

 private:
  Id numerator_ = no_node;
  Integer denominator_ = 1;
  std::shared_ptr<const std::vector<Term>> entries_;
};

/// The operations of the formula language on terms. Where the plain evaluator would refuse, they
/// raise the fault flag and go on with a harmless operand.
class Terms {
 public:
  Graph graph;
  /// 1 in the lanes that take the branch now being lowered.
  Id guard = graph.constant(1);
  /// 1 in the lanes that have no value.
  Id fault = graph.constant(0);

  void fail_if(Id flag);
  /// Those that were done so far.
  std::uint64_t operations() const { return work_.spent(); }

  Term of(const formula::Value& value);
  std::optional<formula::Value> constant(const Term& term) const;
  Id whole(const Term& term);
  Id truth(const Term& term);
  Term select(Id flag, const Term& then, const Term& otherwise);
  Term pick(Id index, const std::vector<Term>& list);

  Term apply(formula::Operator op, const Term& left, const Term& right);
  Term apply(formula::Operator op, const Term& operand);
  /// Some number with the residue of a sum, difference, product or power, but not much longer than
  /// two residues. Requires: an exponent is not negative.
  Id apply_modulo(formula::Operator op, Id left, Id right, const Integer& modulus);
  Term call(const formula::Function& function, const std::vector<Term>& arguments);

  /// The member of a set at an index. Requires: the index's range lies within the set.
  Term member(const formula::Domain& set, Id index);

  /// The other way round. What is no member gives a fraction, or a number outside the indices.
  Term index_in(const formula::Domain& set, const Term& member);

  /// Any member of a set with the same lengths as `like`. Each number in it is an input, whose set
  /// is added to `sets`.
  Term inputs(const formula::Domain& set, const formula::Value& like, unsigned varies,
              std::vector<formula::Domain>& sets);

  /// The value, moved into low..high with a fault where it lies outside.
  Id confined(Id value, const Integer& low, const std::optional<Integer>& high = {});

 private:
  using Plain = std::function<formula::Value(std::span<const formula::Value>, formula::Work&)>;

  /// Runs the plain operation on every combination of the arguments, if there are few.
  std::optional<Term> tabulate(const std::vector<Term>& arguments, const Plain& plain);

  Id floor(const Term& term);
  Id divide(Id a, Id b, bool wants_remainder);
  Id compare(formula::Operator op, const Term& left, const Term& right);
  Id shift(formula::Operator op, Id value, Id count);
  Term power(const Term& base, Id exponent);
  Term reciprocal(const Term& term);
  Term quotient(const Term& left, const Term& right);
  std::optional<Term> on_fractions(std::string_view name, const std::vector<Term>& arguments);
  std::optional<Id> on_bits(std::string_view name, const std::vector<Term>& arguments);
  Id absolute(Id value);
  Id carryless_product(Id a, Id b);
  Term binary_field_power(const Term& base, Id exponent, const Term& polynomial);
  Term listed_member(const std::vector<formula::Value>& members, Id index);
  Term vector_member(const std::vector<formula::Domain>& parts, Id index);

  formula::Work work_{std::uint64_t{1} << 22};
};

}  // namespace hashproof::compile
