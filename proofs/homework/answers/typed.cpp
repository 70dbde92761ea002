#include "typed.hpp"

#include <algorithm>
#include <array>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../exercise.hpp"

namespace hashproof::homework {
namespace {

bool is_in(char32_t c, std::u32string_view set) { return set.find(c) != std::u32string_view::npos; }

std::string plain_character(char32_t c) {
  if (c == '\n' || c == '\t') return {static_cast<char>(c)};
  if (text::is_invisible(c) || is_in(c, U"$`\r")) return "";
  if (text::is_space(c)) return " ";
  if (c >= U'！' && c <= U'～') return {static_cast<char>(c - U'！' + '!')};
  if (is_in(c, U"−–—‑‐─═")) return "-";
  if (is_in(c, U"→⟶⇒➔➜↦↔⇄⇾")) return "->";
  if (is_in(c, U"‘’")) return "'";
  if (is_in(c, U"“”„")) return "\"";
  if (is_in(c, U"│║")) return "|";
  if (is_in(c, U"┌┬┐├┼┤└┴┘")) return "+";
  if (c == U'、') return ",";
  if (c == U'。') return ".";
  return text::to_utf8(c);
}

/// The end of the {...} that starts at `at`, or `at` if none does.
std::size_t group_end(std::string_view text, std::size_t at) {
  std::size_t depth = 0;
  for (std::size_t end = at; end < text.size() && text[at] == '{'; ++end) {
    if (text[end] == '{') ++depth;
    if (text[end] == '}' && --depth == 0) return end + 1;
  }
  return at;
}

/// What a LaTeX command stands for. `at` is after its name, and moves past what it takes.
std::string plain_command(std::string& text, const std::string& name, std::size_t& at) {
  const std::size_t end = group_end(text, at);
  if (name == "begin" || name == "end" || name == "cline") {
    at = name == "begin" ? group_end(text, end) : end;
    return "";
  }
  if (is_among(name, "text textbf textit texttt textsc mathrm mathbf mathtt emph boxed") &&
      end > at) {
    text[end - 1] = '$';
    ++at;
    return "";
  }
  if (is_among(name, "to rightarrow longrightarrow Rightarrow mapsto")) return "->";
  if (is_among(name, "hline toprule midrule bottomrule quad qquad left right centering"))
    return " ";
  if (is_among(name, "emptyset varnothing bot square cdots")) return "∅";
  if (is_among(name, "dagger dag")) return "†";
  return name == "approx" ? "≈" : "\\" + name;
}

/// What a backslash and this sign stand for.
char escaped_sign(char sign) {
  if (sign == '\\') return '\n';
  return is_in(static_cast<unsigned char>(sign), U"()[],;! ") ? ' ' : sign;
}

std::string without_latex(std::string text) {
  const bool has_cells = text.find('&') != std::string::npos;
  const bool has_rows = has_cells && text.find("\\\\") != std::string::npos;
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at++];
    if (c != '\\' || at == text.size()) {
      if (c != '$') result += c == '&' ? '\t' : has_rows && (c == '\n' || c == '\t') ? ' ' : c;
      continue;
    }
    const std::size_t begin = at;
    while (at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0) ++at;
    if (at > begin) {
      result += plain_command(text, text.substr(begin, at - begin), at);
    } else {
      result += escaped_sign(text[at++]);
    }
  }
  return result;
}

Token::Kind kind_of_sign(char c) {
  using enum Token::Kind;
  constexpr std::string_view signs = ",;|\t:=([{<)]}>\n";
  constexpr std::array kinds = {Comma, Semicolon, Bar,   Tab,   Colon, Colon, Open,   Open,
                                Open,  Open,      Close, Close, Close, Close, Newline};
  const std::size_t at = signs.find(c);
  return at == std::string_view::npos ? Word : kinds[at];
}

Token word_token(std::string_view word) {
  const std::size_t first = word.find_first_not_of('*');
  if (first != std::string_view::npos)
    word = word.substr(first, word.find_last_not_of('*') + 1 - first);
  if (word.size() > 1 && word.ends_with('.') && !word.ends_with("..")) word.remove_suffix(1);
  const bool is_hex = word.starts_with("0x") || word.starts_with("0X");
  const auto number = is_hex ? parse_digits(word.substr(2), 16) : Integer::parse(word);
  return {Token::Kind::Word, number ? number->to_string() : std::string(word), number.has_value()};
}

Token next_token(std::string_view text, std::size_t& at) {
  const std::size_t begin = at;
  if (text.substr(at).starts_with("->")) {
    at += 2;
    return {Token::Kind::Arrow, "->"};
  }
  const char c = text[at++];
  if (kind_of_sign(c) != Token::Kind::Word) return {kind_of_sign(c), {c}};
  if (const std::size_t end = c == '"' || c == '\'' ? text.find(c, at) : std::string_view::npos;
      end != std::string_view::npos) {
    at = end + 1;
    return word_token(text.substr(begin + 1, end - begin - 1));
  }
  while (at < text.size() && text[at] != ' ' && kind_of_sign(text[at]) == Token::Kind::Word &&
         !text.substr(at).starts_with("->")) {
    ++at;
  }
  return word_token(text.substr(begin, at - begin));
}

/// Appends the members of a range such as "3..6", if the word is one.
bool add_range(const std::string& word, std::vector<std::string>& items) {
  constexpr std::size_t longest = 1000;
  const std::size_t dots = word.find("..");
  if (dots == std::string::npos) return false;
  const auto first = Integer::parse(word.substr(0, dots));
  const auto last = Integer::parse(word.substr(word.rfind('.') + 1));
  if (!first || !last || *last < *first || *last - *first + items.size() > longest) return false;
  for (Integer i = *first; i <= *last; i += 1) items.push_back(i.to_string());
  return true;
}

}  // namespace

bool is_blank(std::string_view answer) {
  if (answer.size() > 64) return text::trimmed(answer).empty();
  const std::string mark = folded(text::trimmed(plain(answer)));
  return mark.empty() || is_among(mark, "- -- n/a") || mark == "no answer";
}

std::string plain(std::string_view answer) {
  std::string text;
  for (std::size_t at = 0; at < answer.size();)
    text += plain_character(text::next_character(answer, at));
  constexpr std::array<std::pair<std::string_view, std::string_view>, 15> spellings = {
      {{"<br>", "\n"},
       {"<br/>", "\n"},
       {"<br />", "\n"},
       {"</p>", "\n"},
       {"<p>", ""},
       {"&nbsp;", " "},
       {"&gt;", ">"},
       {"&lt;", "<"},
       {"&quot;", "\""},
       {"&amp;", "&"},
       {"<->", "->"},
       {"-->", "->"},
       {"=>", "->"},
       {"{,}", ","},
       {"{.}", "."}}};
  for (const auto& [from, to] : spellings) text = replaced(text, from, to);
  return text::composed(without_latex(std::move(text)));
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t begin = 0; begin < list.size();) {
    const std::size_t end = std::min(list.find(' ', begin), list.size());
    if (list.substr(begin, end - begin) == word) return true;
    begin = end + 1;
  }
  return false;
}

std::string folded(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = text::next_character(text, at);
    const bool is_capital =
        (c >= 'A' && c <= 'Z') || (c >= U'À' && c <= U'Þ' && c != U'×') || (c >= U'А' && c <= U'Я');
    result += text::to_utf8(is_capital ? c + 0x20 : c);
  }
  return result;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::vector<std::string> pieces_of(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t begin = 0; begin <= text.size(); begin += pieces.back().size() + 1) {
    pieces.emplace_back(text.substr(begin, text.find(separator, begin) - begin));
  }
  return pieces;
}

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

Tokens tokenize(std::string_view text) {
  Tokens tokens;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] == ' ') {
      ++at;
      continue;
    }
    const bool is_spaced = at > 0 && text[at - 1] == ' ';
    tokens.push_back(next_token(text, at));
    tokens.back().is_spaced = is_spaced;
  }
  return tokens;
}

std::vector<Tokens> split(const Tokens& tokens, Token::Kind separator) {
  std::vector<Tokens> parts(1);
  std::size_t depth = 0;
  for (const Token& token : tokens) {
    if (token.kind == Token::Kind::Open) ++depth;
    if (token.kind == Token::Kind::Close && depth > 0) --depth;
    if (token.kind == separator && depth == 0) {
      parts.emplace_back();
    } else {
      parts.back().push_back(token);
    }
  }
  return parts;
}

Tokens unwrapped(Tokens tokens) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < tokens.size() && tokens[0].kind == Token::Kind::Open; ++at) {
    if (tokens[at].kind == Token::Kind::Open) ++depth;
    if (tokens[at].kind != Token::Kind::Close || --depth > 0) continue;
    return at + 1 == tokens.size() ? Tokens(tokens.begin() + 1, tokens.end() - 1) : tokens;
  }
  return tokens;
}

std::vector<std::string> read_list(std::string_view answer, const std::vector<std::string>& words) {
  constexpr std::string_view fillers =
      "and then und et y slot slots bit bits path order insert keys key the are is answer - .";
  const Tokens tokens = tokenize(plain(answer));
  std::vector<std::string> items;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    if (!token.is_word()) continue;
    const bool is_label = at + 1 < tokens.size() && tokens[at + 1].kind == Token::Kind::Colon;
    auto known = std::ranges::find(words, token.text);
    if (known == words.end()) known = std::ranges::find(words, folded(token.text), folded);
    if (known != words.end() || token.is_number) {
      items.push_back(token.is_number ? token.text : *known);
    } else if (!add_range(token.text, items) && !is_label &&
               !is_among(folded(token.text), fillers)) {
      throw Unreadable(text::in_quotes(token.text) + " has no place in this list");
    }
  }
  if (items.empty()) throw Unreadable("it lists nothing");
  return items;
}

}  // namespace hashproof::homework
