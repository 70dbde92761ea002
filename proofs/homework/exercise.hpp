#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../../families/error.hpp"
#include "../../families/rational.hpp"
#include "sheet/fields.hpp"

namespace hashproof::trace {
struct Trace;
}

namespace hashproof::homework {

enum class Outcome : std::uint8_t {
  Correct,
  Convention,  // right under another course's rule
  Wrong,
  Blank,
  Unreadable,  // left to the teacher
  Manual,      // of the kind that only the teacher marks
  Marked,      // by the teacher
};

/// As reports spell it: "correct".
std::string_view to_string(Outcome outcome);

struct Judgement {
  Outcome outcome = Outcome::Wrong;
  /// Of the question's points.
  Rational share = 0;
  /// Feedback that never gives the solution away, and the rest, which may.
  std::string hint = {};
  std::string detail = {};
  /// The known mistake or the other rule that the answer is consistent with, if any.
  std::string mistake = {};

  static Judgement correct() { return {Outcome::Correct, 1}; }
  static Judgement wrong(std::string hint, std::string detail = "", std::string mistake = "") {
    return {Outcome::Wrong, 0, std::move(hint), std::move(detail), std::move(mistake)};
  }
};

/// Another way to work a question than the sheet's own.
struct Departure {
  enum class Kind : std::uint8_t { OpenRule, StatedRule, Mistake };

  Kind kind = Kind::Mistake;
  /// "no wrap-around", or for a rule the fields that would state it: chain = "head".
  std::string name;
  /// For a rule, what courses differ on: "the other chain order".
  std::string topic = {};

  /// For an answer that is what this way gives.
  Judgement judgement() const;
  /// For a teacher whose question has another answer under this OpenRule. Its option is the
  /// first field of the rule.
  text::Diagnostic warning() const;
};

/// A box of an online quiz, with every text that fills it rightly.
struct Gap {
  std::string label;
  std::vector<std::string> accepted;
  /// For a choice from a list: the wrong entries.
  std::vector<std::string> rejected = {};
};

struct Solution {
  /// As a student would type it. For an open question, one of the right answers, if any is known.
  std::string answer;
  std::vector<std::string> steps = {};
  /// Empty unless the right answers can be listed.
  std::vector<Gap> gaps = {};
  /// For a question about a table.
  std::shared_ptr<const trace::Trace> trace = nullptr;
};

/// A solved question.
struct Exercise {
  /// Plain text. Lines that start with four spaces are to be shown as they are.
  std::string text;
  Solution solution;
  std::vector<text::Diagnostic> warnings;
  /// The `answer` that the teacher wrote.
  std::optional<std::string> key;
  /// Throws Error for an answer that it cannot read or decide. Call it through judge().
  std::function<Judgement(const std::string& answer)> judge_typed;
  /// Those of the question, with the values of this variant.
  Fields fields = {};

  /// The warnings as messages, with options spelt as fields.
  std::vector<std::string> warning_texts() const;
};

/// The reason why an answer cannot be read.
class Unreadable : public Error {
 public:
  using Error::Error;
};

/// Its cause alone, on one line, as feedback quotes it.
std::string cause_of(const Error& error);

/// Judges any text at all. It may start with the question, as in a handout that was filled in.
Judgement judge(const Exercise& exercise, const std::string& answer);

}  // namespace hashproof::homework
