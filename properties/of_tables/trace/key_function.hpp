#pragma once

#include <map>
#include <optional>
#include <string>

#include "../../../tables/schemes/conventions.hpp"
#include "../../../tables/schemes/key_formula.hpp"
#include "script.hpp"

namespace hashproof::trace {

/// `hash`, `step` or `probe` on the keys of a script: a formula, or a list such as "A=3, B=0".
/// A refusal names the key that it is about.
class KeyFunction {
 public:
  KeyFunction(const tables::Conventions& conventions, std::string_view name, const Script& script,
              text::Warnings& warnings);

  /// As it was read.
  std::string text() const;
  bool uses_key() const { return !formula_ || formula_->uses_key(); }
  bool uses_index() const { return formula_ && formula_->uses_index(); }

  /// The function of a Bloom filter may give a vector, which has an entry for each i.
  bool gives_vector(std::size_t key, std::size_t m);
  Integer operator()(std::size_t key, std::size_t i, std::size_t m);

 private:
  formula::Value value_of(std::size_t key) const;
  formula::Value evaluate(std::size_t key, std::size_t i, std::size_t m);
  Integer look_up(std::size_t key) const;
  text::Refusal about(std::size_t key, const text::Refusal& refusal) const;

  const Script* script_;
  text::Document document_;
  std::optional<tables::KeyFormula> formula_;
  std::map<std::string, Integer> listed_;
  /// The number of the letter A, if letters are not their code points.
  std::optional<int> number_of_a_;
  bool first_letter_;
  /// The length that a vector must have, or 0 where none may stand.
  std::size_t vector_length_ = 0;
};

}  // namespace hashproof::trace
