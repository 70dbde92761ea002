#include <algorithm>

#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "steps.hpp"

namespace hashproof::coq {
namespace {

/// `inner mod size`, or `(scale * inner + shift) // divisor` with runs of `size`, or `inner`
/// itself.
struct Folding {
  Term inner;
  Term size = {};
  Term scale = {};
  Term shift = {};
  Term divisor = {};

  Term range() const { return width_of(inner) + 1; }
  Term largest_class() const {
    return !size ? inner.store().number(1) : divisor ? size : ceil_div(range(), size);
  }
};

std::optional<Folding> folding_in(Term term) {
  if (term.is(Op::Mod)) return Folding{term[0], term[1]};
  if (!term.is(Op::Div) || !is_constant(term[1])) return std::nullopt;
  const Term varying = summands_where(term[0], [](Term each) { return !is_constant(each); });
  const Term scale = common_factor(varying, ~term.store().with_role(Role::Constant));
  return Folding{varying / scale, ceil_div(term[1], scale), scale, term[0] - varying, term[1]};
}

/// A set of few numbers, with the lemma that says how few.
struct Few {
  Term count;
  Code lemma;
};

/// The numbers from `low` on that fold into the same one as `member`.
Few class_of(StepWriter& out, const Folding& map, Term low, Term range, const Code& member) {
  if (!map.size) return {out.number(1), call("few_equal", {member})};
  if (!map.divisor) {
    return {ceil_div(range, map.size),
            call("few_in_class", {out.text(low), out.text(range), out.text(map.size), member})};
  }
  return {map.size, call("few_in_run", {out.text(map.scale), out.text(map.shift),
                                        out.text(map.divisor), out.text(map.size), member})};
}

/// Bounds the event for each of the few values of `value`, a term in `draw`. `is_among` shows that
/// it is one of them. If there is an `excluded` member, `differs` shows that it is not that one.
struct Split {
  Code value;
  Few few;
  std::function<void()> is_among;
  std::optional<Code> excluded = {};
  std::function<void()> differs = {};

  Code function() const { return function_of("draw : place -> Z", value); }
  Term count() const { return excluded ? few.count - 1 : few.count; }
};

/// Returns the name of a draw that gives the event and the value.
std::string split_by(StepWriter& out, const Split& split, Term chance_left) {
  Script& script = out.script;
  const std::string witness = out.new_draw();
  script.add("reduce_to {} {} {}.", split.function(), out.text(split.count()),
             out.texts().chance(chance_left));
  const std::string few = split.excluded
                              ? fmt::format("few_but {} {}", split.few.lemma, *split.excluded)
                              : fmt::format("few_by {}", split.few.lemma);
  script.goals({few, "compare_fractions"});
  script.goal([&] {
    script.add("intros draw; enter.");
    if (!split.excluded) return split.is_among();
    script.add("split.").goal(split.is_among).add("intro.");
    split.differs();
  });
  script.add("intros {}; enter.", witness);
  return witness;
}

/// The inner term has one value at the two keys, so the inputs agree, which they do not.
void refute_equal_values(StepWriter& out, Term inner) {
  const std::vector<Term>& inputs = out.stated.inputs;
  const Symbols ranging = out.goal().ranging();
  out.script.add("have ? : {} by lia.",
                 infix(out.text(inner, 0, "draw"), "=", out.text(inner, 1, "draw")).text);
  derive_agreement(out, {inner}, inputs, calculus::key_symbols(out.store()), ranging, {0, "draw"},
                   {1, "draw"});
  for (const Equation& each : out.agreement(inputs, ranging, {0, "draw"}, {1, "draw"}))
    out.have(each, "same");
  out.carry(out.agreement(inputs, ranging, {0}, {1}),
            out.agreement(inputs, ranging, {0, "draw"}, {1, "draw"}));
  out.script.add("refuted.");
}

bool never_collides(StepWriter& out, Term inner) {
  return out.goal().happening == Happening::Collision &&
         calculus::implies_agreement(out.goal(), {inner}, out.stated.inputs);
}

class ValuesWriter {
 public:
  ValuesWriter(StepWriter& out, const Applied& step) : out_(&out), premise_(&out.premises[0]) {
    const Term term = out.goal().single();
    map_ = step.choice == "inner" ? *folding_in(term) : Folding{term, out.goal().group.modulus};
  }

  void write() {
    const Goal& goal = out_->goal();
    out_->draws(*premise_);
    std::vector<std::string> witnesses;
    if (goal.happening == Happening::Values) {
      const Term size = map_.largest_class();
      out_->stated.chance = premise_->chance * power(size, Integer(goal.keys));
      for (std::size_t key = 0; key < goal.keys; ++key) {
        witnesses.push_back(split_by(*out_, given_class(key),
                                     premise_->chance * power(size, Integer(goal.keys - 1 - key))));
      }
    } else if (goal.happening == Happening::Collision && has_uneven_classes()) {
      witnesses.assign(2, split_by_pairs());
    } else {
      // This takes every class to be a largest one, which a difference may not need.
      const Term size = map_.largest_class() - (never_collides(*out_, map_.inner) ? 1 : 0);
      out_->stated.chance = premise_->chance * size * map_.range();
      const Few all = {map_.range(), call("few_in_range", {out_->text(lowest(map_.inner)),
                                                           out_->text(map_.range())})};
      witnesses.push_back(
          split_by(*out_, {inner(0, "draw"), all, [&] { out_->script.add("arithmetic."); }},
                   premise_->chance * size));
      witnesses.push_back(split_by(*out_, second_class(witnesses[0]), premise_->chance));
    }
    out_->use(*premise_, {[&](const std::string& now, const std::string& reference) {
      for (std::size_t key = 0; key < goal.keys; ++key) {
        out_->have({{}, inner(key, now), inner(key, reference)},
                   fmt::format("via {}", inner(key, witnesses[key])));
      }
    }});
  }

 private:
  Code inner(std::size_t key, const std::string& draw) { return out_->text(map_.inner, key, draw); }
  Code outer(std::size_t key, const std::string& draw) {
    return out_->text(out_->goal().single(), key, draw);
  }
  Few class_of_member(const Code& member) {
    return class_of(*out_, map_, lowest(map_.inner), map_.range(), member);
  }

  bool has_uneven_classes() const {
    return map_.size && whole_number(map_.range()) && whole_number(map_.size) &&
           !mod(map_.range(), map_.size).is(0);
  }

  /// As split_by, for both inner values at once.
  std::string split_by_pairs() {
    Script& script = out_->script;
    const Term range = map_.range();
    const bool differs = never_collides(*out_, map_.inner);
    const Term count = calculus::equal_pairs(range, map_.size, bool(map_.divisor)) -
                       (differs ? range : out_->number(0));
    out_->stated.chance = premise_->chance * count;
    Codes arguments = {out_->text(lowest(map_.inner))};
    for (const Term each : {map_.scale, map_.shift, map_.divisor, map_.size, div(range, map_.size),
                            mod(range, map_.size), range}) {
      if (each) arguments.push_back(out_->text(each));
    }
    const auto of_draw = [&](std::size_t key) {
      return function_of("draw : place -> Z", inner(key, "draw"));
    };
    script.add("reduce_to_pairs {} {} {} {} {} {}.", of_draw(0), of_draw(1), arguments.front(),
               arguments.back(), out_->text(count), out_->texts().chance(premise_->chance));
    script.goals(
        {fmt::format("few_pairs_by {} {}", differs ? "few_distinct_collisions" : "few_collisions",
                     call(map_.divisor ? "pairs_of_runs" : "pairs_of_remainders", arguments)),
         "compare_fractions"});
    script.goal([&] {
      script.add("intros draw; enter; split; first by arithmetic.");
      const std::string collides =
          fmt::format("split; [arithmetic | in_class {} {}].", outer(0, "draw"), outer(1, "draw"));
      if (!differs) return void(script.add("{}", collides));
      script.add("split.").goal([&] { script.add("{}", collides); }).add("intro.");
      refute_equal_values(*out_, map_.inner);
    });
    const std::string witness = out_->new_draw();
    script.add("intros {}; enter.", witness);
    return witness;
  }

  Split given_class(std::size_t key) {
    return {inner(key, "draw"), class_of_member(inner(key, "draw0")), [this, key] {
              out_->script.add("in_class {} {}.", outer(key, "draw"), outer(key, "draw0"));
            }};
  }

  /// The first inner value is that at the witness.
  Split second_class(const std::string& witness) {
    const bool is_collision = out_->goal().happening == Happening::Collision;
    const std::size_t key = is_collision ? 0 : 1;
    const auto is_among = [this, witness, is_collision, key] {
      Script& script = out_->script;
      script.add("have ? : {} by same_fold {} {}.",
                 infix(outer(0, "draw"), "=", outer(0, witness)).text, inner(0, "draw"),
                 inner(0, witness));
      const Equation wanted = {{}, outer(1, "draw"), outer(key, witness)};
      if (is_collision) {
        out_->have(wanted, fmt::format("via {}", outer(0, "draw")));
      } else if (map_.size && map_.inner == out_->goal().single()) {
        return void(script.add("split; [arithmetic | second_congruent {} {}].", outer(0, "draw"),
                               outer(0, witness)));
      } else {
        out_->have(wanted, fmt::format("second_equal {} {} {}", out_->ring(out_->goal().group),
                                       outer(0, "draw"), outer(0, witness)));
      }
      script.add("in_class {} {}.", wanted.left, wanted.right);
    };
    Split split = {inner(1, "draw"), class_of_member(inner(key, witness)), is_among};
    if (never_collides(*out_, map_.inner)) {
      split.excluded = inner(0, witness);
      split.differs = [this] { refute_equal_values(*out_, map_.inner); };
    }
    return split;
  }

  StepWriter* out_;
  const Stated* premise_;
  Folding map_;
};

/// The folding whose inner differences the premise bounds.
Folding folding_of_differences(StepWriter& out, const Applied& step) {
  const Goal& goal = out.goal();
  const Term term = goal.single();
  const std::optional<Folding> own = folding_in(term);
  if (step.choice == "xor")
    return {term[0], term[1], out.number(1), out.number(0), term.is(Op::Div) ? term[1] : Term()};
  const bool may_be_own =
      own && step.choice == "sum" && (goal.happening == Happening::Collision || term.is(Op::Div));
  if (may_be_own &&
      goal.difference_of(own->inner, as_ring_value(own->inner).ring) == out.premises[0].goal)
    return *own;
  return {term, goal.group.modulus};
}

Split xor_differences(StepWriter& out, const Folding& map) {
  const Ring bits = {true, {}};
  const bool is_collision = out.goal().happening == Happening::Collision;
  const Code member = is_collision ? numeral(0) : out.difference(bits, map.inner, "draw0");
  return {out.difference(bits, map.inner, "draw"),
          class_of(out, map, out.number(0), two_to(bits_of(map.inner)), member),
          [&out, map] { out.name_event().add("in_xor_class basis {}.", out.text(map.size)); }};
}

Split sum_differences(StepWriter& out, const Folding& map, bool is_finer) {
  const Goal& goal = out.goal();
  const bool is_collision = goal.happening == Happening::Collision;
  const Code gap = out.difference({}, map.inner, "draw");
  const Code given = out.difference({}, map.inner, "draw0");
  const auto by = [&out](const std::string& tactic) {
    return [&out, tactic] { out.name_event().add("{}.", tactic); };
  };
  if (is_finer) {
    const Term wider = out.premises[0].goal.group.modulus;
    return {infix(gap, "mod", out.text(wider)), class_of(out, map, out.number(0), wider, given),
            by("in_class_by basis")};
  }
  const Term range = map.range();
  if (!map.divisor) {
    if (!is_collision)
      return {gap, class_of(out, map, -range + 1, range * 2 - 1, given), by("in_class_by basis")};
    return {gap,
            {div(range - 1, map.size) * 2 + 1,
             call("few_multiples", {out.text(range), out.text(map.size)})},
            by("in_class_by basis")};
  }
  const Term count = map.size * 2 - 1;
  const Few few = {count,
                   call("few_in_range",
                        {out.text(is_collision ? -map.size + 1 : out.number(0)), out.text(count)})};
  if (is_collision) {
    return {gap, few,
            by(fmt::format("in_one_run basis {} {} {} {}", out.text(map.scale), out.text(map.shift),
                           out.text(map.divisor), out.text(map.size)))};
  }
  const Code size = out.text(map.size);
  const Code offset = infix(out.difference({}, goal.single(), "draw0"), "*", size);
  const Code shifted = infix(infix(infix(gap, "-", offset), "+", size), "-", numeral(1));
  return {infix(shifted, "mod", infix(out.modulus(goal.group), "*", size)), few,
          by(fmt::format("in_run_of_differences basis {}", out.modulus(goal.group)))};
}

}  // namespace

void write_reduced_values(StepWriter& out, const Applied& step) { ValuesWriter(out, step).write(); }

void write_reduced_differences(StepWriter& out, const Applied& step) {
  const Stated& premise = out.premises[0];
  const Ring& group = premise.goal.group;
  const Folding map = folding_of_differences(out, step);
  Split split = step.choice == "xor" ? xor_differences(out, map)
                                     : sum_differences(out, map, step.choice == "finer");
  if (never_collides(out, map.inner)) {
    split.excluded = numeral(0);
    split.differs = [&] {
      if (group.is_binary) out.script.add("xor_is_zero.");
      refute_equal_values(out, map.inner);
    };
  }
  out.draws(premise);
  out.stated.chance = premise.chance * split.count();
  split_by(out, split, premise.chance);
  out.use(premise, {[&](const std::string& now, const std::string& reference) {
            out.script.add("same_value basis {} {} {} {}.", out.ring(group), split.function(), now,
                           reference);
            show_differences(out, premise.goal, map.inner, now, reference);
          }});
}

void write_weaker_event(StepWriter& out, const Applied& /*step*/) {
  const Stated& premise = out.premises[0];
  const Term term = out.goal().single();
  const Ring& group = premise.goal.group;
  const bool is_collision = out.goal().happening == Happening::Collision;
  out.draws(premise);
  out.stated.chance = premise.chance;
  const auto show_event = [&](const std::string& now, const std::string& reference) {
    if (!is_collision)
      out.join(out.event(out.goal(), now, reference), out.event(out.goal(), now, "draw0"));
    out.have_basis(
        group, out.difference(group, term, now), out.difference(group, term, reference),
        fmt::format("apply: {}; same",
                    is_collision ? "(both_zero " + out.ring(group) + ")" : "congruent_equal"));
    show_differences(out, premise.goal, term, now, reference);
  };
  if (premise.inputs == out.stated.inputs) return out.use(premise, {show_event});

  // Keys that differ only in the summands without parameters never collide.
  const Symbols ranging = out.goal().ranging();
  out.script.add("cases {}; last first.",
                 out.proposition(out.agreement(premise.inputs, ranging, {0}, {1})));
  out.script.goal([&] {
    out.script.add("intro.");
    out.use(premise, {show_event, premise.inputs});
  });
  out.script.add("enter; apply: rare_never; [compare_fractions | intros draw; unfold not; enter].");
  out.carry(out.agreement(premise.inputs, ranging, {0, "draw"}, {1, "draw"}),
            out.agreement(premise.inputs, ranging, {0}, {1}));
  std::vector<Term> given = premise.inputs;
  given.push_back(term);
  std::vector<Term> wanted = out.stated.inputs;
  std::erase_if(wanted, [&](Term input) { return std::ranges::count(given, input) > 0; });
  derive_agreement(out, given, wanted, calculus::key_symbols(out.store()), ranging, {0, "draw"},
                   {1, "draw"});
  out.script.add("refuted.");
}

}  // namespace hashproof::coq
