#include <algorithm>

#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "steps.hpp"

namespace hashproof::coq {
namespace {

using terms::Part;

/// The goal's term, as (sum mod modulus) // divisor.
struct TopBitsOf {
  Term sum;
  Term modulus;
  Term divisor;

  explicit TopBitsOf(Term term) : sum(term[0][0]), modulus(term[0][1]), divisor(term[1]) {}

  Ring ring() const { return {false, modulus}; }
  Code difference(StepWriter& out) const {
    return function_of("draw", out.difference(ring(), sum, "draw"));
  }
  /// The first arguments of the lemmas on windows.
  std::string powers(StepWriter& out) const {
    return fmt::format("draws {} {} {} {}", out.text(modulus), out.text(log_two(modulus)),
                       out.text(divisor), out.text(log_two(divisor)));
  }
};

/// Leaves the goal that the difference of the sums falls evenly into windows.
void reduce_to_windows(StepWriter& out, const TopBitsOf& bits) {
  const bool is_collision = out.goal().happening == Happening::Collision;
  const Term read =
      calculus::offset_in(bits.sum, bits.ring(), {}, is_collision ? bits.divisor : bits.modulus);
  const std::string sums =
      fmt::format("draws {} {} {} {} {} draw0", out.text(bits.modulus), out.text(bits.divisor),
                  out.of_draw(bits.sum, 0), out.of_draw(bits.sum, 1), out.stated.places);
  if (!read) {
    out.by_rule("top_bits_collide " + sums);
    out.script.goals({"linear"}).add("intros shift ?.");
    return;
  }
  const Offset offset = locate_offset(bits.sum, bits.ring(), read);
  out.draws(read);
  // The cases that follow have their own instances of the sums.
  Point instance;
  instance.special = [&](Term term) {
    return std::ranges::count(offset.indices, term) > 0 ? std::optional(numeral(0)) : std::nullopt;
  };
  const std::string slope = offset.indices.empty() ? "has_slope no_sum" : "has_slope ([:: [:: 0]])";
  out.by_rule(fmt::format(
      "{} {} _ {}{} {}", is_collision ? "top_bits_collide_offset" : "top_bits_values", sums,
      is_collision ? "_ " : "", out.texts().place(read, instance), out.text(offset.factor)));
  out.script.goals({"linear"});
  if (is_collision) out.script.goals({"divides"});
  out.script.goals({"is_among", "cancels", slope, slope, "is_uniform"});
  out.script.add("intros shift{}.", is_collision ? " ?" : "");
}

}  // namespace

void write_odd_multiplier(StepWriter& out, const Applied& step) {
  const TopBitsOf bits(out.goal().single());
  Term multiplier;
  Term input = out.number(0);
  for (const Part& part : chosen_parts({bits.ring(), bits.sum}, step.choice)) {
    if (!reads_key(part.coefficient)) continue;
    const Term with_key = summands_where(part.coefficient, terms::reads_key);
    if (!part.unknowns.empty()) multiplier = part.unknowns[0].base;
    input = input + (part.unknowns.empty() ? with_key : with_key * multiplier->symbol->values.low);
  }
  const terms::Values& values = multiplier->symbol->values;
  out.draws(multiplier);
  reduce_to_windows(out, bits);
  Script& script = out.script;
  script.add("apply: (odd_multiplier {} {} {} {} {} {} {} shift).", bits.powers(out),
             out.texts().place(multiplier), out.text(values.low), out.text(values.step),
             out.text(values.count), bits.difference(out),
             out.difference(bits.ring(), input, "draw0"));
  script.goals({"power_of_two", "power_of_two", "linear", "is_among", "has_set", "divides",
                "is_odd_multiple"});
  script.goal([&] { out.differs_modulo(mod(input, bits.modulus)); }).add("assumption.");
}

void write_spare_bits(StepWriter& out, const Applied& step) {
  const TopBitsOf bits(out.goal().single());
  const std::vector<Part> parts =
      calculus::uniform_multiples(chosen_parts({bits.ring(), bits.sum}, step.choice), bits.modulus);
  std::vector<Case> cases;
  for (const Part& part : parts) {
    const Term read = part.unknowns[0].base;
    const Term input = calculus::input_of(part, bits.ring());
    out.draws(read);
    cases.push_back({part.indices, {input}, [&, read, input] {
                       out.script.add("apply: (spare_bits {} {} {} {} shift).", bits.powers(out),
                                      out.texts().place(read), bits.difference(out),
                                      out.difference(bits.ring(), part.coefficient, "draw0"));
                       out.script.goals({"power_of_two", "power_of_two", "is_among", "is_uniform",
                                         "has_slope " + out.changed(part.indices).at(0)});
                       out.script.goal([&] { out.differs_modulo(input); }).add("arithmetic.");
                     }});
  }
  reduce_to_windows(out, bits);
  out.by_cases(cases);
}

void write_wrapped_product(StepWriter& out, const Applied& /*step*/) {
  const Term term = out.goal().single();
  const std::vector<Term> factors = atoms_of(term);
  const Ring ring = {false, factors[0][1]};
  const Ring& group = out.goal().group;
  std::vector<Offset> offsets;
  for (const Term factor : factors) {
    offsets.push_back(
        locate_offset(factor[0], ring, calculus::offset_in(factor[0], ring, {}, ring.modulus)));
    out.draws(offsets.back().read);
  }
  std::vector<Case> cases;
  for (const std::size_t fixed : {0U, 1U}) {
    const Term first = factors[fixed][0];
    const Term second = factors[1 - fixed][0];
    const Term input = mod(first - offsets[fixed].read, ring.modulus);
    if (reads_parameters(input) && mentions(input, only(*offsets[fixed].read->symbol)))
      throw Unexportable("an offset has a factor");
    if (!reads_key(input)) continue;
    cases.push_back(
        {{}, {input}, [&, first, second, input, offset = offsets[1 - fixed]] {
           out.by_rule(
               fmt::format("wrapped_product draws {} {} {} {} {} {} {} {} {} {}", out.modulus(ring),
                           out.modulus(group), out.texts().place(offset.read),
                           out.of_draw(first, 0), out.of_draw(first, 1), out.of_draw(second, 0),
                           out.of_draw(second, 1), out.text(offset.factor),
                           out.difference(group, term, "draw0"),
                           out.texts().chance(power(ring.modulus, -1))),
               [&] {
                 const Equation known = out.event(out.goal(), "draw", "draw0")[0];
                 out.have_basis(group, known.left, known.right, "apply: congruent_equal; same");
                 out.script.add("follows basis 1.");
               });
           const std::string slope = "has_slope no_sum";
           out.script.goals({"linear", group.modulus ? "right; arithmetic" : "by left", "is_among",
                             "is_likely", "cancels", slope, slope, slope, slope});
           out.script.add("intros draw ?.");
           out.differs_modulo(input);
         }});
  }
  out.by_cases(cases);
}

void write_few_divisors(StepWriter& out, const Applied& step) {
  const Term term = out.goal().single();
  const Term value = term[0];
  const Term prime = term[1];
  const terms::Values& primes = prime->symbol->values;
  out.draws(prime);
  out.by_rule(fmt::format("few_divisors draws {} {} {} {} {} {}", out.texts().place(prime),
                          out.text(primes.low), out.text(step.lemma.chance * primes.count),
                          out.text(primes.count), out.text(value), out.text(value, {1})),
              [&] {
                out.script.add("carried {} {}.", out.text(term, 0, "draw"),
                               out.text(term, 1, "draw"));
              });
  out.script.goals({"is_among", "has_enough_values", "has_prime_values", "linear", "linear",
                    "intro; refuted", "arithmetic"});
}

}  // namespace hashproof::coq
