#include "typed.hpp"

#include <algorithm>
#include <array>

#include "../../../families/text/numeral.hpp"
#include "../../../families/text/unicode.hpp"

namespace hashproof::homework {
namespace {

bool is_in(char32_t c, std::u32string_view set) { return set.find(c) != std::u32string_view::npos; }

std::string plain_character(char32_t c) {
  if (text::is_invisible(c)) return "";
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

/// What a LaTeX command without an argument stands for.
std::string plain_command(const std::string& name) {
  if (is_among(name, "to rightarrow longrightarrow Rightarrow mapsto")) return "->";
  if (is_among(name, "hline toprule midrule bottomrule quad qquad left right centering"))
    return " ";
  if (is_among(name, "emptyset varnothing bot square")) return "∅";
  if (is_among(name, "dagger dag")) return "†";
  if (is_among(name, "dots ldots cdots")) return "...";
  return name == "approx" ? "≈" : "\\" + name;
}

/// What follows a backslash. `closers` holds what the brace of each open group will become.
std::string after_backslash(std::string_view text, std::size_t& at,
                            std::vector<std::string_view>& closers) {
  std::string name;
  while (at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0)
    name += text[at++];
  if (name.empty()) {
    const char sign = text[at++];
    return {sign == '\\'                                           ? '\n'
            : is_in(static_cast<unsigned char>(sign), U"()[],;! ") ? ' '
                                                                   : sign};
  }
  if (is_among(name, "begin end cline")) {
    for (int groups = name == "begin" ? 2 : 1; groups > 0 && text.substr(at, 1) == "{"; --groups)
      at = std::min(text.find('}', at), text.size() - 1) + 1;
    return "";
  }
  const bool is_font =
      is_among(name, "text textbf textit texttt textsc mathrm mathbf mathbb mathtt emph boxed");
  if ((!is_font && name != "binom") || text.substr(at, 1) != "{") return plain_command(name);
  ++at;
  closers.emplace_back(is_font ? "" : ", ");
  return is_font ? "" : "binom(";
}

std::string without_latex(std::string_view text) {
  const bool has_rows =
      text.find('&') != std::string::npos && text.find("\\\\") != std::string::npos;
  std::vector<std::string_view> closers;
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at++];
    if (c == '\\' && at < text.size()) {
      result += after_backslash(text, at, closers);
    } else if (c == '}' && !closers.empty()) {
      const std::string_view closer = closers.back();
      closers.pop_back();
      result += closer;
      if (closer != ", " || text.substr(at, 1) != "{") continue;
      closers.emplace_back(")");
      ++at;
    } else {
      if (c == '{') closers.emplace_back("}");
      result += c == '&' ? '\t' : has_rows && (c == '\n' || c == '\t') ? ' ' : c;
    }
  }
  return result;
}

/// Bold text starts after a space and has no space inside its stars, unlike 2**3 and 2 ** 3.
std::string without_bold(std::string text) {
  for (std::size_t at = text.find("**"); at != std::string::npos; at = text.find("**", at + 2)) {
    const std::size_t end = text.find("**", at + 3);
    if (end == std::string::npos || text[at + 2] == ' ' || text[end - 1] == ' ') continue;
    if (at > 0 && !is_in(static_cast<unsigned char>(text[at - 1]), U" \n\t|[:")) continue;
    text[at] = text[at + 1] = text[end] = text[end + 1] = '`';
  }
  std::erase(text, '`');
  return text;
}

Token::Kind kind_of_sign(char c) {
  using enum Token::Kind;
  constexpr std::string_view signs = ",;|\t:=([{)]}\n";
  constexpr std::array kinds = {Comma, Semicolon, Bar,   Tab,   Colon, Colon,  Open,
                                Open,  Open,      Close, Close, Close, Newline};
  const std::size_t at = signs.find(c);
  return at == std::string_view::npos ? Word : kinds[at];
}

Token word_token(std::string_view word) {
  constexpr std::size_t longest_number = 1000;
  if (word.size() > 1 && word.ends_with('.') && !word.ends_with("..")) word.remove_suffix(1);
  if (word.size() > 2 && word.starts_with('*') && word.ends_with('*'))
    word = word.substr(1, word.size() - 2);
  if (word.size() > longest_number) return {Token::Kind::Word, std::string(word)};
  const std::optional<Integer> number = read_whole(word).number;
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

}  // namespace

bool is_blank(std::string_view answer) {
  if (answer.size() > 64) return text::trimmed(answer).empty();
  const std::string mark = text::case_folded(text::trimmed(plain(answer)));
  return mark.empty() || is_among(mark, "- -- n/a answer:") || mark == "no answer";
}

std::string plain(std::string_view answer) {
  std::string text;
  bool is_ascii = true;
  for (std::size_t at = 0; at < answer.size();) {
    if (const char32_t c = text::next_character(answer, at); c >= 0x80) {
      text += plain_character(c);
      is_ascii = false;
    } else if (c != '$' && c != '\r') {
      text += c == '\0' || c == '\v' || c == '\f' ? ' ' : static_cast<char>(c);
    }
  }
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 15> spellings = {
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
  for (const auto& [from, to] : spellings) {
    if (text.find(from) != std::string::npos) text = replaced(text, from, to);
  }
  text = without_latex(without_bold(std::move(text)));
  return is_ascii ? text : text::composed(text);
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t begin = 0; begin < list.size();) {
    const std::size_t end = std::min(list.find(' ', begin), list.size());
    if (list.substr(begin, end - begin) == word) return true;
    begin = end + 1;
  }
  return false;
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
    const std::size_t begin = at;
    Token& token = tokens.emplace_back(next_token(text, at));
    token.is_spaced = begin > 0 && text[begin - 1] == ' ';
    token.typed = text.substr(begin, at - begin);
  }
  return tokens;
}

bool has_token(const Tokens& tokens, Token::Kind kind) {
  return std::ranges::find(tokens, kind, &Token::kind) != tokens.end();
}

Cells split(const Tokens& tokens, Token::Kind separator) {
  Cells parts(1);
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

Cells split_at_spaces(const Tokens& tokens, bool has_formulas) {
  using enum Token::Kind;
  const auto joins = [&](const Token& token) {
    return token.kind == Arrow || token.kind == Colon ||
           (has_formulas && is_among(token.typed, "+ - * ** / ^"));
  };
  Cells cells;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    // A bracket belongs to the word that it touches, as in DEL(29), but [19][27] is two cells.
    const bool touches =
        at > 0 && !token.is_spaced && (token.kind != Open || tokens[at - 1].is_word());
    if (at == 0 || (depth == 0 && !touches && !joins(token) && !joins(tokens[at - 1])))
      cells.emplace_back();
    cells.back().push_back(token);
    if (token.kind == Open) ++depth;
    if (token.kind == Close && depth > 0) --depth;
  }
  return cells;
}

Cells cells_of(const Tokens& line) {
  using enum Token::Kind;
  for (const Token::Kind separator : {Bar, Tab, Semicolon, Comma}) {
    if (Cells cells = split(line, separator); cells.size() > 1) {
      // A separator at the very end is only punctuation.
      if (cells.size() == 2 && cells[1].empty() && separator != Bar) return cells_of(cells[0]);
      return cells;
    }
  }
  return split_at_spaces(line);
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

}  // namespace hashproof::homework
