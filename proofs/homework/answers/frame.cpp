#include "frame.hpp"

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

constexpr std::string_view label_words =
    "the|my|final|answer|ans|result|solution|verdict|antwort|ergebnis|lösung|réponse|respuesta";
constexpr std::string_view lead_words =
    "so|thus|therefore|hence|let|choose|consider|e . g .|for example|on average|it's|here is|i get|"
    "we get";
constexpr std::string_view condition_words = "for|with|when|where|at|using|given|under|on|in";
constexpr std::string_view punctuation = ",|.|;|:|\n|(";
constexpr std::string_view formula_signs =
    "+|-|/|^|_|'|%|·|×|(|)|[|]|{|}|mod|gcd|pr|frac|cdot|times|∈|²";
constexpr std::string_view reason_verbs =
    "=|<|>|<=|>=|!=|≤|≥|≠|≈|le|leq|ge|geq|ne|neq|is|are|has|have|equals|exceeds|collide|"
    "collides|give|gives|go|goes|map|maps|hash|hashes";
constexpr std::string_view reason_words =
    "the|an|of|for|in|on|with|under|by|to|from|and|which|that|there|they|we|each|every|all|any|"
    "both|some|one|two|three|half|out of|same|distinct|different|equal|key|keys|pair|pairs|"
    "function|functions|value|values|bucket|buckets|slot|slots|collision|collisions|probe|probes|"
    "probability|chance|worst case|at most|at least|more than|less than|greater than|exactly|"
    "always|too often|prime|odd|even|injective|full|empty|tombstone|e . g .";
/// These deny something about keys or numbers, which a verdict can bear, and a list of keys cannot.
constexpr std::string_view sentence_words =
    "no two|no pair|no function|no collision|no collisions|no counterexample|least|does not "
    "exceed|not prime|the "
    "bound";
/// A label or a remark is no longer, which keeps the search for one linear.
constexpr std::size_t most_frame_words = 100;

/// "m = 5, p = 17", if that is so in the question.
bool take_conditions(Words& words, const Frame& frame) {
  const std::size_t start = words.at;
  for (std::size_t end = start;; end = words.at, words.take(",|and|, and")) {
    const std::string name(words.peek().typed);
    const auto value = frame.constants ? frame.constants(name) : std::nullopt;
    ++words.at;
    if (!words.take("=") || !words.peek().is_number() ||
        (value ? value->to_string() != words.peek().text : !is_among(name, frame.free_names))) {
      words.at = end;
      return end > start;
    }
    ++words.at;
  }
}

/// Whether the words here give a constant of the question another value.
bool contradicts(Words& words, const Frame& frame) {
  const std::size_t start = words.at;
  const bool follows_sign = words.all[start - 1].text.find_first_of("+-*/^") == 0;
  const auto value =
      frame.constants ? frame.constants(std::string(words.peek().typed)) : std::nullopt;
  ++words.at;
  const bool differs = value && !follows_sign && words.take("=") && words.peek().is_number() &&
                       words.peek().text != value->to_string();
  words.at = start;
  return differs;
}

bool take_formula_word(Words& words) {
  const Words::Word& word = words.peek();
  if (!word.is_name() && !word.is_number() && word.text != "*") return words.take(formula_signs);
  ++words.at;
  return true;
}

/// Whether all the rest is "for m = 5", or "because" and words about hashing.
bool is_remark(Words& words, const Frame& frame) {
  const std::size_t start = words.at;
  // The signs in "3!", "10 - m = 5" and "non-prime" start no remark.
  const bool is_spaced = words.all[start - 1].typed.end() != words.peek().typed.begin();
  if (frame.takes_sentences) words.take(is_spaced ? "!|-" : "!");
  while (words.take(punctuation)) continue;
  const std::size_t opener = words.at;
  const bool is_universal = words.take("for all|for every|for any|for each");
  const bool is_condition = !is_universal && words.take(condition_words);
  if ((is_condition || opener > start) && take_conditions(words, frame)) {
    words.take(")");
    if (words.done()) return true;
  }
  words.at = opener;
  // In "No counterexample", the second word belongs to the first.
  const bool is_set_off = !frame.takes_sentences || opener > start || is_condition;
  bool is_clause = is_set_off && words.take(frame.openers);
  if (!is_clause && !words.take("because|since|as") &&
      (!frame.takes_sentences || opener == start || is_condition))
    return false;
  while (!words.done() && !contradicts(words, frame)) {
    // As in "9/25 since the probability is 1/3", which is a second answer.
    if (!frame.takes_sentences && frame.takes_name &&
        words.take("probability is|chance is|value is|c is|c =|probability ="))
      return false;
    if (words.take(reason_verbs)) {
      is_clause = true;
    } else if (!(frame.takes_sentences &&
                 (words.take(sentence_words) || words.take(punctuation))) &&
               !words.take(reason_words) && !take_formula_word(words)) {
      break;
    }
  }
  return is_clause && words.done();
}

bool take_bar(Words& words) {
  if (words.peek().text != "|") return false;
  ++words.at;
  return true;
}

/// "c", "p_1" or "Pr[h(0) = h(1)]".
bool take_symbol(Words& words) {
  if (words.take("p (|p [|p {|pr (|pr [|pr {|pr _ h [|prob (|e (|e [")) {
    for (std::size_t depth = 1; depth > 0;) {
      if (is_among(words.peek().text, "( [ {")) ++depth;
      if (is_among(words.peek().text, ") ] }")) --depth;
      if (!words.take(reason_words) && !take_formula_word(words) && !words.take(reason_verbs) &&
          !words.take("false positive|fp|given|mid") && !take_bar(words))
        return false;
    }
    return true;
  }
  if (!words.peek().is_name()) return words.take("pr");
  ++words.at;
  if (words.take("_")) ++words.at;
  return true;
}

/// "Answer:", "c =", "For m = 5,", "slots" or "The probability that h(1) = h(2) is".
bool take_label(Words& words, const Frame& frame) {
  const std::size_t start = words.at;
  if (words.take(lead_words) || (words.take(condition_words) && take_conditions(words, frame))) {
    words.take(",|:");
    return true;
  }
  words.at = start;
  std::size_t end = start;
  bool is_qualified = false;
  while (words.at < start + most_frame_words) {
    if (words.take(label_words) || words.take(frame.nouns)) {
      const std::string& noun = words.all[words.at - 1].text;
      if (is_among(noun,
                   "key keys pair slot slots bit bits order only take insert answer probability"))
        end = words.at;
      is_qualified = is_qualified || is_among(noun, "insert find erase");
    } else if (is_qualified) {
      words.take("that|of|for|after|in|to|and|<|>|<=|>=|≤|≥");
      if (!words.take(label_words) && !words.take(frame.nouns) && !take_formula_word(words)) break;
    } else if (words.at > start && !frame.nouns.empty() && words.take("that|of|for|after|in|to")) {
      is_qualified = true;
    } else if (!frame.takes_name || !take_symbol(words)) {
      break;
    }
    // A line such as "insert 13" is no heading.
    if (words.take(":|is|are|equals|is equal to|is :|are :") ||
        (!words.all[words.at - 1].is_number() && words.take("\n")))
      return true;
    if (!words.take("=|≈")) continue;
    // In "that h(1) = h(2) is", the label goes on.
    if (!is_qualified) return true;
    if (end == start) end = words.at;
  }
  words.at = end;
  return end > start;
}

/// Moves the end back to the first of the last words from which `is_rest` holds.
template <class IsRest>
void cut_rest(Words& words, const IsRest& is_rest) {
  for (std::size_t at = std::max(words.end, most_frame_words + 1) - most_frame_words;
       at < words.end; ++at) {
    words.at = at;
    if (is_rest()) words.end = at;
  }
  while (words.end > 0 && is_among(words.all[words.end - 1].text, ". , ; \n") &&
         (words.end < 2 || words.all[words.end - 2].text != "."))
    --words.end;
  words.at = 0;
}

/// "Thanks!", or "Best regards," above a name.
bool is_closing(Words& words) {
  if (!words.take("thanks|thank you|many thanks|thanks a lot|thank you very much|thanks in advance|"
                  "best ,|best regards|kind regards|regards|sincerely|cheers|danke|merci|gracias"))
    return false;
  while (words.take("!|,|\n")) continue;
  // A name starts with a capital, and cannot be taken for an answer.
  const auto is_name = [](const Words::Word& word) {
    return word.text != word.typed && !word.typed.starts_with('\\') &&
           !is_among(word.text, "yes no true false not or actually");
  };
  for (int names = 0; names < 3 && !words.done() && is_name(words.peek()); ++names) ++words.at;
  while (words.take("!|.|,|\n|: )")) continue;
  return words.done();
}

std::size_t offset_after(const Words& words, std::size_t count, std::string_view text) {
  const std::string_view last = count == 0 ? text.substr(0, 0) : words.all[count - 1].typed;
  return static_cast<std::size_t>(last.data() - text.data()) + last.size();
}

}  // namespace

bool Words::Word::is_name() const {
  return text.size() == 1 ? text[0] >= 'a' && text[0] <= 'z'
                          : text.size() == 2 && text >= "α" && text <= "ω";
}

Words::Words(std::string_view text) {
  const auto character_at = [&](std::size_t& place) {
    return place < text.size() ? text::next_character(text, place) : U' ';
  };
  for (std::size_t begin = 0, stop = 0; stop < text.size(); begin = stop) {
    char32_t first = character_at(stop);
    if (first == ' ' || first == '\t' || first == '\r') continue;
    // A command such as \le counts as its word.
    const std::size_t skipped = first == '\\' ? 1 : 0;
    if (skipped == 1) first = character_at(stop);
    const auto is_alike = text::is_digit(first) ? text::is_digit : text::is_letter;
    for (std::size_t next = stop; is_alike(first); stop = next) {
      char32_t c = character_at(next);
      if (c == (text::is_digit(first) ? U'.' : U'\'')) c = character_at(next);
      if (!is_alike(c)) break;
    }
    if (is_among(text.substr(begin, 2), "<= >= != ->")) stop = begin + 2;
    const std::string_view typed = text.substr(begin, stop - begin);
    all.push_back({text::case_folded(typed.substr(skipped)), typed});
  }
  end = all.size();
  all.push_back({"", text.substr(text.size())});
}

bool Words::take(std::string_view phrases) {
  std::size_t best = at;
  std::size_t next = at;
  bool fits = true;
  for (std::size_t begin = 0; begin < phrases.size();) {
    std::size_t stop = begin;
    while (stop < phrases.size() && phrases[stop] != ' ' && phrases[stop] != '|') ++stop;
    const std::string_view word = phrases.substr(begin, stop - begin);
    fits = fits && next < end &&
           (word.size() > 1 && word.ends_with('*')
                ? all[next].text.starts_with(word.substr(0, word.size() - 1))
                : all[next].text == word);
    ++next;
    begin = stop + 1;
    if (stop < phrases.size() && phrases[stop] == ' ') continue;
    if (std::exchange(fits, true)) best = std::max(best, next);
    next = at;
  }
  return std::exchange(at, best) < best;
}

std::string_view without_closing(std::string_view answer) {
  Words words(answer);
  cut_rest(words, [&] { return is_closing(words); });
  return answer.substr(0, offset_after(words, words.end, answer));
}

std::vector<std::string> bodies_of(std::string_view answer, const Frame& frame) {
  constexpr std::size_t most_labels = 4;
  const std::string text = plain(answer);
  Words words(text);
  cut_rest(words, [&] { return is_closing(words); });
  cut_rest(words, [&] { return is_remark(words, frame); });
  cut_rest(words, [&] {
    while (words.take(frame.units)) continue;
    return words.done();
  });
  const std::size_t end = offset_after(words, words.end, text);
  std::vector<std::string> bodies;
  for (std::size_t labels = 0; labels == 0 || (labels <= most_labels && take_label(words, frame));
       ++labels) {
    while (words.take("\n")) continue;
    const std::size_t begin = std::min(offset_after(words, words.at, text), end);
    // A word of a remark may be a key of the table, and a comma may leave a slot empty.
    bodies.push_back(text.substr(begin, text.find_last_not_of(" \n") + 1 - begin));
    if (bodies.back().size() > end - begin) bodies.push_back(text.substr(begin, end - begin));
  }
  return bodies;
}

}  // namespace hashproof::homework
