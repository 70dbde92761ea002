#include "quantity.hpp"

#include <algorithm>
#include <array>

#include "../../../families/text/wording.hpp"
#include "frame.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

/// Two quantities that are mistaken for each other, each with its names as Words takes them.
using Rivalry = std::array<std::string_view, 2>;

constexpr auto rival_quantities = std::to_array<Rivalry>({
    {"successful|stored key", "unsuccessful|absent key"},
    {"probe|probes", "collisions"},
    {"in all|in total", "mean|average|avg|per key|per search"},
    {"probability|prob|pr|chance", "least c|constant|c ="},
    {"some two|at least one|collide|collision", "no two collide|distinct|different"},
});

/// Which of the two are named before any reason.
std::array<bool, 2> named_in(std::string_view text, const Rivalry& names) {
  std::array<bool, 2> named = {};
  for (Words words(text); !words.done() && !words.take("because|since|as");) {
    if (words.take(names[1])) {
      named[1] = true;
    } else if (words.take(names[0])) {
      named[0] = true;
    } else {
      ++words.at;
    }
  }
  return named;
}

/// The numbers and comparisons from the first h(...) on, as in "1=2" for "Pr[h(1) == h(2)] =".
std::string event_in(std::string_view text) {
  Words words(text);
  while (!words.done() && !words.take("h (")) ++words.at;
  std::string event;
  for (; !words.done(); ++words.at) {
    const Words::Word& word = words.peek();
    if (word.is_number() || is_among(word.text, "= < > <= >= != + - *")) event += word.text;
    if (is_among(word.text, "≠ ne neq")) event += "!=";
    if (is_among(word.text, "≤ le leq ≥ ge geq"))
      event += is_among(word.text, "≤ le leq") ? "<=" : ">=";
  }
  event = replaced(event, "==", "=");
  std::vector<std::string> sides = pieces_of(event.substr(0, event.find_last_not_of('=') + 1), '=');
  if (sides.size() == 2 && std::ranges::all_of(sides, is_digits)) std::ranges::sort(sides);
  return text::joined(sides, "=");
}

}  // namespace

void require_asked_quantity(std::string_view answer, std::string_view label,
                            std::string_view question, const Constants& constants) {
  for (Words words(label); constants && !words.done(); ++words.at) {
    const std::string& name = words.peek().text;
    const bool ends_label = words.at + 2 == words.end && words.all[words.at + 1].text == "=";
    if (ends_label && is_among(words.peek().typed, "m n k") && constants(name))
      throw Unreadable("it gives another value to " + name + ", which the question fixes");
  }
  const std::size_t end = question.rfind('?');
  if (end == std::string_view::npos) return;
  // npos + 1 is 0, so the later of the two is taken, or the start.
  const std::size_t start = std::max({question.rfind("What ", end) + 1,
                                      question.rfind("How many ", end) + 1, std::size_t{1}}) -
                            1;
  const std::string_view asked = question.substr(start, end - start);
  bool differs =
      !event_in(label).empty() && !event_in(asked).empty() && event_in(label) != event_in(asked);
  for (const Rivalry& names : rival_quantities) {
    const std::array<bool, 2> wanted = named_in(asked, names);
    differs = differs || (wanted[0] != wanted[1] && named_in(answer, names)[wanted[0] ? 1 : 0]);
  }
  if (differs) throw Unreadable("it names another quantity than the question asks for");
}

}  // namespace hashproof::homework
