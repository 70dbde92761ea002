#include "catalogue.hpp"

#include <algorithm>
#include <sstream>

#include "../../families/text/diagnostic.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "subjects/subjects.hpp"

namespace hashproof::catalogue {
namespace {

std::vector<std::string> telling_words(std::string_view text) {
  std::string lowered = text::lower_case(text);
  std::ranges::replace(lowered, '-', ' ');
  std::ranges::replace(lowered, '_', ' ');
  std::istringstream stream(lowered);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) {
    if (word == "nonzero") words.emplace_back("not");
    if (word != "the" && word != "is") words.push_back(word == "nonzero" ? "zero" : word);
  }
  return words;
}

text::Refusal unknown_statement(const std::string& name) {
  std::vector<std::string> known;
  for (const Subject& subject : subjects()) {
    known.emplace_back(subject.name);
    for (const Entry& entry : subject.entries) known.emplace_back(entry.id);
  }
  return {"the catalogue has no statement " + text::in_quotes(name),
          text::suggestion(name, known) + "'hashproof list theorems' shows them all."};
}

}  // namespace

const std::vector<Subject>& subjects() {
  static const std::vector<Subject> all =
      mapped(subject_makers, [](const auto make) { return make(); });
  return all;
}

const Subject& subject_of(const Entry& entry) {
  for (const Subject& subject : subjects()) {
    if (std::ranges::count(subject.entries, entry.id, &Entry::id) > 0) return subject;
  }
  throw std::logic_error(std::string(entry.id) + " is not in the catalogue");
}

std::vector<const Entry*> select(const std::vector<std::string>& names) {
  std::vector<const Entry*> chosen;
  const auto add = [&](const std::string* name) {
    bool is_known = false;
    for (const Subject& subject : subjects()) {
      for (const Entry& entry : subject.entries) {
        if (name != nullptr && *name != entry.id && *name != subject.name) continue;
        is_known = true;
        if (std::ranges::count(chosen, &entry) == 0) chosen.push_back(&entry);
      }
    }
    return is_known;
  };
  if (names.empty()) add(nullptr);
  for (const std::string& name : names) {
    const std::string lowered = text::lower_case(name);
    if (!add(&lowered)) throw unknown_statement(name);
  }
  return chosen;
}

std::string hypothesis_named(const Entry& entry, const std::string& words) {
  const std::vector<std::string> wanted = telling_words(words);
  for (const Hypothesis& hypothesis : entry.hypotheses) {
    if (hypothesis.name.empty()) continue;
    if (wanted == telling_words(hypothesis.name) || wanted == telling_words(hypothesis.text))
      return std::string(hypothesis.name);
  }
  return "";
}

std::vector<std::string> droppable(const Entry& entry) {
  std::vector<std::string> names;
  for (const Hypothesis& hypothesis : entry.hypotheses) {
    if (!hypothesis.name.empty()) names.emplace_back(hypothesis.name);
  }
  return names;
}

}  // namespace hashproof::catalogue
