#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "../../families/formula/program.hpp"
#include "../../families/overflow/readings.hpp"
#include "../../families/read.hpp"

namespace hashproof::tables {

/// A formula for `hash`, `step` or `probe`. It may use the key as x, k or key, the number of slots
/// as m, and constants after `where`. A head renames the key, or in a probe formula the attempt.
class KeyFormula {
 public:
  enum class Inputs : std::uint8_t {
    Key,          // h(x)
    KeyAndIndex,  // h(x), which may also use i
    Attempt,      // f(i), which may also use the key
  };

  KeyFormula(text::Document document, Inputs inputs, Caret caret, text::Warnings& warnings);

  /// As it was read, with brackets.
  std::string text() const;
  const formula::Formula& formula() const { return program_->formula(); }
  const text::Place& place() const { return program_->formula().body.place; }
  bool uses_key() const { return uses(Input::Key); }
  bool uses_index() const { return uses(Input::Index); }
  bool uses_slots() const { return uses(Input::Slots); }

  /// Throws text::Refusal, or OutOfReach once all calls together have taken too much work.
  formula::Value operator()(const formula::Value& key, std::size_t i, std::size_t m);

  /// The same, refusing what is not a whole number.
  Integer whole(const formula::Value& key, std::size_t i, std::size_t m);

 private:
  enum class Input : std::uint8_t { Key, Index, Slots };
  bool uses(Input input) const;
  /// Refuses pasted code that a machine computes otherwise at the inputs now in the evaluator.
  void compare_readings(const formula::Value& key, std::size_t m);

  /// By slot of the program.
  std::vector<Input> inputs_;
  std::shared_ptr<const formula::Program> program_;
  formula::Evaluator evaluator_{0};
  std::uint64_t operations_ = 0;
  bool is_pasted_code_ = false;
  /// By the width and sign of the key, and the number of slots.
  std::map<std::tuple<std::size_t, bool, std::size_t>, std::vector<overflow::MachineReading>>
      readings_;
};

/// The value of "0.75", "3/4" or "75%", if that is what the text is.
std::optional<Rational> read_fraction(const std::string& text);

}  // namespace hashproof::tables
