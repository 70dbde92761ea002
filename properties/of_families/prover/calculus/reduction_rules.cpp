
#include "../../../../families/numbers/arithmetic.hpp"
#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/finite_fields.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

// The rules that bound one event by several others: those of a term with more values, or of
// another kind.
namespace hashproof::calculus {
namespace {

/// A map that sends several values of a term to one.
struct Reduction {
  enum class Kind : std::uint8_t { None, Remainder, Quotient };
  Kind kind;
  Term inner;
  /// The modulus, or the length of a run of values with one quotient.
  Term size;
  /// The inner term has at most so many consecutive values.
  Term range;

  Term largest_class() const {
    if (kind == Kind::None) return inner.store().number(1);
    return kind == Kind::Remainder ? ceil_div(range, size) : size;
  }

  /// The ordered pairs of inner values that go to one value, with or without the equal ones.
  Term pairs(bool with_equal) const {
    const Term largest = largest_class();
    if (kind == Kind::None || !whole_number(range) || !whole_number(size))
      return range * (largest - (with_equal ? 0 : 1));
    const Term all = equal_pairs(range, size, kind == Kind::Quotient);
    return with_equal ? all : all - range;
  }
};

std::optional<Reduction> reduction(Reduction::Kind kind, Term inner, Term size) {
  const Term width = width_of(inner);
  if (!width || !is_constant(size) || !is_integer(width) || !is_not_negative(width))
    return std::nullopt;
  return Reduction{kind, inner, size, width + 1};
}

std::optional<Reduction> as_reduction(Term term) {
  if (term.is(Op::Mod)) return reduction(Reduction::Kind::Remainder, term[0], term[1]);
  if (!term.is(Op::Div) || !is_constant(term[1])) return std::nullopt;
  const Term varying = summands_where(term[0], [](Term each) { return !is_constant(each); });
  const Term scale = common_factor(varying, ~term.store().with_role(Role::Constant));
  if (!is_positive(scale) || !is_integer(varying / scale)) return std::nullopt;
  return reduction(Reduction::Kind::Quotient, varying / scale, ceil_div(term[1], scale));
}

/// Whether the inner term has different values wherever the lemma applies.
bool is_never_equal(const Goal& goal, Term inner, const Lemma& lemma) {
  return goal.keys == 2 && implies_agreement(goal, {inner}, lemma.inputs);
}

Lemma by_reduced_values(const Goal& goal, const Reduction& map, const Lemma& premise) {
  Lemma lemma = premise;
  const bool differs = is_never_equal(goal, map.inner, premise);
  const Term tuples = differs ? map.range * (map.range - 1) : power(map.range, Integer(goal.keys));
  // No tuple is likelier than the mean, so all are equally likely.
  lemma.is_same_for_all_keys = (premise.chance * tuples).is(1);
  const Term largest = map.largest_class();
  const std::string classes =
      map.kind == Reduction::Kind::None
          ? fmt::format("`@` has at most {} values.", shown(map.range))
          : fmt::format("Of the {} values of {}, at most {} give one value of `@`.",
                        shown(map.range), shown(map.inner), shown(largest));
  Term count = power(largest, Integer(goal.keys));
  if (goal.happening != Happening::Values)
    count = map.pairs(!differs || goal.happening == Happening::Difference);
  lemma.chance = premise.chance * count;
  lemma.reason = fmt::format(
      "{}{} So at most {} {} give the event, and #1 bounds the chance of each.", classes,
      differs && goal.happening == Happening::Collision
          ? fmt::format(" Under each function, {} is injective in {}, so its two values differ.",
                        shown(map.inner), shown(premise.inputs))
          : "",
      shown(count),
      goal.keys == 1   ? "values"
      : goal.keys == 2 ? "pairs of values"
                       : "tuples of values");
  return lemma;
}

/// Adds the move in which `count` differences of the inner term give the event. For a collision,
/// one of them is 0.
void add_differences(const Goal& goal, Term inner, const Ring& group, Term count, Moves& moves) {
  const auto conclude = [=](Premises premises) {
    Lemma lemma = premises[0];
    const bool differs =
        goal.happening == Happening::Collision && is_never_equal(goal, inner, lemma);
    const Term left = differs ? count - 1 : count;
    lemma.chance = lemma.chance * left;
    lemma.is_same_for_all_keys = false;
    lemma.reason = fmt::format(
        "The event needs the {} of the two values of {} to be one of at most {}{}, and #1 bounds "
        "the chance of each.",
        group.is_binary ? "xor" : "difference", shown(inner), shown(left),
        differs                          ? ", since those values are never equal"
        : group.is_binary || group.field ? ""
                                         : ", of either sign");
    return lemma;
  };
  moves.push_back(
      {{}, group.is_binary ? "xor" : "sum", {goal.difference_of(inner, group)}, conclude});
}

/// How many integer differences of the inner term give the event, or null.
Term integer_differences(const Goal& goal, const Reduction& map, Term divisor) {
  if (map.kind == Reduction::Kind::Remainder) {
    return goal.happening == Happening::Collision ? div(map.range - 1, map.size) * 2 + 1
                                                  : ceil_div(map.range * 2 - 1, map.size);
  }
  if (map.kind == Reduction::Kind::None) return map.range.store().number(1);
  // Only runs of one length turn a difference of quotients into a run of differences.
  const Term modulus = goal.group.modulus;
  const bool wraps_alike =
      !modulus || (map.inner.is(Op::Mod) && map.inner[1] == modulus * map.size);
  const bool fits = goal.happening == Happening::Collision ||
                    (divisor == map.size && map.inner == goal.single()[0] && wraps_alike);
  return fits ? map.size * 2 - 1 : Term();
}

void add_sum_differences(const Goal& goal, const std::optional<Reduction>& map, Moves& moves) {
  const Term term = goal.single();
  const Term count =
      map ? integer_differences(goal, *map, term.is(Op::Div) ? term[1] : Term()) : Term();
  if (!count) return;
  const Ring own = as_ring_value(map->inner).ring;
  if (!own.is_binary && !own.field) add_differences(goal, map->inner, own, count, moves);
}

void add_xor_differences(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if ((!term.is(Op::Mod) && !term.is(Op::Div)) || !is_constant(term[1]) || !log_two(term[1]))
    return;
  const Term bits = bits_of(term[0]);
  if (!bits) return;
  const Term lost = term.is(Op::Div) ? term[1] : two_to(bits) / term[1];
  if (is_integer(lost)) add_differences(goal, term[0], {true, {}}, lost, moves);
}

/// A field adds digit by digit, so values that agree in some digits have a difference without them.
void add_field_differences(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if ((!term.is(Op::Mod) && !term.is(Op::Div)) || !is_constant(term[1])) return;
  const Ring ring = as_ring_value(term[0]).ring;
  const Term rest =
      ring.field && !ring.adds_by_xor() ? quotient(order_of(ring.field), term[1]) : Term();
  if (rest) add_differences(goal, term[0], ring, term.is(Op::Div) ? term[1] : rest, moves);
}

/// A difference modulo M is one of k differences modulo k*M, the power of two above the term.
void add_finer_differences(const Goal& goal, Moves& moves) {
  const Term bits = goal.single().is(Op::Mod) ? Term() : bits_of(goal.single());
  const Term count = bits ? quotient(two_to(bits), goal.group.modulus) : Term();
  if (!at_most(goal.store().number(2), count)) return;
  add_differences(goal, goal.single(), {false, goal.group.modulus * count}, count, moves);
  moves.back().choice = "finer";
}

/// A collision is the difference 0. What has no parameter is one more input, if the rest agrees
/// whenever its inputs do.
Lemma by_difference_zero(const Goal& goal, const terms::RingValue& value, const Lemma& premise) {
  std::vector<Term> with;
  std::vector<Term> without;
  for (const Term summand : value.ring.summands(value.value))
    (reads_parameters(summand) ? with : without).push_back(summand);
  Lemma lemma = premise;
  lemma.is_same_for_all_keys = false;
  lemma.reason = "A collision is the difference 0, which #1 bounds.";
  const Term plain = value.ring.reduced(value.ring.total(goal.store(), without));
  const Term drawn = value.ring.reduced(value.ring.total(goal.store(), with));
  if (reads_key(plain) && implies_agreement(goal, premise.inputs, {drawn})) {
    lemma.inputs.push_back(plain);
    lemma.reason += " Keys that differ only in " + shown(plain) + " never collide.";
  }
  return lemma;
}

}  // namespace

Term equal_pairs(Term range, Term size, bool in_runs) {
  const Term rest = mod(range, size);
  const Term times = div(range, size);
  return in_runs ? times * size * size + rest * rest
                 : size * times * times + rest * (times * 2 + 1);
}

void add_reduced_values(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term) return;
  const auto add = [&](const char* choice, const std::optional<Reduction>& map) {
    if (!map) return;
    moves.push_back({{}, choice, {goal.values_of(map->inner, goal.keys)}, [=](Premises premises) {
                       return by_reduced_values(goal, *map, premises[0]);
                     }});
  };
  // By Cauchy and Schwarz, no difference has more pairs of values than a collision has.
  const Term modulus = goal.group.modulus;
  const Term width = width_of(term);
  if (!modulus || (width && at_most(width + 1, modulus))) add("inner", as_reduction(term));
  if (goal.happening == Happening::Values) return;
  add("own", modulus ? reduction(Reduction::Kind::Remainder, term, modulus)
                     : reduction(Reduction::Kind::None, term, goal.store().number(1)));
}

void add_reduced_differences(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term || goal.happening == Happening::Values || goal.group.field) return;
  if (goal.happening == Happening::Collision) add_field_differences(goal, moves);
  if (goal.happening == Happening::Collision || goal.group.is_binary)
    add_xor_differences(goal, moves);
  if (goal.group.is_binary) return;
  if (goal.happening == Happening::Collision || term.is(Op::Div))
    add_sum_differences(goal, as_reduction(term), moves);
  if (goal.group.modulus) {
    add_sum_differences(goal, reduction(Reduction::Kind::Remainder, term, goal.group.modulus),
                        moves);
    if (log_two(goal.group.modulus)) add_finer_differences(goal, moves);
  } else if (goal.happening == Happening::Difference && as_ring_value(term).ring.modulus) {
    add_sum_differences(goal, reduction(Reduction::Kind::None, term, goal.store().number(1)),
                        moves);
  }
}

void add_weaker_event(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term || goal.happening == Happening::Difference || goal.keys != 2) return;
  const terms::RingValue value = as_ring_value(term);
  moves.push_back({{}, "", {goal.difference_of(term, value.ring)}, [=](Premises premises) {
                     if (goal.happening == Happening::Collision)
                       return by_difference_zero(goal, value, premises[0]);
                     return Lemma{premises[0].chance, premises[0].inputs, premises[0].drawn,
                                  "Two given values have a given difference, which #1 bounds."};
                   }});
}

}  // namespace hashproof::calculus
