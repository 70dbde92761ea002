#include "subscripts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../syntax/nodes.hpp"
#include "subscript_survey.hpp"

namespace hashproof::algebra {
namespace {

using formula::Axes;
using formula::Clause;
using formula::Formula;
using text::Refusal;

template <class Test>
bool has_node(const Expression& e, const Test& test) {
  return test(e) ||
         std::ranges::any_of(e.children, [&](const Expression& c) { return has_node(c, test); });
}

template <class Test>
bool has_node(const Formula& formula, const Test& test) {
  return has_node(formula.body, test) || std::ranges::any_of(formula.clauses, [&](const Clause& c) {
           return has_node(c.definition, test) || has_node(c.filter, test);
         });
}

/// `a_i in S` declares one number, which a sum over i would take for each of its terms.
void refuse_lone_entries(const Resolved& family) {
  has_node(family.formula(), [&](const Expression& loop) {
    if (loop.kind != Kind::Loop) return false;
    for (const Expression* name : names_in(loop.children[0])) {
      if (name->slot >= family.names().size() || !name->text.ends_with("_" + loop.variable) ||
          family.names()[name->slot].role != Resolved::Role::Input)
        continue;
      const std::string stem = name->text.substr(0, name->text.rfind('_'));
      throw Refusal(
          fmt::format("{} has two readings: one number, and an entry for each {}", name->text,
                      loop.variable),
          name->place,
          fmt::format("Declare a vector, as in '{0} in S^d' or '{0}_1, ..., {0}_d in S'. For one "
                      "number take a name without the subscript.",
                      stem));
    }
    return false;
  });
}

}  // namespace

std::optional<Formula> with_matrices_as_rows(const Resolved& family) {
  const auto is_vector = [&](const Expression& e) { return vectors_of(family, e) != nullptr; };
  const auto needs_rows = [&](const Expression& e) {
    if (e.kind == Kind::Index && e.children[0].kind == Kind::Index) {
      const Expression* set = vectors_of(family, e.children[0].children[0]);
      return set != nullptr && set->row_factors > 0 && set->children[0].kind != Kind::Vectors;
    }
    const bool computes = (e.kind == Kind::Chain && !e.is_condition()) ||
                          (e.kind == Kind::Call && (e.text == "dot" || e.text == "transpose"));
    return computes && std::ranges::any_of(e.children, is_vector);
  };
  const auto has_rows = [](const Clause& clause) { return clause.definition.row_factors > 0; };
  if (std::ranges::none_of(family.formula().clauses, has_rows) ||
      !has_node(family.formula(), needs_rows))
    return std::nullopt;
  Formula formula = family.formula();
  for (Clause& clause : formula.clauses) {
    if (has_rows(clause)) clause.definition = syntax::matrices_node(clause.definition);
  }
  return formula;
}

void count_from_zero(Expression& e, const Axes& axes) {
  const bool reads = e.kind == Kind::Index || e.kind == Kind::Slice;
  const bool moves = reads && std::ranges::count(axes, axis_of(e)) > 0;
  if (moves && e.kind == Kind::Slice) {
    throw Refusal("a slice counts from 0, but this vector's entries are listed from 1", e.place,
                  "Declare the vector as in 'x in S^d'.");
  }
  if (moves && e.children[1].kind == Kind::Literal && e.children[1].text == "0") {
    throw Refusal("the family counts these entries from 1", e.place, "Do the same here.");
  }
  for (Expression& child : e.children) count_from_zero(child, axes);
  if (moves && !e.children[1].is_negated_literal())
    e.children[1] = one_less(std::move(e.children[1]));
}

std::optional<Formula> with_subscripts_from_zero(const Resolved& family,
                                                 const std::optional<Axes>& from_one,
                                                 formula::Work work) {
  refuse_lone_entries(family);
  Constants open(family, work);
  const Axes axes = from_one ? *from_one : axes_from_one(family, open, work);
  if (axes.empty() && open.assumptions().empty()) return std::nullopt;
  Formula formula = family.formula();
  formula.counted_from_one = axes;
  formula.assumptions = open.assumptions();
  count_from_zero(formula.body, axes);
  for (Clause& clause : formula.clauses) {
    count_from_zero(clause.definition, axes);
    count_from_zero(clause.filter, axes);
  }
  return formula;
}

}  // namespace hashproof::algebra
