#include "keys.hpp"

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"
#include "number.hpp"
#include "typed.hpp"

namespace hashproof::homework {
namespace {

using formula::Value;

bool is_operator_sign(char c) {
  return std::string_view("+-*/^").find(c) != std::string_view::npos;
}

/// The pieces between the commas and spaces outside brackets. "=" and ":" are pieces of their own,
/// and a formula such as "2^7 + 1" is one piece.
std::vector<std::string> key_pieces(std::string_view text) {
  std::vector<std::string> pieces(1);
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '(' || c == '[' || c == '{') ++depth;
    if ((c == ')' || c == ']' || c == '}') && depth > 0) --depth;
    const bool after_sign = !pieces.back().empty() && is_operator_sign(pieces.back().back());
    const bool before_sign =
        at + 2 < text.size() && is_operator_sign(text[at + 1]) && text[at + 2] == ' ';
    if (depth > 0 || std::string_view(" ,;\t\n=:").find(c) == std::string_view::npos) {
      pieces.back() += c;
    } else if (c == '=' || c == ':') {
      pieces.insert(pieces.end(), {"=", ""});
    } else if (c != ' ' || (!after_sign && !before_sign)) {
      pieces.emplace_back();
    }
  }
  for (std::string& piece : pieces) {
    if (piece.ends_with('.')) piece.pop_back();
  }
  std::erase(pieces, "");
  return pieces;
}

class KeyReader {
 public:
  KeyReader(const Source& source, std::size_t wanted) : source_(source), wanted_(wanted) {
    for (Value key = Value::of_key(source.key(0)); !source.is_table() && key.is_vector();) {
      ++key_depth_;
      if (key.entries().empty()) break;
      key = Value(key.entries()[0]);
    }
  }

  /// False once an explanation has begun.
  bool read(std::string_view text, std::size_t nesting = 0) {
    const std::vector<std::string> pieces = key_pieces(text);
    for (std::size_t at = 0; at < pieces.size(); ++at) {
      const std::string& piece = pieces[at];
      const bool is_label = at + 1 < pieces.size() && pieces[at + 1] == "=";
      if (piece == "=") continue;
      if (is_label && std::isdigit(static_cast<unsigned char>(piece[0])) != 0)
        continue;  // 2^7 = 128
      const bool is_bracket = piece[0] == '(' || piece[0] == '[' || piece[0] == '{';
      if (is_label || (!is_bracket && is_prose(piece))) {
        if (keys.size() >= wanted_ && !is_among(folded(piece), "and or und et")) return false;
      } else if (!take(piece, nesting)) {
        return false;
      }
    }
    return true;
  }

  std::vector<Value> keys;

 private:
  bool is_prose(const std::string& piece) const {
    return piece.find_first_of("0123456789") == std::string::npos && !source_.constant(piece) &&
           !(source_.is_table() && source_.find_key(Value::of_word(unquoted(piece))));
  }

  static std::string unquoted(const std::string& piece) {
    return replaced(replaced(piece, "\"", ""), "'", "");
  }

  bool take(const std::string& piece, std::size_t nesting) {
    if (const Value word = Value::of_word(unquoted(piece));
        source_.is_table() && source_.find_key(word)) {
      keys.push_back(word);
      return true;
    }
    if (piece.starts_with("h(") && piece.ends_with(')')) return true;
    const bool is_wrapped =
        piece.size() >= 2 && unwrapped(tokenize(piece)).size() < tokenize(piece).size();
    const std::size_t depth = piece.find_first_not_of("([{ ");
    if (is_wrapped && (depth > key_depth_ || piece.find('=') != std::string::npos) && nesting < 8) {
      return read(piece.substr(1, piece.size() - 2), nesting + 1);
    }
    keys.push_back(value_of(piece, is_wrapped));
    return true;
  }

  Value value_of(const std::string& piece, bool is_wrapped) const {
    const auto constants = [this](const std::string& name) { return source_.constant(name); };
    if (key_depth_ == 1 && is_wrapped) {
      std::vector<Value> entries;
      for (const std::string& entry : key_pieces(piece.substr(1, piece.size() - 2))) {
        entries.push_back(evaluate_answer(entry, constants));
      }
      return Value(std::move(entries));
    }
    if (key_depth_ == 1 && piece.size() > 1 && is_digits(piece)) {  // a string of bits, such as 011
      std::vector<Value> entries;
      for (const char digit : piece) entries.emplace_back(Integer(digit - '0'));
      return Value(std::move(entries));
    }
    return evaluate_answer(key_depth_ > 1 ? replaced(replaced(piece, "(", "["), ")", "]") : piece,
                           constants);
  }

  const Source& source_;
  std::size_t wanted_;
  /// 0 for numbers and words, 1 for vectors of numbers.
  std::size_t key_depth_ = 0;
};

}  // namespace

std::vector<Value> read_keys(std::string_view answer, const Source& source, std::size_t wanted) {
  constexpr std::size_t longest = 4000;
  if (answer.size() > longest) throw Unreadable("it is too long for a few keys");
  std::string text = replaced(replaced(plain(answer), "≠", " "), "\t", " and ");
  // "h(0) = h(128)" names its keys inside the calls.
  if (text.starts_with("h(")) text = replaced(replaced(text, "h(", "("), "=", " ");
  KeyReader reader(source, wanted);
  reader.read(text);
  if (reader.keys.empty())
    throw Unreadable(text::in_quotes(text::trimmed(answer)) + " names no key");
  return std::move(reader.keys);
}

}  // namespace hashproof::homework
