#pragma once

#include <utility>

#include "../answers/list.hpp"
#include "../answers/number.hpp"
#include "kinds.hpp"

// Questions with one right answer: a number, a yes or no, or a list. Each of these functions
// completes an exercise that has its text and its steps.
namespace hashproof::homework {

/// What other ways of working give. The first that fits an answer is named.
template <class Answer>
using Rivals = std::vector<std::pair<Departure, Answer>>;

/// "4", or "12/7 (about 1.7143)". A very long fraction is only rounded.
std::string number_text(const Rational& value);

/// An irrational or very long value may be given rounded, to 50 places or more. Without
/// `constants`, an answer may use the fields m, n and k.
Exercise ask_number(const Task& task, Exercise exercise, const Rational& value,
                    Rivals<Rational> rivals = {}, Constants constants = nullptr);

/// `subject` is as read_verdict() takes it, and `reason` is the feedback for a wrong answer.
Exercise ask_verdict(const Task& task, Exercise exercise, bool value, std::string subject,
                     std::string reason, Rivals<bool> rivals = {}, Constants constants = nullptr);

struct WantedList {
  std::vector<std::string> items;
  /// What an item is called in feedback: "probe".
  std::string noun;
  ListForm form = {};
  /// What an item may be, if that is known.
  std::vector<std::string> possible = {};
};

Exercise ask_list(Exercise exercise, WantedList wanted,
                  Rivals<std::vector<std::string>> rivals = {});

/// Adds the detail, unless the answer earns full points.
Judgement with_detail(Judgement judgement, std::string detail);

/// Adds the warning for an open rule, unless the exercise has one for that rule already.
void warn_of(const Departure& departure, Exercise& exercise);

/// The text with four spaces before each line, set apart by empty lines.
std::string displayed(std::string_view text);

}  // namespace hashproof::homework
