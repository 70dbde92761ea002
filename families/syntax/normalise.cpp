#include "normalise.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <array>
#include <functional>
#include "../formula/operators.hpp"
#include "../limits.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/numeral.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "glyphs.hpp"
#include "sum_bounds.hpp"

namespace hashproof::syntax {
namespace {

using formula::Operator;
using formula::Value;

using Spelling = std::pair<std::string_view, std::string_view>;

// Longer signs come first.
constexpr auto signs = std::to_array<Spelling>({
    {">>>", ">>>"}, {"...", "..."}, {"->", "->"}, {"**", "**"}, {"//", "//"}, {"<<", "<<"},
    {">>", ">>"},   {"<=", "<="},   {">=", ">="}, {"==", "=="}, {"!=", "!="}, {":=", "="},
    {"&&", "and"},  {"||", "or"},   {"..", ".."}, {"+", "+"},   {"-", "-"},   {"*", "*"},
    {"/", "/"},     {"%", "%"},     {"&", "&"},   {"|", "|"},   {"~", "~"},   {"!", "!"},
    {"<", "<"},     {">", ">"},     {"=", "="},   {"(", "("},   {")", ")"},   {"[", "["},
    {"]", "]"},     {"{", "{"},     {"}", "}"},   {",", ","},   {";", ";"},   {":", ":"},
    {"?", "?"},     {".", "."},     {"'", "'"},   {"\n", "\n"},
});

constexpr auto unicode_signs = std::to_array<std::pair<char32_t, std::string_view>>({
    {U'⊕', "xor"},
    {U'∧', "∧"},
    {U'∨', "∨"},
    {U'¬', "¬"},
    {U'∩', "∧"},
    {U'∪', "∨"},
    {U'∉', "∉"},
    {U'∼', "in"},
    {U'∈', "in"},
    {U'∑', "\\sum"},
    {U'∏', "\\prod"},
    {U'⨁', "\\xor"},
    {U'∖', "\\"},
    {U'↦', "|->"},
    {U'±', "+-"},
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

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr auto symbols = std::to_array<Spelling>({
    {"cdot", "*"},       {"times", "*"},       {"ast", "*"},       {"div", "/"},
    {"oplus", "xor"},    {"in", "in"},         {"dots", "..."},    {"ldots", "..."},
    {"cdots", "..."},    {"dotsc", "..."},     {"le", "<="},       {"leq", "<="},
    {"ge", ">="},        {"geq", ">="},        {"ne", "!="},       {"neq", "!="},
    {"lt", "<"},         {"gt", ">"},          {"ll", "<<"},       {"gg", ">>"},
    {"sum", "\\sum"},    {"Sigma", "\\sum"},   {"prod", "\\prod"}, {"bigoplus", "\\xor"},
    {"rfloor", ")"},     {"rceil", ")"},       {"lbrace", "{"},    {"rbrace", "}"},
    {"lbrack", "["},     {"rbrack", "]"},      {"setminus", "\\"}, {"backslash", "\\"},
    {"dotsb", "..."},    {"pm", "+-"},         {"mid", "|"},       {"colon", ":"},
    {"to", "->"},        {"rightarrow", "->"}, {"mapsto", "|->"},  {"gets", "in"},
    {"leftarrow", "in"}, {"rangle", ")"},      {"coloneqq", "="},  {"{", "{"},
    {"}", "}"},          {"%", "%"},           {"&", "&"},         {"\\", "\n"},
});

constexpr auto symbols_of_events = std::to_array<Spelling>({
    {"land", "∧"},
    {"wedge", "∧"},
    {"cap", "∧"},
    {"lor", "∨"},
    {"vee", "∨"},
    {"cup", "∨"},
    {"lnot", "¬"},
    {"neg", "¬"},
    {"notin", "∉"},
    {"sim", "in"},
});

constexpr auto words = std::to_array<Spelling>({
    {"gcd", "gcd"},      {"min", "min"},  {"max", "max"},    {"ell", "l"},   {"Z", "Z"},
    {"F", "F"},          {"top", "T"},    {"intercal", "T"}, {"alpha", "α"}, {"beta", "β"},
    {"gamma", "γ"},      {"delta", "δ"},  {"theta", "θ"},    {"kappa", "κ"}, {"lambda", "λ"},
    {"mu", "μ"},         {"pi", "π"},     {"rho", "ρ"},      {"sigma", "σ"}, {"tau", "τ"},
    {"phi", "φ"},        {"varphi", "φ"}, {"psi", "ψ"},      {"omega", "ω"}, {"epsilon", "ε"},
    {"varepsilon", "ε"}, {"Pr", "Pr"},    {"E", "E"},        {"Var", "Var"},
});

constexpr auto spaces =
    std::to_array<std::string_view>({",", ";", ":", "!", " ", "(", ")", "[", "]", "quad", "qquad",
                                     "displaystyle", "textstyle", "rm"});

constexpr auto sizes = std::to_array<std::string_view>(
    {"left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr",
     "Bigg", "Biggl", "Biggr", "limits", "nolimits", "middle"});

constexpr auto fonts = std::to_array<std::string_view>(
    {"text", "textrm", "textit", "textbf", "texttt", "mbox", "mathrm", "mathit", "mathbf", "mathsf",
     "mathtt", "mathbb", "mathcal", "mathbin", "operatorname", "boldsymbol", "vec"});

constexpr auto structures = std::to_array<std::string_view>(
    {"frac", "dfrac", "tfrac", "sqrt", "pmod", "bmod", "mod", "lfloor", "lceil", "langle"});

// Of C, Java and Rust, where a long has 64 bits.
constexpr auto suffixes = std::to_array<std::pair<std::string_view, formula::WordType>>({
    {"u", {32, false}},
    {"l", {64, true}},
    {"ll", {64, true}},
    {"ul", {64, false}},
    {"lu", {64, false}},
    {"ull", {64, false}},
    {"llu", {64, false}},
    {"u8", {8, false}},
    {"u16", {16, false}},
    {"u32", {32, false}},
    {"u64", {64, false}},
    {"u128", {128, false}},
    {"usize", {64, false}},
});

/// Whether a numeral that starts so could take in the character.
bool may_go_on(std::string_view start, char32_t c) {
  if (c == '+' || c == '-') return start.ends_with('e') || start.ends_with('E');
  return c < 0x80 && (text::is_digit(c) || text::is_letter(c) || c == '_' || c == '\'' || c == '.');
}

Value value_of(const Numeral& numeral) {
  formula::Work work;
  const Value scale = apply(Operator::Power, Integer(10), numeral.exponent, work);
  return apply(Operator::Multiply, numeral.digits, scale, work);
}

/// Turns glyphs into tokens.
class Scanner {
 public:
  Scanner(std::shared_ptr<const text::Document> document, text::Warnings& warnings, bool has_code);
  Tokens run();

 private:
  void scan();
  void scan_word();
  void scan_string();
  void scan_sign();
  bool scan_bracket_sign();
  bool skip_comment();
  void scan_script_run();
  void scan_root();
  void close_half_open_range();

  bool scan_called_name();
  void scan_number();
  void scan_suffix(Token& number);

  void scan_command();
  void scan_structure(std::string_view command);
  bool scan_tex_group();
  bool scan_tex_space();
  void scan_caret();
  void scan_underscore();
  void scan_argument();
  void scan_group(std::string_view pair = "{}");
  void bracket(std::string_view pair, const std::function<void()>& inside, bool script = false);
  void subscript(const std::function<void()>& inside);
  void superscript(std::string_view sign, const std::function<void()>& inside);

  /// The character `ahead` on, or 0 past the end or in another script.
  char32_t peek(std::size_t ahead = 0) const;
  bool looking_at(std::string_view ascii) const;
  bool take(std::string_view ascii);
  void skip_spaces();
  std::string letters_ahead(std::size_t ahead) const;
  text::Place current_place() const;
  Token& emit(Token::Kind kind, std::string_view text);
  Token& emit_symbol(std::string_view text) { return emit(Token::Kind::Symbol, text); }
  [[noreturn]] void refuse(std::string cause, std::string cure) const;

  std::shared_ptr<const text::Document> document_;
  text::Warnings* warnings_;
  std::vector<Glyph> glyphs_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;  // of the token being scanned
  std::size_t end_;        // scanning stops here; a script or argument narrows it
  std::size_t depth_ = 0;
  bool spaced_ = false;
  bool is_tex_;
  bool has_code_;
  Tokens tokens_;
};

Scanner::Scanner(std::shared_ptr<const text::Document> document, text::Warnings& warnings,
                 bool has_code)
    : document_(std::move(document)),
      warnings_(&warnings),
      glyphs_(plain_glyphs(document_->content)),
      end_(glyphs_.size()),
      is_tex_(document_->content.find_first_of("\\$") != std::string::npos),
      has_code_(has_code) {}

Tokens Scanner::run() {
  while (at_ < end_) scan();
  for (std::size_t i = 1; i < tokens_.size(); ++i) {
    // ⊕ with a range under it is ⨁.
    if (tokens_[i - 1].is("xor") && tokens_[i].script && tokens_[i].is("["))
      tokens_[i - 1].text = "\\xor";
  }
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
  if (has_code_ && scan_called_name()) return;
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

/// A name as programs spell it, such as _mix, Hash.bucket or hashes::fold, just before a bracket.
bool Scanner::scan_called_name() {
  const auto starts = [](char32_t c) { return c == '_' || (c < 0x80 && text::is_letter(c)); };
  if (!starts(peek())) return false;
  std::string name;
  for (;;) {
    const std::size_t at = name.size();
    const std::size_t sign = peek(at) == '.' ? 1 : peek(at) == ':' && peek(at + 1) == ':' ? 2 : 0;
    if (!starts(peek(at + sign)) && !text::is_digit(peek(at))) break;
    for (std::size_t i = at; i <= at + sign; ++i) name += static_cast<char>(peek(i));
  }
  const auto is_prefix = [&](std::string_view prefix) { return name.starts_with(prefix); };
  if (peek(name.size()) != '(' || std::ranges::any_of(library_prefixes, is_prefix) ||
      std::ranges::count(keywords, name) > 0 || name == "return" ||
      std::ranges::count(keywords_in_any_case, text::lower_case(name),
                         [](const auto& keyword) { return keyword.first; }) > 0)
    return false;
  at_ += name.size();
  emit(Token::Kind::Word, name).may_call_code = true;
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

// Floor, ceiling and angle signs become calls, whose brackets are matched like any others.
bool Scanner::scan_bracket_sign() {
  const char32_t c = peek();
  if (std::u32string_view(U"⌊⌈⟨⌋⌉⟩√").find(c) == std::u32string_view::npos) return false;
  ++at_;
  if (c == U'√') {
    scan_root();
  } else if (c == U'⟨') {
    emit(Token::Kind::Word, "dot");
    emit_symbol("(");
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
  // As a PDF has them, on the line or above it.
  if (take(". . .") || take("* * *") || take("***")) {
    emit_symbol("...");
    return;
  }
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
  refuse(fmt::format("the character {} (U+{:04X}) means nothing in a formula",
                     text::in_quotes(text::to_utf8(c)), std::uint32_t{c}),
         "Type what it stands for in plain characters.");
}

void Scanner::bracket(std::string_view pair, const std::function<void()>& inside, bool script) {
  if (++depth_ > limits::nesting) throw too_deep(current_place());
  emit_symbol(pair.substr(0, 1)).script = script;
  inside();
  start_ = at_ - 1;
  emit_symbol(pair.substr(1)).script = script;
  --depth_;
}

/// What stands between a pair of brackets, which leave no token.
void Scanner::scan_group(std::string_view pair) {
  const auto opener = static_cast<char32_t>(pair[0]);
  const auto closer = static_cast<char32_t>(pair[1]);
  const text::Place opening = {document_, glyphs_[at_].begin, glyphs_[at_].end};
  if (++depth_ > limits::nesting) throw too_deep(opening);
  ++at_;
  for (std::size_t open = 0; open > 0 || peek() != closer;) {
    if (at_ == end_) {
      throw text::Refusal(
          fmt::format("this {} is never closed", opener == '{' ? "brace" : "bracket"), opening,
          fmt::format("Add its {}.", pair[1]));
    }
    const char32_t c = peek();
    const std::size_t before = at_;
    scan();
    if (c == opener && at_ == before + 1) ++open;
    if (c == closer) --open;
  }
  ++at_;
  --depth_;
}

// As in TeX, an argument without braces is one character or one command.
void Scanner::scan_argument() {
  skip_spaces();
  if (at_ == end_) refuse("this command needs an argument", "Give it one in braces.");
  if (peek() == '{') {
    scan_group();
    return;
  }
  const std::size_t outer_end = std::exchange(end_, peek() == '\\' ? end_ : at_ + 1);
  scan();
  end_ = outer_end;
}

// A short subscript joins its name, as in a_1. Any other becomes an index, as in a[j + 1].
void Scanner::subscript(const std::function<void()>& inside) {
  const std::size_t first = tokens_.size();
  const bool after_word = first > 0 && tokens_.back().is_word() && !tokens_.back().unbreakable;
  bracket("[]", inside, true);
  if (!after_word || tokens_.size() != first + 3) return;
  const Token index = tokens_[first + 1];
  if (!index.is_word() && !std::ranges::all_of(index.text, text::is_digit)) return;
  Token& name = tokens_[first - 1];
  name.text += "_" + index.text;
  name.place = name.place.through(tokens_.back().place);
  name.unbreakable = index.is_word() && text::display_width(index.text) > 1;
  tokens_.resize(first);
}

void Scanner::superscript(std::string_view sign, const std::function<void()>& inside) {
  const std::size_t first = tokens_.size();
  emit_symbol(sign);
  bracket("()", inside, true);
  if (tokens_.size() == first + 4 && tokens_[first + 2].is("*")) {
    tokens_[first].text = "^*";
    tokens_.resize(first + 1);
  }
}

void Scanner::scan_caret() {
  ++at_;
  if (take("*") || take("\\times") || take("\\ast")) {
    emit_symbol("^*");
  } else if (peek() == '{' || (is_tex_ && looking_at("\\"))) {
    superscript("^", [&] { scan_argument(); });
  } else {
    emit_symbol("^");
  }
}

void Scanner::scan_underscore() {
  ++at_;
  if (peek() == '_' || at_ == end_ || peek() == ' ') {
    refuse("a name cannot start or end with '_'", "Write a subscript as a_1 or a_{i+1}.");
  }
  subscript([&] {
    if (peek() == '(') return scan_group("()");
    text::is_digit(peek()) ? scan_number() : scan_argument();
  });
}

// Braces that only group, as in {\displaystyle ...} and {\bmod {p}}, leave no token.
bool Scanner::scan_tex_group() {
  if (!looking_at("{\\")) return false;
  const std::string command = letters_ahead(2);
  if (!is_listed(spaces, command) && !is_listed(sizes, command) && !is_listed(structures, command))
    return false;
  scan_group();
  return true;
}

// In TeX `~` is a space, and in C the complement. Only the space can stand beside `mod`.
bool Scanner::scan_tex_space() {
  if (!is_tex_ || !take("~")) return false;
  const bool is_space = !tokens_.empty() && (tokens_.back().ends_operand() ||
                                             tokens_.back().is("mod") || tokens_.back().is(","));
  if (!is_space && peek() != ' ' && peek() != '\\') {
    refuse("'~' has two readings here: LaTeX's space, and the complement of bits",
           "Remove it, or write the complement of v as (-1 - v).");
  }
  return true;
}

void Scanner::scan_structure(std::string_view command) {
  const auto argument = [&] { bracket("()", [&] { scan_argument(); }); };
  if (command.ends_with("frac")) {
    bracket("()", [&] {
      argument();
      emit_symbol("/");
      argument();
    });
  } else if (command == "sqrt") {
    emit(Token::Kind::Word, "sqrt");
    argument();
  } else if (command == "pmod") {
    bracket("()", [&] {
      emit_symbol("mod");
      skip_spaces();
      text::is_digit(peek()) ? scan() : scan_argument();
    });
  } else if (command.ends_with("mod")) {
    emit_symbol("mod");
    skip_spaces();
    if (!take("{~}") && !take("{\\,}") && !take("{}") && peek() == '{') argument();
  } else {
    emit(Token::Kind::Word, command == "langle" ? "dot" : command.substr(1));
    emit_symbol("(");
  }
}

void Scanner::scan_command() {
  ++at_;
  std::string command = letters_ahead(0);
  at_ += command.size();
  if (command.empty() && peek() != 0) command = text::to_utf8(glyphs_[at_++].character);

  if (command == " " && (peek() == '{' || looking_at("\\{"))) {
    emit_symbol("\\");  // as in Z_p \ {0}
  } else if (is_listed(spaces, command)) {
    spaced_ = true;
  } else if (is_listed(fonts, command)) {
    skip_spaces();
    if (peek() == '{') scan_group();
  } else if (is_listed(structures, command)) {
    scan_structure(command);
  } else if (const Spelling* symbol = find_by(symbols, command, &Spelling::first)) {
    emit_symbol(symbol->second);
  } else if (const Spelling* sign = find_by(symbols_of_events, command, &Spelling::first)) {
    emit_symbol(sign->second);
  } else if ((command == "min" || command == "max") && peek() == '_') {
    emit_symbol("\\" + command);
  } else if (const Spelling* word = find_by(words, command, &Spelling::first)) {
    emit(Token::Kind::Word, word->second);
  } else if (!is_listed(sizes, command)) {
    std::vector<std::string> known(structures.begin(), structures.end());
    for (const Spelling& entry : symbols) known.emplace_back(entry.first);
    refuse(fmt::format("the LaTeX command {} is not known", text::in_quotes("\\" + command)),
           text::suggestion(command, known) + "Write this part in plain characters.");
  }
}

void Scanner::scan_suffix(Token& number) {
  const std::size_t gap = peek() == '_' ? 1 : 0;
  std::string word;
  std::size_t length = gap;
  for (; text::is_letter(peek(length)) || text::is_digit(peek(length)); ++length) {
    word += text::to_utf8(peek(length));
  }
  const bool word_goes_on = peek(length) == '_' || peek(length) == '\'' || peek(length) == '[';
  const auto suffix = std::ranges::find(suffixes, text::lower_case(word),
                                        [](const auto& entry) { return entry.first; });
  if (word_goes_on || !number.letters.empty() || suffix == suffixes.end()) return;
  number.letters = word;
  number.word = suffix->second;
  if (suffix->first == "u" && number.value > Value(Integer(UINT32_MAX))) number.word.bits = 64;
  at_ += length;
}

void Scanner::scan_number() {
  std::string ahead;
  while (may_go_on(ahead, peek(ahead.size()))) ahead += static_cast<char>(peek(ahead.size()));
  const Numeral numeral = scan_numeral(ahead);
  at_ += numeral.length;
  Token number;
  number.letters = numeral.letter;
  try {
    number.value = value_of(numeral);
  } catch (const text::Refusal& refusal) {
    throw refusal.at(current_place());
  }
  number.may_be_octal = ahead[0] == '0' && numeral.digits > 7 &&
                        ahead.find_first_not_of("01234567_'") >= numeral.length;
  if (number.may_be_octal) {
    warnings_->add(fmt::format("a leading zero changes nothing: this is read as decimal {}",
                               abbreviate(numeral.digits)),
                   current_place(), "For octal or binary digits write the number with 0x or 0b.");
  }
  scan_suffix(number);
  Token& token = emit(Token::Kind::Literal, numeral.plain);
  token.value = number.value;
  token.letters = number.letters;
  token.word = number.word;
  token.may_be_octal = number.may_be_octal;
}

}  // namespace

Tokens normalise(const std::shared_ptr<const text::Document>& document, text::Warnings& warnings,
                 bool has_code) {
  if (document->content.size() > limits::formula_bytes) {
    throw text::Refusal((document->origin.empty() ? "the text" : document->origin) +
                            fmt::format(" has {} bytes, past the limit of {} KiB for a formula",
                                        document->content.size(), limits::formula_bytes >> 10),
                        "Shorten it with sum(...) or fold(...), or give the values as a table.")
        .as(text::Fault::PastLimit);
  }
  return with_sums_from_to(Scanner(document, warnings, has_code).run());
}

}  // namespace hashproof::syntax
