#include "program.hpp"

namespace hashproof::formula {

Program::Program(Resolved resolved, Work work, const std::map<std::string, Value>& free_values) try
    : Resolved(std::move(resolved)), constants_(slots(), work) {
  for (const std::size_t slot : order()) {
    const Name& name = names()[slot];
    if (name.role == Role::Free) constants_.set(slot, free_values.at(name.text));
    if (name.role == Role::Constant) constants_.set(slot, constants_(name.clause->definition));
  }
} catch (const text::Refusal& refusal) {
  throw refusal.as(text::Fault::Meaningless);
}

Value Program::run(Evaluator& evaluator) const {
  evaluator.restart_work();
  for (const std::size_t slot : steps()) evaluator.set_step(slot, names()[slot].clause->definition);
  return evaluator(formula().body);
}

}  // namespace hashproof::formula
