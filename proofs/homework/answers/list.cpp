#include "list.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "frame.hpp"

namespace hashproof::homework {
namespace {

/// The words of a list by their text, and by that in small letters.
using KnownWords = std::map<std::string, std::string>;

/// Appends a number, a known word, or the members of a range such as "3..6".
void add_members(const Item& item, const KnownWords& words, std::vector<std::string>& members) {
  constexpr std::size_t longest = 5000;
  const Tokens value = unwrapped(item.values[0]);
  if (item.values.size() > 1 || value.size() != 1 || !value[0].is_word())
    throw Unreadable("it is no plain list");
  const std::string& text = value[0].text;
  auto known = words.find(text);
  if (known == words.end()) known = words.find(text::case_folded(text));
  if (value[0].is_number || known != words.end()) {
    members.push_back(value[0].is_number ? text : known->second);
    return;
  }
  const std::size_t dots = text.size() < 40 ? text.find("..") : std::string::npos;
  const auto first = Integer::parse(text.substr(0, dots == std::string::npos ? 0 : dots));
  const auto last = first ? Integer::parse(text.substr(dots + 2)) : std::nullopt;
  if (!last || *last < *first || *last - *first + members.size() > longest)
    throw Unreadable(text::in_quotes(text) + " has no place in this list");
  for (Integer i = *first; i <= *last; i += 1) members.push_back(i.to_string());
}

/// Without bullets, angle brackets, and a word that is repeated before each item.
std::string as_plain_list(std::string body, const ListForm& form) {
  if (body.starts_with("- ") && body.find("\n- ") != std::string::npos)
    body = replaced(body.substr(2), "\n- ", "\n");
  if (body.starts_with('<') && body.ends_with('>')) body = body.substr(1, body.size() - 2);
  for (const std::string_view spaced : {"slot ", "insert "}) {
    const std::string_view word = spaced.substr(0, spaced.size() - 1);
    if (std::ranges::count(form.words, word) == 0) body = replaced(body, spaced, "");
  }
  return form.is_set ? body : replaced(replaced(body, " - ", " -> "), " > ", " -> ");
}

std::vector<std::string> members_of(const std::string& body, const ListForm& form) {
  KnownWords words;
  for (const std::string& word : form.words) words[text::case_folded(word)] = word;
  for (const std::string& word : form.words) words[word] = word;
  if (Words whole(body); whole.end > 0 && !words.contains(whole.peek().text)) {
    if (whole.take("none|none of them|∅|{ }|[ ]") && whole.done()) return {};
    whole.at = 0;
    if (!form.all.empty() && whole.take("all|all slots|all of them") && whole.done())
      return form.all;
  }
  std::vector<Item> items = items_of(unwrapped(tokenize(as_plain_list(body, form))), form);
  std::vector<std::string> members;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const auto named = std::ranges::find_if(items, [&](const Item& item) {
      return index >= form.names.size() ||
             (item.name.size() == 1 && item.name[0].text == form.names[index]);
    });
    const bool has_name = !items[index].name.empty();
    if (has_name != !items[0].name.empty() ||
        (has_name && (index >= form.names.size() || named == items.end())))
      throw Unreadable("it has a label inside the list");
    if (items[index].values[0].size() != items[0].values[0].size())
      throw Unreadable("it has a note inside the list");
    add_members(has_name ? *named : items[index], words, members);
  }
  return members;
}

}  // namespace

std::vector<Item> items_of(const Tokens& tokens, const ListForm& form) {
  using enum Token::Kind;
  constexpr std::array separators = {Bar, Tab, Semicolon, Comma, Arrow, Newline};
  const auto separator = std::ranges::find_if(
      separators, [&](Token::Kind kind) { return split(tokens, kind).size() > 1; });
  const auto require = [&](bool holds) {
    if (!holds && !form.mixes) throw Unreadable("it is no plain list");
  };
  Tokens marked = tokens;
  std::size_t depth = 0;
  for (Token& token : marked) {
    if (token.kind == Open) ++depth;
    if (token.kind == Close && depth > 0) --depth;
    if (depth > 0) continue;
    // A long list may be broken after a separator.
    require(token.kind != Newline || *separator == Newline || &token == marked.data() ||
            &token == &marked.back() || (&token)[-1].kind == Newline);
    const bool joins = is_among(text::case_folded(token.typed), "and then und et") &&
                       std::ranges::count(form.words, token.text) == 0;
    const auto kind = std::ranges::find(separators, token.kind);
    if (joins || (kind != separators.end() && (kind == separator || form.mixes)))
      token.kind = Newline;
  }
  std::vector<Item> items;
  for (const Tokens& cell : split(marked, Newline)) {
    const Cells runs = split_at_spaces(cell, true);
    require(runs.size() <= 1 || separator == separators.end());
    for (const Tokens& run : runs) {
      Item& item = items.emplace_back(Item{{}, split(run, Colon)});
      if (std::ranges::any_of(item.values, &Tokens::empty)) throw Unreadable("it has a stray '='");
      require(!run.back().typed.ends_with('.'));
      if (item.values.size() == 1 || is_digits(run[0].typed.substr(0, 1))) continue;
      item.name = std::move(item.values[0]);
      item.values.erase(item.values.begin());
    }
  }
  if (items.empty()) throw Unreadable("it lists nothing");
  return items;
}

std::vector<std::string> read_list(std::string_view answer, const ListForm& form) {
  const Frame frame = {.nouns =
                           "only|possible|one|an|probe|probes|probed|sequence|path|slot|slots|"
                           "key|keys|order|orders|insert|find|erase|insertion|values|counts",
                       .takes_name = form.names.empty(),
                       .units = "in this order|in that order|only"};
  return read_body(answer, frame, [&](const std::string& body) { return members_of(body, form); });
}

void require_plausible(const std::vector<std::string>& typed, std::vector<std::string> possible,
                       std::size_t length) {
  std::ranges::sort(possible);
  for (const std::string& item : typed) {
    if (typed.size() != length && !possible.empty() && !std::ranges::binary_search(possible, item))
      throw Unreadable(text::in_quotes(item) + " has no place in this list");
  }
}

}  // namespace hashproof::homework
