#include "verdict.hpp"

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "frame.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

using Said = std::optional<bool>;

constexpr std::string_view yes_words =
    "yes|true|yeah|yep|holds|✓|✔|ja|wahr|waar|oui|vrai|sí|si|sì|sim|verdadero|verdadeiro|vero|"
    "ano|áno|tak|prawda|pravda|igen|evet|kyllä|да|так|верно|ναι|是|是的|对|はい|예|네";
constexpr std::string_view no_words =
    "no|false|nope|refuted|fails|✗|✘|nein|falsch|nee|non|faux|falso|não|nao|ne|nie|nej|nei|nem|"
    "nepravda|fałsz|hayir|ei|нет|ні|неверно|όχι|οχι|否|不是|不|错|いいえ|아니요|아니오";
constexpr std::string_view verdict_topics =
    "it|this|h|the family|this family|the family h|the hash family|the claim|the statement|"
    "the table|the key|this hash family|the property";

Said take_either(Words& words, std::string_view yes, std::string_view no) {
  if (words.take(no)) return false;
  return words.take(yes) ? Said(true) : std::nullopt;
}

std::string as_phrases(const std::vector<std::string>& own) {
  std::string phrases;
  for (const std::string& phrase : own) {
    const std::string body = bodies_of(phrase, {}).back();
    auto texts = mapped(Words(body).all, &Words::Word::text);
    texts.pop_back();
    phrases += text::joined(texts, " ") + "|";
  }
  return phrases;
}

/// "It is not universal", "the claim holds" or "Universal? No".
Said take_sentence(Words& words, std::string_view subject) {
  const std::size_t start = words.at;
  words.take("is it|is h|is the family");
  if (words.take(subject) && words.take(":|=|?")) return take_either(words, yes_words, no_words);
  words.at = start;
  const bool is_about = words.take(subject) || words.take(verdict_topics);
  if (words.take("does not hold|doesn't hold|not true")) return false;
  if (const Said said =
          is_about ? take_either(words, "holds|does", "fails|does not|doesn't") : std::nullopt)
    return said;
  words.at = start;
  const bool has_verb = words.take("it's|its");
  const bool has_topic = has_verb || words.take(verdict_topics);
  const Said verb = has_verb ? true : take_either(words, "is|ist|je", "isn't|isnt|není|no es");
  const bool holds = verb.value_or(true) != words.take("not|non|non -|nicht|pas");
  const bool has_article = words.take("a|an");
  if (const Said said = take_either(words, subject, subject == "valid" ? "invalid" : "")) {
    words.take("family|hash family|table");
    return holds == *said;
  }
  if (!has_topic || !verb || has_article) return std::nullopt;
  if (subject.starts_with("found") && words.take("in the table")) return holds;
  return holds == take_either(words, "true", "false").value_or(true);
}

/// Statements that all say the same.
Said said_in(const std::string& body, std::string_view subject, const VerdictWords& own) {
  const std::string own_yes = as_phrases(own.yes);
  const std::string own_no = as_phrases(own.no);
  Words words(body);
  Said verdict;
  bool is_denial = false;
  while (!words.done()) {
    const std::size_t start = words.at;
    Said said = take_either(words, own_yes, own_no);
    if (!said) said = take_sentence(words, subject);
    // After "not universal", a "false" may deny that.
    if (!said && !is_denial) {
      words.at = start;
      said = take_either(words, yes_words, no_words);
    }
    if (!said || (verdict && verdict != said)) return std::nullopt;
    verdict = said;
    const bool is_word = words.at == start + 1;
    is_denial = !*said && !is_word;
    bool is_ended = words.done() || (is_word && is_among(words.peek().text, "it it's the this"));
    while (words.take(",|.|;|!|\n|-|(|)|because|since") || (is_word && words.take(":")))
      is_ended = true;
    if (!is_ended) return std::nullopt;
  }
  return verdict;
}

/// Whether the reason argues only for the other verdict, as in "No. No two keys collide too often".
bool is_opposed(std::string_view answer, bool verdict) {
  bool denies = false;
  bool bounds = false;
  bool objects = false;
  for (Words words(answer); !words.done();) {
    const std::size_t start = words.at;
    denies =
        words.take("no two|no pair|no collision|no collisions|no counterexample|does not exceed") ||
        denies;
    bounds =
        words.take("at most|pr <=|] <=|pr ≤|] ≤|] le|] leq|in slot|at slot|at index") || bounds;
    objects = words.take(
                  "exceeds|more than|greater than|pr >|] >|empty slot|too often|always "
                  "collide|counterexample") ||
              objects;
    if (words.at == start) ++words.at;
  }
  return verdict ? objects && !denies : denies || (bounds && !objects);
}

}  // namespace

bool read_verdict(std::string_view answer, std::string_view subject, const VerdictWords& own,
                  const Constants& constants) {
  // These count only alone, since "1, 5 collide" and "f(x) = f(y)" start with them too.
  const std::string sign = text::case_folded(text::trimmed(bodies_of(answer, {}).back()));
  if (is_among(sign, "y t 1 n f 0") && !said_in(sign, subject, own)) return is_among(sign, "y t 1");
  const auto read = [&](const Constants& known) {
    const Frame frame = {.openers =
                             "counterexample|no counterexample|empty slot|no collision|no "
                             "collisions|in slot|at slot|at index",
                         .takes_sentences = true,
                         .constants = known};
    return read_body(answer, frame, [&](const std::string& body) {
      const Said said = said_in(body, subject, own);
      if (said && !is_opposed(plain(answer), *said)) return *said;
      throw Unreadable(text::in_quotes(text::trimmed(answer)) + " is no plain yes or no");
    });
  };
  try {
    return read(constants);
  } catch (const Unreadable&) {
    // In "No, c = 4/3" the c is the least that holds, and not the question's.
    if (!constants ||
        read([&](const std::string& name) { return name == "c" ? std::nullopt : constants(name); }))
      throw;
    return false;
  }
}

}  // namespace hashproof::homework
