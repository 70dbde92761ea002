#include "keys.hpp"

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "frame.hpp"
#include "list.hpp"

namespace hashproof::homework {
namespace {

using formula::Value;

class KeyReader {
 public:
  KeyReader(const Source& source, bool mixes) : source_(source), form_({.mixes = mixes}) {
    for (Value key = Value::of_key(source.key(0)); !source.is_table() && key.is_vector();) {
      ++key_depth_;
      if (key.entries().empty()) break;
      key = Value(key.entries()[0]);
    }
    frame_.constants = [&](const std::string& name) { return source.constant(name); };
    for (const NamedValue& parameter : source.parameters(0))
      frame_.free_names += parameter.name + " ";
  }

  std::vector<Value> read(std::string_view answer) const {
    return read_body(answer, frame_,
                     [&](const std::string& body) { return keys_in(tokenize(body)); });
  }

 private:
  /// "h(0) = h(128)" names its keys inside the calls.
  std::vector<Value> keys_in_calls(const Cells& calls) const {
    std::vector<Value> keys;
    for (const Tokens& call : calls) {
      if (&call == &calls.back() && call.size() == 1 && call[0].is_number) break;  // their value
      if (call.size() < 4 || call[0].text != "h") throw Unreadable("it is no list of keys");
      const Tokens key = unwrapped({call.begin() + 1, call.end()});
      keys.push_back(
          value_of(has_comma(key) ? Tokens(call.begin() + 1, call.end()) : key, key_depth_));
    }
    return keys;
  }

  static bool has_comma(const Tokens& tokens) {
    return split(tokens, Token::Kind::Comma).size() > 1;
  }

  std::vector<Value> keys_in(const Tokens& tokens, bool may_unwrap = true) const {
    if (tokens.size() > 1 && tokens[0].text == "h" && tokens[1].text == "(")
      return keys_in_calls(split(tokens, Token::Kind::Colon));
    const std::vector<Item> items = items_of(tokens, form_);
    std::vector<Value> keys;
    for (const Item& item : items) {
      const Tokens& value = item.values[0];
      const std::string name = item.name.size() == 1 ? item.name[0].text : "";
      if (is_among(name, frame_.free_names) && item.values.size() == 1) continue;
      if (const auto constant = source_.constant(name); constant && *constant == value_of(value, 0))
        continue;
      require_key_names(item.name);
      const auto depth = std::ranges::find_if(value, &Token::is_word) - value.begin();
      if (may_unwrap && items.size() == 1 && item.values.size() == 1 &&
          unwrapped(value).size() < value.size() &&
          (depth > key_depth_ || has_token(value, Token::Kind::Colon)))
        return keys_in(unwrapped(value), false);
      keys.push_back(value_of(value, key_depth_));
      for (const Tokens& other : item.values) {
        if (&other != &value && value_of(other, key_depth_) != keys.back())
          throw Unreadable("it gives one key two values");
      }
    }
    return keys;
  }

  /// "x", "k_2", "(x, y)" or "S". Any other name may be a difference, a bucket or a probability.
  void require_key_names(const Tokens& name) const {
    for (const Token& word : name) {
      const std::string stem =
          text::case_folded(word.text.substr(0, word.text.find_first_of("_'0123456789\xE2")));
      if (!word.is_word() || word.is_number) continue;
      if (!is_among(stem, "x y z k l u v s key") || is_among(word.text, frame_.free_names) ||
          source_.constant(word.text))
        throw Unreadable(text::in_quotes(word.text) + " names no key");
    }
  }

  Value value_of(const Tokens& tokens, std::ptrdiff_t depth) const {
    if (tokens.size() == 1 && (source_.is_table() || !tokens[0].is_number)) {
      if (const Value word = Value::of_word(tokens[0].text); source_.find_key(word)) return word;
    }
    std::string formula;
    for (const Token& token : tokens) formula += (token.is_spaced ? " " : "") + token.typed;
    std::vector<Value> entries;
    if (depth > 0 && unwrapped(tokens).size() < tokens.size()) {
      for (const Item& entry :
           tokens.size() > 2 ? items_of(unwrapped(tokens), form_) : std::vector<Item>()) {
        if (!entry.name.empty() || entry.values.size() > 1)
          throw Unreadable("it is no list of keys");
        entries.push_back(value_of(entry.values[0], depth - 1));
      }
      return Value(std::move(entries));
    }
    if (depth == 1 && tokens.size() == 1 && tokens[0].typed.size() > 1 &&
        is_digits(tokens[0].typed)) {
      for (const char digit : tokens[0].typed) entries.emplace_back(Integer(digit - '0'));
      return Value(std::move(entries));  // a string of bits, such as 011
    }
    const Value value = calculate(formula, frame_.constants).value;
    const std::string& digits = tokens[0].typed;
    if (digits.size() > 3 && digits.find_first_not_of("01") == std::string::npos &&
        (digits[0] == '0' || !source_.find_key(value)))
      throw Unreadable(text::in_quotes(digits) + " may be binary, which needs 0b before it");
    if (source_.is_table() ? source_.find_key(value).has_value()
        : depth > 0        ? value.is_vector()
                           : value.is_whole())
      return value;
    throw Unreadable(text::in_quotes(value.to_string()) +
                     " does not look like a key of this family");
  }

  const Source& source_;
  ListForm form_;
  Frame frame_ = {.nouns = "one|a|key|keys|pair|set|counterexample|witness|take",
                  .openers =
                      "collide|always collide|they collide|which collide|probability|with "
                      "probability|for all|for "
                      "every|for even|for odd"};
  /// 0 for numbers and words, 1 for vectors of numbers.
  std::ptrdiff_t key_depth_ = 0;
};

}  // namespace

std::vector<Value> read_keys(std::string_view answer, const Source& source, bool mixes) {
  constexpr std::size_t longest = 4000;
  if (answer.size() > longest) throw Unreadable("it is too long for a few keys");
  return KeyReader(source, mixes).read(answer);
}

}  // namespace hashproof::homework
