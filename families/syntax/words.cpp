#include "words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "../formula/functions.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/pieces.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "events.hpp"

namespace hashproof::syntax {
namespace {

using Pieces = std::vector<std::string>;

constexpr std::size_t longest_split_word = 64;

// With l and n declared, ln(x) must not become l*n*x.
constexpr auto foreign_functions =
    std::to_array<std::string_view>({"ln", "lg", "log", "exp", "pow", "sin", "cos", "tan", "int",
                                     "ord", "lcm", "sgn", "hash", "round", "range"});

/// Finds up to two ways to cut a word into pieces.
class Splitter {
 public:
  Splitter(const std::string& word, const Declares& declares) : word_(&word), declares_(&declares) {
    if (word.size() <= longest_split_word) extend(0);
  }
  const std::vector<Pieces>& ways() const { return ways_; }

 private:
  void extend(std::size_t at) {
    if (at == word_->size()) ways_.push_back(pieces_);
    if (at == word_->size() || dead_ends_.contains(at)) return;
    const std::size_t found = ways_.size();
    for (std::size_t length = 1; at + length <= word_->size(); ++length) {
      const std::string name = word_->substr(at, length);
      if (!(*declares_)(name)) continue;
      attempt({name}, at + length);
      extend_with_subscript(name, at + length);
    }
    if (text::lower_case(word_->substr(at, 3)) == "mod") {
      const std::string modulus = word_->substr(at + 3, text::digits_at(*word_, at + 3));
      attempt(modulus.empty() ? Pieces{"mod"} : Pieces{"mod", modulus}, at + 3 + modulus.size());
    }
    if (ways_.size() == found) dead_ends_.insert(at);
  }

  void extend_with_subscript(const std::string& name, std::size_t at) {
    if (at == word_->size() || (*word_)[at] != '_') return;
    ++at;
    for (std::size_t length = 1; at + length <= word_->size(); ++length) {
      const std::string index = word_->substr(at, length);
      const bool is_index = length == text::digits_at(*word_, at) || (*declares_)(index);
      if (is_index && !(*declares_)(fmt::format("{}_{}", name, index))) {
        attempt({name, "[", index, "]"}, at + length);
      }
    }
  }

  void attempt(const Pieces& more, std::size_t rest) {
    if (ways_.size() == 2) return;
    pieces_.insert(pieces_.end(), more.begin(), more.end());
    extend(rest);
    pieces_.resize(pieces_.size() - more.size());
  }

  const std::string* word_;
  const Declares* declares_;
  Pieces pieces_;
  std::vector<Pieces> ways_;
  std::set<std::size_t> dead_ends_;
};

void append_pieces(Tokens& out, const Token& word, const Pieces& pieces) {
  // Each piece gets its own place if the word was typed as it reads.
  const bool as_typed = word.place.text() == word.text;
  std::size_t at = 0;
  for (const std::string& piece : pieces) {
    Token token = {.kind = Token::Kind::Word, .text = piece, .place = word.place};
    token.spaced = word.spaced && &piece == &pieces.front();
    token.script = piece == "[" || piece == "]";
    if (const auto number = parse_digits(piece, 10)) {
      token.kind = Token::Kind::Literal;
      token.text = number->to_string();
      token.value = *number;
    } else if (token.script || piece == "mod") {
      token.kind = Token::Kind::Symbol;
    }
    if (as_typed && !token.script) {
      at += word.text.compare(at, 1, "_") == 0 ? 1U : 0U;
      token.place.begin += at;
      token.place.end = token.place.begin + piece.size();
      at += piece.size();
    }
    out.push_back(std::move(token));
  }
}

/// Z_p and F_p, and after `in` also Zp.
std::optional<Pieces> ring_pieces(const Token& word, bool after_in, const Declares& declares) {
  const std::string letter = word.text.substr(0, 1);
  if ((letter != "Z" && letter != "F") || word.text.size() < 2) return std::nullopt;
  const bool underscore = word.text[1] == '_';
  const std::string size = word.text.substr(underscore ? 2 : 1);
  const bool is_size = declares(size) || text::digits_at(size, 0) == size.size();
  if (underscore ? !after_in && declares(letter) : !after_in || declares(letter) || !is_size) {
    return std::nullopt;
  }
  return Pieces{letter, "[", size, "]"};
}

bool stays_whole(const Token& word, const Token& next) {
  if (word.may_call_code || word.text == "step" || find_cast(word.text)) return true;
  if (word.text == "dot" && word.place.text() != "dot") return true;  // an angle bracket
  return next.is("(") &&
         (formula::find_function(word.text) != nullptr || formula::is_loop_name(word.text) ||
          std::ranges::find(foreign_functions, word.text) != foreign_functions.end());
}

/// With a and l declared, all(x + 1) is a product, but not all(... for ...).
bool starts_quantifier(const Tokens& tokens, std::size_t at) {
  if (!is_quantifier(tokens[at]) || !tokens[at + 1].is("(")) return false;
  std::size_t depth = 1;
  for (at += 2; at < tokens.size() && depth > 0; ++at) {
    if (depth == 1 && tokens[at].is("for")) return true;
    if (tokens[at].opens()) ++depth;
    if (tokens[at].closes()) --depth;
  }
  return false;
}

std::string reading(const Pieces& pieces) {
  std::string result;
  for (const std::string& piece : pieces) {
    const bool joins = result.empty() || piece == "[" || piece == "]" || result.ends_with('[');
    const bool beside_mod = piece == "mod" || result.ends_with(" mod");
    if (!joins) result += beside_mod ? " " : "*";
    result += piece;
  }
  return result;
}

Pieces pieces_of(const Token& word, const Declares& declares) {
  std::vector<Pieces> ways = Splitter(word.text, declares).ways();
  if (word.unbreakable) std::erase_if(ways, [](const Pieces& way) { return way.back() != "]"; });
  if (ways.size() > 1) {
    throw text::Refusal(fmt::format("{} has two readings: {} and {}", text::in_quotes(word.text),
                                    reading(ways[0]), reading(ways[1])),
                        word.place, "Write the one that you mean, with '*'.");
  }
  return ways.empty() ? Pieces{} : ways[0];
}

void refuse_letters_that_are_names(const Token& number, const Declares& declares) {
  const bool is_exponent = number.letters == "e" || number.letters == "E";
  const std::string tail =
      is_exponent ? number.text.substr(number.text.find(number.letters)) : number.letters;
  if (!declares(number.letters) && Splitter(tail, declares).ways().empty()) return;
  const std::string factor =
      number.text.substr(0, number.text.size() - (is_exponent ? tail.size() : 0));
  throw text::Refusal(
      fmt::format("{} has two readings: the product {}*{}, and a number as C writes it",
                  text::in_quotes(number.place.text()), text::shortened(factor), tail),
      number.place, "Write the product with '*', or the number without letters.");
}

std::set<std::string> loop_variables(const Tokens& tokens) {
  std::set<std::string> names;
  for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
    const bool declared_here = tokens[at + 1].is("=") || tokens[at + 1].is("in");
    const bool opens_loop = at >= 2 && (tokens[at - 2].is_word("fold") || tokens[at - 1].script);
    if (tokens[at].is_word() && declared_here && (tokens[at - 1].is("for") || opens_loop)) {
      names.insert(tokens[at].text);
    }
  }
  return names;
}

}  // namespace

std::optional<formula::WordType> find_cast(const std::string& word) {
  if (!word.ends_with("_t")) return std::nullopt;
  for (const std::size_t bits : {8U, 16U, 32U, 64U, 128U}) {
    if (word == fmt::format("uint{}_t", bits)) return formula::WordType{bits, false};
    if (word == fmt::format("int{}_t", bits)) return formula::WordType{bits, true};
  }
  return std::nullopt;
}

bool names_ring(const Token& word) {
  const std::string stem = word.text.substr(0, word.text.find('_'));
  return word.is_word() && (stem == "Z" || stem == "F" || stem == "GF");
}

std::string unused_name(const Declares& declares) {
  const std::string_view letters = "ijk";
  for (std::size_t n = 0;; ++n) {
    std::string name(1, letters[n % letters.size()]);
    if (n >= letters.size()) name += std::to_string(n / letters.size());
    if (!declares(name)) return name;
  }
}

Declares with_loop_variables(const Tokens& tokens, Declares declares) {
  return [locals = loop_variables(tokens), declares = std::move(declares)](
             const std::string& name) { return locals.contains(name) || declares(name); };
}

Tokens split_words(const Tokens& tokens, const Declares& known) {
  Tokens out;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    if (!token.letters.empty()) refuse_letters_that_are_names(token, known);
    Pieces pieces;
    if (token.is_word() && !known(token.text) && !stays_whole(token, tokens[at + 1]) &&
        !starts_quantifier(tokens, at)) {
      const auto ring = ring_pieces(token, at > 0 && tokens[at - 1].is("in"), known);
      pieces = ring ? *ring : pieces_of(token, known);
      // As in a^Tx.
      if (pieces.empty() && at > 0 && tokens[at - 1].is("^") && token.text.starts_with('T') &&
          known(token.text.substr(1)))
        pieces = {"T", token.text.substr(1)};
    }
    if (pieces.empty()) {
      out.push_back(token);
    } else {
      append_pieces(out, token, pieces);
    }
  }
  return out;
}

}  // namespace hashproof::syntax
