#include "closed.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {
namespace {

using Items = std::vector<std::string>;

bool is_short(const Rational& value) {
  return value.denominator() == 1 || bit_length(value.denominator()) <= 64;
}

/// Enough places for four digits that are not leading zeros.
std::size_t telling_places(const Rational& value) {
  std::size_t places = 4;
  for (Rational scaled = value; scaled > 0 && scaled < Rational(1, 10) && places < 200;
       scaled = scaled * 10)
    ++places;
  return places;
}

Rational rounded(const Rational& value, std::size_t places) {
  return {*Integer::parse(replaced(decimal_text(value, places), ".", "")),
          pow(Integer(10), places)};
}

void add_spellings(const Rational& value, std::size_t least_places, Items& accepted) {
  if (is_short(value)) accepted.push_back(value.to_string());
  for (std::size_t places = 1;
       value >= 0 && places <= std::max(telling_places(value) + 2, least_places); ++places) {
    const std::string decimal = decimal_text(value, places);
    if (!TypedNumber{rounded(value, places), places}.stands_for(value, least_places) ||
        (value.denominator() == 1 && places > 2))
      continue;
    accepted.insert(accepted.end(), {decimal, replaced(decimal, ".", ",")});
  }
}

/// Keeps the first rival for each other answer, and warns of those that an open rule allows.
template <class Answer>
void settle(Rivals<Answer>& rivals, const Answer& value, Exercise& exercise) {
  Rivals<Answer> kept;
  for (auto& rival : rivals) {
    bool is_new = rival.second != value;
    for (const auto& earlier : kept) is_new = is_new && earlier.second != rival.second;
    if (!is_new) continue;
    warn_of(rival.first, exercise);
    kept.push_back(std::move(rival));
  }
  rivals = std::move(kept);
}

std::string list_hint(const Items& typed, const WantedList& wanted) {
  const auto [mine, right] = std::ranges::mismatch(typed, wanted.items);
  if (!wanted.form.is_set) {
    if (mine == typed.end()) return "This is right as far as it goes, but it ends too early.";
    return fmt::format("The first wrong {} is number {}, {}.", wanted.noun,
                       mine - typed.begin() + 1, *mine);
  }
  return std::ranges::includes(wanted.items, typed)
             ? fmt::format("Some {} is missing.", wanted.noun)
             : fmt::format("Some {} does not belong.", wanted.noun);
}

Constants constants_in(const Fields& fields) {
  return [fields](const std::string& name) -> std::optional<formula::Value> {
    if (!is_among(name, "m n k") || !fields.has(name)) return std::nullopt;
    return read_whole_number(fields.text(name));
  };
}

struct NumberJudge {
  Rational value;
  std::size_t places;
  Rivals<Rational> rivals;
  Constants constants;
  std::string detail;
  std::string question;

  Judgement operator()(const std::string& answer) const {
    const Equation typed = read_number(answer, constants, question);
    if (typed.stands_for(value, places)) return Judgement::correct();
    const auto rival = std::ranges::find_if(
        rivals, [&](const auto& each) { return typed.stands_for(each.second, places); });
    if (rival != rivals.end() && rival->first.kind == Departure::Kind::OpenRule)
      return rival->first.judgement();
    if (typed.has_side([&](const TypedNumber& side) { return side.stands_for(value, places); }))
      throw Unreadable("its values are not quite the same");
    if (rival != rivals.end()) return with_detail(rival->first.judgement(), detail);
    if (typed.has_side([&](const TypedNumber& side) {
          return side.is_estimate && (side.is_near(value) || side.is_within(value, 5));
        }))
      throw Unreadable("it is an estimate, and neither exact nor rounded");
    if (answer.find(value.to_string() + "!") != std::string::npos)
      throw Unreadable("its '!' may be a factorial or an exclamation mark");
    if (!typed.stands_for(value, 1)) return Judgement::wrong("This is not the value.", detail);
    return Judgement::wrong(fmt::format("A decimal needs {} places or more.", places), detail,
                            "too few decimal places");
  }
};

}  // namespace

std::string number_text(const Rational& value) {
  if (value.denominator() == 1 || value < 0) return value.to_string();
  const std::string decimal = decimal_text(value, telling_places(value));
  if ((value * pow(Integer(10), telling_places(value))).denominator() == 1) {
    return value.to_string() + " = " + decimal.substr(0, decimal.find_last_not_of('0') + 1);
  }
  return is_short(value) ? fmt::format("{} (about {})", value.to_string(), decimal)
                         : "about " + decimal;
}

Exercise ask_number(const Task& task, Exercise exercise, const Rational& value,
                    Rivals<Rational> rivals, Constants constants) {
  task.admit("answer", value);
  const std::size_t places = task.fields.number_or("places", 1, 40, 2);
  settle(rivals, value, exercise);
  if (value > 0 && rounded(value, places) * pow(Integer(10), places) < 10) {
    exercise.warnings.push_back(
        {.cause =
             fmt::format("with {} the answer is {}, which has fewer than two significant digits",
                         text::counted(places, "decimal place"), decimal_text(value, places)),
         .cure = fmt::format("Ask for more with places = {}.", telling_places(value) - 2)});
  }
  if (places != 2)
    exercise.text += fmt::format(" Give it exactly, or to {} decimal places.", places);
  exercise.solution.answer = number_text(value);
  if (!is_short(value) && places > telling_places(value))
    exercise.solution.answer = "about " + decimal_text(value, places);
  Gap& gap = exercise.solution.gaps.emplace_back();
  add_spellings(value, places, gap.accepted);
  for (const auto& [departure, other] : rivals) {
    if (departure.kind == Departure::Kind::OpenRule) add_spellings(other, places, gap.accepted);
  }
  exercise.judge_typed = NumberJudge{value,
                                     places,
                                     std::move(rivals),
                                     constants ? std::move(constants) : constants_in(task.fields),
                                     "The answer is " + exercise.solution.answer + ".",
                                     exercise.text};
  return exercise;
}

Exercise ask_verdict(const Task& task, Exercise exercise, bool value, std::string subject,
                     std::string reason, Rivals<bool> rivals, Constants constants) {
  task.admit("answer", value ? 1 : 0);
  settle(rivals, value, exercise);
  exercise.solution.answer = value ? "yes" : "no";
  Gap gap = {"", {exercise.solution.answer}};
  const bool is_open = !rivals.empty() && rivals[0].first.kind == Departure::Kind::OpenRule;
  (is_open ? gap.accepted : gap.rejected).emplace_back(value ? "no" : "yes");
  exercise.solution.gaps = {gap};
  exercise.judge_typed = [value, subject = std::move(subject), reason = std::move(reason),
                          rivals = std::move(rivals), constants = std::move(constants),
                          words = task.sheet.verdicts](const std::string& answer) {
    if (read_verdict(answer, subject, words, constants) == value) return Judgement::correct();
    return with_detail(
        rivals.empty() ? Judgement::wrong("This is not the verdict.") : rivals[0].first.judgement(),
        reason);
  };
  return exercise;
}

Exercise ask_list(Exercise exercise, WantedList wanted, Rivals<Items> rivals) {
  exercise.solution.answer = wanted.items.empty() ? "none" : text::joined(wanted.items);
  const auto add_gap = [&](const Items& items) {
    for (const char* separator : {", ", ",", " "}) {
      exercise.solution.gaps[0].accepted.push_back(items.empty() ? "none"
                                                                 : text::joined(items, separator));
    }
  };
  exercise.solution.gaps = {
      {wanted.form.is_set ? "In ascending order, with commas" : "With commas", {}}};
  add_gap(wanted.items);
  for (auto& [departure, other] : rivals) {
    if (departure.kind == Departure::Kind::OpenRule && other != wanted.items) add_gap(other);
    if (wanted.form.is_set) other = sorted_distinct(other);
  }
  if (wanted.form.is_set) wanted.items = sorted_distinct(wanted.items);
  settle(rivals, wanted.items, exercise);
  exercise.judge_typed = [wanted = std::move(wanted), rivals = std::move(rivals),
                          detail = "The answer is " + exercise.solution.answer +
                                   "."](const std::string& answer) {
    Items typed = read_list(answer, wanted.form);
    if (wanted.form.is_set) typed = sorted_distinct(typed);
    if (typed == wanted.items) return Judgement::correct();
    Judgement judgement = Judgement::wrong(list_hint(typed, wanted));
    const auto rival = std::ranges::find(rivals, typed, &std::pair<Departure, Items>::second);
    if (rival == rivals.end()) {
      require_plausible(typed, wanted.possible, wanted.items.size());
      return with_detail(judgement, detail);
    }
    Judgement named = rival->first.judgement();
    if (named.outcome == Outcome::Wrong) named.hint = judgement.hint + " " + named.hint;
    return with_detail(named, detail);
  };
  return exercise;
}

Judgement with_detail(Judgement judgement, std::string detail) {
  if (judgement.share < 1) judgement.detail = std::move(detail);
  return judgement;
}

void warn_of(const Departure& departure, Exercise& exercise) {
  if (departure.kind != Departure::Kind::OpenRule) return;
  text::Diagnostic warning = departure.warning();
  if (std::ranges::count(exercise.warnings, warning.option, &text::Diagnostic::option) == 0)
    exercise.warnings.push_back(std::move(warning));
}

std::string displayed(std::string_view text) {
  return "\n\n    " + replaced(text::trimmed(text), "\n", "\n    ") + "\n\n";
}

}  // namespace hashproof::homework
