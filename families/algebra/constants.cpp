#include "constants.hpp"

#include <algorithm>

#include "../formula/sets.hpp"
#include "../syntax/nodes.hpp"

namespace hashproof::algebra {
namespace {

/// The plain evaluator would compute with the numbers of its elements.
bool is_over_field(const Expression& set) {
  return set.kind == Kind::Field || (set.kind == Kind::Vectors && is_over_field(set.children[0]));
}

}  // namespace

bool is_equality(const Expression& e) {
  return e.is_chain(Level::Comparison) && std::ranges::all_of(e.operators, [](Operator op) {
           return op == Operator::Equal || op == Operator::NotEqual;
         });
}

Constants::Constants(const Resolved& formula, formula::Work work)
    : formula_(&formula),
      evaluator_(formula.slots(), work),
      is_known_(formula.slots()),
      is_evaluated_(formula.slots()),
      has_length_(formula.slots()) {
  find_known_constants();
}

void Constants::find_known_constants() {
  for (const std::size_t slot : formula_->order()) {
    const Resolved::Name& name = formula_->names()[slot];
    if (name.role == Resolved::Role::Constant) is_known_[slot] = is_known(name.clause->definition);
  }
}

void Constants::set(std::size_t slot, const formula::Value& value) {
  evaluator_.set(slot, value);
  is_known_[slot] = true;
  is_evaluated_[slot] = true;
  if (slot < formula_->names().size()) find_known_constants();
}

void Constants::set_length(std::size_t slot, std::size_t length) {
  evaluator_.set(slot, formula::Value(std::vector<formula::Value>(length)));
  has_length_[slot] = true;
}

bool Constants::is_fixed(const Expression& e) const {
  return std::ranges::all_of(names_in(e), [&](const Expression* name) {
    return name->slot < formula_->names().size() && formula_->names()[name->slot].is_constant();
  });
}

bool Constants::is_known(const Expression& e) const {
  std::vector<std::size_t> loops;
  return is_known(e, false, loops);
}

bool Constants::is_open(const Expression& e) const {
  std::vector<std::size_t> loops;
  return !is_known(e) && is_known(e, true, loops);
}

bool Constants::is_known(const Expression& e, bool in_instances,
                         std::vector<std::size_t>& loops) const {
  if (e.kind == Kind::Name) {
    if (in_instances && is_fixed(e)) return true;
    const auto declares = [&](std::size_t loop) { return e.slot == loop || e.slot == loop + 1; };
    return e.slot != no_slot && (is_known_[e.slot] || std::ranges::any_of(loops, declares));
  }
  const bool is_length =
      e.kind == Kind::Call && e.text == "len" && e.children[0].kind == Kind::Name;
  if (is_length && e.children[0].slot != no_slot && has_length_[e.children[0].slot]) return true;
  if (e.kind == Kind::Code || (e.kind == Kind::Loop && e.slot == no_slot)) return false;
  if (e.kind == Kind::Loop && is_over_field(e.children[1])) return false;
  if (e.kind == Kind::Loop) loops.push_back(e.slot);
  return std::ranges::all_of(
      e.children, [&](const Expression& child) { return is_known(child, in_instances, loops); });
}

formula::Value Constants::evaluate(const Expression& e) {
  std::vector<bool> is_wanted(formula_->names().size());
  bool wants_any = false;
  for (std::vector<const Expression*> waiting = names_in(e); !waiting.empty();) {
    const std::size_t slot = waiting.back()->slot;
    waiting.pop_back();
    if (slot >= is_wanted.size() || !is_known_[slot] || is_evaluated_[slot] || is_wanted[slot])
      continue;
    is_wanted[slot] = true;
    wants_any = true;
    for (const Expression* name : names_in(formula_->names()[slot].clause->definition))
      waiting.push_back(name);
  }
  for (std::size_t i = 0; wants_any && i < is_wanted.size(); ++i) {
    const std::size_t slot = formula_->order()[i];
    if (!is_wanted[slot]) continue;
    evaluator_.set_step(slot, formula_->names()[slot].clause->definition);
    is_evaluated_[slot] = true;
  }
  return evaluator_(e);
}

std::optional<formula::Value> Constants::value(const Expression& e) try {
  return e.present() && is_known(e) ? std::optional(evaluate(e)) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;  // it is reported where it is needed
}

std::optional<Integer> Constants::whole(const Expression& e) {
  const std::optional<formula::Value> known = value(e);
  return known && known->is_whole() ? std::optional(known->whole()) : std::nullopt;
}

std::optional<formula::Domain> Constants::members(const Expression& set) try {
  if (set.kind == Kind::Entries || !is_known(set)) return std::nullopt;
  return build_set(set, [&](const Expression& e) { return evaluate(e); }, evaluator_.work());
} catch (const Error&) {
  return std::nullopt;
}

bool Constants::are_equal(const Expression& a, const Expression& b) {
  if (!a.present() || !b.present()) return false;
  if (print(a) == print(b)) return true;
  const std::optional<Integer> number = whole(a);
  return number && number == whole(b);
}

bool Constants::has_free() const {
  return std::ranges::count(formula_->names(), Resolved::Role::Free, &Resolved::Name::role) > 0;
}

void Constants::assume_below(const Expression& low, const Expression& high) {
  if (has_free()) assumptions_.push_back({low, high});
}

void Constants::assume_prime(const Expression& e) {
  if (has_free()) assumptions_.push_back({.prime = e});
}

void Constants::assume_no_bits(const Expression& a, const Expression& b) {
  if (whole(a).value_or(2) != 2 || whole(b).value_or(2) != 2) return;
  if (!is_open(a) && !is_open(b)) return assume_unknown();
  assume_below(syntax::number_node(2, {}), is_open(a) ? a : b);
}

}  // namespace hashproof::algebra
