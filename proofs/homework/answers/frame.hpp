#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../exercise.hpp"
#include "calculate.hpp"

// An answer is [label] body [remark] [closing]. Each kind of answer has a grammar for its body. The
// other parts consist of known words, none of which can deny, doubt or replace an answer, so a word
// that nobody thought of makes an answer unreadable, and never misread.
namespace hashproof::homework {

/// A place in a text that is cut into runs of letters, runs of digits, and signs.
class Words {
 public:
  struct Word {
    /// In small letters.
    std::string text;
    std::string_view typed;

    bool is_number() const { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }
    /// One Latin or Greek letter.
    bool is_name() const;
  };

  /// The text must be plain(), and outlive this.
  explicit Words(std::string_view text);

  /// Moves past the longest that fits of phrases such as "it is|univer*", where * is any ending.
  bool take(std::string_view phrases);
  /// At the end, a word without text.
  const Word& peek() const { return all[at < end ? at : all.size() - 1]; }
  /// The text from here on, to its very end.
  std::string_view rest() const { return {peek().typed.begin(), all.back().typed.end()}; }
  bool done() const { return at >= end; }

  std::vector<Word> all;
  std::size_t at = 0;
  std::size_t end = 0;
};

/// What may stand around the body of one kind of answer. The phrases are as Words takes them.
struct Frame {
  /// The words of a label, as in "The least constant is", and whether "c =" is one.
  std::string_view nouns = {};
  bool takes_name = false;
  /// After the body, as in "12 probes".
  std::string_view units = {};
  /// What starts a reason, beside "because".
  std::string_view openers = {};
  /// Whether punctuation also starts one, and it may have several sentences.
  bool takes_sentences = false;
  /// A remark such as "for m = 5" must agree with these, unless the name is free.
  Constants constants = nullptr;
  std::string free_names = {};
};

/// What the body may be, in plain() form: the whole answer first, and the barest last.
std::vector<std::string> bodies_of(std::string_view answer, const Frame& frame);

/// Without a closing such as "Thanks".
std::string_view without_closing(std::string_view answer);

/// The first body that `read` accounts for. Throws what it throws for the barest.
template <class Read>
auto read_body(std::string_view answer, const Frame& frame, const Read& read) {
  const std::vector<std::string> bodies = bodies_of(answer, frame);
  for (std::size_t index = 0;; ++index) {
    try {
      return read(bodies[index]);
    } catch (const Unreadable&) {
      if (index + 1 == bodies.size()) throw;
    }
  }
}

}  // namespace hashproof::homework
