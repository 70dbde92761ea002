#include "questions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../formula/written.hpp"
#include "../numbers/arithmetic.hpp"
#include "../syntax/nodes.hpp"
#include "subscript_survey.hpp"
#include "subscripts.hpp"

namespace hashproof::algebra {
namespace {

bool is_negation(const Expression& e) {
  return e.kind == Kind::Unary && e.operators[0] == Operator::Negate;
}

bool is_remainder(const Expression& e) {
  return e.kind == Kind::Chain &&
         (e.operators.back() == Operator::Mod || e.operators.back() == Operator::Percent);
}

/// By an operation that a field has too.
bool computes(const Expression& e) {
  return !is_remainder(e) &&
         (e.is_chain(Level::Sum) || e.is_chain(Level::Product) || e.is_chain(Level::Power) ||
          e.text == "sum" || e.text == "prod" || is_negation(e));
}

bool has_hash(const Expression& e) {
  return e.kind == Kind::Hash || std::ranges::any_of(e.children, has_hash);
}

/// Null unless its names, or their entries, are elements of a field.
const Expression* field_in(const formula::Clause& clause) {
  const Expression* set = &clause.definition;
  while (set->kind == Kind::Vectors) set = set->children.data();
  return set->kind == Kind::Field ? set : nullptr;
}

void collect_axes(const Expression& e, formula::Axes& axes) {
  if (e.kind == Kind::Slice || (e.kind == Kind::Index && !e.children[1].is_negated_literal()))
    axes.push_back(axis_of(e));
  for (const Expression& child : e.children) collect_axes(child, axes);
}

/// Also under the names that parameters have with several draws.
formula::Axes of_each_draw(const formula::Axes& own, const std::vector<std::string>& draws) {
  formula::Axes axes = own;
  for (const auto& [vector, depth] : own) {
    for (const std::string& draw : draws)
      axes.emplace_back(fmt::format("{}_{}", vector, draw), depth);
  }
  return axes;
}

void refuse_other_subscripts(const Expression& e, const formula::Axes& known) {
  for (const Expression& child : e.children) refuse_other_subscripts(child, known);
  if (e.kind != Kind::Index || print(e.children[1]) == "0" || e.children[1].is_negated_literal() ||
      std::ranges::count(known, axis_of(e)) > 0)
    return;
  throw text::Refusal("this has two readings: subscripts from 0, and from 1 as in the family",
                      e.place, "Type the family with subscripts from 0, as a report prints it.");
}

void write_zeros_as_vectors(Expression& e, std::size_t length) {
  for (Expression& child : e.children) write_zeros_as_vectors(child, length);
  if (!is_equality(e) || std::ranges::count(e.children, Kind::Hash, &Expression::kind) == 0) return;
  for (Expression& side : e.children) {
    if (side.kind == Kind::Literal && side.text == "0")
      side = syntax::node(Kind::Vector, side.place, std::vector(length, side));
  }
}

class FieldArithmetic {
 public:
  FieldArithmetic(const Resolved& family, const std::vector<std::string>& hashes)
      : family_(&family), written_(family.formula().written.get()), hashes_(&hashes) {}

  void refuse_in(const Expression& e, bool may_be_element) const {
    if (is_remainder(e) && written_->fields.empty()) may_be_element = false;
    const auto is_element = [&](const Expression& operand) { return this->is_element(operand); };
    const auto computes_number = [&](const Expression& side) {
      return computes(side) && !is_digit(side);
    };
    const bool has_element = std::ranges::any_of(e.children, is_element);
    if (has_element && is_equality(e) && std::ranges::any_of(e.children, is_negation)) {
      throw text::Refusal("this has two readings: a negative in the field, and a number below 0",
                          e.place, "Write the number of that element: -1 is p - 1 in GF(p^k).");
    }
    for (const Expression& child : e.children)
      refuse_in(child, may_be_element || e.is_chain(Level::Comparison) || is_hash(e));
    if (has_element && (is_equality(e) ? std::ranges::any_of(e.children, computes_number)
                                       : may_be_element && computes(e))) {
      throw text::Refusal(
          "this has two readings: arithmetic in the field, and on the numbers of its elements",
          e.place,
          "For the numbers put floor(...) around each element. For the field write 'mod p', or "
          "'xor' and gfmul(u, v, polynomial) in GF(2^k).");
    }
  }

 private:
  bool is_hash(const Expression& e) const {
    return e.kind == Kind::Hash && std::ranges::count(*hashes_, e.text) > 0;
  }

  void bind_names(Expression& e) const {
    e.slot = e.kind == Kind::Name ? family_->find(e.text).value_or(no_slot) : no_slot;
    for (Expression& child : e.children) bind_names(child);
  }

  std::optional<Integer> constant_value(Expression e) const {
    bind_names(e);
    return has_hash(e) ? std::nullopt : Constants(*family_, formula::Work()).whole(e);
  }

  /// A constant below the prime of each field, such as p - 1, is the same in both readings.
  bool is_digit(const Expression& e) const {
    const std::optional<Integer> number = constant_value(e);
    if (!number || *number < 0) return false;
    return std::ranges::all_of(written_->fields,
                               [&](const FiniteField& field) { return *number < field.prime; }) &&
           std::ranges::all_of(written_->formula.clauses, [&](const formula::Clause& clause) {
             const Expression* set = field_in(clause);
             return set == nullptr || number < constant_value(set->children[0]);
           });
  }

  bool is_element(const Expression& e) const {
    if (e.kind == Kind::Index) return is_element(e.children[0]);
    if (is_hash(e)) return written_->gives_elements;
    return e.kind == Kind::Name &&
           std::ranges::any_of(written_->formula.clauses, [&](const formula::Clause& clause) {
             // With several draws, the parameter a of g is a_g.
             return field_in(clause) != nullptr &&
                    std::ranges::any_of(clause.names, [&](const Expression& name) {
                      return e.text == name.text || e.text.starts_with(name.text + "_");
                    });
           });
  }

  const Resolved* family_;
  const formula::Written* written_;
  const std::vector<std::string>* hashes_;
};

}  // namespace

void refuse_field_arithmetic(const Expression& question, const Resolved& family,
                             const std::vector<std::string>& hashes) {
  if (family.formula().written) FieldArithmetic(family, hashes).refuse_in(question, false);
}

void require_subscripts_of_family(const Expression& e, const formula::Formula& family,
                                  const std::vector<std::string>& draws) {
  if (family.counted_from_one.empty()) return;
  const formula::Formula& typed = family.written ? family.written->formula : family;
  formula::Axes known = family.counted_from_one;
  collect_axes(typed.body, known);
  for (const formula::Clause& clause : typed.clauses) collect_axes(clause.definition, known);
  refuse_other_subscripts(e, of_each_draw(known, draws));
}

void make_question_plain(Expression& question, const Resolved& family,
                         const std::vector<std::string>& draws) {
  const formula::Formula& formula = family.formula();
  require_subscripts_of_family(question, formula, draws);
  count_from_zero(question, of_each_draw(formula.counted_from_one, draws));
  if (formula.written && formula.written->values.present())
    write_zeros_as_vectors(question, wrap64(formula.written->values.children[1].value.whole()));
}

}  // namespace hashproof::algebra
