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

enum class Growth : std::uint8_t { None, PowerOfTwo, Any };

Growth growth_of(std::span<const Expression> operands) {
  Growth most = Growth::None;
  for (const Expression& e : operands) {
    if (!is_ring_operation(e)) continue;
    const bool is_power = e.is_chain(Level::Power);
    const bool has_base_two =
        is_power && e.children[0].kind == Kind::Literal && e.children[0].text == "2";
    if ((is_power && !has_base_two) || (e.kind == Kind::Loop && e.text != "sum"))
      return Growth::Any;
    // Numerals alone, as in 2**64, are a way to write a number, and the limit on numbers holds.
    if (is_power && is_all_literals(e)) continue;
    most = std::max(most, is_power ? Growth::PowerOfTwo : growth_of(e.children));
  }
  return most;
}

}  // namespace

bool is_all_literals(const Expression& e) {
  return e.kind != Kind::Name && e.kind != Kind::Hash && e.kind != Kind::Code &&
         std::ranges::all_of(e.children, is_all_literals);
}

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

std::optional<EarlyModulus> early_modulus(const Expression& chain) {
  const auto op = std::ranges::find_if(chain.operators,
                                       [](Operator each) { return each != Operator::Multiply; });
  if (op == chain.operators.end() || (*op != Operator::Mod && *op != Operator::Percent))
    return std::nullopt;
  const auto position = static_cast<std::size_t>(op - chain.operators.begin()) + 1;
  const Growth growth = growth_of(std::span(chain.children).first(position));
  if (growth == Growth::None) return std::nullopt;
  return EarlyModulus{position, growth == Growth::PowerOfTwo};
}

}  // namespace hashproof::formula
