#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_set>

#include "program.hpp"

namespace hashproof::program {
namespace {

constexpr std::array<std::string_view, 4> verbs = {"insert", "erase", "find", "size"};

}  // namespace

std::string Step::to_string() const {
  const std::string verb(verbs[static_cast<std::size_t>(kind)]);
  return kind == Kind::Size ? verb : verb + " " + std::to_string(key);
}

std::optional<Step> Step::parse(std::string_view text) {
  if (text == verbs.back()) return Step{};
  const std::size_t space = text.find(' ');
  const auto index = std::ranges::find(verbs, text.substr(0, space)) - verbs.begin();
  if (space == std::string_view::npos || index >= static_cast<int>(Kind::Size)) return std::nullopt;
  Step step = {static_cast<Kind>(index)};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(&text[space] + 1, end, step.key);
  return error == std::errc() && stop == end ? std::optional(step) : std::nullopt;
}

std::vector<std::uint64_t> right_answers(const Steps& steps) {
  std::unordered_set<std::uint64_t> model;
  std::vector<std::uint64_t> answers;
  for (const auto& [kind, key] : steps) {
    switch (kind) {
      case Step::Kind::Insert: answers.push_back(model.insert(key).second ? 1 : 0); break;
      case Step::Kind::Erase: answers.push_back(model.erase(key)); break;
      case Step::Kind::Find: answers.push_back(model.count(key)); break;
      case Step::Kind::Size: answers.push_back(model.size()); break;
    }
  }
  return answers;
}

std::string_view to_string(Cause cause) {
  constexpr std::array names = {"wrong-answer", "malformed", "missing-answer",
                                "crash",        "hang",      "flood"};
  return names[static_cast<std::size_t>(cause)];
}

}  // namespace hashproof::program
