#include "verdict.hpp"

#include <algorithm>
#include <optional>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

using Clause = std::vector<std::string>;

constexpr std::string_view yes_words =
    "yes y true t yeah yep holds ✓ ✔ ja wahr waar oui vrai sí si sì sim verdadero verdadeiro vero "
    "ano áno tak prawda pravda igen evet kyllä да так верно ναι 是 是的 对 はい 예 네";
constexpr std::string_view no_words =
    "no n false f nope refuted fails ✗ ✘ nein falsch nee non faux falso não nao ne nie nej nei nem "
    "nepravda fałsz hayır ei нет ні неверно όχι 否 不是 不 错 いいえ 아니요 아니오";
constexpr std::string_view negations =
    "not no non never cannot isn't isnt doesn't don't can't ain't nicht kein keine pas não nie "
    "není "
    "niet inte ikke не fails violates";
constexpr std::string_view hedges =
    "maybe perhaps probably possibly sure unsure know idk depends whether";

/// Lists of words, split at punctuation and at the words that start a reason.
std::vector<Clause> clauses_of(std::string text) {
  for (const char* mark : {".", ";", ":", "!", "(", ")", "\n", " - "})
    text = replaced(text, mark, ",");
  for (const char* gap : {"-", "/", "*", "\"", "\t"}) text = replaced(text, gap, " ");
  std::vector<Clause> clauses;
  for (const std::string& part : pieces_of(text, ',')) {
    clauses.emplace_back();
    for (std::string& word : pieces_of(part, ' ')) {
      if (is_among(word, "because since but as so although only")) clauses.emplace_back();
      if (!word.empty()) clauses.back().push_back(std::move(word));
    }
  }
  std::erase_if(clauses, [](const Clause& clause) {
    return clause.empty() || (clause.size() == 1 && is_among(clause[0], "answer verdict"));
  });
  return clauses;
}

std::optional<bool> bare_verdict(const std::string& word) {
  if (is_among(word, yes_words)) return true;
  return is_among(word, no_words) ? std::optional(false) : std::nullopt;
}

/// What a clause such as "it is not universal" says, if it is about the subject.
std::optional<bool> stated_verdict(const Clause& clause, std::string_view subject) {
  bool holds = true;
  for (std::size_t at = 0; at < clause.size(); ++at) {
    const std::string& word = clause[at];
    const std::size_t start = word.find(subject);
    // "2-universal" and "strongly universal" are other properties than "universal".
    const bool is_qualified =
        subject == "univer" && at > 0 &&
        (is_digits(clause[at - 1]) || is_among(clause[at - 1], "strongly almost"));
    if (start != std::string::npos && !is_qualified) {
      if (start == 0) return holds;
      if (is_among(word.substr(0, start), "non in im un ne")) return !holds;
    }
    if (is_among(word, negations)) holds = !holds;
  }
  return std::nullopt;
}

/// "It is", "it does not hold", "the claim is false".
std::optional<bool> short_verdict(const Clause& clause) {
  bool holds = true;
  bool has_verb = false;
  for (const std::string& word : clause) {
    const bool denies = is_among(word, negations) || is_among(word, "false refuted");
    if (!denies &&
        !is_among(word, "it it's this that the claim statement answer is does hold holds true")) {
      return std::nullopt;
    }
    has_verb = has_verb || denies || is_among(word, "is does holds true");
    holds = holds != denies;
  }
  return has_verb ? std::optional(holds) : std::nullopt;
}

std::optional<bool> own_verdict(const Clause& first, const VerdictWords& own) {
  const auto has = [&](const std::vector<std::string>& phrases) {
    return std::ranges::any_of(phrases, [&](const std::string& phrase) {
      return clauses_of(folded(plain(phrase))) == std::vector<Clause>(1, first);
    });
  };
  if (has(own.no)) return false;
  return has(own.yes) ? std::optional(true) : std::nullopt;
}

}  // namespace

bool read_verdict(std::string_view answer, std::string_view subject, const VerdictWords& own) {
  const std::string text = folded(text::trimmed(plain(answer)));
  const std::vector<Clause> clauses = clauses_of(text);
  const auto unclear = [&] {
    return Unreadable(text::in_quotes(text::trimmed(answer)) + " is no clear yes or no");
  };
  if (clauses.empty() || text.ends_with('?')) throw unclear();
  const Clause& first = clauses[0];
  if (const auto verdict = own_verdict(first, own)) return *verdict;
  if (text == "0" || text == "1") return text == "1";
  if (std::ranges::any_of(first, [](const std::string& word) { return is_among(word, hedges); }))
    throw unclear();

  std::optional<bool> stated;
  for (const Clause& clause : clauses) {
    if (!stated) stated = stated_verdict(clause, subject);
  }
  // "No idea" is no verdict, so the word must stand alone or before a statement.
  const bool is_alone = first.size() == 1 || is_among(first[1], "it it's its the this");
  const std::optional<bool> bare = is_alone ? bare_verdict(first[0]) : std::nullopt;
  if (!bare) {
    if (!stated) stated = short_verdict(first);
    if (!stated) throw unclear();
    return *stated;
  }
  if (first.size() > 1) stated = stated_verdict({first.begin() + 1, first.end()}, subject);
  if (clauses.size() > 1 && clauses[1].size() == 1 && !stated) stated = bare_verdict(clauses[1][0]);
  // A long reason may speak of the property in any way, as in "No, a universal family would...".
  const bool is_brief = clauses.size() <= 2 && clauses.back().size() <= 5;
  if (stated && *stated != *bare && is_brief) throw unclear();
  return *bare;
}

}  // namespace hashproof::homework
