#include "scale_down.hpp"

#include <algorithm>
#include <functional>

#include "../numbers/arithmetic.hpp"
#include "../numbers/primes.hpp"
#include "written.hpp"

namespace hashproof::formula {
namespace {

/// What a number is for. One that serves several purposes counts as the last of them here.
enum class Use : std::uint8_t { Amount, Length, Width };

Use use_of_child(const Expression& e, std::size_t child, Use own) {
  if (child == 0) return own;
  if (e.kind == Kind::Vectors) return Use::Length;
  const bool takes_widths =
      e.is_chain(Level::Power) || e.is_chain(Level::Shift) ||
      (e.kind == Kind::Call && (e.text.ends_with("signed") || e.text.starts_with("rot")));
  return takes_widths ? Use::Width : own;
}

using Visit = std::function<void(Expression&, Use)>;

void walk(Expression& e, Use use, const Visit& visit) {
  visit(e, use);
  for (std::size_t i = 0; i < e.children.size(); ++i)
    walk(e.children[i], use_of_child(e, i, use), visit);
}

Integer smaller_amount(const Integer& amount, std::size_t bits) {
  if (is_power_of_two(amount)) return power_of_two(bits);
  Integer result = power_of_two(bits) - 1;
  if (is_power_of_two(amount + 1) && primality(amount) != Primality::Prime) return result;
  if (primality(amount) != Primality::Prime)
    return ((amount >> (bit_length(amount) - bits)) & ~Integer(1)) + (amount & 1);
  while (primality(result) != Primality::Prime) result -= 1;
  return result;
}

}  // namespace

std::optional<std::string> scale_down(const Resolved& program, std::size_t bits) {
  if (const auto& written = program.formula().written) {
    text::Warnings repeated;
    return scale_down(Resolved(written->formula, {}, repeated), bits);
  }
  Formula formula = program.formula();
  std::vector<Use> uses(program.slots(), Use::Amount);
  const auto walk_all = [&](const Visit& visit) {
    walk(formula.body, Use::Amount, visit);
    for (Clause& clause : formula.clauses) {
      const std::size_t slot = *program.find(clause.names[0].text);
      const bool is_constant = program.names()[slot].role == Resolved::Role::Constant;
      walk(clause.definition, is_constant ? uses[slot] : Use::Amount, visit);
      walk(clause.filter, Use::Amount, visit);
    }
  };
  // A few rounds carry a use through constants that are defined by other constants.
  for (int round = 0; round < 4; ++round) {
    walk_all([&](const Expression& e, Use use) {
      if (e.kind == Kind::Name) uses[e.slot] = std::max(uses[e.slot], use);
    });
  }
  const auto bits_in = [](const Expression& e, Use use) -> std::size_t {
    constexpr int widest = 4096;
    if (e.kind != Kind::Literal || !e.value.is_whole() || use == Use::Length) return 0;
    return use == Use::Amount ? bit_length(e.value.whole() - 1)
                              : wrap64(std::min(e.value.whole(), Integer(widest)));
  };
  std::size_t widest = 0;
  walk_all([&](const Expression& e, Use use) { widest = std::max(widest, bits_in(e, use)); });
  if (widest <= bits) return std::nullopt;

  walk_all([&](Expression& e, Use use) {
    if (e.kind != Kind::Literal || !e.value.is_whole() || e.value.whole() <= 2) return;
    const std::size_t scaled =
        std::max<std::size_t>(((bits_in(e, use) * bits) + (widest / 2)) / widest, 2);
    if (use == Use::Length) e.text = std::to_string(2);
    if (use == Use::Width) e.text = std::to_string(scaled);
    if (use == Use::Amount && bits_in(e, use) > bits)
      e.text = smaller_amount(e.value.whole(), scaled).to_string();
  });
  return print(formula);
}

}  // namespace hashproof::formula
