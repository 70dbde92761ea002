#pragma once

#include <map>

#include "../../../families/formula/resolved.hpp"
#include "code.hpp"

namespace hashproof::coq {

/// A formula as it was typed, operator by operator, in the terms of library/Language.v.
/// Throws Unexportable for what that file does not define.
class FormulaText {
 public:
  explicit FormulaText(const formula::Resolved& family) : family_(&family) {}

  const formula::Resolved& family() const { return *family_; }

  /// A bound or a hypothesis, with the slots of the family's constants in its names.
  formula::Expression resolved(formula::Expression outer) const;

  /// Whether its form lets it be a fraction, so that its type is Q and not Z.
  bool is_fraction(const formula::Expression& e) const;

  /// 0 for a number, 1 for a vector of numbers, and so on.
  std::size_t dimensions(const formula::Expression& e) const;

  /// In Z, or a vector. A fraction is rounded down, which changes nothing where the formula needs
  /// a whole number.
  Code whole(const formula::Expression& e) const;
  /// In Q, for a place where that scope is open.
  Code rational(const formula::Expression& e) const;
  Code boolean(const formula::Expression& e) const;
  Code proposition(const formula::Expression& e) const;

  Code set(const formula::Expression& e) const;
  /// That of an input, with its filter.
  Code set_of(std::size_t slot) const;

 private:
  Code whole_chain(const formula::Expression& e) const;
  Code comparisons(const formula::Expression& e, bool is_boolean) const;
  Code element(const formula::Expression& e) const;
  Code loop(const formula::Expression& e) const;
  Code dotted(const std::vector<formula::Expression>& items) const;

  const formula::Resolved* family_;
  /// By the slots of the loops that were met.
  mutable std::map<std::size_t, std::size_t> loop_dimensions_;
};

/// Whether rational() keeps its outermost operators.
bool is_field_operation(const formula::Expression& e);

/// An operator or a function of the language on whole numbers.
Code operation(formula::Operator op, const Code& left, const Code& right);
Code function_call(const std::string& name, const Codes& arguments);
Code comparison(formula::Operator op, const Code& left, const Code& right, bool is_boolean);

}  // namespace hashproof::coq
