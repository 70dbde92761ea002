#include "program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;

constexpr std::string_view declare_cure =
    "Declare it after 'where', as a constant with '=' or with its set, as in 'a in [7]'.";

}  // namespace

Program::Program(Formula formula, const std::vector<std::string>& given, text::Warnings& warnings,
                 Work work)
    : formula_(std::move(formula)) {
  declare_names(given);
  const std::vector<const Expression*> in_body = scope_.bind(formula_.body, declare_cure, warnings);
  Uses uses(names_.size());
  Uses in_sets;
  for (Clause& clause : formula_.clauses) {
    auto used = scope_.bind(clause.definition, declare_cure, warnings);
    for (const Expression* name : scope_.bind(clause.filter, declare_cure, warnings)) {
      if (name->text != clause.names[0].text) used.push_back(name);
    }
    if (!clause.is_set) uses[*find(clause.names[0].text)] = used;
    in_sets.push_back(std::move(used));
  }

  const std::vector<std::size_t> order = in_order_of_use(uses);
  for (const std::size_t slot : order) {
    for (const Expression* name : uses[slot]) {
      if (names_[name->slot].role != Role::Constant) names_[slot].role = Role::Step;
    }
  }
  check_uses(in_body, nullptr);
  for (std::size_t i = 0; i < in_sets.size(); ++i) {
    check_uses(in_sets[i], formula_.clauses[i].is_set ? &formula_.clauses[i] : nullptr);
  }

  for (const Expression* name : in_body) names_[name->slot].needed = true;
  for (const std::size_t slot : std::views::reverse(order)) {
    for (const Expression* name : uses[slot]) names_[name->slot].needed |= names_[slot].needed;
  }
  constants_ = Evaluator(scope_.slots(), work);
  for (const std::size_t slot : order) {
    const Name& name = names_[slot];
    try {
      if (name.role == Role::Constant) constants_.set(slot, constants_(name.clause->definition));
    } catch (const Refusal& refusal) {
      throw refusal.as(text::Fault::Meaningless);
    }
    if (name.role == Role::Step && name.needed) steps_.push_back(slot);
  }
}

void Program::declare_names(const std::vector<std::string>& given) {
  for (const std::string& name : given) {
    scope_.declare(name);
    names_.push_back({.text = name, .place = {}});
  }
  for (const Clause& clause : formula_.clauses) {
    for (const Expression& name : clause.names) {
      scope_.declare(name.text, name.place);
      names_.push_back(
          {name.text, name.place, clause.is_set ? Role::Input : Role::Constant, &clause});
    }
  }
}

// Depth first with a stack of our own: a chain of clauses may be thousands long.
std::vector<std::size_t> Program::in_order_of_use(const Uses& uses) const {
  enum class Mark : std::uint8_t { New, Open, Done };
  std::vector<Mark> marks(names_.size(), Mark::New);
  std::vector<std::size_t> next_use(names_.size());
  std::vector<std::size_t> order;
  for (std::size_t root = 0; root < names_.size(); ++root) {
    if (marks[root] == Mark::Done) continue;
    for (std::vector<std::size_t> path = {root}; !path.empty();) {
      const std::size_t slot = path.back();
      marks[slot] = Mark::Open;
      if (next_use[slot] == uses[slot].size()) {
        marks[slot] = Mark::Done;
        order.push_back(slot);
        path.pop_back();
        continue;
      }
      const Expression& used = *uses[slot][next_use[slot]++];
      if (marks[used.slot] == Mark::New) path.push_back(used.slot);
      if (marks[used.slot] != Mark::Open) continue;
      std::string cycle;
      for (auto at = std::ranges::find(path, used.slot); at != path.end(); ++at) {
        cycle += names_[*at].text + " needs ";
      }
      throw Refusal("a definition goes in a circle: " + text::shortened(cycle + used.text),
                    used.place, "Give each step a name of its own, defined from earlier ones.");
    }
  }
  return order;
}

void Program::check_uses(const std::vector<const Expression*>& used, const Clause* set_clause) {
  for (const Expression* use : used) {
    Name& name = names_[use->slot];
    name.mentioned = true;
    if (set_clause != nullptr && name.role != Role::Constant) {
      throw Refusal(fmt::format("the set of {} depends on {}, which is not a constant",
                                set_clause->names[0].text, use->text),
                    use->place,
                    "Each name is drawn on its own. To tie two together, draw a vector with a "
                    "filter, as in 't in [p]^2 if t[0] < t[1]'.");
    }
    if (use->before_bracket && name.role == Role::Step) {
      throw Refusal(
          fmt::format("this has two readings: a call of {0}, and a product", use->text), use->place,
          fmt::format("Write '{0}' alone for the step's value, or '{0} * (...)'.", use->text));
    }
  }
}

Value Program::run(Evaluator& evaluator) const {
  evaluator.restart_work();
  for (const std::size_t slot : steps_) evaluator.set_step(slot, names_[slot].clause->definition);
  return evaluator(formula_.body);
}

bool Program::is_constant(const Expression& expression) const {
  if (expression.kind == Kind::Name && expression.slot < names_.size()) {
    return names_[expression.slot].role == Role::Constant;
  }
  return std::ranges::all_of(expression.children,
                             [&](const Expression& child) { return is_constant(child); });
}

}  // namespace hashproof::formula
