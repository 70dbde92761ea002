#include "step.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_set>
#include "../../../families/lists.hpp"

namespace hashproof {
namespace {

struct VerbWord {
  steps::Verb verb;
  std::string_view word;
};

constexpr auto verb_words = std::to_array<VerbWord>({{steps::Verb::Insert, "insert"},
                                                     {steps::Verb::Erase, "erase"},
                                                     {steps::Verb::Find, "find"},
                                                     {steps::Verb::Rehash, "rehash"},
                                                     {steps::Verb::Size, "size"}});

}  // namespace

std::string_view detail::to_string(Verb verb) {
  return std::ranges::find(verb_words, verb, &VerbWord::verb)->word;
}

namespace steps {

std::string Step::to_string(bool is_signed) const {
  std::string word(detail::to_string(verb));
  if (!has_argument()) return word;
  return word + " " +
         (is_signed ? std::to_string(static_cast<std::int64_t>(argument))
                    : std::to_string(argument));
}

std::optional<Step> Step::parse(std::string_view text, bool is_signed) {
  const std::size_t space = text.find(' ');
  const auto known = std::ranges::find(verb_words, text.substr(0, space), &VerbWord::word);
  if (known == verb_words.end()) return std::nullopt;
  Step step = {known->verb};
  if (step.has_argument() != (space != std::string_view::npos)) return std::nullopt;
  if (!step.has_argument()) return step;
  const char* const end = text.data() + text.size();
  std::int64_t with_sign = 0;
  const auto [stop, error] = is_signed ? std::from_chars(&text[space] + 1, end, with_sign)
                                       : std::from_chars(&text[space] + 1, end, step.argument);
  if (is_signed) step.argument = static_cast<std::uint64_t>(with_sign);
  return error == std::errc() && stop == end ? std::optional(step) : std::nullopt;
}

std::vector<std::string> texts_of(const Steps& steps, bool is_signed) {
  return mapped(steps, [&](const Step& step) { return step.to_string(is_signed); });
}

std::vector<std::uint64_t> keys_of(const Steps& steps) {
  std::vector<std::uint64_t> keys;
  std::unordered_set<std::uint64_t> seen;
  for (const Step& step : steps) {
    if (step.has_key() && seen.insert(step.argument).second) keys.push_back(step.argument);
  }
  return keys;
}

std::vector<std::uint64_t> right_answers(const Steps& steps) {
  std::unordered_set<std::uint64_t> model;
  std::vector<std::uint64_t> answers;
  for (const Step& step : steps) {
    if (step.inserts()) {
      answers.push_back(model.insert(step.argument).second ? 1 : 0);
    } else if (step.erases()) {
      answers.push_back(model.erase(step.argument));
    } else {
      answers.push_back(step.has_key() ? model.count(step.argument) : model.size());
    }
  }
  return answers;
}

std::size_t peak_size(const Steps& steps) {
  const std::vector<std::uint64_t> answers = right_answers(steps);
  std::size_t size = 0;
  std::size_t peak = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].inserts()) size += answers[i];
    if (steps[i].erases()) size -= answers[i];
    peak = std::max(peak, size);
  }
  return peak;
}

}  // namespace steps
}  // namespace hashproof
