#include "latex.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <utility>

#include "pieces.hpp"
#include "unicode.hpp"

namespace hashproof::text {
namespace {

/// Characters, and the LaTeX for each of them with spaces between.
struct LatexSigns {
  std::u32string_view characters;
  std::string_view commands;

  std::optional<std::string> find(char32_t c) const {
    const std::size_t index = characters.find(c);
    if (index == std::u32string_view::npos) return std::nullopt;
    std::string_view rest = commands;
    for (std::size_t skipped = 0; skipped < index; ++skipped)
      rest.remove_prefix(rest.find(' ') + 1);
    return std::string(rest.substr(0, rest.find(' ')));
  }
};

constexpr auto math_signs = std::to_array<LatexSigns>({
    {U"αβγδεϵζηθϑικλμµ",
     R"(\alpha \beta \gamma \delta \varepsilon \epsilon \zeta \eta \theta \vartheta \iota \kappa \lambda \mu \mu)"},
    {U"νξοπρσςτυφϕχψω",
     R"(\nu \xi o \pi \rho \sigma \varsigma \tau \upsilon \varphi \phi \chi \psi \omega)"},
    {U"ΓΔΘΛΞΠΣΥΦΨΩ", R"(\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega)"},
    {U"ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X"},
    {U"⌊⌋⌈⌉⟨⟩∣‖", R"(\lfloor \rfloor \lceil \rceil \langle \rangle \mid \|)"},
    {U"∈∉∋⊂⊆⊃⊇∪∩∖∅",
     R"(\in \notin \ni \subset \subseteq \supset \supseteq \cup \cap \setminus \emptyset)"},
    {U"≤⩽≥⩾≠≈≡≢∼∝≪≫", R"(\le \le \ge \ge \ne \approx \equiv \not\equiv \sim \propto \ll \gg)"},
    {U"−±×÷·⋅∙•∗∘⊕⊗", R"(- \pm \times \div \cdot \cdot \cdot \bullet * \circ \oplus \otimes)"},
    {U"∑∏√∞∂∇∫⋯′°†⊥",
     R"(\sum \prod \surd \infty \partial \nabla \int \cdots {}' {}^\circ \dagger \bot)"},
    {U"∀∃¬∧∨□∎✓", R"(\forall \exists \neg \wedge \vee \square \blacksquare \checkmark)"},
    {U"→⟶←↔↦⇒⇐⇔↑↓",
     R"(\to \to \leftarrow \leftrightarrow \mapsto \Rightarrow \Leftarrow \Leftrightarrow \uparrow \downarrow)"},
    {U"ℤℕℚℝℂℙ𝔽𝔼ℋℓ",
     R"(\mathbb{Z} \mathbb{N} \mathbb{Q} \mathbb{R} \mathbb{C} \mathbb{P} \mathbb{F} \mathbb{E} \mathcal{H} \ell)"},
});

constexpr auto text_signs = std::to_array<LatexSigns>({
    {U"\\^~'", R"(\textbackslash{} \textasciicircum{} \textasciitilde{} \textquotesingle{})"},
    {U"{}$&#_%", R"(\{ \} \$ \& \# \_ \%)"},
    // Braces keep these from joining into other signs, or from being taken for a command's option.
    {U"<>-[]`\"", R"({<} {>} {-} {[} {]} {`} {"})"},
    {U"‘’“”„‚«»‐‑–—…",
     R"({`} {'} {``} {''} {,,} \quotesinglbase{} {<<} {>>} {-} {-} {--} {---} \dots{})"},
    {U"łŁđĐıœŒŋŊ", R"(\l{} \L{} \dj{} \DJ{} \i{} \oe{} \OE{} \ng{} \NG{})"},
    {U"¡¿§¶£€©⁄", R"({!`} {?`} \S{} \P{} \pounds{} \texteuro{} \copyright{} /)"},
});

constexpr LatexSigns accents = {
    U"\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0309\u030A\u030B\u030C\u031B\u0323\u0326"
    U"\u0327\u0328\u0331",
    R"(\` \' \^ \~ \= \u \. \" \hookabove \r \H \v \horn \d \textcommabelow \c \k \b)"};

/// Vietnamese has two accents that T1 lacks.
constexpr auto own_accents = std::to_array<std::pair<std::string_view, std::string_view>>({
    {R"(\horn{)",
     R"(\providecommand{\horn}[1]{{\sbox0{#1}\usebox0\kern-.17em\raisebox{-.3ex}{'}\kern-.08em}})"},
    {R"(\hookabove{)",
     R"(\providecommand{\hookabove}[1]{{\sbox0{#1}\ooalign{\usebox0\cr\hidewidth\raisebox{\ht0}{\raisebox{.1ex}{\tiny$\supset$}}\hidewidth\cr}}})"},
});

template <std::size_t Count>
std::optional<std::string> sign_among(const std::array<LatexSigns, Count>& tables, char32_t c) {
  for (const LatexSigns& signs : tables) {
    if (auto command = signs.find(c)) return command;
  }
  return std::nullopt;
}

int decomposition_type(char32_t c) {
  return utf8proc_get_property(static_cast<utf8proc_int32_t>(c))->decomp_type;
}

/// '^' for a raised character, '_' for a lowered one, and otherwise 0.
char script_of(char32_t c) {
  const int type = decomposition_type(c);
  return type == UTF8PROC_DECOMP_TYPE_SUPER ? '^' : type == UTF8PROC_DECOMP_TYPE_SUB ? '_' : '\0';
}

bool is_greek(char32_t c) { return c >= 0x370 && c < 0x400; }

/// Nothing for a character that pdflatex has no font for.
std::optional<std::string> latex_character(char32_t c) {
  if (is_space(c)) return " ";
  if (is_invisible(c)) return "";
  if (auto command = sign_among(text_signs, c)) return command;
  if (auto command = sign_among(math_signs, c)) return "\\ensuremath{" + *command + "}";
  if ((c >= ' ' && c < 0x7F) || (c >= 0xC0 && c <= 0xFF)) return to_utf8(c);
  std::u32string parts = decomposition(c);
  if (parts == std::u32string{c}) return std::nullopt;
  // These three make a box of their letter, on which TeX can put no accent, so they come last.
  std::ranges::stable_sort(parts, {}, [](char32_t part) {
    return std::u32string_view(U"\u0309\u0323\u031B").find(part) + 1;
  });
  std::string result;
  for (const char32_t part : parts) {
    if (const auto accent = accents.find(part)) {
      result = fmt::format("{}{{{}}}", *accent, result);
    } else if (const auto plain = latex_character(part)) {
      result += *plain;
    } else {
      return std::nullopt;
    }
  }
  if (const std::size_t bar = result.find('/');
      decomposition_type(c) == UTF8PROC_DECOMP_TYPE_FRACTION)
    return fmt::format(R"(\ensuremath{{\frac{{{}}}{{{}}}}})", result.substr(0, bar),
                       result.substr(bar + 1));
  if (script_of(c) == 0) return result;
  return fmt::format("\\text{}script{{{}}}", script_of(c) == '^' ? "super" : "sub", result);
}

std::u32string latex_characters(std::string_view text) {
  const std::string shown = composed(printable(text));
  std::u32string characters;
  for (std::size_t at = 0; at < shown.size();) characters += next_character(shown, at);
  return characters;
}

/// What an author typed between dollar signs, with commands for the characters beyond ASCII.
std::string passed_mathematics(std::string_view typed) {
  std::string result;
  char script = 0;
  for (const char32_t c : latex_characters(typed)) {
    if (script != 0 && script_of(c) != script) result += '}';
    if (script_of(c) != 0 && script_of(c) != script) result += {script_of(c), '{'};
    script = script_of(c);
    for (const char32_t part : script != 0 ? decomposition(c) : std::u32string{c}) {
      if ((part == '%' || part == '#') && !result.ends_with('\\')) result += '\\';
      const auto sign = sign_among(math_signs, part);
      result += part < 0x80 ? to_utf8(part)
                : sign      ? *sign + " "
                            : "\\text{" + latex_text(to_utf8(part)) + "}";
    }
  }
  return script != 0 ? result + "}" : result;
}

/// The length of the mathematics that the text starts with, signs included, or 0. "$5 or $6" has
/// none.
std::size_t mathematics_length(std::string_view text, std::size_t& sign_length) {
  sign_length = text.starts_with('$') && !text.starts_with("$$") ? 1 : 2;
  const std::string_view closer = text.starts_with("\\(")   ? "\\)"
                                  : text.starts_with("\\[") ? "\\]"
                                  : text.starts_with('$')   ? text.substr(0, sign_length)
                                                            : "";
  int depth = 0;
  for (std::size_t at = sign_length; !closer.empty() && at < text.size() && depth >= 0; ++at) {
    if (depth == 0 && text.substr(at).starts_with(closer)) {
      const bool is_price = sign_length == 1 && (digits_at(text, at + 1) > 0 ||
                                                 (digits_at(text, 1) > 0 && text[at - 1] == ' '));
      return is_price || at == sign_length ? 0 : at + sign_length;
    }
    depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
    if (text[at] == '\\') ++at;
  }
  return 0;
}

}  // namespace

std::string latex_text(std::string_view text) {
  const std::u32string characters = latex_characters(text);
  std::string result;
  for (std::size_t at = 0; at < characters.size();) {
    // Three Greek letters in a row are a word, which LuaLaTeX can set in the author's font.
    std::size_t end = at;
    while (end < characters.size() && is_greek(characters[end])) ++end;
    const bool is_word = end - at >= 3;
    do {
      const char32_t c = characters[at++];
      result += is_word ? to_utf8(c) : latex_character(c).value_or(to_utf8(c));
    } while (at < end);
  }
  return result;
}

std::string latex_with_mathematics(std::string_view text) {
  std::string result;
  std::string prose;
  while (!text.empty()) {
    std::size_t sign = 0;
    const std::size_t length = mathematics_length(text, sign);
    if (length == 0) {
      if (text.starts_with("\\$")) text.remove_prefix(1);
      prose += text[0];
      text.remove_prefix(1);
      continue;
    }
    const bool is_displayed = text.starts_with("$$") || text.starts_with("\\[");
    result += latex_text(std::exchange(prose, ""));
    result += fmt::format(fmt::runtime(is_displayed ? "\\[{}\\]" : "${}$"),
                          passed_mathematics(text.substr(sign, length - (2 * sign))));
    text.remove_prefix(length);
  }
  return result + latex_text(prose);
}

std::string latex_name(std::string_view name) {
  const std::u32string characters = latex_characters(name);
  std::string result;
  for (const char32_t c : characters) {
    const bool is_plain = c < 0x80 && (is_letter(c) || is_digit(c) || c == '\'');
    const auto sign = sign_among(math_signs, c);
    result += is_plain ? to_utf8(c)
              : sign   ? "{" + *sign + "}"
                       : "\\text{" + latex_text(to_utf8(c)) + "}";
  }
  // Several letters in the usual italics would look like a product.
  return std::ranges::count_if(characters, is_letter) > 1 ? "\\mathit{" + result + "}" : result;
}

LatexDefinitions latex_definitions(std::string_view document) {
  LatexDefinitions definitions;
  std::string for_pdftex;
  std::set<char32_t> seen;
  for (std::size_t at = 0; at < document.size();) {
    const char32_t c = next_character(document, at);
    if (c <= 0x7F || (c >= 0xC0 && c <= 0xFF) || !seen.insert(c).second) continue;
    const std::optional<std::string> command = latex_character(c);
    if (!command) definitions.missing += to_utf8(c);
    for_pdftex += fmt::format("\\DeclareUnicodeCharacter{{{0:04X}}}{{{1}}}\n", std::uint32_t{c},
                              command.value_or(fmt::format(
                                  "{{\\footnotesize[U+{:04X}]}}\\allowbreak ", std::uint32_t{c})));
  }
  for (const auto& [use, definition] : own_accents) {
    if (document.find(use) != std::string_view::npos)
      definitions.preamble.append(definition) += '\n';
  }
  // The other engines would leave out a character that their font lacks, with a note in the log.
  if (!for_pdftex.empty())
    definitions.preamble += "\\ifPDFTeX\n" + for_pdftex + "\\else\\tracinglostchars=3\\fi\n";
  return definitions;
}

}  // namespace hashproof::text
