#include "script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <variant>

#include "../../../families/limits.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/numeral.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::trace {
namespace {

using steps::Verb;
using text::Refusal;

constexpr std::string_view example = "Write operations as in 'insert 7 29; erase 7; find 29'.";
constexpr std::size_t most_key_bytes = limits::integer_bits / 4;

const std::map<std::string, Verb>& verbs() {
  static const std::map<std::string, Verb> all = {
      {"insert", Verb::Insert}, {"erase", Verb::Erase}, {"delete", Verb::Erase},
      {"find", Verb::Find},     {"search", Verb::Find}, {"rehash", Verb::Rehash}};
  return all;
}

struct Word {
  std::string text;
  text::Place place;
  bool is_quoted = false;
  bool ends_statement() const { return !is_quoted && text == ";"; }
};

bool is_semicolon(char32_t c) { return c == ';' || c == U'；'; }

bool is_gap(char32_t c) {
  constexpr std::u32string_view punctuation = U",:()[]{}，、";
  return text::is_space(c) || text::is_invisible(c) ||
         punctuation.find(c) != std::u32string_view::npos;
}

class Scanner {
 public:
  explicit Scanner(text::Document document)
      : document_(std::make_shared<const text::Document>(std::move(document))),
        text_(document_->content) {}

  std::optional<Word> next() {
    while (at_ < text_.size()) {
      const std::size_t begin = at_;
      const char32_t c = text::next_character(text_, at_);
      if (is_semicolon(c)) return Word{";", {document_, begin, at_}};
      if (c == '"' || c == '\'') return quoted(begin);
      if (c == '#') {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (!is_gap(c)) {
        return bare(begin);
      }
    }
    return std::nullopt;
  }

 private:
  Word quoted(std::size_t begin) {
    const std::size_t end = text_.find(text_[begin], at_);
    if (end == std::string_view::npos || end == at_) {
      throw Refusal("this quote holds no key, or is never closed", {document_, begin, at_},
                    "Put a key with spaces or commas between two quotes.");
    }
    at_ = end + 1;
    return {std::string(text_.substr(begin + 1, end - begin - 1)), {document_, begin, at_}, true};
  }

  Word bare(std::size_t begin) {
    for (std::size_t ahead = at_; ahead < text_.size(); at_ = ahead) {
      const char32_t c = text::next_character(text_, ahead);
      if (is_gap(c) || is_semicolon(c)) break;
    }
    return {std::string(text_.substr(begin, at_ - begin)), {document_, begin, at_}};
  }

  std::shared_ptr<const text::Document> document_;
  std::string_view text_;
  std::size_t at_ = 0;
};

std::optional<Integer> read_number(std::string_view digits) {
  // A full stop may end a sentence that was pasted.
  if (digits.ends_with('.')) digits.remove_suffix(1);
  return read_whole(digits).number;
}

/// In the order of Script::keys.
using NumberOrWord = std::variant<Integer, std::string>;

NumberOrWord read_key(const Word& word) {
  if (word.text.size() > most_key_bytes) {
    throw Refusal(fmt::format("this key is past the limit of {} bytes", most_key_bytes), word.place,
                  "Use a shorter one.");
  }
  if (!text::is_utf8(word.text)) {
    throw Refusal("this key is not UTF-8", word.place, "Type it again, or convert the text.");
  }
  if (word.is_quoted) return text::composed(word.text);
  if (const auto number = read_number(word.text)) return *number;
  if (word.text.find_first_not_of("0123456789.+-*/^") == std::string::npos) {
    throw Refusal(text::in_quotes(word.text) + " is no whole number", word.place,
                  "A key is a whole number or a word. To use this as a word, put it in quotes.");
  }
  return text::composed(word.text);
}

bool is_digits(const Word& word) {
  return !word.is_quoted && word.text.find_first_not_of("0123456789") == std::string::npos;
}

/// 7,129,300 is a list, but not 1,000, nor 1,500 2,300 where spaces set the keys apart.
void refuse_thousands(const std::vector<Word>& numbers) {
  std::optional<std::size_t> grouped;
  bool has_spaces = false;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    const text::Place& before = numbers[i - 1].place;
    if (numbers[i].place.begin != before.end + 1 || before.document->content[before.end] != ',') {
      has_spaces = has_spaces || before.document->content[numbers[i].place.begin - 1] == ' ';
    } else if (numbers[i - 1].text.size() > 3 || numbers[i].text.size() != 3) {
      return;
    } else if (!grouped || numbers[i].text[0] == '0') {
      grouped = i;
    }
  }
  if (!grouped || (!has_spaces && numbers[*grouped].text[0] != '0')) return;
  const Word& first = numbers[*grouped - 1];
  const Word& second = numbers[*grouped];
  throw text::two_readings(first.place.through(second.place), first.text + second.text,
                           first.text + ", " + second.text);
}

class Reader {
 public:
  void take(const Word& word) {
    const auto verb = word.is_quoted ? verbs().end() : verbs().find(text::lower_case(word.text));
    if (word.ends_statement() || verb != verbs().end()) {
      end_statement();
      if (verb != verbs().end()) statement_ = {verb->second, word.place};
    } else if (!statement_) {
      throw Refusal(text::in_quotes(word.text) + " is no operation", word.place,
                    suggest_operation(word.text) +
                        "Start with insert, erase, find or rehash, as in 'insert 7 29'.");
    } else {
      add(statement_->kind == Verb::Rehash ? read_slots(word) : number_of(word), word.place);
    }
  }

  Script finish() {
    end_statement();
    if (script_.operations.empty()) throw Refusal("there are no operations", std::string(example));
    std::vector<std::uint32_t> ranks(known_.size());
    for (const auto& [key, known] : known_) {
      ranks[known.number] = static_cast<std::uint32_t>(script_.keys.size());
      script_.keys.push_back(std::visit([](const auto& value) { return Key{value}; }, key));
      script_.key_places.push_back(known.place);
    }
    for (steps::Step& operation : script_.operations) {
      if (operation.has_key()) operation.argument = ranks[operation.argument];
    }
    return std::move(script_);
  }

 private:
  struct Statement {
    Verb kind;
    text::Place place;
    bool has_argument = false;
  };
  struct Known {
    std::uint32_t number;
    text::Place place;
  };

  void add(std::uint32_t argument, const text::Place& place) {
    if (script_.operations.size() == most_operations) {
      throw Refusal(fmt::format("this is past the limit of {} operations", most_operations), place,
                    "Trace fewer. For the mean cost of many keys, use 'hashproof probes'.");
    }
    script_.operations.push_back({statement_->kind, argument});
    script_.places.push_back(place);
    statement_->has_argument = true;
  }

  std::uint32_t number_of(const Word& word) {
    const Known fresh = {static_cast<std::uint32_t>(known_.size()), word.place};
    return known_.try_emplace(read_key(word), fresh).first->second.number;
  }

  std::uint32_t read_slots(const Word& word) const {
    const NumberOrWord size = read_key(word);
    const auto* slots = std::get_if<Integer>(&size);
    if (statement_->has_argument || slots == nullptr || *slots < 1 || *slots > most_slots) {
      throw Refusal(fmt::format("rehash takes one number of slots, from 1 to {}", most_slots),
                    word.place, "Write it as in 'rehash 23'.");
    }
    return static_cast<std::uint32_t>(wrap64(*slots));
  }

  void end_statement() {
    if (statement_ && !statement_->has_argument) {
      if (statement_->kind != Verb::Rehash) {
        throw Refusal(text::in_quotes(statement_->place.text()) + " has no key", statement_->place,
                      std::string(example) + " A key that is spelt like one needs quotes.");
      }
      add(0, statement_->place);
    }
    statement_.reset();
  }

  Script script_;
  std::map<NumberOrWord, Known> known_;
  std::optional<Statement> statement_;
};

}  // namespace

Script parse_script(text::Document document) {
  Scanner scanner(std::move(document));
  Reader reader;
  std::vector<Word> numbers;
  while (const std::optional<Word> word = scanner.next()) {
    reader.take(*word);
    if (is_digits(*word)) {
      numbers.push_back(*word);
    } else {
      refuse_thousands(std::exchange(numbers, {}));
    }
  }
  refuse_thousands(numbers);
  return reader.finish();
}

std::string suggest_operation(std::string_view word) {
  return text::suggestion(text::lower_case(word),
                          text::texts(verbs(), [](const auto& verb) { return verb.first; }));
}

}  // namespace hashproof::trace
