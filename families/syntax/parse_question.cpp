#include "parse_question.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../formula/ring.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "conjunction.hpp"
#include "normalise.hpp"

namespace hashproof::syntax {
namespace {

/// The tokens outside all brackets, by their positions.
std::vector<std::size_t> outermost(const Tokens& tokens) {
  const std::vector<std::size_t> partners = match_brackets(tokens);
  std::vector<std::size_t> positions;
  for (std::size_t at = 0; at + 1 < tokens.size(); at = partners[at] + 1) positions.push_back(at);
  return positions;
}

/// Whether a comparison comes before any word of logic, going along these positions.
template <class Iterator>
bool reaches_comparison(const Tokens& tokens, Iterator first, const Iterator& last) {
  for (; first != last; ++first) {
    const Token& token = tokens[*first];
    if (token.kind != Token::Kind::Symbol) continue;
    if (formula::find_operator(token.text, Level::Comparison) || token.is("in") || token.is("∉"))
      return true;
    if (token.is("and") || token.is("or") || token.is("∧") || token.is("∨") || token.is("if") ||
        token.is("else") || token.is("|"))
      break;
  }
  return false;
}

text::Refusal given_or_bits(const Tokens& tokens, std::size_t bar) {
  const auto typed = [&](std::size_t first, std::size_t last) {
    return text::shortened(tokens[first].place.through(tokens[last].place).text());
  };
  return {"this bar has two readings: 'given', and an or", tokens[bar].place,
          fmt::format("For a condition write\n    {} given {}\n  For an or put brackets around it, "
                      "as in (A | B) = C, or write 'or' between conditions.",
                      typed(0, bar - 1), typed(bar + 1, tokens.size() - 2))};
}

std::optional<std::size_t> find_word_given(const Tokens& tokens, const Context& context) {
  for (const std::size_t at : outermost(tokens)) {
    if (tokens[at].is_word("given") && !context.declares("given")) return at;
  }
  return std::nullopt;
}

/// The position of the word or bar that means "given".
std::optional<std::size_t> find_given(const Tokens& tokens, const Context& context) {
  if (const std::optional<std::size_t> word = find_word_given(tokens, context)) return word;
  const std::vector<std::size_t> outer = outermost(tokens);
  std::optional<std::size_t> found;
  for (auto at = outer.begin(); at != outer.end(); ++at) {
    if (*at == 0 || !tokens[*at].is("|") || !reaches_comparison(tokens, at + 1, outer.end()))
      continue;
    if (found || !reaches_comparison(tokens, std::make_reverse_iterator(at), outer.rend()))
      throw given_or_bits(tokens, *at);
    found = *at;
  }
  return found;
}

/// A lone bar that find_given() left, as in `3 | h(0)` and `odd(h(0)) | even(h(1))`.
void check_outer_bar(const Expression& e, const Tokens& tokens) {
  if (!e.is_chain(Level::BitOr) || e.bracketed) {
    if (e.is_condition()) refuse_bars_in_condition(e);
    return;
  }
  const bool is_or_of_events = std::ranges::all_of(e.children, &Expression::is_condition) &&
                               std::ranges::all_of(e.children, &Expression::bracketed);
  if (e.children.back().is_condition() && !is_or_of_events) {
    const std::vector<std::size_t> outer = outermost(tokens);
    throw given_or_bits(
        tokens, *std::ranges::find_if(outer, [&](std::size_t at) { return tokens[at].is("|"); }));
  }
  const Expression& left = e.children[0];
  if ((left.kind == Kind::Literal || left.kind == Kind::Name) && e.children.size() == 2 &&
      !formula::is_all_literals(e)) {
    throw text::two_readings(e.place,
                             fmt::format("({}) mod {} = 0", shown(e.children[1]), shown(left)),
                             fmt::format("({})", shown(e)));
  }
}

/// The first of each moment is its usual name.
constexpr auto moment_names = std::to_array<std::pair<std::string_view, Moment>>({
    {"Pr", Moment::Probability},
    {"P", Moment::Probability},
    {"Prob", Moment::Probability},
    {"E", Moment::Mean},
    {"Ex", Moment::Mean},
    {"Var", Moment::Variance},
});

/// The tokens from `begin` up to `end`, with an End in the place of that one.
Tokens between(const Tokens& tokens, std::size_t begin, std::size_t end) {
  Tokens part(tokens.begin() + static_cast<std::ptrdiff_t>(begin),
              tokens.begin() + static_cast<std::ptrdiff_t>(end));
  part.push_back({.kind = Token::Kind::End, .text = "", .place = tokens[end].place});
  return part;
}

std::vector<std::size_t> outer_signs(const Tokens& tokens, std::string_view sign) {
  std::vector<std::size_t> positions = outermost(tokens);
  std::erase_if(positions, [&](std::size_t at) { return !tokens[at].is(sign); });
  return positions;
}

/// Turns each Pr[...], E[...] and Var[...] into a word, from the inside out.
class QuestionParser {
 public:
  QuestionParser(const Tokens& tokens, const Context& context, Drawn drawn)
      : context_(context), drawn_(std::move(drawn)) {
    context_.declares =
        [this, declares = with_loop_variables(tokens, context.declares)](const std::string& name) {
          return result_.statistics.contains(name) || declares(name);
        };
    const Tokens outer = with_words(tokens);
    const std::optional<std::size_t> given = find_given(outer, context_);
    result_.whole.quantity = parse(given ? between(outer, 0, *given) : outer);
    if (!given) return;
    result_.whole.condition = parse(between(outer, *given + 1, outer.size() - 1));
    refuse_bars_in_condition(result_.whole.condition);
  }
  QuestionParser(const QuestionParser&) = delete;
  QuestionParser& operator=(const QuestionParser&) = delete;

  ParsedQuestion take() { return std::move(result_); }

 private:
  Expression parse(const Tokens& part) const {
    Expression e = Parser(with_memberships_marked(part), context_).whole_expression();
    check_outer_bar(e, part);
    drawn_.make_plain(e);
    return e;
  }

  /// Commas stand for `and`.
  Expression parse_event(const Tokens& part, std::string_view cure) const {
    std::vector<std::size_t> ends = outer_signs(part, ",");
    ends.push_back(part.size() - 1);
    Expression all;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      Expression event = parse(between(part, i == 0 ? 0 : ends[i - 1] + 1, ends[i]));
      if (!is_event(event)) {
        throw text::Refusal(fmt::format("{} is a number, and no event", shown(event)), event.place,
                            std::string(cure));
      }
      all = conjunction(std::move(all), std::move(event));
    }
    return all;
  }

  /// Between these brackets a bare bar is always the condition's.
  std::optional<std::size_t> find_condition(const Tokens& inside) const {
    if (const std::optional<std::size_t> word = find_word_given(inside, context_)) return word;
    const std::vector<std::size_t> bars = outer_signs(inside, "|");
    if (bars.size() <= 1) return bars.empty() ? std::nullopt : std::optional(bars[0]);
    throw text::Refusal("these bars have several readings",
                        inside[bars.front()].place.through(inside[bars.back()].place),
                        "Write abs(v) for an absolute value, 'given' before a condition, and "
                        "brackets around an or of bits.");
  }

  Conditioned parse_inside(Moment moment, const Tokens& inside) const {
    const std::optional<std::size_t> given = find_condition(inside);
    Conditioned parts;
    if (given) {
      parts.condition = parse_event(
          between(inside, *given + 1, inside.size() - 1),
          "A condition compares, as in E[h(0) | h(1) = 2]. For an or of bits write E[(a | b)], and "
          "for 'divides' write b mod a = 0.");
    }
    const Tokens before = given ? between(inside, 0, *given) : inside;
    parts.quantity =
        moment == Moment::Probability
            ? parse_event(before, "Compare it, as in Pr[h(0) = 2], or take its mean with E[...].")
            : as_term(parse(before));
    return parts;
  }

  /// A subscript may say what is drawn, as in Pr_{h in H} and Pr_{a, b}, but choose nothing else.
  void check_subscript(std::vector<std::string> words, const text::Place& place) const {
    if (words.size() > 2 && words.back() == "H" && !context_.declares("H") &&
        (words[words.size() - 2] == "in" || words[words.size() - 2] == "~"))
      words.resize(words.size() - 2);
    std::erase(words, ",");
    const bool names_only_draw =
        drawn_.functions.size() == 1 && words.size() == 1 && is_hash_name(words.front());
    if (names_only_draw || std::ranges::is_permutation(words, drawn_.functions) ||
        (!words.empty() && std::ranges::is_permutation(words, drawn_.parameters)))
      return;
    throw text::Refusal("this subscript is not what is drawn", place,
                        fmt::format("Leave it out. The chance is over {} alone, and a mean over "
                                    "keys is a sum(...) divided by their number.",
                                    text::listed(drawn_.functions)));
  }

  bool is_hash_name(const std::string& name) const {
    return std::ranges::count(context_.hash_names, name) > 0;
  }

  /// The word for a statistic that starts at `at`, which then moves to its last bracket.
  std::optional<Token> statistic_at(const Tokens& tokens, const std::vector<std::size_t>& partners,
                                    std::size_t& at) {
    const Token& name = tokens[at];
    if (!name.is_word()) return std::nullopt;
    const std::string stem = name.text.substr(0, name.text.find('_'));
    const auto known = std::ranges::find(moment_names, stem, [](auto& m) { return m.first; });
    const bool has_script = tokens[at + 1].script && tokens[at + 1].is("[");
    const std::size_t open = has_script ? partners[at + 1] + 1 : at + 1;
    if (known == moment_names.end() || !tokens[open].opens()) return std::nullopt;
    // The family's own names keep their meaning. Its hash function takes round brackets alone.
    if ((context_.declares(name.text) || context_.declares(stem)) &&
        (!is_hash_name(name.text) || tokens[open].is("(")))
      return std::nullopt;

    std::vector<std::string> subscript;
    if (stem != name.text) subscript.push_back(name.text.substr(stem.size() + 1));
    for (std::size_t i = at + 2; i + 1 < open; ++i) subscript.push_back(tokens[i].text);
    if (has_script || stem != name.text)
      check_subscript(subscript, name.place.through(tokens[open - 1].place));

    at = partners[open];
    ParsedStatistic statistic = {
        known->second, parse_inside(known->second, with_words(between(tokens, open + 1, at)))};
    Token word = {.kind = Token::Kind::Word,
                  .text = print(statistic, context_),
                  .place = name.place.through(tokens[at].place),
                  .spaced = name.spaced};
    result_.statistics.try_emplace(word.text, std::move(statistic));
    return word;
  }

  Tokens with_words(const Tokens& tokens) {
    const std::vector<std::size_t> partners = match_brackets(tokens);
    Tokens result;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const std::optional<Token> word = statistic_at(tokens, partners, at);
      result.push_back(word ? *word : tokens[at]);
    }
    return result;
  }

  Context context_;
  Drawn drawn_;
  ParsedQuestion result_;
};

}  // namespace

std::string print(const Conditioned& question) {
  // Without brackets, an or of bits could be read back as "divides" or "given".
  const Expression& quantity = question.quantity;
  return (quantity.is_chain(Level::BitOr) ? "(" + print(quantity) + ")" : print(quantity)) +
         (question.condition.present() ? " given " + print(question.condition) : "");
}

std::string print(const ParsedStatistic& statistic, const Context& context) {
  std::string name;
  for (const auto& [each, moment] : moment_names) {
    if (moment != statistic.moment) continue;
    name = each;
    if (!context.declares(name) || std::ranges::count(context.hash_names, name) > 0) break;
  }
  return fmt::format("{}[{}]", name, print(statistic.inside));
}

ParsedQuestion parse_question(text::Document document, const Context& context, const Drawn& drawn) {
  const Tokens tokens = outline_expression(
      normalise(std::make_shared<const text::Document>(std::move(document)), *context.warnings));
  return QuestionParser(with_paired_bars_read(tokens), context, drawn).take();
}

std::vector<Token> parse_names(text::Document document, text::Warnings& warnings) {
  const Tokens tokens =
      normalise(std::make_shared<const text::Document>(std::move(document)), warnings);
  std::vector<Token> names;
  for (std::size_t at = 0; names.empty() || tokens[at].kind != Token::Kind::End; ++at) {
    if (!names.empty() && (tokens[at].is(",") || tokens[at].is("and"))) ++at;
    if (!tokens[at].is_word())
      throw text::Refusal("expected a name", tokens[at].place, "List names, as in 'g, h'.");
    names.push_back(tokens[at]);
  }
  return names;
}

}  // namespace hashproof::syntax
