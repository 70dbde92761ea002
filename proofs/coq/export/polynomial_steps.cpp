#include <algorithm>
#include <ranges>

#include "../../../families/terms/fields.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "steps.hpp"

namespace hashproof::coq {
namespace {

using terms::Part;

/// One summand of a part: its first index has this value.
struct Instance {
  const Part* part;
  Term position = {};

  Term of(Term term) const {
    return position ? substitute(term, part->indices[0], position) : term;
  }

  /// The index is replaced as text, as Coq will replace it.
  Point at(StepWriter& out, Point point) const {
    if (!position) return point;
    const Code value = out.text(position, point);
    point.special = [value, index = part->indices[0]](Term term) {
      return term == index ? std::optional(value) : std::nullopt;
    };
    return point;
  }
};

class RootsWriter {
 public:
  RootsWriter(StepWriter& out, const Applied& step)
      : out_(&out),
        value_(calculus::ring_value_of(out.goal())),
        drawn_(step.lemma.drawn),
        parts_(chosen_parts(value_, step.choice)),
        is_collision_(out.goal().happening == Happening::Collision),
        varies_(std::ranges::any_of(parts_, calculus::has_varying_shape)) {
    std::erase_if(parts_, [&](const Part& part) {
      return (!varies_ && !reads_key(part.coefficient)) ||
             (!is_collision_ && part.unknowns.empty());
    });
  }

  void write() {
    Term chance = out_->number(0);
    Term degree = chance;
    for (const Part& part : parts_) {
      Term own = out_->number(0);
      for (const auto& [base, exponent] : part.unknowns) {
        own = own + exponent;
        chance = maximum(chance, calculus::chance_of_value(base, value_.ring));
        out_->draws(base);
      }
      degree = maximum(degree, highest(own));
    }
    out_->need_field(value_.ring);
    const Code arithmetic = arithmetic_of(value_.ring);
    const Code shift =
        is_collision_
            ? numeral(0)
            : call("sub", {arithmetic, call("evaluate", {arithmetic, polynomial(0), {"draw0"}}),
                           call("evaluate", {arithmetic, polynomial(1), {"draw0"}})});
    out_->by_rule(fmt::format("@roots {} _ draws _ {} _ {} {} {} {}", out_->ring(value_.ring),
                              out_->texts().chance(chance), polynomial(0), polynomial(1), shift,
                              out_->text(degree)));
    Script& script = out_->script;
    script.goals(
        {"no_zero_divisors", "compare_fractions", "fits_polynomial", "fits_polynomial", "linear"});
    script.goal([&] { show_root(); });
    script.add("intro alike.");
    out_->by_cases(cases());
  }

 private:
  Code factors(const Part& part, const Point& point) {
    Codes all;
    for (const auto& [base, exponent] : part.unknowns)
      all.push_back(tuple_of({out_->texts().place(base, point), out_->text(exponent, point)}));
    return list_of(all);
  }

  Code polynomial(std::size_t key) {
    std::optional<Code> sum;
    for (const Part& part : parts_ | std::views::reverse) {
      Code code = call("Monomial", {out_->text(part.coefficient, {key}), factors(part, {key})});
      for (const Term index : part.indices | std::views::reverse) {
        code = call("Over", {out_->text(count_of(index), {key}),
                             function_of(out_->texts().variable(index).text, code)});
      }
      sum = sum ? call("Plus", {code, *sum}) : code;
    }
    return *sum;
  }

  /// The event makes the draw a root. What is not drawn is read from the first draw.
  void show_root() {
    const Term term = out_->goal().single();
    const auto mixed = [&](std::size_t key) {
      const auto special = [&](Term part) {
        return mentions(part, drawn_) || !reads_parameters(part) || part->symbol == nullptr
                   ? std::nullopt
                   : std::optional(call("draw0", {out_->texts().place(part, {key})}));
      };
      return out_->text(term, {key, "draw", special});
    };
    Equation equation = out_->event(out_->goal(), "draw", "draw0")[0];
    const Equation known = equation;
    const Ring& group = out_->goal().group;
    equation.left = is_collision_ ? mixed(0) : out_->difference(group, mixed(0), mixed(1));
    if (is_collision_) equation.right = mixed(1);
    if (!is_collision_ && group.modulus)
      equation.left = infix(equation.left, "mod", out_->text(group.modulus));
    out_->script.add("intros draw; enter; written_out.");
    out_->have_basis(value_.ring, equation.left, equation.right,
                     fmt::format("apply: congruent_equal; carried {} {}", known.left, known.right));
    out_->script.add("follows basis 1.");
  }

  /// The coefficients of this monomial differ.
  void differ_at(const Code& monomial, const Code& first, const Code& second,
                 const std::vector<std::string>& found, const std::function<void()>& differ) {
    Script& script = out_->script;
    script.add("apply: (alike {} {} {}); split.", monomial, first, second);
    script.goals({"split_all; linear", found[0], found[1]}).goal(differ);
    script.add("{}.", is_collision_ ? "by left" : "right; written_out; linear");
  }

  std::string has_term(const Codes& indices) const {
    return fmt::format("left; has_monomial ({} : seq Z)", list_of(indices));
  }

  Case coefficient_case(const Part& part) {
    const Term input = calculus::input_of(part, value_.ring);
    return {part.indices, {input}, [this, &part, input] {
              Codes indices;
              for (const Term index : part.indices)
                indices.push_back(out_->texts().variable(index));
              differ_at(factors(part, {}), out_->text(part.coefficient),
                        out_->text(part.coefficient, {1}), {has_term(indices), has_term(indices)},
                        [&] { out_->differs_modulo(input); });
            }};
  }

  /// The summand of the highest degree or place, if its coefficient is never 0.
  std::optional<Instance> leading(Term length) const {
    std::optional<Instance> best;
    Term best_rank;
    for (const Part& part : parts_) {
      if (part.unknowns.size() != 1 || part.indices.size() > 1) continue;
      const auto& [base, exponent] = part.unknowns[0];
      std::vector<Instance> ends = {{&part}};
      if (!part.indices.empty())
        ends = {{&part, out_->number(0)}, {&part, count_of(part.indices[0]) - 1}};
      for (const Instance& end : ends) {
        const Term rank = end.of(base.is(Op::Symbol) ? exponent : base[0]);
        if (!mentions(rank, length->free) || (best && at_most(rank, best_rank)) ||
            !cancels(part.coefficient, value_.ring))
          continue;
        best = end;
        best_rank = rank;
      }
    }
    return best;
  }

  void longer_key_leads(const Instance& top, std::size_t longer) {
    const Point point = top.at(*out_, {longer});
    out_->cancelled(top.part->coefficient, value_.ring);
    const Code coefficient = out_->text(top.part->coefficient, point);
    const std::string has =
        has_term(top.position ? Codes{out_->text(top.position, {longer})} : Codes());
    const std::string lacks = "right; split; [reflexivity | lacks_monomial]";
    const auto differ = [&] {
      out_->script.add("intro zero; {}never_zero zero.", longer == 0 ? "" : "symmetry in zero; ");
    };
    if (longer == 0) {
      differ_at(factors(*top.part, point), coefficient, numeral(0), {has, lacks}, differ);
    } else {
      differ_at(factors(*top.part, point), numeral(0), coefficient, {lacks, has}, differ);
    }
  }

  /// Those in which the lengths differ come first, since the others need one length.
  std::vector<Case> cases() {
    std::vector<Case> all;
    std::vector<const Part*> left;
    for (const Part& part : parts_) {
      if (reads_key(part.coefficient)) left.push_back(&part);
    }
    if (varies_) {
      const Term length =
          out_->store().members(out_->store().with_role(Role::Length) & value_.value->free)[0];
      const auto shows = std::ranges::find_if(left, [&](const Part* part) {
        return !calculus::has_varying_shape(*part) && part->indices.empty() &&
               implies_agreement(out_->goal(), {value_.ring.reduced(part->coefficient)}, {length});
      });
      if (shows == left.end()) {
        all.push_back(leading_case(length));
      } else {
        all.push_back(coefficient_case(**shows));
        all.push_back({{}, {length}, [this, length, input = all[0].inputs] {
                         derive_agreement(*out_, input, {length},
                                          calculus::key_symbols(out_->store()),
                                          out_->goal().ranging(), {0}, {1});
                         out_->script.add("refuted.");
                       }});
        left.erase(shows);
      }
    }
    for (const Part* part : left) all.push_back(coefficient_case(*part));
    return all;
  }

  Case leading_case(Term length) {
    const std::optional<Instance> top = leading(length);
    if (!top) throw Unexportable("it cannot tell how the length shows in the polynomial");
    return {{}, {length}, [this, length, top] {
              const Code first = out_->text(length);
              const Code second = out_->text(length, {1});
              out_->script.add("have [? | ?] : {} \\/ {} by lia.", infix(second, "<", first).text,
                               infix(first, "<", second).text);
              out_->script.goal([&] { longer_key_leads(*top, 0); });
              longer_key_leads(*top, 1);
            }};
  }

  StepWriter* out_;
  terms::RingValue value_;
  Symbols drawn_;
  std::vector<Part> parts_;
  bool is_collision_;
  bool varies_;
};

/// The summand whose coefficient is this power of the point.
Instance with_power(const std::vector<Part>& parts, Term point, Term exponent, const Ring& ring) {
  const Term wanted = ring.reduced(ring.power_of(point, exponent));
  for (const Part& part : parts) {
    if (part.unknowns.empty() || part.indices.size() > 1) continue;
    if (part.indices.empty() && ring.reduced(part.coefficient) == wanted) return {&part};
    for (const Term child :
         part.indices.empty() ? std::vector<Term>() : children(part.coefficient)) {
      const std::optional<terms::Line> line = as_line(child, part.indices[0]);
      if (!line || (!line->slope.is(1) && !line->slope.is(-1))) continue;
      const Instance found = {&part, (exponent - line->rest) * line->slope};
      if (is_below(found.position, count_of(part.indices[0])) &&
          ring.reduced(found.of(part.coefficient)) == wanted)
        return found;
    }
  }
  throw Unexportable("it cannot find the powers of " + calculus::shown(point));
}

}  // namespace

void write_roots(StepWriter& out, const Applied& step) { RootsWriter(out, step).write(); }

void write_interpolation(StepWriter& out, const Applied& step) {
  const terms::RingValue value = calculus::ring_value_of(out.goal());
  const std::vector<Part> parts = chosen_parts(value, step.choice);
  const std::size_t keys = out.goal().keys;
  // With one key the lemma keeps no input, and only the constant term counts.
  const Term point = keys == 1 ? out.number(1) : step.lemma.inputs.at(0);
  Codes unknowns;
  Codes points;
  std::map<const Part*, Codes> positions;
  for (std::size_t n = 0; n < keys; ++n) {
    const Instance instance = with_power(parts, point, out.number(n), value.ring);
    const Term read = instance.part->unknowns[0].base;
    out.draws(read);
    unknowns.push_back(tuple_of({out.texts().place(read, instance.at(out, {})),
                                 out.texts().chance(calculus::chance_of_value(read, value.ring))}));
    points.push_back(out.text(point, {n}));
    if (instance.position) positions[instance.part].push_back(out.text(instance.position));
  }
  Codes changed;
  for (const Part& part : parts) {
    if (positions.contains(&part)) changed.push_back(list_of(positions[&part]));
  }

  out.need_field(value.ring);
  out.by_rule(fmt::format("@interpolation {} _ draws {} {}", out.ring(value.ring),
                          list_of(unknowns), list_of(points)));
  Script& script = out.script;
  script.goals({"no_zero_divisors", "reflexivity"});
  script.goal([&] {
    script.add("split_all.");
    for (std::size_t a = 0; a < keys; ++a) {
      for (std::size_t b = a + 1; b < keys; ++b)
        script.goal([&] { out.differs_modulo(point, a, b); });
    }
  });
  script.goals({"split_all; elsewhere", "fits_polynomial"});
  script.add("intros draw1 draw; enter; written_out; split_all.");
  for (const Equation& each : out.event(out.goal(), "draw", "draw1")) {
    script.goal([&] {
      out.have_basis(
          value.ring, each.left, each.right,
          fmt::format("apply: congruent_equal; via {}", out.text(out.goal().single(), {each.key})));
      script.add("follows_isolating ({}) basis 1.",
                 changed.empty() ? "no_sum" : list_of(changed).text);
    });
  }
}

}  // namespace hashproof::coq
