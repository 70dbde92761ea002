#pragma once

#include <optional>
#include <vector>

#include "../../../families/compile/lower.hpp"
#include "circuit.hpp"

namespace hashproof::solver {

/// What is left of a formula, for keys of given lengths, once both its ends are peeled off: the
/// steps that mix each word of the key by itself, and those after the last word has entered.
class Core {
 public:
  /// Throws compile::Unsupported, also where the formula never has fewer bits than the key.
  Core(const formula::PlainFamily& family, const formula::Value& key);

  /// A node that may take any value in its range, whatever the others take.
  struct KeyWord {
    compile::Id node;
    std::size_t width;
    Integer low;
    Integer high;
    /// The numbers of the key that it is a permutation of.
    std::vector<compile::Id> inputs;
  };

  /// In the order of the key.
  const std::vector<KeyWord>& words() const { return words_; }
  std::size_t state_width() const { return state_width_; }
  std::size_t nodes() const { return widths_.size(); }

  /// Keys with the same state have the same value.
  Word state(Circuit& circuit, const std::vector<Word>& words,
             const formula::Value& function) const;
  /// The key with these words, if the solver finds one.
  std::optional<formula::Value> key_with(const std::vector<Integer>& words) const;

 private:
  void find_state(std::size_t key_bits);
  void find_words();
  std::optional<std::vector<Integer>> inputs_for(const KeyWord& word, const Integer& value) const;
  bool is_permutation(const KeyWord& word) const;

  formula::Value key_;
  compile::Symbolic symbolic_;
  std::vector<std::size_t> widths_;
  std::vector<compile::Id> state_;
  std::size_t state_width_ = 0;
  std::vector<KeyWord> words_;
};

}  // namespace hashproof::solver
