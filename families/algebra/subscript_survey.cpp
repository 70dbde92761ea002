#include "subscript_survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <ranges>
#include <set>

#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/primes.hpp"
#include "../syntax/nodes.hpp"

namespace hashproof::algebra {
namespace {

using formula::Axes;
using formula::Axis;
using formula::Clause;
using text::Refusal;

std::pair<const Expression*, std::size_t> root_of(const Expression& entry) {
  const Expression* root = entry.children.data();
  std::size_t depth = 0;
  for (; root->kind == Kind::Index; root = root->children.data()) ++depth;
  return {root, depth};
}

bool is_length(const Expression& e) { return e.kind == Kind::Call && e.text == "len"; }

struct AxisUse {
  /// One that reads it.
  const Expression* entry = nullptr;
  std::optional<Integer> least;
  /// Among the reads that no condition guards.
  std::optional<Integer> greatest;
  bool has_unknown_reads = false;
  /// Then it has unknown reads at all sizes, and else perhaps only at the examples.
  bool reads_at_inputs = false;
  /// Each known subscript in terms of the constants, and those that give the least and greatest.
  std::vector<Expression> reads = {};
  /// Those that would show a count from 1 if they ran past the end.
  std::vector<Expression> telling_reads = {};
  Expression least_read = {};
  Expression greatest_read = {};
};

/// Nothing unless all vectors at that depth have one length.
std::optional<Integer> common_length(const formula::Value& value, std::size_t depth) {
  if (!value.is_vector() || value.entries().empty()) return std::nullopt;
  if (depth == 0) return value.entries().size();
  const std::optional<Integer> first = common_length(value.entries()[0], depth - 1);
  const auto is_alike = [&](const formula::Value& row) {
    return common_length(row, depth - 1) == first;
  };
  return std::ranges::all_of(value.entries() | std::views::drop(1), is_alike) ? first
                                                                              : std::nullopt;
}

/// Follows each loop in its first and last round, where subscripts are least and greatest. A wrong
/// guess of the least leads to a negative index, which is refused.
class SubscriptSurvey {
 public:
  SubscriptSurvey(const Resolved& family, formula::Work work)
      : family_(&family), work_(work), constants_(family, work), reads_(family.names().size()) {
    give_examples();
    visit(family.formula().body, false);
    for (const Clause& clause : family.formula().clauses) visit(clause.filter, false);
    for (const std::size_t slot : std::views::reverse(family.order())) {
      const Resolved::Name& name = family.names()[slot];
      if (reads_[slot] != Read::Never && name.role != Resolved::Role::Free && !name.clause->is_set)
        visit(name.clause->definition, reads_[slot] == Read::Guarded);
    }
  }

  const std::map<Axis, AxisUse>& uses() const { return uses_; }
  Constants& constants() { return constants_; }

  /// That each loop has rounds, without which an instance would not see its subscripts.
  const std::vector<formula::Assumption>& rounds() const { return rounds_; }

  /// Absent unless it is a drawn vector or a known one.
  Expression typed_length(const Expression& root, std::size_t depth) {
    if (const Expression* lengths = declared_lengths(root, depth)) return *lengths;
    const bool is_known = Constants(*family_, work_).is_known(root);
    const std::optional<Integer> length = is_known ? length_of(root, depth) : std::nullopt;
    return length ? syntax::number_node(*length, {}) : Expression();
  }

  std::optional<Integer> length_of(const Expression& root, std::size_t depth) {
    if (vectors_of(*family_, root) != nullptr) {
      const Expression* lengths = declared_lengths(root, depth);
      if (lengths == nullptr) return std::nullopt;
      return constants_.whole(lengths->kind == Kind::Range ? lengths->children[1] : *lengths);
    }
    const std::optional<formula::Value> vector = constants_.value(root);
    return vector ? common_length(*vector, depth) : std::nullopt;
  }

  /// Whether its entries are also reached in another way, as by `b = a`, sum(a) or a[-1].
  bool is_read_whole(const Axis& axis) const {
    const auto found = least_whole_depths_.find(axis.first);
    return found != least_whole_depths_.end() && found->second <= axis.second;
  }

 private:
  enum class Read : std::uint8_t { Never, Guarded, Always };

  /// Null unless it is drawn as a vector of that depth.
  const Expression* declared_lengths(const Expression& root, std::size_t depth) const {
    const Expression* set = vectors_of(*family_, root);
    if (set == nullptr) return nullptr;
    for (; depth > 0 && set->kind == Kind::Vectors; --depth) set = set->children.data();
    return set->kind == Kind::Vectors ? &set->children[1] : nullptr;
  }

  /// Free constants get distinct values that no text is likely to have, and at which n/2 is whole.
  void give_examples() {
    constexpr std::size_t first_rank = 15;
    constexpr int common_factor = 24;
    const std::vector<Resolved::Name>& names = family_->names();
    for (std::size_t slot = 0; slot < names.size(); ++slot) {
      if (names[slot].role == Resolved::Role::Free)
        constants_.set(slot, common_factor * Integer(nth_prime(first_rank + slot)));
    }
  }

  bool reads_inputs(const Expression& e) const {
    if (is_length(e)) return false;
    if (e.kind == Kind::Name) {
      return e.slot < family_->names().size() ? !family_->names()[e.slot].is_constant()
                                              : drawn_variables_.contains(e.slot);
    }
    return std::ranges::any_of(e.children, [&](const Expression& c) { return reads_inputs(c); });
  }

  void note_whole(const Expression& e) {
    if (e.kind != Kind::Name && e.kind != Kind::Index) return;
    const Axis axis = e.kind == Kind::Name ? Axis(print(e), 0) : axis_of(e);
    const std::size_t depth = axis.second + (e.kind == Kind::Name ? 0 : 1);
    std::size_t& least = least_whole_depths_.try_emplace(axis.first, depth).first->second;
    least = std::min(least, depth);
  }

  void visit(const Expression& e, bool is_guarded, bool is_whole = true) {
    if (e.kind == Kind::Loop) return visit_loop(e, is_guarded);
    if (is_whole) note_whole(e);
    if (e.kind == Kind::Name && e.slot < reads_.size())
      reads_[e.slot] = std::max(reads_[e.slot], is_guarded ? Read::Guarded : Read::Always);
    if (e.kind == Kind::Index || e.kind == Kind::Slice) note(e, is_guarded);
    std::size_t always = e.children.size();
    if (e.kind == Kind::Conditional || e.is_chain(Level::And) || e.is_chain(Level::Or)) always = 1;
    if (e.is_chain(Level::Comparison)) always = 2;
    const bool takes_part =
        is_length(e) || (e.kind == Kind::Index && !e.children[1].is_negated_literal());
    for (std::size_t i = 0; i < e.children.size(); ++i)
      visit(e.children[i], is_guarded || i >= always, i > 0 || !takes_part);
  }

  void learn_lengths(const Expression& e) {
    for (const Expression* name : names_in(e)) {
      if (vectors_of(*family_, *name) == nullptr || !measured_.insert(name->slot).second) continue;
      const std::optional<Integer> length = length_of(*name, 0);
      if (length && *length >= 0 && *length <= limits::vector_entries)
        constants_.set_length(name->slot, wrap64(*length));
    }
  }

  /// With the variables of loops as they are in this round, and lengths as they were declared.
  Expression in_constants(Expression e) {
    if (e.kind == Kind::Name && variables_.contains(e.slot)) return variables_.at(e.slot);
    if (is_length(e) && vectors_of(*family_, e.children[0]) != nullptr)
      return typed_length(e.children[0], 0);
    for (Expression& child : e.children) child = in_constants(std::move(child));
    return e;
  }

  /// Its first and last member. Absent unless the set is a range, with a literal as any step.
  std::pair<Expression, Expression> ends_of(const Expression& set) {
    if (set.kind == Kind::Below)
      return {syntax::number_node(0, {}), one_less(in_constants(set.children[0]))};
    if (set.kind != Kind::Range) return {};
    const Expression first = in_constants(set.children[0]);
    const Expression end = in_constants(set.children[1]);
    const Expression& step = set.children[2];
    if (!step.present()) return {first, end};
    if (step.kind != Kind::Literal) return {};
    using syntax::chain_node;
    const Expression rest =
        chain_node(chain_node(end, Operator::Subtract, first), Operator::Mod, step);
    return {first, chain_node(end, Operator::Subtract, rest)};
  }

  void visit_loop(const Expression& loop, bool is_guarded) {
    constexpr std::size_t most_nested = 6;
    visit(loop.children[1], is_guarded);
    visit(loop.children[3], is_guarded);
    learn_lengths(loop.children[1]);
    const auto [first, last] = ends_of(loop.children[1]);
    if (loop.children[1].kind != Kind::Entries)
      rounds_.push_back(first.present() ? formula::Assumption{one_less(first), last}
                                        : formula::Assumption());
    const auto members = depth_ < most_nested ? constants_.members(loop.children[1]) : std::nullopt;
    const bool has_rounds = members && members->size() > 0;
    ++depth_;
    if (reads_inputs(loop.children[1])) drawn_variables_.insert(loop.slot);
    // An instance may have the rounds that the examples lack, and a subscript 0 in the first.
    if (const auto start = constants_.whole(first);
        start && !has_rounds && depth_ <= most_nested && constants_.has_free()) {
      constants_.set(loop.slot, *start);
      variables_[loop.slot] = first;
      visit(loop.children[0], true);
      constants_.unset(loop.slot);
    }
    for (const bool is_last : {false, true}) {
      if (has_rounds) constants_.set(loop.slot, members->at(is_last ? members->size() - 1 : 0));
      if (first.present()) variables_[loop.slot] = is_last ? last : first;
      visit(loop.children[2], is_guarded || !has_rounds);
      visit(loop.children[0], is_guarded || !has_rounds || loop.children[2].present());
      if (!has_rounds) break;
    }
    --depth_;
    constants_.unset(loop.slot);
    variables_.erase(loop.slot);
    drawn_variables_.erase(loop.slot);
  }

  void note(const Expression& entry, bool is_guarded) {
    if (entry.kind == Kind::Index && entry.children[1].is_negated_literal()) return;
    AxisUse& use = uses_[axis_of(entry)];
    use.entry = &entry;
    learn_lengths(entry.children[1]);
    const auto index =
        entry.kind == Kind::Index ? constants_.whole(entry.children[1]) : std::nullopt;
    use.has_unknown_reads = use.has_unknown_reads || !index;
    use.reads_at_inputs =
        use.reads_at_inputs || entry.kind == Kind::Slice || reads_inputs(entry.children[1]);
    if (!index) return;
    use.reads.push_back(in_constants(entry.children[1]));
    if (!use.least || index < use.least) {
      use.least = index;
      use.least_read = use.reads.back();
    }
    // x[2] is code, and past the end it is a slip.
    const bool is_code =
        entry.children[1].kind == Kind::Literal && entry.place.text().ends_with(']');
    if (!is_code) use.telling_reads.push_back(use.reads.back());
    if (is_guarded || is_code || index <= use.greatest) return;
    use.greatest = index;
    use.greatest_read = use.reads.back();
  }

  const Resolved* family_;
  formula::Work work_;
  Constants constants_;
  std::map<std::size_t, Expression> variables_;
  /// Those of the loops whose sets read inputs.
  std::set<std::size_t> drawn_variables_;
  std::vector<formula::Assumption> rounds_;
  std::vector<Read> reads_;
  std::set<std::size_t> measured_;
  std::map<Axis, AxisUse> uses_;
  /// By the text of a vector: after how few subscripts it stands whole.
  std::map<std::string, std::size_t> least_whole_depths_;
  std::size_t depth_ = 0;
};

void assume_equal(const Expression& a, const Expression& b, Constants& open) {
  open.assume_below(one_less(a), b);
  open.assume_below(one_less(b), a);
}

/// The axes of the listed vectors, each with whether it counts from 1.
std::map<Axis, bool> listed_axes(const Resolved& family, SubscriptSurvey& survey, Constants& open) {
  std::map<Axis, bool> axes;
  for (const formula::Listing& listing : family.formula().listings) {
    Expression name = syntax::name_node(listing.vector, listing.length.place);
    name.slot = family.find(listing.vector).value_or(no_slot);
    const Expression* set = vectors_of(family, name);
    const auto [entry, is_new] = axes.try_emplace({listing.vector, 0}, listing.is_from_one);
    if (set == nullptr || set->children[1].kind == Kind::Range ||
        !survey.constants().are_equal(set->children[1], listing.length) ||
        entry->second != listing.is_from_one) {
      throw Refusal(fmt::format("these entries of {} do not match its set", listing.vector),
                    listing.length.place,
                    fmt::format("Give it one clause, as in '{} in [7]^{}'.", listing.vector,
                                syntax::shown(listing.length)));
    }
    if (!open.are_equal(set->children[1], listing.length))
      assume_equal(set->children[1], listing.length, open);
  }
  return axes;
}

/// Whether no instance counts it from 1, whatever its other subscripts do.
bool assume_from_zero(const AxisUse& use, Constants& open) {
  if (use.reads_at_inputs) return true;
  if (use.least && *use.least < 1) {
    open.assume_below(use.least_read, syntax::number_node(1, {}));
    return true;
  }
  if (use.has_unknown_reads) open.assume_unknown();
  return use.has_unknown_reads;
}

/// The survey gave free constants examples for values. What it saw there must hold for all.
void assume_from_one(const AxisUse& use, const Expression& length, Constants& open) {
  for (const Expression& read : use.reads) open.assume_below(syntax::number_node(0, {}), read);
  if (use.least == 1) open.assume_below(use.least_read, syntax::number_node(2, {}));
  if (!length.present()) return;
  open.assume_below(one_less(length), use.greatest_read);
  for (const Expression& read : use.telling_reads) open.assume_below(one_less(read), length);
}

}  // namespace

const Expression* vectors_of(const Resolved& family, const Expression& name) {
  if (name.kind != Kind::Name || name.slot >= family.names().size()) return nullptr;
  const Resolved::Name& declared = family.names()[name.slot];
  const bool is_vector =
      declared.role == Resolved::Role::Input && declared.clause->definition.kind == Kind::Vectors;
  return is_vector ? &declared.clause->definition : nullptr;
}

Axis axis_of(const Expression& entry) {
  const auto [root, depth] = root_of(entry);
  return {print(*root), depth};
}

Expression one_less(Expression index) {
  const text::Place place = index.place;
  if (index.kind == Kind::Literal && index.value.is_whole() && index.value.whole() > 0)
    return syntax::number_node(index.value.whole() - 1, place);
  if (index.is_chain(Level::Sum) && index.operators == std::vector{Operator::Add} &&
      index.children[1].kind == Kind::Literal && index.children[1].text == "1")
    return index.children[0];
  return syntax::chain_node(std::move(index), Operator::Subtract, syntax::number_node(1, place));
}

Axes axes_from_one(const Resolved& family, Constants& open, formula::Work work) {
  SubscriptSurvey survey(family, work);
  const std::map<Axis, bool> listed = listed_axes(family, survey, open);
  Axes axes;
  for (const auto& [axis, is_from_one] : listed) {
    if (is_from_one) axes.push_back(axis);
  }
  bool is_shown = !axes.empty();
  const std::size_t listed_count = axes.size();
  const Expression* unclear = nullptr;
  Constants if_shown(family, work);
  for (const auto& [axis, use] : survey.uses()) {
    if (listed.contains(axis) || assume_from_zero(use, if_shown)) continue;
    const Expression& root = *root_of(*use.entry).first;
    const bool runs_past = use.greatest && use.greatest == survey.length_of(root, axis.second);
    const Expression length = runs_past ? survey.typed_length(root, axis.second) : Expression();
    if (runs_past && !length.present()) if_shown.assume_unknown();
    assume_from_one(use, length, if_shown);
    is_shown = is_shown || (runs_past && use.least == 1);
    // All entries of a parameter are drawn alike, so it does not matter which one is left out.
    const bool is_parameter = vectors_of(family, root) != nullptr && !survey.is_read_whole(axis) &&
                              !family.names()[root.slot].clause->filter.present() &&
                              std::ranges::count(family.key_slots(), root.slot) == 0;
    if (!runs_past && !is_parameter) unclear = use.entry;
    axes.push_back(axis);
  }
  if (!is_shown) return {};
  for (const formula::Assumption& each : if_shown.assumptions())
    open.assume_below(each.low, each.high);
  if (axes.size() > listed_count) {
    for (const formula::Assumption& each : survey.rounds()) open.assume_below(each.low, each.high);
  }
  if (unclear == nullptr) return axes;
  throw Refusal("this has two readings: subscripts from 0, and from 1 as in the rest of the text",
                unclear->place, "Count all of them from 0, as in x[i - 1].");
}

std::vector<formula::Assumption> assumptions_from_zero(const Resolved& family, formula::Work work) {
  SubscriptSurvey survey(family, work);
  Constants open(family, work);
  for (const auto& [axis, use] : survey.uses()) {
    if (assume_from_zero(use, open) || use.telling_reads.empty()) continue;
    const Expression& root = *root_of(*use.entry).first;
    const Expression length = survey.typed_length(root, axis.second);
    if (length.present()) {
      for (const Expression& read : use.telling_reads) open.assume_below(read, length);
    } else if (open.is_open(root)) {
      open.assume_unknown();
    }
  }
  return open.assumptions();
}

}  // namespace hashproof::algebra
