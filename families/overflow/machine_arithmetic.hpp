#pragma once

#include <optional>
#include <vector>

#include "operand.hpp"

namespace hashproof::overflow {

enum class Language : std::uint8_t { C, Java, Rust, JavaScript, JavaScriptWithoutRounding };

/// The operators of a programming language, as operands in exact arithmetic. `wanted` is how many
/// low bits of a result matter.
class MachineArithmetic {
 public:
  explicit MachineArithmetic(Language language) : language_(language) {}

  /// Where the first tree that it made departs from the text.
  std::optional<text::Place> departure;
  /// In a constant, under `mod` and under `floor`, only operations on a named type are a machine's.
  bool is_textbook = false;
  /// False once it meets a number or a shift that JavaScript does not have.
  bool suits_javascript = true;

  Language language() const { return language_; }
  Operand literal(const formula::Expression& e) const;

  /// With its wrap written out, if that can change a wanted bit.
  Operand settled(Operand operand, std::size_t wanted = all_bits);
  /// As a value of another type, or of none.
  Operand converted(Operand operand, const Word& word, std::size_t wanted);
  /// The type in which the operator works on these two.
  Word word_for(formula::Operator op, const Operand& left, const Operand& right) const;

  /// How many low bits of the left operand decide the wanted ones. Requires: `right` is whole.
  static std::size_t wanted_of_left(formula::Operator op, const Operand& right, std::size_t wanted);
  /// Whether the result needs more bits of these operands than wanted_of_left() told beforehand.
  bool needs_all_bits(formula::Operator op, const Operand& left, const Operand& right) const;

  /// Requires: no comparison or logic, and the operands have the bits that they need.
  Operand apply(formula::Operator op, Operand left, Operand right, std::size_t wanted);
  Operand apply(const formula::Expression& unary, Operand operand, std::size_t wanted);

 private:
  bool is_script() const { return language_ >= Language::JavaScript; }
  formula::WordType type_of(const Operand& operand, std::size_t least) const;
  bool is_rounded(formula::Operator op, const Operand& left, const Operand& right) const;
  void depart(const text::Place& place);
  Operand shift(formula::Operator op, Operand left, Operand count, std::size_t wanted);
  Operand divide(formula::Operator op, Operand left, Operand right, std::size_t wanted);

  Language language_;
};

/// Whether the operator's low bits follow from the low bits of both operands.
bool keeps_low_bits(formula::Operator op);

/// Whether it is the call that stands for JavaScript's rounding. The language has no name for it.
bool is_rounding(const formula::Expression& e);

}  // namespace hashproof::overflow
