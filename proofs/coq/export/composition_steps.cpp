#include <algorithm>

#include "../../../families/lists.hpp"
#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "steps.hpp"

namespace hashproof::coq {
namespace {

using ShowEvent = decltype(Use::show_event);

/// For a premise whose equations are among those of the event that is to be bounded.
ShowEvent part_of_event(StepWriter& out, const Goal& premise,
                        const std::vector<std::size_t>& keys = {}) {
  return [&out, &premise, keys](const std::string& now, const std::string& reference) {
    if (premise.happening != Happening::Collision)
      out.join(out.event(premise, now, reference, keys), out.event(premise, now, "draw0", keys));
  };
}

Code event_function(StepWriter& out, const Goal& goal, const std::vector<std::size_t>& keys = {}) {
  return function_of("draw", out.proposition(out.event(goal, "draw", "draw0", keys)));
}

/// The equations do not read what is drawn between `draw1` and `draw`.
void show_kept(StepWriter& out, const std::function<Equations(const std::string&)>& at) {
  out.carry(at("draw"), at("draw1"));
  out.script.add("same.");
}

Term largest_chance(const std::vector<Stated>& premises) {
  Term chance = premises[0].chance;
  for (const Stated& premise : premises) chance = maximum(chance, premise.chance);
  return chance;
}

/// The case in which the keys differ in the premise's inputs.
Case case_of(StepWriter& out, const Stated& premise, ShowEvent show_event) {
  out.draws(premise);
  return {fixed_indices(premise.goal, &out.goal()), premise.inputs,
          [&out, &premise, show_event = std::move(show_event)] {
            if (premise.chance != out.stated.chance) {
              out.script.add("apply: (rare_le {}); last by compare_fractions.",
                             out.texts().chance(premise.chance));
            }
            out.use(premise, {show_event, premise.inputs});
          }};
}

/// Bounds two events together. The first does not read what the premise of the second draws.
void multiply(StepWriter& out, const std::function<Equations(const std::string&)>& first,
              Term chance, const std::function<void()>& bound_first, const Stated& second,
              const Use& how) {
  Script& script = out.script;
  out.by_rule(fmt::format("side_by_side {} {} {} {} {}",
                          function_of("draw", out.proposition(first("draw"))),
                          event_function(out, second.goal, how.keys), second.places,
                          out.texts().chance(chance), out.texts().chance(second.chance)),
              [&] { script.add("same."); });
  script.goals({"is_subset", "compare_fractions"});
  script.goal([&] {
    script.add("intros draw1 draw; enter.");
    show_kept(out, first);
  });
  script.goal(bound_first);
  script.add("intros {}; enter.", out.new_draw());
  out.use(second, how);
}

void write_all_blocks(StepWriter& out) {
  const Stated& premise = out.premises[0];
  const std::vector<Term> indices = fixed_indices(premise.goal, &out.goal());
  if (indices.size() != 1) throw Unexportable("the blocks have several indices");
  const Term count = count_of(indices[0]);
  const std::string index = out.texts().variable(indices[0]).text;
  const terms::Fraction chance = *as_fraction(premise.chance);
  Script& script = out.script;
  out.draws(premise);
  out.stated.chance = power(premise.chance, count);
  out.by_rule(
      fmt::format("blocks {} {} {} {} {}", function_of(index, event_function(out, premise.goal)),
                  function_of(index, premise.places), out.text(chance.numerator),
                  out.text(chance.denominator), out.text(count)),
      [&] { script.add("same."); });
  script.goals({"arithmetic", "arithmetic", "linear", "is_subset"});
  script.goal([&] {
    script.add("intros later {} draw1 draw; enter.", index);
    show_kept(out, [&](const std::string& draw) { return out.event(premise.goal, draw, "draw0"); });
  });
  script.add("intros {} {}; enter.", index, out.new_draw());
  out.use(premise, {part_of_event(out, premise.goal)});
}

/// The summand of the value that the premise is about, before its shifts were left out.
Term summand_for(const Goal& premise, Term value, const Ring& ring) {
  for (const Term summand : ring.summands(value)) {
    if (premise.about({ring.reduced(summand)}) == premise) return ring.reduced(summand);
    if (!summand.is(ring.is_binary ? Op::XorSum : Op::Sum)) continue;
    if (const Term inner = summand_for(premise, summand[1], ring)) return inner;
  }
  return {};
}

ShowEvent other_summands_cancel(StepWriter& out, const Stated& premise) {
  return [&out, &premise](const std::string& now, const std::string& reference) {
    const Goal& goal = out.goal();
    const terms::RingValue value = calculus::ring_value_of(goal);
    const Code changed = out.changed(fixed_indices(premise.goal, &goal));
    const Equations known = out.event(goal, now, reference);
    const Equations given = out.event(goal, now, "draw0");
    const Equations wanted = out.event(premise.goal, now, reference);
    for (std::size_t n = 0; n < known.size(); ++n) {
      out.have_basis(value.ring, known[n].left, known[n].right,
                     fmt::format("apply: congruent_equal; via {}", given[n].right));
      if (goal.happening == Happening::Difference) {
        show_differences(out, premise.goal, summand_for(premise.goal, value.value, value.ring), now,
                         reference, changed);
      } else {
        out.have(wanted[n], fmt::format("follows_isolating {} basis 1", changed));
      }
      out.script.add("clear basis.");
    }
  };
}

}  // namespace

void write_injective(StepWriter& out, const Applied& step) {
  const Stated& premise = out.premises[0];
  const Goal& goal = out.goal();
  out.draws(premise);
  out.stated.chance = premise.chance;
  out.use(premise, {[&](const std::string& now, const std::string& reference) {
            if (goal.happening == Happening::Collision) {
              return derive_agreement(out, goal.terms, premise.goal.terms,
                                      calculus::key_symbols(out.store()), goal.ranging(), {0, now},
                                      {1, now});
            }
            const Symbols varying = goal.single() ? chosen_parameters(goal.single(), step.choice)
                                                  : out.store().with_role(Role::Parameter);
            out.join(out.event(goal, now, reference), out.event(goal, now, "draw0"));
            for (std::size_t key = 0; key < goal.keys; ++key)
              derive_agreement(out, goal.terms, premise.goal.terms, varying, goal.ranging(),
                               {key, now}, {key, reference});
          }});
}

void write_fields(StepWriter& out, const Applied& /*step*/) {
  const Stated& premise = out.premises[0];
  const Term term = out.goal().single();
  // Each field with its weight and, unless it is the highest, its size.
  struct Field {
    Term value;
    Term weight;
    Term size;
  };
  std::vector<Field> fields;
  if (term.is(Op::Sum)) {
    const terms::Digits digits = *as_digits(term[0], term[1]);
    fields = {{digits.digit, term[1] / digits.digit, digits.base}};
    if (digits.digit * power(digits.base, term[0]) != term[1])
      throw Unexportable("the library has fields only from the lowest up");
    fields[0].weight = power(digits.base, term[0]);
  }
  for (const Term summand : term.is(Op::Sum) ? std::vector<Term>() : summands_of(term)) {
    const Term weight = power_of_two_in(summand);
    const auto [high, low] = divide(term, weight);
    if (weight.is(1) || !is_constant(weight) || !is_below(low, weight) || !fields.empty()) continue;
    fields = {{high, weight, {}}};
    if (!low.is(0)) fields.push_back({low, out.number(1), weight});
  }
  out.draws(premise);
  out.stated.chance = premise.chance;
  out.use(
      premise, {[&](const std::string& now, const std::string& reference) {
        out.join(out.event(out.goal(), now, reference), out.event(out.goal(), now, "draw0"));
        for (const Field& field : fields) {
          const Ring bits = {true, {}};
          const Equation whole = {out.indices_of(field.value, out.goal().ranging()),
                                  out.difference(bits, field.value, now),
                                  out.difference(bits, field.value, reference)};
          out.have(whole, fmt::format("as_fields {} {} {} {} {} {}", out.text(field.weight),
                                      field.size ? out.text(field.size) : numeral(0),
                                      out.text(term, 0, now), out.text(term, 1, now),
                                      out.text(term, 0, reference), out.text(term, 1, reference)));
          const Equation wanted = out.event(premise.goal.about({field.value}), now, reference)[0];
          if (wanted.left == whole.left) continue;
          out.have(wanted, [&] {
            out.have_basis(bits, whole.left, whole.right, "apply: congruent_equal; same");
            out.script.add("follows_isolating no_sum basis 1.");
          });
        }
      }});
}

void write_side_by_side(StepWriter& out, const Applied& step) {
  const Stated& first = out.premises[0];
  if (step.choice.starts_with("largest")) {
    out.stated.chance = largest_chance(out.premises);
    return out.by_cases(mapped(out.premises, [&](const Stated& premise) {
      return case_of(out, premise, part_of_event(out, premise.goal));
    }));
  }
  out.draws(first);
  out.stated.chance = first.chance;
  const auto bound_first = [&] { out.use(first, {part_of_event(out, first.goal)}); };
  if (out.premises.size() == 1) return bound_first();
  const Stated& second = out.premises[1];
  out.draws(second);
  out.stated.chance = first.chance * second.chance;
  multiply(out, [&](const std::string& draw) { return out.event(first.goal, draw, "draw0"); },
           first.chance, bound_first, second, {part_of_event(out, second.goal)});
}

void write_blocks(StepWriter& out, const Applied& step) {
  if (step.choice == "all") return write_all_blocks(out);
  const Stated& premise = out.premises[0];
  out.stated.chance = premise.chance;
  std::vector<Case> cases;
  for (const Term index : fixed_indices(premise.goal, &out.goal())) {
    if (is_constant(count_of(index))) continue;
    cases.push_back(
        {{}, {count_of(index)}, [&] {
           out.script.add(
               "apply: rare_never; [compare_fractions | intros draw; unfold not; enter; refuted].");
         }});
  }
  cases.push_back(case_of(out, premise, part_of_event(out, premise.goal)));
  out.by_cases(cases);
}

void write_summands(StepWriter& out, const Applied& /*step*/) {
  out.stated.chance = largest_chance(out.premises);
  std::vector<Case> cases;
  for (const Stated& premise : out.premises)
    cases.push_back(case_of(out, premise, other_summands_cancel(out, premise)));
  if (out.goal().keys == 2) return out.by_cases(cases);
  out.take_instance(cases[0].indices);
  cases[0].prove();
}

void write_no_chance(StepWriter& out, const Applied& step) {
  if (step.choice == "always") {
    out.script.add("exact: (proj1 (no_chance _ _ _)).");
  } else {
    out.by_rule("proj2 (no_chance _ _ _)");
    out.script.add("intros draw; unfold not; enter; refuted.");
  }
}

void write_stages(StepWriter& out, const Applied& /*step*/) {
  const Stated& outer = out.premises[0];
  const Stated& inner = out.premises[1];
  // With a third premise, one key must have its value also where the earlier stage collides.
  const Stated* single = out.premises.size() > 2 ? &out.premises[2] : nullptr;
  const Term earlier = single != nullptr ? inner.chance * single->chance : inner.chance;
  std::vector<std::vector<std::size_t>> pairs;
  Codes collisions;
  for (std::size_t b = 1; b < out.goal().keys; ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      Equations equations =
          out.event(inner.goal, "draw", "", pairs.emplace_back(std::vector{a, b}));
      for (const Equation& each :
           single != nullptr ? out.event(single->goal, "draw", "draw0") : Equations())
        equations.push_back(each);
      collisions.push_back(function_of("draw", out.proposition(equations)));
    }
  }
  for (const Stated& premise : out.premises) out.draws(premise);
  out.stated.chance = outer.chance + earlier * Integer(pairs.size());
  out.by_rule(fmt::format("stages {} {} {}", list_of(collisions), out.texts().chance(earlier),
                          out.texts().chance(outer.chance)));
  out.script.add("split_all.");
  for (const std::vector<std::size_t>& keys : pairs) {
    const auto collide = [&] { out.use(inner, {.keys = keys}); };
    out.script.goal([&] {
      if (single == nullptr) return collide();
      multiply(out, [&](const std::string& draw) { return out.event(inner.goal, draw, "", keys); },
               inner.chance, collide, *single, {part_of_event(out, single->goal)});
    });
  }
  Use later;
  later.show_event = part_of_event(out, outer.goal);
  later.inputs = outer.inputs;
  later.draw.clear();
  out.use(outer, later);
}

}  // namespace hashproof::coq
