#pragma once

#include <optional>
#include <string>
#include <vector>

#include "evaluator.hpp"
#include "scope.hpp"

namespace hashproof::formula {

/// A formula with its names resolved, its constants evaluated and its steps put in order.
class Program {
 public:
  /// An input is declared with `in`, or given from outside. A step is a `name = ...` that uses one.
  enum class Role : std::uint8_t { Input, Constant, Step };

  struct Name {
    std::string text;
    text::Place place;
    Role role = Role::Input;
    /// Null for a name that is given from outside.
    const Clause* clause = nullptr;
    /// Whether the hash value depends on it, and whether anything mentions it.
    bool needed = false;
    bool mentioned = false;
  };

  /// The `given` names are inputs without a clause, and get the first slots.
  /// Throws text::Refusal, or OutOfReach if the constants take more than `work` allows.
  Program(Formula formula, const std::vector<std::string>& given, text::Warnings& warnings,
          Work work = Work());
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  const Formula& formula() const { return formula_; }

  /// By slot.
  const std::vector<Name>& names() const { return names_; }
  std::optional<std::size_t> find(const std::string& name) const { return scope_.find(name); }
  std::size_t slots() const { return scope_.slots(); }

  /// The slots of the steps that are needed, each after those that it uses.
  const std::vector<std::size_t>& steps() const { return steps_; }

  /// Holds the constants. Copy it, set the inputs, and call run().
  const Evaluator& constants() const { return constants_; }
  Value run(Evaluator& evaluator) const;

  /// Whether a part of the formula uses only constants.
  bool is_constant(const Expression& expression) const;

 private:
  using Uses = std::vector<std::vector<const Expression*>>;

  void declare_names(const std::vector<std::string>& given);
  std::vector<std::size_t> in_order_of_use(const Uses& uses) const;
  void check_uses(const std::vector<const Expression*>& used, const Clause* set_clause);

  Formula formula_;
  Scope scope_;
  std::vector<Name> names_;
  std::vector<std::size_t> steps_;
  Evaluator constants_{0};
};

}  // namespace hashproof::formula
