#include <algorithm>

#include "../../../families/formula/functions.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/terms/arithmetic.hpp"
#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../families/terms/sets.hpp"
#include "spelling.hpp"

namespace hashproof::coq {

/// A loop as one term with an index, or round by round, as the prover took it.
class Speller::Loop {
 public:
  Loop(Speller& speller, const formula::Expression& e)
      : speller_(&speller), normal_(speller.normal_), store_(&speller.setting_->store()), e_(&e) {}

  Spelled spell() {
    find_members();
    script_.add("by_positions {}.", text(count_));
    const std::string& kind = e_->text;
    std::optional<Spelled> result;
    if (!speller_->translator_->writes_out(count_)) {
      if (kind == "sum" || kind == "xor") result = kept_total();
      if (kind == "fold") result = kept_fold();
    }
    if (!result) result = written_out();
    for (const std::size_t slot : {e_->slot, e_->slot + 1}) {
      speller_->bound_.erase(slot);
      if (has_slots()) speller_->translator_->unbind(slot);
    }
    result->proof = script_.append(result->script());
    return *result;
  }

 private:
  Code text(Term term) { return (*normal_)(term, speller_->here_); }

  /// A sum of a vector is a loop that the formula has no variable for.
  bool has_slots() const { return e_->slot < speller_->typed_->family().slots(); }

  void find_members() {
    const formula::Expression& set = e_->children[1];
    if (set.kind == formula::Kind::Entries) {
      const Spelled vector = speller_->whole(set.children[0]);
      if (vector.proof) throw Unexportable("it cannot follow a loop over this vector");
      count_ = speller_->length(vector).term();
      member_ = [this, vector](Term position) {
        const terms::Meaning meaning = vector.meaning.at(position);
        return speller_->read(
            {call(meaning.number ? "entry" : "row", {vector.code, text(position)}), meaning});
      };
      return;
    }
    if (set.kind == formula::Kind::Listed || set.kind == formula::Kind::Units)
      throw Unexportable("it cannot follow a loop over a set that is no range");
    for (const formula::Expression& part : set.children) {
      if (part.present()) speller_->add_equation(part, script_);
    }
    const terms::Values values = values_of(*speller_->translator_, set);
    count_ = values.count;
    member_ = [this, values, is_position = set.kind == formula::Kind::Below](Term position) {
      Spelled member = speller_->plain(values.low + values.step * position);
      if (!is_position) member.proof = Script().add("lia.");
      return member;
    };
  }

  void bind(std::size_t slot, const Spelled& value) {
    speller_->bound_[slot] = value;
    if (has_slots()) speller_->translator_->bind(slot, value.meaning);
  }

  /// The body, or `skipped` where the filter fails.
  Spelled round(Term position, const Spelled& skipped) {
    bind(e_->slot, member_(position));
    const auto body = [&] { return speller_->whole(e_->children[0]); };
    if (!e_->children[2].present()) return body();
    return speller_->conditional(e_->children[2], body, [&] { return skipped; });
  }

  /// The one that the prover gave this loop, since loops are met in the same order.
  Term take_index() {
    std::vector<Term>& left = speller_->indices_;
    const auto found = std::ranges::find(left, count_, terms::count_of);
    if (found == left.end()) return store_->index("i", count_);
    const Term index = *found;
    left.erase(found);
    return index;
  }

  Spelled kept_total() {
    const Ring ring = {e_->text == "xor", {}};
    const Term index = take_index();
    const Code variable = normal_->variable(index);
    const Spelled body = round(index, speller_->number(0));
    Spelled result = speller_->plain(ring.add_over(index, body.term()));
    Script& script = result.proof.emplace();
    script.add("term_by_term {} {}.", arithmetic_of(ring), function_of(variable.text, body.code));
    script.goal([&] { script.add("intros {} ?.", variable).append(body.script()); });
    if (!mentions(body.term(), index->free)) {
      script.add("rewrite -> constant_sum by linear; equal.");
    } else if (ring.is_binary && result.term().is(Op::Sum)) {
      const terms::Digits digits = *as_digits(index, body.term());
      script.add("without_carries {} {}.", text(digits.base),
                 function_of(variable.text, text(digits.digit)));
    } else {
      script.add("reflexivity.");
    }
    return result;
  }

  /// A round as `so_far * factor + summand`.
  struct Round {
    Term so_far;
    Spelled next;
    Ring ring;
    Term factor;
    Term summand;
  };

  std::optional<Round> linear_round(Term index, Term start, const terms::Values& range) try {
    const Term so_far = store_->declare({e_->accumulator, Role::Auxiliary, range});
    bind(e_->slot + 1, speller_->plain(so_far));
    const Spelled next = round(index, speller_->plain(so_far));
    const auto [ring, value] = as_ring_value(next.term());
    const auto parts = expand(value, ring, so_far->free);
    const auto is_within = [&](Term term) {
      return (!range.low || is_not_negative(term)) && (!range.high || at_most(term, range.high));
    };
    if (!parts || !is_within(start) || !is_within(next.term())) return std::nullopt;
    Round result = {so_far, next, ring, store_->number(0), store_->number(0)};
    for (const terms::Part& part : *parts) {
      if (part.unknowns.empty()) {
        result.summand = part.coefficient;
      } else if (part.indices.empty() && part.unknowns[0].exponent.is(1) &&
                 !mentions(part.coefficient, index->free)) {
        result.factor = part.coefficient;
      } else {
        return std::nullopt;
      }
    }
    return result;
  } catch (const terms::Unsupported&) {
    return std::nullopt;
  }

  std::optional<Spelled> kept_fold() {
    const std::vector<Term> before = speller_->indices_;
    const Spelled start = speller_->whole(e_->children[3]);
    const Term zero = store_->number(0);
    // The less is assumed of the values so far, the less must be proven of them.
    std::vector<terms::Values> ranges = {{}, {zero}};
    const Term top = highest(speller_->translator_->number(*e_));
    if (top && highest(start.term())) ranges.push_back({zero, maximum(top, highest(start.term()))});
    for (const terms::Values& range : ranges) {
      speller_->indices_ = before;
      const Term index = take_index();
      if (const std::optional<Round> found = linear_round(index, start.term(), range))
        return by_horner(index, start, *found);
    }
    speller_->indices_ = before;
    return std::nullopt;
  }

  Spelled by_horner(Term index, const Spelled& start, const Round& found) {
    const Ring& ring = found.ring;
    const Term last = ring.add_over(
        index, ring.multiply(found.summand, ring.power_of(found.factor, count_ - 1 - index)));
    Spelled result = speller_->plain(ring.reduced(
        ring.add(ring.multiply(start.term(), ring.power_of(found.factor, count_)), last)));
    const terms::Values& range = found.so_far->symbol->values;
    const Code so_far = normal_->variable(found.so_far);
    const Code variable = normal_->variable(index);
    const Code kept = !range.low   ? Code{"True"}
                      : range.high ? in_range(so_far, text(range.high + 1))
                                   : infix(numeral(0), "<=", so_far);
    const std::string both = fmt::format("{} {}", so_far, variable);
    Script& script = result.proof.emplace();
    script.add("apply: (by_horner {} {} {} {} {} {} {}).", arithmetic_of(ring),
               ring.modulus ? text(ring.modulus) : numeral(0), function_of(so_far.text, kept),
               start.code, function_of(both, found.next.code), text(found.factor),
               function_of(variable.text, text(found.summand)));
    script.goal(start.script());
    script.goal([&] { script.add("intros {} ? ?.", both).append(found.next.script()); });
    script.add("all: horner_conditions.");
    return result;
  }

  Spelled written_out() {
    const std::optional<Integer> rounds = whole_number(count_);
    if (!rounds) throw Unexportable("it cannot follow this loop");
    const bool is_fold = e_->text == "fold";
    const Spelled neutral = speller_->number(e_->text == "prod" ? 1 : 0);
    Spelled result = is_fold ? speller_->whole(e_->children[3]) : neutral;
    Script all;
    all.add("from_start {}.", result.code).goal(result.script());
    for (Integer i = 0; i < *rounds; i += 1) {
      const Spelled so_far = speller_->plain(result.term());
      if (is_fold) bind(e_->slot + 1, so_far);
      result = round(store_->number(i), is_fold ? so_far : neutral);
      if (!is_fold)
        result = speller_->operated(formula::joining_operator(e_->text), so_far, result);
      all.add("next_round {}.", result.code).goal(result.script());
    }
    result.proof = all.add("exact: no_more_rounds.");
    return result;
  }

  Speller* speller_;
  TermText* normal_;
  terms::Store* store_;
  const formula::Expression* e_;
  Term count_;
  std::function<Spelled(Term position)> member_;
  Script script_;
};

Spelled Speller::loop(const formula::Expression& e) { return Loop(*this, e).spell(); }

Spelled Speller::total_of_entries(const formula::Expression& e) {
  formula::Expression over = e;
  over.kind = formula::Kind::Loop;
  over.children.assign(4, {});
  over.slot = typed_->family().slots();
  over.children[0].kind = formula::Kind::Name;
  over.children[0].slot = over.slot;
  over.children[1].kind = formula::Kind::Entries;
  over.children[1].children = e.children;
  return loop(over);
}

}  // namespace hashproof::coq
