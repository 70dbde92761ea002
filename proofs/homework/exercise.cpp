#include "exercise.hpp"

#include <fmt/core.h>

#include <array>

#include "../../families/limits.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "answers/typed.hpp"

namespace hashproof::homework {
namespace {

/// What follows the question, if the text repeats it as a handout or a screen shows it.
std::string_view after_question(std::string_view text, std::string_view question) {
  const auto next_shown = [](std::string_view within, std::size_t& at) -> char32_t {
    while (at < within.size()) {
      const char32_t c = text::next_character(within, at);
      if (!text::is_space(c) && !text::is_invisible(c) && c != '\\' && c != '$') return c;
    }
    return 0;
  };
  std::size_t end = 0;
  for (std::size_t at = 0; const char32_t c = next_shown(question, at);) {
    if (next_shown(text, end) != c) return text;
  }
  return text.substr(end);
}

}  // namespace

std::string_view to_string(Outcome outcome) {
  return std::array{"correct", "convention", "wrong", "blank", "unreadable", "manual", "marked"}
      [static_cast<std::size_t>(outcome)];
}

Judgement Departure::judgement() const {
  if (kind == Kind::Mistake)
    return Judgement::wrong("This is consistent with " + name + ".", "", name);
  const bool is_open = kind == Kind::OpenRule;
  return {Outcome::Convention, is_open ? 1 : 0,
          fmt::format("This is right under {} ({}), {}.", topic, name,
                      is_open ? "which the sheet does not rule out"
                              : "but the sheet states a different rule"),
          "", topic};
}

text::Diagnostic Departure::warning() const {
  return {
      .cause =
          "the answer depends on a rule that the sheet leaves unstated, and differs with " + name,
      .cure = "Both answers earn full points. State the rule to accept only one.",
      .option = name.substr(0, name.find(" ="))};
}

std::vector<std::string> Exercise::warning_texts() const {
  return text::texts(warnings, [](const text::Diagnostic& warning) {
    return warning.worded(as_field).to_string();
  });
}

Judgement judge(const Exercise& exercise, const std::string& answer) try {
  if (answer.size() > limits::formula_bytes) {
    throw Unreadable(fmt::format("it is past the limit of {} bytes", limits::formula_bytes));
  }
  const std::string_view own = after_question(answer, exercise.text);
  if (is_blank(own)) return {Outcome::Blank, 0, "There is no answer."};
  return exercise.judge_typed(own.size() < answer.size() ? std::string(text::trimmed(own))
                                                         : answer);
} catch (const Error& error) {
  // The place only repeats the answer, and the cure offers options that a student does not have.
  return {Outcome::Unreadable, 0, "This cannot be graded: " + cause_of(error) + "."};
}

std::string cause_of(const Error& error) {
  return text::first_line(text::parts_of(error).cause.to_string());
}

}  // namespace hashproof::homework
