#pragma once

#include <memory>

#include "../source.hpp"
#include "domain.hpp"
#include "program.hpp"

namespace hashproof::formula {

/// A family that a formula defines.
class FormulaSource : public Source {
 public:
  /// Some inputs of the program, and the tuples of values that they take together.
  struct Inputs {
    std::vector<std::size_t> slots;
    Domain tuples = Domain::tuples({});
  };

  /// Builds the sets and finds the buckets. Throws as Program's constructor does.
  FormulaSource(std::shared_ptr<const Program> program, text::Warnings warnings);

  const Program& program() const { return *program_; }
  const Inputs& keys() const { return keys_; }
  const Inputs& functions() const { return functions_; }

  /// The hash value, with an evaluator that the caller keeps, for tuples of keys() and functions().
  Integer value_of(const Value& key, const Value& function, Evaluator& evaluator) const;

  std::string text() const override { return print(program_->formula()); }
  Key key(const Integer& index) const override;
  std::optional<Integer> find_key(const Value& key) const override;
  std::string function_name(const Integer& index) const override;
  Integer value(const Integer& key, const Integer& function) const override;
  double value_cost() const override;
  Blocks blocks(const Coding& coding) const override;
  std::string hash_name() const override { return program_->formula().head; }
  std::optional<Value> constant(const std::string& name) const override;
  std::vector<NamedValue> parameters(const Integer& function) const override;

 private:
  std::vector<std::size_t> key_slots() const;
  Inputs build(std::vector<std::size_t> slots, Evaluator& evaluator,
               text::Warnings& warnings) const;
  std::string assignments(const Inputs& inputs, const Value& tuple) const;

  std::shared_ptr<const Program> program_;
  Inputs keys_;
  Inputs functions_;
};

}  // namespace hashproof::formula
