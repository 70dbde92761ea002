#include "wording.hpp"

#include <fmt/core.h>

#include <sstream>

#include <algorithm>
#include "../../../families/text/wording.hpp"

namespace hashproof::prover {
namespace {

/// No line ends within a short formula.
std::string folded(std::string text, std::size_t columns) {
  constexpr std::size_t longest_unbroken = 40;
  constexpr char kept_space = '\\';
  for (std::size_t open = text.find('`'); open != std::string::npos;) {
    const std::size_t close = std::min(text.find('`', open + 1), text.size());
    for (std::size_t at = open; at < close && close - open <= longest_unbroken; ++at)
      text[at] = text[at] == ' ' ? kept_space : text[at];
    open = text.find('`', close + 1);
  }
  text = text::folded_lines(plain_text(std::move(text)), columns);
  std::ranges::replace(text, kept_space, ' ');
  return text;
}

std::string hanging(const std::string& start, const std::string& text, std::size_t columns) {
  std::istringstream lines(folded(text, columns - start.size()));
  std::string result;
  for (std::string line; std::getline(lines, line);)
    result += fmt::format("{:{}}{}\n", result.empty() ? start : "", start.size(), line);
  return result;
}

}  // namespace

std::string plain_text(std::string text) {
  std::erase(text, '`');
  for (std::size_t at = text.find("**"); at != std::string::npos; at = text.find("**", at))
    text.replace(at, 2, "^");
  return text;
}

std::string argument_of(const Proof::Step& step) {
  return fmt::format("{}. {}{}", step.title, step.argument,
                     step.uses.empty() ? "" : " This uses " + text::listed(step.uses) + ".");
}

std::vector<std::string> proof_paragraphs(const Proof& proof) {
  std::vector<std::string> paragraphs = {plain_text(text::joined(proof.notes, " "))};
  for (const Proof::Step& step : proof.steps) {
    paragraphs.push_back(plain_text(
        fmt::format("Step {}. {} {}", paragraphs.size(), argument_of(step), step.statement)));
  }
  paragraphs.push_back(plain_text(proof.conclusion));
  return paragraphs;
}

std::string proof_text(const Proof& proof, std::size_t columns) {
  std::string text = folded(text::joined(proof.notes, " "), columns) + "\n";
  for (std::size_t i = 0; i < proof.steps.size(); ++i) {
    const std::string number = fmt::format("{}. ", i + 1);
    text += hanging(number, argument_of(proof.steps[i]), columns);
    text += hanging(std::string(number.size() + 2, ' '), proof.steps[i].statement, columns);
  }
  return text + folded(proof.conclusion, columns);
}

}  // namespace hashproof::prover
