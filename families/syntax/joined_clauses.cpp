#include "joined_clauses.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "listings.hpp"
#include "words.hpp"

namespace hashproof::syntax {
namespace {

bool declares(const Outline& outline, const std::string& name) {
  return std::ranges::any_of(outline.clauses, [&](const ClauseOutline& clause) {
    return std::ranges::count(clause.names, name, &Token::text) > 0;
  });
}

/// `x = (x_1, x_2)` lists a vector, unless these entries have clauses of their own.
void settle_short_listings(Outline& outline) {
  for (ClauseOutline& clause : outline.clauses) {
    const Tokens& rest = clause.rest;
    const std::size_t open = rest[1].is_word("dot") ? 2 : 1;
    if (!rest[0].is("=") || !rest[open].is("(") || match_brackets(rest)[open] + 2 != rest.size())
      continue;
    const auto listing = as_listing(slice_of(rest, open + 1, rest.size() - 2));
    if (!listing || listing->vector.text != clause.names[0].text ||
        declares(outline, rest[open + 1].text))
      continue;
    outline.listings.push_back(*listing);
    clause.names.clear();
  }
  std::erase_if(outline.clauses, [](const ClauseOutline& clause) { return clause.names.empty(); });
}

/// `h(x_1, x_2, x_3)` lists a vector, unless these entries have clauses of their own.
void settle_short_head(Outline& outline) {
  Tokens head;
  for (const Token& key : outline.keys) {
    if (declares(outline, key.text)) return;
    if (!head.empty()) head.push_back(symbol_token(",", key.place));
    head.push_back(key);
  }
  const std::optional<ListingOutline> listing = head.empty() ? std::nullopt : as_listing(head);
  if (!listing) return;
  outline.keys = {listing->vector};
  outline.listings.push_back(*listing);
}

/// A key without a set may have its entries declared: as x_1 and x_2, or as the x_i of a sum.
void settle_key(Outline& outline) {
  const std::string key = outline.keys.empty() ? "x" : outline.keys[0].text;
  const auto has_set = [&](const std::string& name) {
    return std::ranges::any_of(outline.clauses, [&](const ClauseOutline& clause) {
      return clause.rest[0].is("in") && std::ranges::count(clause.names, name, &Token::text) > 0;
    });
  };
  if (outline.keys.size() > 1 || outline.body.empty() || has_set(key)) return;
  Tokens entries;
  for (int i = has_set(key + "_0") ? 0 : 1; has_set(fmt::format("{}_{}", key, i)); ++i)
    entries.push_back(word_token(fmt::format("{}_{}", key, i), outline.body[0].place));
  if (entries.size() > 1) outline.keys = entries;

  // \sum_{i=1}^{d}, if it is the only one.
  const Tokens& body = outline.body;
  const auto is_sum = [](const Token& token) { return token.is("\\sum"); };
  const auto at = static_cast<std::size_t>(std::ranges::find_if(body, is_sum) - body.begin());
  if (std::ranges::count_if(body, is_sum) != 1 || at + 8 >= body.size() || !body[at + 3].is("=") ||
      !body[at + 5].is("]") || !has_set(key + "_" + body[at + 2].text) || !outline.listings.empty())
    return;
  const Tokens last = body[at + 7].opens() ? slice_of(body, at + 8, match_brackets(body)[at + 7])
                                           : Tokens{body[at + 7]};
  for (const ClauseOutline& clause : outline.clauses) {
    for (const Token& name : clause.names) {
      const std::optional<Subscripted> entry = as_subscripted({name});
      if (!entry || !entry->subscript[0].is_word(body[at + 2].text)) continue;
      if (const auto listing = listing_between(entry->stem, {body[at + 4]}, last))
        outline.listings.push_back(*listing);
    }
  }
}

/// `x_i in S` beside `x = (x_1, ..., x_d)` is the clause of x.
void settle_entries(Outline& outline) {
  const auto listing_of = [&](const Token& name) {
    const std::optional<Subscripted> entry = as_subscripted({name});
    return std::ranges::find_if(outline.listings, [&](const ListingOutline& listing) {
      return entry && entry->subscript[0].is_word() && entry->stem.text == listing.vector.text;
    });
  };
  std::vector<ClauseOutline> clauses;
  for (ClauseOutline& clause : outline.clauses) {
    const bool are_entries = clause.rest[0].is("in") && clause.adjectives.empty() &&
                             std::ranges::all_of(clause.names, [&](const Token& name) {
                               return listing_of(name) != outline.listings.end();
                             });
    for (const Token& name : are_entries ? clause.names : Tokens()) {
      const ListingOutline& listing = *listing_of(name);
      const Tokens set = vectors_over(slice_of(clause.rest, 1, clause.rest.size() - 1), listing);
      clauses.push_back({{listing.vector}, {}, with_end(concatenated({{clause.rest[0]}, set}))});
    }
    if (!are_entries) clauses.push_back(std::move(clause));
  }
  outline.clauses = std::move(clauses);
}

/// `U = SET` gives way to that set in each `x in U`.
void write_out_named_sets(Outline& outline) {
  for (ClauseOutline& named : outline.clauses) {
    if (!named.rest[0].is("=") || named.rest.size() < 3) continue;
    const Tokens set = slice_of(named.rest, 1, named.rest.size() - 1);
    const bool is_range =
        cut_at(set, [](const Token& token) { return token.is_dots(); }).size() > 1;
    const bool is_vectors =
        cut_at(set, [](const Token& token) { return token.is("^") || token.is("**"); }).size() > 1;
    bool is_used = false;
    for (ClauseOutline& clause : outline.clauses) {
      Tokens& rest = clause.rest;
      if (!rest[0].is("in")) continue;
      std::size_t at = 1;
      while (rest[at].is("(")) ++at;
      if (!rest[at].is_word(named.names[0].text) || rest[at + 1].script ||
          (!set[0].is("{") && !set[0].is("[") && !is_range && !names_ring(set[0])) ||
          std::ranges::any_of(rest, &Token::is_dots))
        continue;
      rest = concatenated({slice_of(rest, 0, at),
                           is_range || is_vectors ? in_round_brackets(set) : set,
                           slice_of(rest, at + 1, rest.size())});
      is_used = true;
    }
    if (is_used) named.names.clear();
  }
  std::erase_if(outline.clauses, [](const ClauseOutline& clause) { return clause.names.empty(); });
}

}  // namespace

void join_clauses(Outline& outline) {
  settle_short_listings(outline);
  settle_short_head(outline);
  settle_key(outline);
  settle_entries(outline);
  write_out_named_sets(outline);
}

}  // namespace hashproof::syntax
