#include "knowledge.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "divisibility.hpp"
#include "fields.hpp"
#include "inequalities.hpp"
#include "operations.hpp"
#include "places.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

bool spans_less_than(Term term, Term size) {
  const Term width = width_of(term);
  return width && at_most(width + 1, size);
}

/// Whether the known entries of a vector are all of them: as many as it has, and none twice.
bool are_all_entries(const Symbol& vector, std::vector<Term> entries, const Symbols& ranging) {
  Store& store = entries[0].store();
  std::ranges::stable_sort(entries, std::greater(),
                           [&](Term entry) { return (entry->free & ranging).count(); });
  std::vector<Term> counted;
  Term total = store.number(0);
  for (const Term entry : entries) {
    const Symbols indices = entry->free & ranging;
    const auto is_other = [&](Term other) { return never_same(entry, other, Keys::One); };
    if (!std::ranges::all_of(counted, is_other) || !tell(entry->operands, indices, Keys::One))
      continue;
    counted.push_back(entry);
    total = total + instances_of(store, indices);
  }
  Term size = store.number(1);
  for (const Term length : vector.lengths) size = size * length;
  return at_most(size, total);
}

}  // namespace

Knowledge::Knowledge(const std::vector<Term>& given, const Symbols& varying, const Symbols& ranging)
    : varying_(varying), ranging_(ranging) {
  for (const Term term : given) learn(term, {});
  for (std::size_t before = 0; std::exchange(before, known_.size()) != known_.size();) {
    for (std::size_t i = 0; i < items_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      if (items_[i].is_undone) continue;
      const Term term = items_[i].term;
      term.store().charge(4);
      bool is_undone = knows_parts_of(term);
      // What comes from a list is known only if the list is not empty.
      const Symbols indices = term->free | (term.is(Op::Sum) ? term[0]->free : Symbols());
      for (const Term part : is_undone ? std::vector<Term>() : undo(term))
        is_undone = (part != term && learn(part, indices & ranging_, term)) || is_undone;
      items_[i].is_undone = is_undone;
    }
    learn_vectors();
  }
}

bool Knowledge::learn(Term term, const Symbols& indices_of_source, Term source) {
  Store& store = term.store();
  for (const Term index : store.members(indices_of_source & ~term->free)) {
    if (!is_positive(count_of(index))) return false;
  }
  if (mentions(term, varying_) && known_.insert(term).second) {
    items_.push_back({term});
    findings_.push_back({term, source});
  }
  for (const Term index : store.members(term->free & ranging_)) learn(count_of(index), {});
  return true;
}

void Knowledge::learn_vectors() {
  std::map<std::size_t, std::vector<Term>> entries;
  for (const Item& item : items_) {
    const Term term = item.term;
    if (!term.is(Op::Entry) || term->symbol->role != Role::Key) continue;
    const Symbols data = term.store().with_role(Role::Key);
    if (std::ranges::all_of(term->operands,
                            [&](Term at) { return !mentions(at, data) && knows(at); }))
      entries[term->symbol->number].push_back(term);
  }
  for (const auto& [number, known] : entries) {
    const Symbol& vector = *known[0]->symbol;
    if (known_vectors_[number] || !knows(vector.lengths[0]) ||
        !are_all_entries(vector, known, ranging_))
      continue;
    known_vectors_.set(number);
    findings_.push_back({known[0].store().members(only(vector))[0], {}});
    known_.insert(findings_.back().term);
  }
}

bool Knowledge::knows(Term term) const {
  return !mentions(term, varying_ & ~known_vectors_) || known_.contains(term) ||
         knows_parts_of(term);
}

bool Knowledge::knows_parts_of(Term term) const {
  term.store().charge(1);
  if (term->symbol != nullptr && varying_[term->symbol->number]) {
    const Values& values = term->symbol->values;
    const bool has_one_value = values.low && values.low == values.high && is_constant(values.low);
    if (term.is(Op::Entry) && known_.contains(term)) return false;
    if (!known_vectors_[term->symbol->number] && !has_one_value) return false;
  }
  if (term.is(Op::Sum) || term.is(Op::XorSum))
    return mentions(term[0], ranging_) && knows(count_of(term[0])) && knows(term[1]);
  return std::ranges::all_of(children(term), [&](Term child) { return knows(child); });
}

bool Knowledge::determines(Term term) const {
  std::vector<Term> needed = {term};
  for (const Term index : term.store().members(term->free & ranging_))
    needed.push_back(count_of(index));
  if (term.is(Op::Symbol))
    needed.insert(needed.end(), term->symbol->lengths.begin(), term->symbol->lengths.end());
  return std::ranges::all_of(needed, [&](Term each) { return knows(each); });
}

std::vector<Term> Knowledge::simplest() const {
  std::vector<Term> terms;
  for (const Item& item : items_) {
    if (!item.is_undone) terms.push_back(item.term);
  }
  return terms;
}

Term Knowledge::unknown_summands(Term value, const Ring& ring) const {
  std::vector<Term> summands = ring.summands(value);
  if (summands.size() > 1) std::erase_if(summands, [&](Term summand) { return knows(summand); });
  return ring.total(value.store(), summands);
}

std::vector<Term> Knowledge::undo(Term term) const {
  switch (term->op) {
    case Op::Polynomial: return undo_sum(term, {});
    case Op::InField: return undo_known_operands(term[0], {.field = term[1]});
    case Op::Mod: return knows(term[1]) ? undo_remainder(term) : std::vector<Term>();
    case Op::Div: return knows(term[1]) ? undo_quotient(term) : std::vector<Term>();
    case Op::Xor:
    case Op::CarrylessProduct: return undo_binary(term, {true, {}});
    case Op::CarrylessMod: return undo_binary(term[0], {true, term[1]});
    case Op::Sum: {
      const bool is_whole_list = mentions(term[0], ranging_) && knows(count_of(term[0]));
      const auto digits = is_whole_list ? as_digits(term[0], term[1]) : std::nullopt;
      return digits ? std::vector{digits->digit} : std::vector<Term>();
    }
    case Op::Lookup: {
      const std::set<Term> distinct(term->operands.begin() + 1, term->operands.end());
      return distinct.size() + 1 == term->operands.size() ? std::vector{term[0]}
                                                          : std::vector<Term>();
    }
    default: return {};
  }
}

std::vector<Term> Knowledge::undo_known_operands(Term value, const Ring& ring) const {
  if (!is_integer(value)) return {};
  if (const Term unknown = unknown_summands(value, ring); unknown != value)
    return {ring.reduced(unknown)};
  for (const Term atom : value.is(Op::Polynomial) ? atoms_of(value) : std::vector<Term>()) {
    const std::optional<Line> line = as_line(value, atom);
    if (line && line->rest.is(0) && is_integer(line->slope) && knows(line->slope) &&
        cancels(line->slope, ring))
      return {ring.reduced(atom)};
  }
  if (const Term factor = common_factor(value, varying_);
      !factor.is(1) && cancels(factor, ring) && is_integer(value / factor))
    return {ring.reduced(value / factor)};
  return {};
}

std::vector<Term> Knowledge::undo_sum(Term value, Term modulus) const {
  std::vector<Term> rest = undo_known_operands(value, {false, modulus});
  if (!rest.empty() || !is_integer(value)) return rest;
  if (modulus && spans_less_than(value, modulus)) return {value};
  for (const Term summand : summands_of(value)) {
    const Term signed_weight = common_factor(summand, varying_);
    const Term weight = is_positive(signed_weight) ? signed_weight : -signed_weight;
    if (!is_positive(weight) || (modulus && !divides(weight, modulus))) continue;
    const auto [high, low] = divide(value, weight);
    if (!low.is(0) && !high.is(0) && spans_less_than(low, weight))
      return {low, modulus ? mod(high, quotient(modulus, weight)) : high};
  }
  return {};
}

std::vector<Term> Knowledge::undo_remainder(Term term) const {
  const Term value = term[0];
  const Term modulus = term[1];
  if (value.is(Op::Xor) && log_two(modulus)) {
    if (const Term unknown = unknown_summands(value, {true, {}}); unknown != value)
      return {mod(unknown, modulus)};
    std::vector<Term> operands = value->operands;
    for (Term& operand : operands) operand = mod(operand, modulus);
    if (const Term word = undo_shifts(xor_of(term.store(), operands))) return {word};
  }
  for (const Item& item : items_) {
    const Term other = item.term;
    if (!other.is(Op::Mod) || other == term || other[0] != value || !whole_number(modulus) ||
        !whole_number(other[1]) || !cancels(other[1], {false, modulus}))
      continue;
    return {mod(value, modulus * other[1])};
  }
  return undo_sum(value, modulus);
}

std::vector<Term> Knowledge::undo_quotient(Term term) const {
  const Term value = term[0];
  const Term divisor = term[1];
  for (const Term index : term.store().members(divisor->free & ranging_)) {
    // All digits from one place to another.
    const std::optional<Places> places = as_places(index, divisor);
    if (places && value.is(Op::Mod) && value[1] == divisor * places->base &&
        !mentions(value[0], index->free))
      return {div(mod(value[0], places->lowest * power(places->base, count_of(index))),
                  places->lowest)};
  }
  if (knows(mod(value, divisor))) return {value};
  // The digits just below these.
  for (const Item& item : items_) {
    const Term lower = item.term;
    if (lower.is(Op::Div) && lower[0] == mod(value, divisor) && knows(lower[1]) &&
        divides(lower[1], divisor) && !mentions(lower, ranging_ & ~term->free))
      return {div(value, lower[1])};
  }
  return {};
}

std::vector<Term> Knowledge::undo_binary(Term value, const Ring& ring) const {
  if (ring.modulus && !std::ranges::all_of(xor_operands(value), is_not_negative)) return {};
  if (const Term unknown = unknown_summands(value, ring); unknown != value)
    return {ring.reduced(unknown)};
  if (value.is(Op::CarrylessProduct)) {
    std::vector<Factor> factors = carryless_factors(value);
    const auto is_idle = [&](const Factor& factor) {
      return knows(factor.base) && knows(factor.exponent) && cancels(factor.base, ring);
    };
    if (std::erase_if(factors, is_idle) != 0)
      return {ring.reduced(carryless_product(value.store(), factors))};
  }
  const Term word = ring.modulus ? Term() : undo_shifts(value);
  return word ? std::vector{word} : std::vector<Term>();
}

/// Whether the two quotients are of one number, but for top bits that the first masks off.
bool Knowledge::divide_alike(Term masked, Term word) const {
  return masked[0] == word[0] || (masked[0].is(Op::Mod) && log_two(word[1]) &&
                                  shift_between(masked[0], word[0]) == word.store().number(0));
}

/// The s for which each bit k of `shifted` is 0 or bit k + s of the word, by a known mask.
Term Knowledge::shift_between(Term shifted, Term word) const {
  if (shifted == word) return word.store().number(0);
  const auto further = [&](Term inner, Term by) {
    const Term shift = by && knows(by) ? shift_between(inner, word) : Term();
    return shift ? shift + by : shift;
  };
  const Term none = word.store().number(0);
  switch (shifted->op) {
    case Op::Polynomial: {
      const Term twos = power_of_two_in(shifted);
      return twos.is(1) || !log_two(twos) ? Term() : further(shifted / twos, -log_two(twos));
    }
    case Op::Div:
      if (word.is(Op::Div) && divide_alike(shifted, word))
        return knows(shifted[1] + word[1]) ? log_two(quotient(shifted[1], word[1])) : Term();
      return further(shifted[0], log_two(shifted[1]));
    case Op::Mod:
      if (!log_two(shifted[1]) || !knows(shifted[1])) return {};
      return mod(word, shifted[1]) == shifted ? none : further(shifted[0], none);
    case Op::And:
      if (knows(shifted[0])) return further(shifted[1], none);
      return knows(shifted[1]) ? further(shifted[0], none) : Term();
    default: return {};
  }
}

/// The word u of an xor of u with shifts of it that all go one way. That is a triangular map.
Term Knowledge::undo_shifts(Term value) const {
  if (!value.is(Op::Xor)) return {};
  constexpr std::size_t most_candidates = 64;
  std::vector<Term> words = value->operands;
  for (std::size_t i = 0; i < words.size() && i < most_candidates; ++i) {
    const Term word = words[i];
    const std::vector<Term> shifted = xor_operands(xor_of(value.store(), {value, word}));
    const auto all_go = [&](int direction) {
      return std::ranges::all_of(shifted, [&](Term each) {
        const Term shift = shift_between(each, word);
        return shift && is_positive(shift * direction);
      });
    };
    if (!shifted.empty() && (all_go(-1) || (all_go(1) && is_not_negative(word)))) return word;
    if (word.is(Op::Div) || word.is(Op::Mod)) words.push_back(word[0]);
    if (word.is(Op::And)) words.insert(words.end(), {word[0], word[1]});
    if (const Term twos = power_of_two_in(word); !twos.is(1)) words.push_back(word / twos);
  }
  return {};
}

}  // namespace hashproof::terms
