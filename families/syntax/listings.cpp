#include "listings.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"

namespace hashproof::syntax {
namespace {

bool count_up_from(std::size_t first, const std::vector<Subscripted>& entries) {
  return std::ranges::all_of(entries, [&](const Subscripted& entry) {
    return entry.subscript.size() == 1 && entry.subscript[0].text == std::to_string(first++);
  });
}

}  // namespace

std::optional<Subscripted> as_subscripted(const Tokens& entry) {
  if (entry.empty() || !entry[0].is_word()) return std::nullopt;
  const Token& word = entry[0];
  if (entry.size() > 3 && entry[1].is("[") && match_brackets(entry)[1] + 1 == entry.size())
    return Subscripted{word, slice_of(entry, 2, entry.size() - 1)};
  const std::size_t bar = word.text.rfind('_');
  if (entry.size() > 1 || bar == std::string::npos) return std::nullopt;
  const std::string index = word.text.substr(bar + 1);
  const std::optional<Integer> number = parse_digits(index, 10);
  return Subscripted{word_token(word.text.substr(0, bar), word.place),
                     {number ? number_token(*number, word.place) : word_token(index, word.place)}};
}

std::optional<ListingOutline> listing_between(const Token& vector, const Tokens& first,
                                              const Tokens& last) {
  if (first.size() != 1 || (first[0].text != "0" && first[0].text != "1") || last.empty())
    return std::nullopt;
  const bool is_from_one = first[0].text == "1";
  return ListingOutline{vector, is_from_one, with_end(is_from_one ? last : plus_one(last))};
}

std::optional<ListingOutline> as_listing(const Tokens& tokens) {
  std::vector<Subscripted> entries;
  std::size_t before_dots = 0;
  for (const Tokens& part : between_commas(tokens)) {
    const std::vector<Tokens> sides =
        cut_at(part, [](const Token& token) { return token.is_dots(); });
    for (std::size_t side = 0; side < sides.size(); ++side) {
      if (side > 0 && (before_dots > 0 || entries.empty())) return std::nullopt;
      if (side > 0) before_dots = entries.size();
      if (sides.size() > 1 && sides[side].empty()) continue;
      const std::optional<Subscripted> entry = as_subscripted(sides[side]);
      if (!entry || (!entries.empty() && entry->stem.text != entries[0].stem.text))
        return std::nullopt;
      entries.push_back(*entry);
    }
  }
  if (entries.size() < 2 || (before_dots > 0 && before_dots + 1 != entries.size()))
    return std::nullopt;
  auto listing = listing_between(entries[0].stem, entries[0].subscript, entries.back().subscript);
  if (before_dots > 0) entries.pop_back();
  return listing && count_up_from(listing->is_from_one ? 1 : 0, entries) ? listing : std::nullopt;
}

Tokens vectors_over(const Tokens& set, const ListingOutline& listing) {
  return concatenated({in_round_brackets(set),
                       {symbol_token("**", listing.vector.place)},
                       in_round_brackets(slice_of(listing.length, 0, listing.length.size() - 1))});
}

}  // namespace hashproof::syntax
