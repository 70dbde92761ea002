#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "expression.hpp"

namespace hashproof::formula {

/// The names that a formula may use beside those of its own clauses.
struct OuterNames {
  /// Inputs without a clause. They get the first slots.
  std::vector<std::string> given = {};
  /// Constants that have no value yet.
  std::vector<std::string> free = {};
  /// The cure for a name that is unknown.
  std::string cure =
      "Declare it after 'where', as a constant with '=' or with its set, as in 'a in [7]'.";
};

/// A formula whose names have slots, roles and an order. Nothing in it is evaluated.
/// The variable of a loop has a slot past those of names().
class Resolved {
 public:
  enum class Role : std::uint8_t {
    Input,     // declared with `in`, or given
    Constant,  // `name = ...` in constants alone, which may be free ones
    Free,      // named as free, whatever its clause says
    Step,      // `name = ...` that uses an input
  };

  struct Name {
    std::string text;
    text::Place place;
    Role role = Role::Input;
    /// Null for a given name. A free name's clause, if it has one, counts for nothing.
    const Clause* clause = nullptr;
    /// Whether the hash value depends on it, and whether anything mentions it.
    bool needed = false;
    bool mentioned = false;

    bool is_constant() const { return role == Role::Constant || role == Role::Free; }
  };

  /// Refuses an unknown or repeated name, a circle of definitions, and a set that is not constant.
  Resolved(Formula formula, const OuterNames& outer, text::Warnings& warnings);
  /// Not copied, since names point to their clauses.
  Resolved(Resolved&&) = default;

  const Formula& formula() const { return formula_; }

  /// By slot.
  const std::vector<Name>& names() const { return names_; }
  std::optional<std::size_t> find(const std::string& name) const;
  /// How many there are, with those of loops.
  std::size_t slots() const { return slots_; }

  /// The slots of all names, each after those that its definition uses.
  const std::vector<std::size_t>& order() const { return order_; }
  /// Those among them of the steps that are needed.
  const std::vector<std::size_t>& steps() const { return steps_; }

  /// The inputs that the head names, in its order, or else x. Refuses a key without a set.
  std::vector<std::size_t> key_slots() const;
  /// The other inputs, but for `buckets`.
  std::vector<std::size_t> parameter_slots() const;

  /// Of `buckets = n` or `buckets in S`, or null. Then the constant m or the modulus counts them.
  const Clause* buckets_clause() const;
  /// The constant that the hash value is reduced by at last, or null.
  const Expression* outermost_modulus() const;

  /// Whether a part of the formula uses only constants.
  bool is_constant(const Expression& expression) const;

 private:
  class Binder;
  using Uses = std::vector<const Expression*>;

  void declare(Name name);
  void declare_names(const OuterNames& outer);
  void put_in_order(const std::vector<Uses>& uses);
  void check_uses(const Uses& used, const Clause* set_clause);

  Formula formula_;
  std::vector<Name> names_;
  std::map<std::string, std::size_t> slot_by_name_;
  std::size_t slots_ = 0;
  std::vector<std::size_t> order_;
  std::vector<std::size_t> steps_;
};

}  // namespace hashproof::formula
