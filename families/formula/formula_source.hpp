#pragma once

#include <memory>

#include "../source.hpp"
#include "inputs.hpp"

namespace hashproof::formula {

/// A family that a formula defines.
class FormulaSource : public Source {
 public:
  /// Builds the sets and finds the buckets. Throws as Program's constructor does.
  FormulaSource(std::shared_ptr<const Program> program, text::Warnings warnings);

  const Program& program() const { return *program_; }
  const Inputs& keys() const { return keys_; }
  const Inputs& functions() const { return functions_; }
  /// The tuples of keys as they were declared, before any restricted().
  const Domain& declared_keys() const { return declared_keys_; }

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

  Domain key_space() const override { return keys_.tuples; }
  bool admits(const Value& key) const override { return keys_.admits(key, allowance_.get()); }
  Value function_at(const Integer& index) const override { return functions_.tuples.at(index); }
  Value draw_function(Dice& dice) const override { return functions_.draw(dice, allowance_.get()); }
  std::shared_ptr<const Source> restricted(Members keys, Members functions) const override;
  std::vector<Integer> numbers() const override;
  std::shared_ptr<const Source> scaled_down(std::size_t bits) const override;
  std::shared_ptr<const Source> with_work_limit(double steps) const override;

 private:
  Integer uncounted_value_of(const Value& key, const Value& function, Evaluator& evaluator) const;
  std::uint64_t usual_operations() const;
  std::vector<std::size_t> key_slots() const;
  void take_sizes();

  std::shared_ptr<const Program> program_;
  Inputs keys_;
  Inputs functions_;
  Domain declared_keys_ = keys_.tuples;
  std::shared_ptr<Allowance> allowance_;
  /// What usual_operations() gives, or `unmeasured`. Any thread may measure it.
  static constexpr std::uint64_t unmeasured = UINT64_MAX;
  std::shared_ptr<std::atomic<std::uint64_t>> usual_operations_;
};

}  // namespace hashproof::formula
