#include "clause_outline.hpp"

#include <algorithm>
#include <set>

#include "../formula/functions.hpp"
#include "../lists.hpp"
#include "joined_clauses.hpp"
#include "listings.hpp"

namespace hashproof::syntax {
namespace {

using text::Refusal;

bool is_adjective(const Token& token) {
  return token.is_word("odd") || token.is_word("even") || token.is_word("prime");
}

bool compares(const Token& token) {
  return token.kind == Token::Kind::Symbol &&
         formula::find_operator(token.text, formula::Level::Comparison);
}

bool ends_item(const Token& token) {
  return token.kind == Token::Kind::End || token.is_separator() || token.is("where") ||
         token.is("for");
}

Refusal no_clause(const text::Place& place) {
  return {"a clause is 'name in SET' or 'name = VALUE'", place,
          "For example: where p = 17, x in [p], a in 1..p-1."};
}

/// The ends of `1 <= i <= d`, `i = 1, ..., d`, `i in 1..d` or `i in {1, ..., d}`.
std::optional<std::pair<Tokens, Tokens>> ends_of_index(Tokens range, const std::string& index) {
  if (range.size() < 5) return std::nullopt;
  if (range[1].is("<=") && range[2].is_word(index) && (range[3].is("<=") || range[3].is("<"))) {
    const Tokens last = slice_of(range, 4, range.size());
    return std::pair(Tokens{range[0]}, range[3].is("<") ? minus_one(last) : last);
  }
  if (!range[0].is_word(index) || (!range[1].is("=") && !range[1].is("in"))) return std::nullopt;
  const std::size_t braces = range[2].is("{") && range.back().is("}") ? 1 : 0;
  range = slice_of(range, 2 + braces, range.size() - braces);
  std::erase_if(range, [](const Token& token) { return token.is(","); });
  if (range.size() < 3 || !range[1].is_dots()) return std::nullopt;
  return std::pair(Tokens{range[0]}, slice_of(range, 2, range.size()));
}

/// A clause that was printed as inequalities, and is a condition if its names have other clauses.
struct Bounded {
  std::size_t clause;
  Tokens as_printed;
};

class ClauseReader {
 public:
  ClauseReader(Tokens tokens, Outline& outline, std::vector<Bounded>& bounded)
      : tokens_(std::move(tokens)),
        partners_(match_brackets(tokens_)),
        outline_(&outline),
        bounded_(&bounded) {}

  void run() {
    while (tokens_[at_].kind != Token::Kind::End) {
      if (ends_item(tokens_[at_]) || tokens_[at_].is("and") || is_full_stop()) {
        ++at_;
      } else if (!read_tuple() && !read_listing() && !read_tables() && !read_signature() &&
                 !read_named() && !read_bounds()) {
        read_condition();
      }
    }
  }

 private:
  bool is_full_stop() const { return tokens_[at_].is(".") && ends_item(tokens_[at_ + 1]); }

  // `and` joins conditions, and also clauses: p = 13 and m = 5.
  bool and_starts_clause(bool in_condition) const {
    if (!tokens_[at_ + 1].is_word()) return false;
    const Token& third = tokens_[at_ + 2];
    return third.is("in") || is_adjective(third) ||
           (!in_condition && (third.is("=") || third.is(",")));
  }

  /// The rest of an item. An `and` stays only in a filter, and in a value that may be a condition.
  Tokens take_rest(bool is_value = false) {
    const std::size_t begin = at_;
    bool in_condition = false;
    bool keeps_and = is_value;
    for (; !ends_item(tokens_[at_]) && !is_full_stop(); at_ = partners_[at_] + 1) {
      const Token& token = tokens_[at_];
      const bool follows_number = at_ == begin + 1 && tokens_[begin].value > formula::Value(1);
      if (token.is("and") && (!keeps_and || follows_number || and_starts_clause(in_condition)))
        break;
      if (token.is("and") && at_ == begin + 1 && tokens_[begin].kind == Token::Kind::Literal) {
        throw Refusal("this 'and' has two readings: a part of the value, and a new clause",
                      token.place, "Write a comma instead, or put brackets around the value.");
      }
      keeps_and = keeps_and || token.is("if");
      in_condition = in_condition || token.is("if") || compares(token);
    }
    return slice_of(tokens_, begin, at_);
  }

  /// What follows `in`, which may be `∈_R`.
  Tokens take_set() {
    ++at_;
    if (tokens_[at_].script && tokens_[at_ + 1].is_word("R") && tokens_[at_ + 2].script) at_ += 3;
    Tokens set = take_rest();
    if (set.empty())
      throw Refusal("expected a set, but found nothing", tokens_[at_].place,
                    "A set is [n] for 0..n-1, a..b, or {1, 5, 9}.");
    return set;
  }

  void add_set(Tokens names, const Tokens& set, Tokens adjectives = {}) {
    outline_->clauses.push_back(
        {std::move(names), std::move(adjectives),
         with_end(concatenated({{symbol_token("in", set[0].place)}, set}))});
  }

  void add_entries(const ListingOutline& listing, const Tokens& set) {
    outline_->listings.push_back(listing);
    add_set({listing.vector}, vectors_over(set, listing));
  }

  /// `(a, b) in S^2`, `(a, b) in S × T`, `(x_1, ..., x_d) in S^d`, and `x = (x_1, ..., x_d)`.
  bool read_tuple() {
    const bool is_named = tokens_[at_].is_word() && tokens_[at_ + 1].is("=");
    std::size_t open = at_ + (is_named ? 2 : 0);
    if (tokens_[open].is_word("dot")) ++open;
    if (!tokens_[open].is("(")) return false;
    const std::size_t after = partners_[open] + 1;
    const Tokens inside = slice_of(tokens_, open + 1, after - 1);
    const std::optional<ListingOutline> listing = as_listing(inside);
    const bool has_set = tokens_[after].is("in");
    if (is_named && !has_set && std::ranges::none_of(inside, &Token::is_dots)) return false;
    const bool is_vector = listing && (is_named ? listing->vector.text == tokens_[at_].text
                                                : std::ranges::any_of(inside, &Token::is_dots));
    if (!is_vector && (is_named || !has_set)) return false;
    at_ = after;
    if (!is_vector) return add_each_of(between_commas(inside), take_set());
    outline_->listings.push_back(*listing);
    if (has_set) add_set({listing->vector}, take_set());
    return true;
  }

  bool add_each_of(const std::vector<Tokens>& names, const Tokens& product) {
    std::vector<Tokens> sets = cut_at(product, [](const Token& token) { return token.is_cross(); });
    if (cut_at(sets.back(), [](const Token& token) { return token.is("\\"); }).size() > 1) {
      throw Refusal("it is not clear whether this leaves out tuples, or members of the last set",
                    product[0].place.through(product.back().place),
                    "Give each name its own clause. For tuples declare a vector, as in "
                    "'a in S^2 \\ {0}'.");
    }
    const std::vector<Tokens> power =
        cut_at(product, [](const Token& token) { return token.is("^") || token.is("**"); });
    Tokens exponent = power.back();
    std::erase_if(exponent, [](const Token& token) { return token.script; });
    if (sets.size() == 1 && power.size() == 2 && exponent.size() == 1 &&
        exponent[0].text == std::to_string(names.size()))
      sets.assign(names.size(), power[0]);
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (sets.size() != names.size() || sets[i].empty() || names[i].size() != 1 ||
          !names[i][0].is_word()) {
        throw Refusal("each of these names needs a set of its own",
                      product[0].place.through(product.back().place),
                      "Write (a, b) in S × T, or (a, b) in S^2.");
      }
      add_set(names[i], sets[i]);
    }
    return true;
  }

  /// The position after `a_0, ..., a_{k-1}`, and that listing.
  std::optional<std::pair<std::size_t, ListingOutline>> dotted_names(std::size_t begin) const {
    std::size_t end = begin;
    bool has_dots = false;
    for (; tokens_[end].is_word() || tokens_[end].is_dots(); ++end) {
      has_dots = has_dots || tokens_[end].is_dots();
      if (tokens_[end + 1].is("[")) end = partners_[end + 1];
      if (tokens_[end + 1].is(",")) ++end;
    }
    const auto listing = has_dots ? as_listing(slice_of(tokens_, begin, end)) : std::nullopt;
    return listing ? std::optional(std::pair(end, *listing)) : std::nullopt;
  }

  bool read_listing() {
    const auto names = dotted_names(at_);
    if (!names || !tokens_[names->first].is("in")) return false;
    at_ = names->first;
    add_entries(names->second, take_set());
    return true;
  }

  /// Whether the expression reads it, and only as in T[x]. T(x) would be a product.
  bool is_subscripted(const Token& name) const {
    const Tokens& body = outline_->body;
    const auto is_name = [&](const Token& token) { return token.is_word(name.text); };
    const auto stands_alone = [&](const Token& token, const Token& next) {
      return is_name(token) && !next.is("[");
    };
    return std::ranges::any_of(body, is_name) &&
           std::ranges::adjacent_find(body, stands_alone) == body.end();
  }

  /// `T, U : [n] -> S` are tables of n entries.
  bool read_tables() {
    const std::size_t begin = at_;
    const ClauseOutline clause = take_names();
    const auto is_in_body = [&](const Token& name) {
      return std::ranges::count(outline_->body, name.text, &Token::text) > 0 &&
             (name.text != outline_->head || is_subscripted(name));
    };
    if (!clause.adjectives.empty() || !tokens_[at_].is(":") ||
        std::ranges::none_of(clause.names, is_in_body)) {
      at_ = begin;
      return false;
    }
    ++at_;
    const std::vector<Tokens> sets =
        cut_at(take_rest(), [](const Token& token) { return token.is("->"); });
    const Tokens& places = sets[0];
    const bool is_below =
        places.size() > 2 && places[0].is("[") && match_brackets(places)[0] + 1 == places.size() &&
        std::ranges::none_of(places,
                             [](const Token& token) { return token.is(",") || token.is_dots(); });
    const auto is_read = [&](const Token& name) { return is_subscripted(name); };
    if (sets.size() != 2 || sets[1].empty() || !is_below ||
        !std::ranges::all_of(clause.names, is_read)) {
      throw Refusal("a random function is a table, with places from 0 and square brackets",
                    tokens_[begin].place.through(tokens_[at_ - 1].place),
                    "Declare it as in 'T : [n] -> S', and write its entries as T[x].");
    }
    const Tokens length = with_end(slice_of(places, 1, places.size() - 1));
    add_set(clause.names, vectors_over(sets[1], {clause.names[0], false, length}));
    return true;
  }

  /// `h : KEYS -> BUCKETS`.
  bool read_signature() {
    if (!tokens_[at_].is_word()) return false;
    const std::size_t colon = (tokens_[at_ + 1].script ? partners_[at_ + 1] : at_) + 1;
    if (!tokens_[colon].is(":")) return false;
    const Token name = tokens_[at_];
    at_ = colon + 1;
    const std::vector<Tokens> sets =
        cut_at(take_rest(), [](const Token& token) { return token.is("->"); });
    if (sets.size() != 2 || sets[0].empty() || sets[1].empty() || name.text[0] != outline_->head[0])
      throw no_clause(tokens_[colon].place);
    if (outline_->keys.size() > 1) {
      add_each_of(mapped(outline_->keys, [](const Token& key) { return Tokens{key}; }), sets[0]);
    } else {
      add_set(outline_->keys.empty() ? Tokens{word_token("x", name.place)} : outline_->keys,
              sets[0]);
    }
    add_set({word_token("buckets", name.place)}, sets[1]);
    return true;
  }

  /// `a, b odd`, with at_ left behind them.
  ClauseOutline take_names() {
    ClauseOutline clause;
    for (; tokens_[at_].is_word(); ++at_) {
      const bool beside_name =
          tokens_[at_ + 1].is_word() || (!clause.names.empty() && tokens_[at_ - 1].is_word());
      const bool describes = is_adjective(tokens_[at_]) && beside_name;
      (describes ? clause.adjectives : clause.names).push_back(tokens_[at_]);
      if (tokens_[at_ + 1].is_word("is") && is_adjective(tokens_[at_ + 2])) ++at_;
      const bool ends_condition = describes && !clause.names.empty();
      if (tokens_[at_ + 1].is(",") && tokens_[at_ + 2].is_word() &&
          (!ends_condition || is_adjective(tokens_[at_ + 2]) ||
           tokens_[at_ + 3].is_word(tokens_[at_].text))) {
        ++at_;
      } else if (!describes && !is_adjective(tokens_[at_ + 1])) {
        ++at_;
        break;
      }
    }
    return clause;
  }

  /// `name = VALUE`, `names in SET`, `a, b != 0` and `p prime`.
  bool read_named() {
    const std::size_t begin = at_;
    ClauseOutline clause = take_names();
    const Token& sign = tokens_[at_];
    const bool is_plain = clause.adjectives.empty();
    if (clause.names.size() == 1 && is_plain && sign.is("=")) {
      ++at_;
      clause.rest = with_end(concatenated({{sign}, take_rest(true)}));
      outline_->clauses.push_back(std::move(clause));
    } else if (!clause.names.empty() && sign.is("in")) {
      add_members(std::move(clause), take_set());
    } else if (!clause.names.empty() && !is_plain &&
               (ends_item(sign) || sign.is("and") || is_full_stop())) {
      add_adjectives(clause);
    } else if (clause.names.size() > 1 && is_plain && (sign.is("!=") || sign.is_order())) {
      const Tokens rest = take_rest();
      for (const Token& name : clause.names) add_condition(concatenated({{name}, rest}));
    } else if (clause.names.size() == 1 && sign.is("(") &&
               formula::find_function(clause.names[0].text) == nullptr) {
      throw Refusal("a named step takes no arguments", sign.place,
                    "Define it in terms of the key, as in 'g = x mod 7', and use it as 'g'.");
    } else {
      at_ = begin;
    }
    return at_ != begin;
  }

  void add_adjectives(const ClauseOutline& clause) {
    for (const Token& adjective : clause.adjectives) {
      if (clause.names.size() > 1 && adjective.text != clause.adjectives[0].text) {
        throw Refusal("it is not clear which names this is said of", adjective.place,
                      "Put ';' between the conditions.");
      }
      for (const Token& name : clause.names) {
        Token test = adjective;
        test.place = name.place.through(adjective.place);
        Tokens call = concatenated({{test}, in_round_brackets({name})});
        call.back().place = test.place;
        outline_->conditions.push_back(with_end(std::move(call)));
      }
    }
  }

  void add_members(ClauseOutline clause, Tokens set) {
    // `a in [2^w] odd`
    if (set[0].opens() && match_brackets(set)[0] + 2 == set.size() && is_adjective(set.back())) {
      clause.adjectives.push_back(set.back());
      set.pop_back();
    }
    const bool is_built = set.size() > 4 && set[0].is("{") && set[1].is_word() && set[2].is("in") &&
                          match_brackets(set)[0] + 1 == set.size();
    if (is_built && clause.adjectives.empty()) {
      for (const Token& name : clause.names) add_built_set(name, set);
    } else if (!clause.adjectives.empty() || !read_subscript_range(clause.names, set)) {
      add_set(clause.names, set, clause.adjectives);
    }
  }

  /// `a in {y in S : CONDITIONS}` is `a in S, CONDITIONS`, said of a.
  void add_built_set(const Token& name, const Tokens& set) {
    Tokens inside = slice_of(set, 1, set.size() - 1);
    const auto bar = std::ranges::find_if(
        inside, [](const Token& each) { return each.is(":") || each.is("|"); });
    if (bar != inside.end()) bar->text = ";";
    for (Token& token : inside) {
      if (token.is_word(set[1].text)) token.text = name.text;
    }
    ClauseReader(with_end(std::move(inside)), *outline_, *bounded_).run();
  }

  /// `a_i, x_i in S for 1 <= i <= d`.
  bool read_subscript_range(const Tokens& names, const Tokens& set) {
    const std::size_t begin = at_ + (tokens_[at_].is(",") ? 1 : 0);
    if (!tokens_[begin].is("for")) return false;
    std::size_t end = begin + 1;
    while (tokens_[end].is(",") ? tokens_[end - 1].is_dots() || tokens_[end + 1].is_dots()
                                : !ends_item(tokens_[end]) && !tokens_[end].is("and"))
      end = partners_[end] + 1;
    std::vector<ListingOutline> listings;
    for (const Token& name : names) {
      const std::optional<Subscripted> entry = as_subscripted({name});
      if (!entry || !entry->subscript[0].is_word()) return false;
      const auto ends = ends_of_index(slice_of(tokens_, begin + 1, end), entry->subscript[0].text);
      const auto listing =
          ends ? listing_between(entry->stem, ends->first, ends->second) : std::nullopt;
      if (!listing) return false;
      listings.push_back(*listing);
    }
    for (const ListingOutline& listing : listings) add_entries(listing, set);
    at_ = end;
    return true;
  }

  /// `0 <= a, b < p` and `p > a >= 1`.
  bool read_bounds() {
    const std::size_t begin = at_;
    std::size_t first = at_;
    while (!ends_item(tokens_[first]) && !tokens_[first].is("and") && !compares(tokens_[first]))
      first = partners_[first] + 1;
    if (first == begin || !tokens_[first].is_order()) return false;
    const auto listing = dotted_names(first + 1);
    at_ = listing ? listing->first : first + 1;
    const ClauseOutline clause = listing ? ClauseOutline() : take_names();
    const std::size_t second = at_;
    const bool is_pair = second > first + 1 && tokens_[second].is_order() &&
                         tokens_[second].text[0] == tokens_[first].text[0];
    if (is_pair) ++at_;
    const Tokens right = is_pair ? take_rest() : Tokens();
    if (right.empty() || std::ranges::any_of(right, compares)) {
      at_ = begin;
      return false;
    }
    const Tokens left = slice_of(tokens_, begin, first);
    const Tokens set = tokens_[first].text[0] == '<'
                           ? between(left, tokens_[first], tokens_[second], right)
                           : between(right, tokens_[second], tokens_[first], left);
    if (listing) {
      add_entries(listing->second, set);
    } else if (!clause.adjectives.empty() || !read_subscript_range(clause.names, set)) {
      bounded_->push_back({outline_->clauses.size(), slice_of(tokens_, begin, at_)});
      add_set(clause.names, set, clause.adjectives);
    }
    return true;
  }

  static Tokens between(const Tokens& low, const Token& above, const Token& below,
                        const Tokens& high) {
    const bool has_low = above.text.ends_with('=');
    const bool has_high = below.text.ends_with('=');
    if (has_low && !has_high && low.size() == 1 && low[0].text == "0")
      return concatenated(
          {{symbol_token("[", low[0].place)}, high, {symbol_token("]", high.back().place)}});
    return concatenated({in_round_brackets(has_low ? low : plus_one(low)),
                         {symbol_token("..", above.place)},
                         in_round_brackets(has_high ? high : minus_one(high))});
  }

  void read_condition() {
    const text::Place start = tokens_[at_].place;
    Tokens condition = take_rest();
    const auto tests = [](const Token& token) {
      return compares(token) || token.is("|") || is_adjective(token);
    };
    if (std::ranges::none_of(condition, tests))
      throw no_clause(condition.size() > 1 && condition[0].is_word() ? condition[1].place : start);
    add_condition(std::move(condition));
  }

  void add_condition(Tokens condition) {
    if (cut_at(condition, [](const Token& token) { return token.is("or"); }).size() > 1) {
      throw Refusal("it is not clear how far this 'or' reaches among the clauses",
                    condition[0].place.through(condition.back().place),
                    "Put brackets around the whole condition.");
    }
    outline_->conditions.push_back(with_end(std::move(condition)));
  }

  Tokens tokens_;
  std::vector<std::size_t> partners_;
  Outline* outline_;
  std::vector<Bounded>* bounded_;
  std::size_t at_ = 0;
};

void settle_bounds(Outline& outline, const std::vector<Bounded>& bounded) {
  std::set<std::size_t> positions;
  for (const Bounded& each : bounded) positions.insert(each.clause);
  std::set<std::string> declared;
  for (std::size_t i = 0; i < outline.clauses.size(); ++i) {
    if (positions.contains(i)) continue;
    for (const Token& name : outline.clauses[i].names) declared.insert(name.text);
  }
  for (const auto& [position, printed] : bounded) {
    ClauseOutline& clause = outline.clauses[position];
    const auto is_new = [&](const Token& name) { return declared.insert(name.text).second; };
    if (std::ranges::all_of(clause.names, is_new)) continue;
    if (clause.names.size() > 1) {
      throw Refusal("this has two readings: both bounds for each name, and one condition each",
                    printed[0].place.through(printed.back().place),
                    "Give each name its own bounds, or put ';' between the conditions.");
    }
    outline.conditions.push_back(with_end(printed));
    clause.names.clear();
  }
  std::erase_if(outline.clauses, [](const ClauseOutline& clause) { return clause.names.empty(); });
}

}  // namespace

void outline_each_clause(const Tokens& tokens, Outline& outline) {
  std::vector<Bounded> bounded;
  ClauseReader(tokens, outline, bounded).run();
  settle_bounds(outline, bounded);
  join_clauses(outline);
}

}  // namespace hashproof::syntax
