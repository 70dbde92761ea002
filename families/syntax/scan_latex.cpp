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

constexpr auto symbols = std::to_array<Spelling>({
    {"cdot", "*"},     {"times", "*"},     {"ast", "*"},       {"div", "/"},
    {"oplus", "xor"},  {"in", "in"},       {"dots", "..."},    {"ldots", "..."},
    {"cdots", "..."},  {"dotsc", "..."},   {"le", "<="},       {"leq", "<="},
    {"ge", ">="},      {"geq", ">="},      {"ne", "!="},       {"neq", "!="},
    {"lt", "<"},       {"gt", ">"},        {"ll", "<<"},       {"gg", ">>"},
    {"sum", "\\sum"},  {"Sigma", "\\sum"}, {"prod", "\\prod"}, {"bigoplus", "\\xor"},
    {"rfloor", ")"},   {"rceil", ")"},     {"lbrace", "{"},    {"rbrace", "}"},
    {"lbrack", "["},   {"rbrack", "]"},    {"setminus", "\\"}, {"backslash", "\\"},
    {"coloneqq", "="}, {"{", "{"},         {"}", "}"},         {"%", "%"},
    {"&", "&"},        {"\\", "\n"},
});

constexpr auto words = std::to_array<Spelling>({
    {"gcd", "gcd"}, {"min", "min"}, {"max", "max"},   {"ell", "l"},        {"Z", "Z"},
    {"F", "F"},     {"alpha", "α"}, {"beta", "β"},    {"gamma", "γ"},      {"delta", "δ"},
    {"theta", "θ"}, {"kappa", "κ"}, {"lambda", "λ"},  {"mu", "μ"},         {"pi", "π"},
    {"rho", "ρ"},   {"sigma", "σ"}, {"tau", "τ"},     {"phi", "φ"},        {"varphi", "φ"},
    {"psi", "ψ"},   {"omega", "ω"}, {"epsilon", "ε"}, {"varepsilon", "ε"},
});

constexpr auto spaces =
    std::to_array<std::string_view>({",", ";", ":", "!", " ", "(", ")", "[", "]", "quad", "qquad",
                                     "displaystyle", "textstyle", "rm"});

constexpr auto sizes = std::to_array<std::string_view>(
    {"left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr",
     "Bigg", "Biggl", "Biggr", "limits", "nolimits"});

constexpr auto fonts = std::to_array<std::string_view>(
    {"text", "textrm", "textit", "textbf", "texttt", "mbox", "mathrm", "mathit", "mathbf", "mathsf",
     "mathtt", "mathbb", "mathcal", "mathbin", "operatorname", "boldsymbol", "vec"});

constexpr auto structures = std::to_array<std::string_view>(
    {"frac", "dfrac", "tfrac", "sqrt", "pmod", "bmod", "mod", "lfloor", "lceil"});

template <class Names>
bool among(const Names& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

template <class Table>
const Spelling* look_up(const Table& table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Spelling::first);
  return found == table.end() ? nullptr : &*found;
}

}  // namespace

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
  if (!among(spaces, command) && !among(sizes, command) && !among(structures, command))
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
    emit(Token::Kind::Word, command.substr(1));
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
  } else if (among(spaces, command)) {
    spaced_ = true;
  } else if (among(fonts, command)) {
    skip_spaces();
    if (peek() == '{') scan_group();
  } else if (among(structures, command)) {
    scan_structure(command);
  } else if (const Spelling* symbol = look_up(symbols, command)) {
    emit_symbol(symbol->second);
  } else if (const Spelling* word = look_up(words, command)) {
    emit(Token::Kind::Word, word->second);
  } else if (!among(sizes, command)) {
    std::vector<std::string> known(structures.begin(), structures.end());
    for (const Spelling& entry : symbols) known.emplace_back(entry.first);
    refuse(fmt::format("the LaTeX command {} is not known", text::in_quotes("\\" + command)),
           text::suggestion(command, known) + "Write this part in plain characters.");
  }
}

}  // namespace hashproof::syntax
