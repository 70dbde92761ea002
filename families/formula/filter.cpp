#include "filter.hpp"

#include <algorithm>
#include <span>

#include "../numbers/arithmetic.hpp"
#include "sets.hpp"

namespace hashproof::formula {
namespace {

constexpr int longest_period = 1 << 16;

/// Recognises conditions whose effect on a set follows without trying every member.
class Shortcuts {
 public:
  Shortcuts(std::size_t slot, Evaluator& evaluator) : slot_(slot), evaluator_(&evaluator) {}

  std::optional<Domain> cut(const Domain& set, const Expression& condition) {
    if (set.size() == 0) return set;
    if (const auto* holes = set.as<Domain::Without>()) return cut_around(*holes, condition);
    if (const Expression* other = compared_with_name(condition)) {
      const Operator op = condition.operators[0];
      if (op == Operator::NotEqual) return except(set, condition, (*evaluator_)(*other));
      if (op != Operator::Equal && set.as<Domain::Progression>()) return bounded(set, condition);
    }
    if (!set.as<Domain::Progression>()) return std::nullopt;
    const std::optional<Integer> length = period(condition);
    return length ? periodic(set, condition, *length) : std::nullopt;
  }

  bool holds(const Expression& condition, const Value& member) {
    evaluator_->set(slot_, member);
    return evaluator_->test(condition);
  }

 private:
  bool is_name(const Expression& e) const { return e.kind == Kind::Name && e.slot == slot_; }

  /// The other side of `name < other` or `other < name`, for any comparison.
  const Expression* compared_with_name(const Expression& e) const {
    if (!e.is_chain(Level::Comparison) || e.children.size() != 2) return nullptr;
    for (const std::size_t side : {0U, 1U}) {
      const Expression& other = e.children[1 - side];
      if (is_name(e.children[side]) && !mentions(other, slot_)) return &other;
    }
    return nullptr;
  }

  /// A recognised condition has a value for every member, so it can come before the exceptions.
  std::optional<Domain> cut_around(const Domain::Without& set, const Expression& condition) {
    std::optional<Domain> rest = cut(set.parts[0], condition);
    if (!rest) return std::nullopt;
    std::vector<Integer> holes;
    for (const Integer& hole : set.indices) {
      if (const auto index = rest->find(set.parts[0].at(hole))) holes.push_back(*index);
    }
    return rest->without(std::move(holes));
  }

  Domain except(const Domain& set, const Expression& condition, const Value& member) {
    holds(condition, set.at(0));  // refuses a number compared with a vector
    const std::optional<Integer> index = set.find(member);
    return index ? set.without({*index}) : set;
  }

  /// A bound changes its truth at most once along a progression.
  Domain bounded(const Domain& set, const Expression& condition) {
    const bool at_start = holds(condition, set.at(0));
    Integer same = 0;
    Integer changed = set.size();
    while (changed - same > 1) {
      const Integer middle = (same + changed) >> 1;
      (holds(condition, set.at(middle)) == at_start ? same : changed) = middle;
    }
    const auto& line = *set.as<Domain::Progression>();
    return at_start ? Domain::progression(line.first, line.step, changed)
                    : Domain::progression(line.first + line.step * changed, line.step,
                                          set.size() - changed);
  }

  /// A number whose addition to the name leaves the value as it is.
  std::optional<Integer> period(const Expression& e) {
    if (!mentions(e, slot_)) return 1;
    const std::vector<Expression>& c = e.children;
    if (e.kind == Kind::Call && (e.text == "odd" || e.text == "even") && is_name(c[0])) return 2;
    if (c.size() == 2 && is_name(c[0]) && !mentions(c[1], slot_)) {
      const Value other = (*evaluator_)(c[1]);
      if (!other.is_whole() || other.whole() < 1) return std::nullopt;
      const Integer& n = other.whole();
      if (e.kind == Kind::Call && e.text == "gcd") return n;
      if (e.kind != Kind::Chain) return std::nullopt;
      if (e.operators[0] == Operator::BitAnd) return power_of_two(bit_length(n));
      if (e.operators[0] == Operator::Mod || e.operators[0] == Operator::Percent) return n;
    }
    // Only where every child is always evaluated, since period() evaluates parts of them.
    const bool is_one_comparison = e.is_chain(Level::Comparison) && c.size() == 2;
    if (e.kind != Kind::Unary && !is_one_comparison) return std::nullopt;
    Integer common = 1;
    for (const Expression& child : c) {
      const std::optional<Integer> own = period(child);
      if (!own) return std::nullopt;
      common = floor_div(common * *own, gcd(common, *own));
    }
    return common;
  }

  /// Succeeds if the members kept in one period are evenly spaced, also around its end.
  std::optional<Domain> periodic(const Domain& set, const Expression& condition,
                                 const Integer& length) {
    if (length > longest_period || length > set.size()) return std::nullopt;
    std::vector<Integer> kept;
    for (Integer index = 0; index < length; index += 1) {
      if (holds(condition, set.at(index))) kept.push_back(index);
    }
    if (kept.empty()) return Domain::listed({});
    const Integer gap = floor_div(length, kept.size());
    if (gap * kept.size() != length) return std::nullopt;
    for (std::size_t i = 1; i < kept.size(); ++i) {
      if (kept[i] - kept[i - 1] != gap) return std::nullopt;
    }
    return Domain::progression(set.at(kept[0]).whole(), set.as<Domain::Progression>()->step * gap,
                               ceil_div(set.size() - kept[0], gap));
  }

  std::size_t slot_;
  Evaluator* evaluator_;
};

}  // namespace

bool filter(Domain& set, const Expression& condition, std::size_t slot, Evaluator& evaluator) {
  Shortcuts shortcuts(slot, evaluator);
  std::span<const Expression> parts(&condition, 1);
  if (condition.is_chain(Level::And)) parts = condition.children;
  // In order, since an earlier part may guard a later one. The cap keeps the set shallow.
  constexpr std::size_t most_cuts = 64;
  for (std::size_t cuts = 0; !parts.empty() && cuts < most_cuts; ++cuts) {
    std::optional<Domain> cut = shortcuts.cut(set, parts[0]);
    if (!cut) break;
    set = std::move(*cut);
    parts = parts.subspan(1);
  }
  if (parts.empty()) return true;
  const auto keeps = [&](const Value& member) {
    return std::ranges::all_of(parts, [&](const auto& e) { return shortcuts.holds(e, member); });
  };
  // A few members from the far end show what each costs.
  constexpr int probes = 16;
  Work& work = evaluator.work();
  const std::uint64_t before = work.spent();
  if (set.size() > 64 * probes) {
    for (int back = probes; back > 0; --back) keeps(set.at(set.size() - back));
  }
  const std::uint64_t each = ((work.spent() - before) / probes) + (4 * set.leaves());
  if (set.size() * each * 2 > work.limit() - work.spent()) return false;
  set = try_each(set, keeps, work);
  return true;
}

}  // namespace hashproof::formula
