#include "loops.hpp"

#include <algorithm>
#include "../formula/functions.hpp"
#include "../formula/sets.hpp"
#include "../numbers/arithmetic.hpp"
#include "arithmetic.hpp"
#include "divisibility.hpp"
#include "expansion.hpp"
#include "inequalities.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "sets.hpp"

namespace hashproof::terms {
namespace {

constexpr int most_rounds = 256;

Term joined(const std::string& kind, Term so_far, Term next) {
  if (!so_far) return next;
  if (kind == "min") return minimum(so_far, next);
  if (kind == "max") return maximum(so_far, next);
  return apply(formula::joining_operator(kind), so_far, next);
}

Term empty_total(Store& store, const std::string& kind) {
  return kind == "min" || kind == "max" ? Term() : store.number(kind == "prod" ? 1 : 0);
}

Term kept_total(const std::string& kind, Term index, Term body) {
  return kind == "sum" ? sum_over(index, as_whole(body)) : xor_over(index, as_whole(body));
}

std::uint64_t rounds_of(const std::string& kind, Term count) {
  const std::optional<Integer> rounds = whole_number(count);
  if (!rounds || *rounds > most_rounds) {
    throw Unsupported(kind == "fold" ? "this fold is not Horner's rule in one ring"
                                     : "the prover has no rule for a long `" + kind + "`");
  }
  return wrap64(*rounds);
}

/// Whether it may count the rounds of an index, whose range must not depend on another index or on
/// the function.
bool is_fixed(Term count) {
  const Store& store = count.store();
  return !mentions(count, ~(store.with_role(Role::Constant) | store.with_role(Role::Length)));
}

class LoopTranslator {
 public:
  LoopTranslator(Translator& translator, const formula::Expression& loop)
      : translator_(&translator), store_(&translator.store()), loop_(&loop) {}

  Term translate() {
    const formula::Expression& set = loop_->children[1];
    const bool is_listed = set.kind == formula::Kind::Listed;
    members_ = members_of(set);
    const std::string& kind = loop_->text;
    const Term start =
        kind == "fold" ? translator_->whole(loop_->children[3]) : empty_total(*store_, kind);
    Term result;
    if (!is_listed && !translator_->writes_out(members_.length)) {
      if (kind == "sum" || kind == "xor") result = kept_loop();
      if (kind == "fold") result = kept_fold(start);
    }
    if (!result) result = written_out(start);
    translator_->unbind(loop_->slot);
    translator_->unbind(loop_->slot + 1);
    return result;
  }

 private:
  Meaning members_of(const formula::Expression& set) {
    if (set.kind == formula::Kind::Entries) {
      Meaning vector = translator_->meaning(set.children[0]);
      if (!vector.length) throw Unsupported("a number stands where a vector is needed");
      return vector;
    }
    const Values values = values_of(*translator_, set);
    if (values.step) {
      require_shown(is_not_negative(values.count), "the count {} is never negative", values.count);
      return {.length = values.count,
              .at = [values](Term i) { return Meaning{values.low + values.step * i}; }};
    }
    formula::Evaluator& evaluator = translator_->evaluator();
    const formula::Domain listed = build_set(set, std::ref(evaluator), evaluator.work());
    std::vector<Meaning> members;
    for (std::uint64_t i = 0; i < rounds_of(loop_->text, values.count); ++i)
      members.push_back({store_->number(listed.at(i).whole())});
    return vector_of(*store_, std::move(members));
  }

  Term new_index(Term count) {
    const bool is_position = loop_->children[1].kind == formula::Kind::Below;
    return is_position ? store_->index(loop_->variable, count) : translator_->new_index(count);
  }

  /// The body, or `skipped` where the filter fails.
  Term round(Term position, Term so_far, Term skipped) {
    translator_->bind(loop_->slot, members_.at(position));
    translator_->bind(loop_->slot + 1, {so_far});
    const formula::Expression& filter = loop_->children[2];
    const Term passes = filter.present() ? translator_->truth(filter) : store_->number(1);
    if (passes.is(0)) return skipped;
    const Term body = translator_->number(loop_->children[0]);
    if (passes.is(1)) return body;
    if (!skipped) throw Unsupported("the prover has no rule for a filter in min or max");
    return choice(passes, as_whole(body), as_whole(skipped));
  }

  /// The positions at which a comparison of the loop's variable, such as `i < len(x)`, changes.
  void add_cuts(const formula::Expression& e, std::vector<Term>& cuts) {
    using formula::Operator;
    for (const formula::Expression& child : e.children) {
      if (e.kind != formula::Kind::Loop) add_cuts(child, cuts);
    }
    if (!e.is_chain(formula::Level::Comparison) || e.operators.size() != 1) return;
    const auto& [variable, other] = std::tie(e.children[0], e.children[1]);
    if (variable.kind != formula::Kind::Name || variable.slot != loop_->slot ||
        mentions(other, loop_->slot))
      return;
    const Term cut = translator_->number(other) - members_.at(store_->number(0)).number;
    const Operator op = e.operators[0];
    if (op != Operator::LessEqual && op != Operator::Greater) cuts.push_back(cut);
    if (op != Operator::Less && op != Operator::GreaterEqual) cuts.push_back(cut + 1);
  }

  /// From 0 to the count. Any such cuts give the same total.
  std::vector<Term> ascending_cuts() {
    std::vector<Term> found;
    const formula::Kind set = loop_->children[1].kind;
    if (set == formula::Kind::Below || set == formula::Kind::Range) {
      add_cuts(loop_->children[0], found);
      add_cuts(loop_->children[2], found);
    }
    std::vector<Term> cuts = {store_->number(0), members_.length};
    for (const Term cut : found) {
      const auto lies_between = [&](Term a, Term b) { return at_most(a, cut) && at_most(cut, b); };
      const auto before = std::ranges::adjacent_find(cuts, lies_between);
      if (before != cuts.end() && is_integer(cut) && is_fixed(cut) &&
          std::ranges::count(cuts, cut) == 0)
        cuts.insert(before + 1, cut);
    }
    return cuts;
  }

  Term kept_loop() {
    if (!is_fixed(members_.length)) return {};
    const std::vector<Term> cuts = ascending_cuts();
    const Term zero = store_->number(0);
    Term total;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Term count = cuts[i] - cuts[i - 1];
      const Term index = count.is(1) ? zero : new_index(count);
      const Term body = round(cuts[i - 1] + index, {}, zero);
      total = joined(loop_->text, total, count.is(1) ? body : kept_total(loop_->text, index, body));
    }
    return total;
  }

  Term written_out(Term start) {
    const std::string& kind = loop_->text;
    Term result = start;
    for (std::uint64_t i = 0; i < rounds_of(kind, members_.length); ++i) {
      const Term next = round(store_->number(i), result, kind == "fold" ? result : start);
      if (next) result = kind == "fold" ? next : joined(kind, result, next);
    }
    if (!result) throw Unsupported(kind + " has no terms");
    return result;
  }

  /// Finds a range that the result keeps from round to round, since the body's normal form may
  /// need one.
  Term kept_fold(Term start) {
    constexpr int guesses = 4;
    if (!is_fixed(members_.length)) return {};
    const Term index = new_index(members_.length);
    Values range = {store_->number(0), highest(start)};
    for (int guess = 0; guess <= guesses + 1; ++guess) {
      if (guess == guesses) range.high = {};
      if (guess > guesses) range.low = {};
      const Term so_far = store_->declare({loop_->accumulator, Role::Auxiliary, range});
      const Term next = as_whole(round(index, so_far, so_far));
      const auto is_within = [&](Term term) {
        return (!range.low || is_not_negative(term)) && (!range.high || at_most(term, range.high));
      };
      if (is_within(start) && is_within(next)) return closed_form(start, so_far, next, index);
      range.high = highest(next);
    }
    return {};
  }

  /// s -> s*A + B(i), n times, gives s*A^n + the sum of B(i)*A^(n - 1 - i).
  Term closed_form(Term start, Term so_far, Term next, Term index) const {
    const auto [ring, value] = as_ring_value(next);
    const std::optional<std::vector<Part>> parts = expand(value, ring, so_far->free);
    const Term count = count_of(index);
    if (!parts || ((ring.is_binary || ring.field) && !is_not_negative(start))) return {};
    const Term first = ring.value_of(start);
    if (ring.reduced(first) != start && !is_positive(count)) return {};
    Term factor = store_->number(0);
    Term summand = factor;
    for (const Part& part : *parts) {
      const bool is_linear = part.unknowns == std::vector<Factor>{{so_far, store_->number(1)}};
      if (!part.indices.empty() || (!is_linear && !part.unknowns.empty())) return {};
      (is_linear ? factor : summand) = part.coefficient;
    }
    if (mentions(factor, index->free)) return {};
    const Term each = ring.multiply(summand, ring.power_of(factor, count - 1 - index));
    return ring.reduced(
        ring.add(ring.multiply(first, ring.power_of(factor, count)), ring.add_over(index, each)));
  }

  Translator* translator_;
  Store* store_;
  const formula::Expression* loop_;
  Meaning members_;
};

}  // namespace

Term translate_loop(Translator& translator, const formula::Expression& loop) {
  return LoopTranslator(translator, loop).translate();
}

Term total_of(Translator& translator, const std::string& kind, const Meaning& vector,
              bool is_list) {
  Store& store = translator.store();
  if (!is_list && (kind == "sum" || kind == "xor") && !translator.writes_out(vector.length) &&
      is_fixed(vector.length)) {
    const Term index = translator.new_index(vector.length);
    return kept_total(kind, index, number_in(vector.at(index)));
  }
  Term result = empty_total(store, kind);
  for (std::uint64_t i = 0; i < rounds_of(kind, vector.length); ++i)
    result = joined(kind, result, number_in(vector.at(store.number(i))));
  if (!result) throw Unsupported(kind + " has no terms");
  return result;
}

}  // namespace hashproof::terms
