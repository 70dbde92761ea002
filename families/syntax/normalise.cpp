#include "normalise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../limits.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "scanner.hpp"

namespace hashproof::syntax {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

// Longer signs come first.
constexpr auto signs = std::to_array<Spelling>({
    {">>>", ">>>"}, {"...", "..."}, {"**", "**"}, {"//", "//"}, {"<<", "<<"}, {">>", ">>"},
    {"<=", "<="},   {">=", ">="},   {"==", "=="}, {"!=", "!="}, {":=", "="},  {"&&", "and"},
    {"||", "or"},   {"..", ".."},   {"+", "+"},   {"-", "-"},   {"*", "*"},   {"/", "/"},
    {"%", "%"},     {"&", "&"},     {"|", "|"},   {"~", "~"},   {"!", "!"},   {"<", "<"},
    {">", ">"},     {"=", "="},     {"(", "("},   {")", ")"},   {"[", "["},   {"]", "]"},
    {"{", "{"},     {"}", "}"},     {",", ","},   {";", ";"},   {":", ":"},   {"?", "?"},
    {".", "."},     {"'", "'"},     {"\n", "\n"},
});

constexpr auto unicode_signs = std::to_array<std::pair<char32_t, std::string_view>>({
    {U'⊕', "xor"},
    {U'∈', "in"},
    {U'∑', "\\sum"},
    {U'∏', "\\prod"},
    {U'⨁', "\\xor"},
    {U'∖', "\\"},
});

// `AND`, `OR` and `NOT` are left out: in cryptographic texts they work on bits.
constexpr auto keywords_in_any_case = std::to_array<Spelling>({
    {"mod", "mod"},
    {"modulo", "mod"},
    {"xor", "xor"},
    {"div", "//"},
    {"where", "where"},
});
constexpr auto keywords =
    std::to_array<std::string_view>({"in", "if", "else", "for", "and", "or", "not"});
constexpr auto library_prefixes = std::to_array<std::string_view>({"std::", "Math.", "math."});

}  // namespace

Scanner::Scanner(std::shared_ptr<const text::Document> document, text::Warnings& warnings)
    : document_(std::move(document)),
      warnings_(&warnings),
      glyphs_(plain_glyphs(document_->content)),
      end_(glyphs_.size()),
      is_tex_(document_->content.find_first_of("\\$") != std::string::npos) {}

Tokens Scanner::run() {
  while (at_ < end_) scan();
  const std::size_t end = tokens_.empty() ? 0 : tokens_.back().place.end;
  tokens_.push_back({.kind = Token::Kind::End, .text = "", .place = {document_, end, end}});
  return std::move(tokens_);
}

char32_t Scanner::peek(std::size_t ahead) const {
  const bool plain = at_ + ahead < end_ && glyphs_[at_ + ahead].script == Script::Normal;
  return plain ? glyphs_[at_ + ahead].character : 0;
}

bool Scanner::looking_at(std::string_view ascii) const {
  for (std::size_t i = 0; i < ascii.size(); ++i) {
    if (peek(i) != static_cast<char32_t>(ascii[i])) return false;
  }
  return true;
}

bool Scanner::take(std::string_view ascii) {
  if (!looking_at(ascii)) return false;
  at_ += ascii.size();
  return true;
}

void Scanner::skip_spaces() {
  while (take(" ")) spaced_ = true;
}

std::string Scanner::letters_ahead(std::size_t ahead) const {
  std::string letters;
  for (; peek(ahead) < 0x80 && text::is_letter(peek(ahead)); ++ahead) {
    letters += static_cast<char>(peek(ahead));
  }
  return letters;
}

text::Place Scanner::current_place() const {
  return {document_, glyphs_[start_].begin, glyphs_[std::max(at_, start_ + 1) - 1].end};
}

Token& Scanner::emit(Token::Kind kind, std::string_view text) {
  return tokens_.emplace_back(Token{.kind = kind,
                                    .text = std::string(text),
                                    .place = current_place(),
                                    .spaced = std::exchange(spaced_, false)});
}

void Scanner::refuse(std::string cause, std::string cure) const {
  throw text::Refusal(std::move(cause), current_place(), std::move(cure));
}

void Scanner::scan() {
  start_ = at_;
  const char32_t c = peek();
  const bool follows_operand = !tokens_.empty() && !spaced_ && tokens_.back().ends_operand();
  if (glyphs_[at_].script != Script::Normal) {
    scan_script_run();
  } else if (take(" ") || take("$") || take("`") || skip_comment() || scan_tex_space()) {
    spaced_ = true;
  } else if (text::is_digit(c) || (c == '.' && text::is_digit(peek(1)) && !follows_operand)) {
    scan_number();
  } else if (text::is_letter(c)) {
    scan_word();
  } else if (c == '"' || (c == '\'' && !follows_operand)) {
    scan_string();
  } else if (c == '\\') {
    scan_command();
  } else if (c == '^') {
    scan_caret();
  } else if (c == '_') {
    scan_underscore();
  } else if (!scan_tex_group() && !scan_bracket_sign()) {
    scan_sign();
  }
}

bool Scanner::skip_comment() {
  if (take("#")) {
    while (at_ < end_ && peek() != '\n') ++at_;
    return true;
  }
  if (!take("/*")) return false;
  for (; !take("*/"); ++at_) {
    if (at_ == end_) refuse("this comment is never closed", "End it with */.");
  }
  return true;
}

void Scanner::scan_word() {
  for (const std::string_view prefix : library_prefixes) {
    if (text::is_letter(peek(prefix.size())) && take(prefix)) break;
  }
  const auto continues = [](char32_t c) { return text::is_letter(c) || text::is_digit(c); };
  std::string word;
  while (continues(peek()) || peek() == '\'' || (peek() == '_' && continues(peek(1)))) {
    word += text::to_utf8(glyphs_[at_++].character);
  }
  const std::string lower = text::lower_case(word);
  for (const auto& [typed, plain] : keywords_in_any_case) {
    if (lower == typed) {
      emit_symbol(plain);
      return;
    }
  }
  const bool is_keyword = std::ranges::find(keywords, word) != keywords.end();
  if (word != "return") emit(is_keyword ? Token::Kind::Symbol : Token::Kind::Word, word);
}

void Scanner::scan_string() {
  const std::string quote = text::to_utf8(peek());
  const std::size_t begin = glyphs_[at_++].end;
  while (at_ < end_ && !looking_at(quote) && peek() != '\n') ++at_;
  if (!take(quote)) refuse("this quote is never closed", "End the word with " + quote + ".");
  const std::string word = document_->content.substr(begin, glyphs_[at_ - 1].begin - begin);
  const std::string printed = word.find('"') == std::string::npos ? "\"" : quote;
  emit(Token::Kind::Literal, printed + word + printed).value = formula::Value::of_word(word);
}

// Floor and ceiling signs become calls, whose brackets are matched like any others.
bool Scanner::scan_bracket_sign() {
  const char32_t c = peek();
  if (std::u32string_view(U"⌊⌈⌋⌉√").find(c) == std::u32string_view::npos) return false;
  ++at_;
  if (c == U'√') {
    scan_root();
  } else if (c == U'⌊' || c == U'⌈') {
    emit(Token::Kind::Word, c == U'⌊' ? "floor" : "ceil");
    emit_symbol("(");
  } else {
    emit_symbol(")");
  }
  return true;
}

void Scanner::scan_root() {
  emit(Token::Kind::Word, "sqrt");
  skip_spaces();
  if (peek() == '(') return;
  const bool plain =
      text::is_digit(peek()) || (text::is_letter(peek()) && !text::is_letter(peek(1)));
  if (plain) bracket("()", [&] { scan(); });
  if (!plain || text::is_letter(peek())) {
    refuse("it is not clear how far this root reaches", "Write sqrt(5)*x or sqrt(5*x).");
  }
}

void Scanner::scan_script_run() {
  const Script script = glyphs_[at_].script;
  std::size_t last = at_;
  for (; last < end_ && glyphs_[last].script == script; ++last) {
    glyphs_[last].script = Script::Normal;
  }
  const auto inside = [&] {
    const std::size_t outer_end = std::exchange(end_, last);
    while (at_ < end_) scan();
    end_ = outer_end;
  };
  if (script == Script::Raised) {
    superscript("**", inside);
  } else {
    subscript(inside);
  }
}

// `in [a, b)` becomes `in range(a, b)`.
void Scanner::close_half_open_range() {
  constexpr std::size_t longest = 64;
  std::size_t depth = 0;
  for (std::size_t back = 1; back < std::min(tokens_.size(), longest); ++back) {
    const std::size_t at = tokens_.size() - back;
    if (tokens_[at].closes()) ++depth;
    if (!tokens_[at].opens() || depth-- > 0) continue;
    const auto opener = tokens_.begin() + static_cast<std::ptrdiff_t>(at);
    const bool is_pair = std::any_of(opener, tokens_.end(), [](auto& t) { return t.is(","); });
    if (opener->is("[") && tokens_[at - 1].is("in") && is_pair) {
      opener->text = "(";
      tokens_.insert(opener, {.kind = Token::Kind::Word, .text = "range", .place = opener->place});
    }
    return;
  }
}

void Scanner::scan_sign() {
  if (peek() == ')') close_half_open_range();
  for (const auto& [typed, plain] : signs) {
    if (take(typed)) {
      emit_symbol(plain);
      return;
    }
  }
  const char32_t c = glyphs_[at_++].character;
  for (const auto& [typed, plain] : unicode_signs) {
    if (c == typed) {
      emit_symbol(plain);
      return;
    }
  }
  if (c == U'∧' || c == U'∨' || c == U'¬') {
    refuse("this sign has two readings, on bits and on truth values",
           "Write & | ~ for bits, and 'and', 'or', 'not' for conditions.");
  }
  refuse(fmt::format("the character {} (U+{:04X}) means nothing in a formula",
                     text::in_quotes(text::to_utf8(c)), std::uint32_t{c}),
         "Type what it stands for in plain characters.");
}

Tokens normalise(const std::shared_ptr<const text::Document>& document, text::Warnings& warnings) {
  if (document->content.size() > limits::formula_bytes) {
    throw text::Refusal(
        fmt::format("{} has {} bytes, past the limit of {} KiB for a formula",
                    document->origin.empty() ? "the text" : document->origin.to_string(),
                    document->content.size(), limits::formula_bytes >> 10),
        "Shorten it with sum(...) or fold(...), or give the values as a table.");
  }
  return Scanner(document, warnings).run();
}

}  // namespace hashproof::syntax
