#include "sets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/primes.hpp"
#include "operators.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;

Domain range(const Integer& first, const Integer& last, const Integer& step) {
  if (step <= 0) {
    throw Refusal(fmt::format("the step is {}", abbreviate(step)),
                  "Give a step of 1 or more, and the smaller end first.");
  }
  return Domain::progression(first, step, floor_div(last - first, step) + 1);
}

class SetBuilder {
 public:
  SetBuilder(const Evaluate& evaluate, Work& work) : evaluate_(&evaluate), work_(&work) {}

  Domain build(const Expression& set) {
    try {
      return unplaced(set);
    } catch (const Refusal& refusal) {
      throw refusal.at(set.place);
    }
  }

 private:
  Integer whole(const Expression& e) {
    const Value value = (*evaluate_)(e);
    work_->charge(product_cost(value, value));
    try {
      return value.whole();
    } catch (const Refusal& refusal) {
      throw refusal.at(e.place);
    }
  }

  Domain unplaced(const Expression& set) {
    const std::vector<Expression>& c = set.children;
    switch (set.kind) {
      case Kind::Below: return Domain::progression(0, 1, whole(c[0]));
      case Kind::Range: {
        const Integer first = whole(c[0]);
        const Integer last = whole(c[1]);
        return range(first, last, c[2].present() ? whole(c[2]) : 1);
      }
      case Kind::Listed: return listed(c);
      case Kind::Dotted: return dotted(c);
      case Kind::Field: return prime_field(whole(c[0]), set.text.empty() ? 0 : 1);
      case Kind::Units: return units(whole(c[0]));
      case Kind::Vectors: return vectors(build(c[0]), c[1]);
      default: throw Refusal("a vector stands where a set is needed", "Write a set, such as [n].");
    }
  }

  /// A family's own fields are ranges by now. Elsewhere arithmetic is that of whole numbers.
  Domain prime_field(const Integer& order, const Integer& first) {
    work_->charge(primality_cost(order));
    if (primality(order) != Primality::NotPrime) return range(first, order - 1, 1);
    throw Refusal(
        fmt::format("{0} is not prime, so the numbers modulo {0} are no field", abbreviate(order)),
        "Only a family computes in such a field. For the numbers of its elements write [n].")
        .as(text::Fault::Unsupported);
  }

  Domain listed(const std::vector<Expression>& items) {
    std::vector<Value> members;
    for (const Expression& item : items) {
      members.push_back((*evaluate_)(item));
      work_->charge(16 * members.back().words());
    }
    return Domain::listed(std::move(members));
  }

  /// {1, 3, ..., 9}: the members that are written must all lie in their places on one line.
  Domain dotted(const std::vector<Expression>& items) {
    if (items.front().is_chain(Level::Power) && items.back().is_chain(Level::Power)) {
      throw Refusal(
          "these dots have two readings: all numbers between, and the powers alone",
          "Write 'a..b' for all. For powers draw the exponent, as in 'a = 2^i, i in 0..4'.");
    }
    std::vector<Integer> before;
    std::vector<Integer> after;
    std::vector<Integer>* side = &before;
    for (const Expression& item : items) {
      if (item.present()) {
        side->push_back(whole(item));
      } else {
        side = &after;
      }
    }
    const std::vector<Integer>& longer = before.size() > 1 ? before : after;
    const Integer step = longer.size() > 1 ? longer[1] - longer[0] : 1;
    bool regular = step > 0 && floor_mod(after.back() - before[0], step) == 0;
    for (const auto* numbers : {&before, &after}) {
      for (std::size_t i = 1; i < numbers->size(); ++i) {
        regular = regular && (*numbers)[i] - (*numbers)[i - 1] == step;
      }
    }
    if (!regular) {
      throw Refusal("these members do not rise in equal steps, so the dots are unclear",
                    "List them all, or write 'a..b step s'.");
    }
    return range(before[0], after.back(), step);
  }

  Domain units(const Integer& n) {
    if (is_power_of_two(n)) return range(1, n - 1, 2);
    work_->charge(primality_cost(n));
    Domain all = range(1, n - 1, 1);
    if (primality(n) == Primality::Prime) return all;
    return try_each(all, [&](const Value& v) { return gcd(v.whole(), n) == 1; }, *work_);
  }

  Domain vectors(const Domain& entries, const Expression& lengths) {
    const bool several = lengths.kind == Kind::Range;
    if (several && lengths.children[2].present()) {
      throw Refusal("lengths take no step", "Use a filter, as in 'x in S^(1..5) if odd(len(x))'.");
    }
    const Integer shortest = whole(several ? lengths.children[0] : lengths);
    const Integer longest = several ? whole(lengths.children[1]) : shortest;
    if (shortest < 0) throw Refusal("a length is negative", "Give a length of 0 or more.");
    if (longest < shortest) return Domain::listed({});
    if (longest > limits::vector_entries) throw vector_too_long();
    const Domain result = Domain::vectors(entries, wrap64(shortest), wrap64(longest));
    // Products of longer numbers than a formula has are no longer quadratic.
    const bool is_long = bit_length(result.size()) > limits::integer_bits;
    work_->charge(4 * product_cost(result.size(),
                                   is_long ? power_of_two(limits::integer_bits) : result.size()));
    return result;
  }

  const Evaluate* evaluate_;
  Work* work_;
};

}  // namespace

Domain build_set(const Expression& set, const Evaluate& evaluate, Work& work) {
  return SetBuilder(evaluate, work).build(set);
}

Domain try_each(const Domain& set, const std::function<bool(const Value&)>& keeps, Work& work) {
  const std::uint64_t each = 4 * set.leaves();
  if (set.size() * each > work.limit() - work.spent()) {
    throw OutOfReach(fmt::format("a filter would have to try {} members, past the limit of {}",
                                 abbreviate(set.size()), work.limit() / each));
  }
  std::vector<std::uint32_t> kept;
  for (std::uint32_t index = 0; index < set.size(); ++index) {
    const Value member = set.at(index);
    work.charge(member.words());
    if (keeps(member)) kept.push_back(index);
  }
  return set.only(std::move(kept));
}

}  // namespace hashproof::formula
