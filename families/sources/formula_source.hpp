#pragma once

#include <memory>

#include "../formula/plain_family.hpp"
#include "source.hpp"

namespace hashproof::formula {

/// A family that a formula defines, with its blocks compiled. resolved() gives the formula.
class FormulaSource : public Source, public PlainFamily {
 public:
  FormulaSource(std::shared_ptr<const Program> program, text::Warnings warnings);

  std::string text() const override { return print(program().formula()); }
  bool runs_users_code() const override { return program().formula().code != nullptr; }
  Key key(const Integer& index) const override;
  std::optional<Integer> find_key(const Value& key) const override;
  std::string function_name(const Integer& index) const override;
  Integer value(const Integer& key, const Integer& function) const override;
  double value_cost() const override { return plain_cost(); }
  Blocks blocks(const Coding& coding) const override;
  std::string hash_name() const override { return program().formula().head; }
  std::optional<Value> constant(const std::string& name) const override;
  std::vector<NamedValue> parameters(const Integer& function) const override;

  std::vector<FiniteField> fields() const override;

  Domain key_space() const override { return keys().tuples; }
  bool admits(const Value& key) const override { return keys().admits(key, allowance_.get()); }
  Domain function_space() const override { return functions().tuples; }
  Value draw_function(Dice& dice) const override {
    return functions().draw(dice, allowance_.get());
  }
  std::shared_ptr<const Source> restricted(Members keys, Members functions) const override;
  std::vector<Integer> numbers() const override;
  std::shared_ptr<const Source> scaled_down(std::size_t bits) const override;
  std::shared_ptr<const Source> with_work_limit(double steps) const override;

  /// False once restricted() has chosen among them, so that the formula no longer describes it.
  bool has_all_functions() const { return has_all_functions_; }

 private:
  void take_sizes();

  bool has_all_functions_ = true;
};

/// The code that the family calls, or null.
const Code* code_of(const Source& source);

}  // namespace hashproof::formula
