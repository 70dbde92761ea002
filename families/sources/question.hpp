#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../rational.hpp"
#include "../read.hpp"
#include "../syntax/calculation.hpp"
#include "source.hpp"

// Expressions that are read beside a family and may use its constants.
namespace hashproof {

/// The value of an expression without names, such as 2^64 or 1e9, if it is a whole number.
std::optional<Integer> read_whole_number(const std::string& expression);

/// The value of an expression in the family's constants and `buckets`. `origin` names its option.
formula::Value evaluate_beside(const Source& source, text::Document expression, Caret caret,
                               text::Warnings& warnings);

/// The same, refusing what is not a fraction of 0 or more.
Rational read_bound(const Source& source, text::Document expression, Caret caret,
                    text::Warnings& warnings);

/// A key of the family: a number, a vector or a word.
Key read_key(const Source& source, text::Document expression, Caret caret,
             text::Warnings& warnings);

/// Refuses what is no key of the family.
Integer index_of_key(const Source& source, const formula::Value& key);
std::vector<Integer> indices_of_keys(const Source& source, const std::vector<Key>& keys);

/// An expression such as `h(0) = h(3)`, which has a value for each function of the family, with any
/// condition after `given`. It may also use the parameters. Each thread needs its own copy.
class Question {
 public:
  Question(const Source& source, text::Document expression, Caret caret, text::Warnings& warnings);

  std::string text() const;

  /// Whether it is a comparison or another condition, so that its mean is a probability.
  bool is_event() const { return parts_[0].expression().is_condition(); }

  /// Nothing if the function fails the condition. Refuses a value that is no fraction, and a key
  /// that the family lacks.
  std::optional<Rational> value(const Integer& function, formula::Allowance& allowance);

  /// For a condition that no function meets.
  text::Refusal never_met() const;

 private:
  const Source* source_;
  double hash_cost_;
  /// The quantity, and then any condition.
  std::vector<syntax::Calculation> parts_;
  bool uses_parameters_ = false;
};

}  // namespace hashproof
