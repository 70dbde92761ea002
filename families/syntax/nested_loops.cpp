#include "nested_loops.hpp"

#include "../limits.hpp"
#include "conjunction.hpp"
#include "nodes.hpp"

namespace hashproof::syntax {
namespace {

/// The heads of a min or max are copied for each one around them, so loops in their sets would
/// multiply.
constexpr std::size_t most_copied_nodes = 1 << 12;

std::size_t count_nodes(const Expression& e) {
  std::size_t count = 1;
  for (const Expression& child : e.children) count += count_nodes(child);
  return count;
}

/// The condition that the heads have any term.
Expression has_terms(const text::Place& place, std::span<const LoopHead> heads) {
  Expression count = nested_loops("sum", place, number_node(1, place), heads);
  if (count_nodes(count) * heads.size() > most_copied_nodes) {
    throw text::Refusal("the inner sets of this loop are too long", place,
                        "Put one loop inside the other.")
        .as(text::Fault::PastLimit);
  }
  Expression test = node_of(Kind::Chain, place, std::move(count), number_node(0, place));
  test.operators = {Operator::Greater};
  return test;
}

}  // namespace

Expression nested_loops(const std::string& name, const text::Place& place, Expression body,
                        std::span<const LoopHead> heads, const std::string& accumulator,
                        Expression start) {
  if (heads.size() > limits::nesting) throw too_deep(place);
  Expression filter = heads[0].filter;
  if (heads.size() > 1) {
    // An inner fold goes on from the result so far, and an inner min or max must not be empty.
    Expression so_far;
    if (start.present()) so_far = name_node({.text = accumulator, .place = place});
    body = nested_loops(name, place, std::move(body), heads.subspan(1), accumulator,
                        std::move(so_far));
    if (name == "min" || name == "max")
      filter = conjunction(std::move(filter), has_terms(place, heads.subspan(1)));
  }
  Expression result = node_of(Kind::Loop, place, std::move(body), heads[0].members,
                              std::move(filter), std::move(start));
  result.text = name;
  result.variable = heads[0].variable;
  result.accumulator = accumulator;
  return result;
}

}  // namespace hashproof::syntax
