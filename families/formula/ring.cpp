#include "ring.hpp"

#include <algorithm>
#include <span>

namespace hashproof::formula {
namespace {

/// Whether only the residue of the name in `slot` matters to the residue of the expression.
bool needs_only_residue(const Expression& e, std::size_t slot) {
  if (e.kind == Kind::Name || !mentions(e, slot)) return true;
  if (e.kind == Kind::Loop || !is_ring_operation(e)) return false;
  if (e.is_chain(Level::Power) && mentions(e.children[1], slot)) return false;
  return std::ranges::all_of(
      e.children, [&](const Expression& child) { return needs_only_residue(child, slot); });
}

bool may_grow(const Expression& e) {
  if (e.is_chain(Level::Power))
    return e.children[0].kind != Kind::Literal || e.children[0].text != "2";
  if (e.kind == Kind::Loop && e.text != "sum") return is_ring_operation(e);
  return is_ring_operation(e) && std::ranges::any_of(e.children, may_grow);
}

}  // namespace

bool is_ring_operation(const Expression& e) {
  if (e.kind == Kind::Unary) return e.operators[0] == Operator::Negate;
  if (e.kind == Kind::Loop && e.text == "fold") {
    return !mentions(e.children[2], e.slot + 1) && needs_only_residue(e.children[0], e.slot + 1);
  }
  if (e.kind == Kind::Loop) return e.text == "sum" || e.text == "prod";
  return e.kind == Kind::Chain && std::ranges::all_of(e.operators, [](Operator op) {
           return op == Operator::Add || op == Operator::Subtract || op == Operator::Multiply ||
                  op == Operator::Power;
         });
}

std::optional<std::size_t> early_modulus(const Expression& chain) {
  const auto op = std::ranges::find_if(chain.operators,
                                       [](Operator each) { return each != Operator::Multiply; });
  if (op == chain.operators.end() || (*op != Operator::Mod && *op != Operator::Percent))
    return std::nullopt;
  const auto position = static_cast<std::size_t>(op - chain.operators.begin()) + 1;
  return std::ranges::any_of(std::span(chain.children).first(position), may_grow)
             ? std::optional(position)
             : std::nullopt;
}

}  // namespace hashproof::formula
