#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "../formula/program.hpp"
#include "parser.hpp"

namespace hashproof::syntax {

/// What an expression may use beside the language.
struct Vocabulary {
  /// The value of a name, if it is one.
  using Values = std::function<std::optional<formula::Value>(const std::string& name)>;

  Values values = nullptr;
  /// Names that get the first slots, whether they are used or not. Requires: they have values.
  std::vector<std::string> first = {};
  /// Functions that Evaluator::set_calls() will supply.
  std::vector<std::string> calls = {};
  Caret caret = Caret::Power;
  /// See Context.
  bool prefers_functions = false;
  /// For a name that is unknown.
  std::string cure = {};

  /// It refers to this vocabulary.
  Context context(text::Warnings& warnings) const;
};

/// An expression that is no family, such as a bound, a question, a theorem's formula or an answer.
/// It is a Program whose inputs are the names of a vocabulary. Each thread needs its own copy.
class Calculation {
 public:
  /// Both throw text::Refusal. The names start with the values that the vocabulary has now.
  Calculation(text::Document document, const Vocabulary& vocabulary, text::Warnings& warnings);
  Calculation(Expression parsed, const Vocabulary& vocabulary, text::Warnings& warnings,
              formula::Work work = formula::Work());

  const formula::Program& program() const { return *program_; }
  const Expression& expression() const { return program_->formula().body; }
  /// For other values of the names, by their slots in program(), and for the calls.
  formula::Evaluator& evaluator() { return evaluator_; }

  /// Throws as Evaluator does. Each call may take all of the work.
  formula::Value value() { return program_->run(evaluator_); }

 private:
  std::shared_ptr<const formula::Program> program_;
  formula::Evaluator evaluator_{0};
};

}  // namespace hashproof::syntax
