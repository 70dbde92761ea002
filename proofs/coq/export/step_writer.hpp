#pragma once

#include <span>

#include "../../../properties/of_families/prover/calculus/checker.hpp"
#include "term_text.hpp"

namespace hashproof::coq {

using calculus::Goal;
using calculus::Happening;
using calculus::Lemma;

/// `left = right`, for all values of the indices.
struct Equation {
  std::vector<Term> indices;
  Code left;
  Code right;
  /// Whose key gives the counts of the indices.
  std::size_t key = 0;
};
using Equations = std::vector<Equation>;

/// A step as a Coq lemma. For keys that differ in the inputs and any draw, it says that drawing
/// some places again gives the event, with that draw's values as the given ones, with at most the
/// chance.
struct Stated {
  std::string name;
  Goal goal;
  std::vector<Term> inputs;
  Term chance;
  /// The predicate on places, applied to the fixed indices.
  Code places;
};

/// What all steps of one export share.
struct Shared {
  calculus::Setting* setting;
  TermText* text;
  /// Moduli that are numbers and must be prime or irreducible.
  std::set<Ring> fields = {};
};

/// Keys that differ in the inputs, at some values of the indices.
struct Case {
  std::vector<Term> indices;
  std::vector<Term> inputs;
  std::function<void()> prove;
};

/// How a goal comes to use a premise.
struct Use {
  /// Shows, as hypotheses, the premise's event at `now`, with the values at `reference`.
  std::function<void(const std::string& now, const std::string& reference)> show_event = {};
  /// The keys are known to differ in these inputs, if not in the step's own.
  std::optional<std::vector<Term>> inputs = {};
  /// At this draw, or if it is empty at each one that gives the event.
  std::string draw = "draw0";
  /// The keys that the premise is about, if not the first ones.
  std::vector<std::size_t> keys = {};
};

/// Writes the proof of one step. Its goal is at first the conclusion of `stated`, with all that
/// comes before it as hypotheses. Throws Unexportable.
class StepWriter {
 public:
  StepWriter(Shared& shared, Stated stated, std::vector<Stated> premises);

  Script script;
  /// A rule may raise the chance, if it is exported with a coarser count.
  Stated stated;
  const std::vector<Stated> premises;

  const Goal& goal() const { return stated.goal; }
  terms::Store& store() const { return goal().store(); }
  Term number(const Rational& value) const { return store().number(value); }
  const terms::FamilyTerm& family() const { return shared_->setting->family(); }

  Code text(Term term, const Point& point = {}) { return (*shared_->text)(term, point); }
  Code text(Term term, std::size_t key, const std::string& draw) { return text(term, {key, draw}); }
  TermText& texts() { return *shared_->text; }
  Code modulus(const Ring& ring) { return ring.modulus ? text(ring.modulus) : numeral(0); }
  /// `arithmetic modulus`.
  std::string ring(const Ring& ring);
  /// The term as a function of the draw.
  Code of_draw(Term term, std::size_t key) { return function_of("draw", text(term, key, "draw")); }
  Code difference(const Ring& ring, const Code& a, const Code& b) const;
  /// Between the first two keys, without a remainder.
  Code difference(const Ring& ring, Term term, const std::string& draw);
  /// The lists of indices at which a sum may change, one for each of these.
  Code changed(const std::vector<Term>& indices);

  std::vector<Term> indices_of(Term term, const Symbols& ranging) const;
  /// Also in the counts of their indices.
  Equations agreement(const std::vector<Term>& terms, const Symbols& ranging, const Point& a,
                      const Point& b);
  Equations event(const Goal& of, const std::string& now, const std::string& reference,
                  const std::vector<std::size_t>& keys = {});
  Code proposition(const Equation& equation);
  Code proposition(const Equations& equations);

  /// Adds the equation to the hypotheses. `prove` finds its indices introduced.
  void have(const Equation& equation, const std::function<void()>& prove);
  void have(const Equation& equation, const std::string& tactic);
  /// From the same equations at another draw, or with other values as the given ones.
  void carry(const Equations& wanted, const Equations& known);
  void join(const Equations& wanted, const Equations& through);
  /// Makes `basis` the hypothesis that the two are congruent.
  void have_basis(const Ring& within, const Code& a, const Code& b, const std::string& tactic);
  /// Makes `basis` the equation of the event at `draw`, for the indices that are introduced.
  Script& name_event();
  /// Introduces some value of each index.
  void take_instance(const std::vector<Term>& indices);
  /// Proves a goal that denies a congruence, from keys that differ in the input.
  void differs_modulo(Term input, std::size_t a = 0, std::size_t b = 1);
  /// Proves the goal in each case, and that there is no other.
  void by_cases(const std::vector<Case>& cases, std::size_t a = 0, std::size_t b = 1);
  /// Proves a goal about the chance of an event from the premise.
  void use(const Stated& premise, const Use& how);
  /// Replaces the goal's bound by the lemma's, and leaves what the lemma needs as goals.
  void by_rule(const std::string& lemma);
  /// The same with another event. `implied` proves it at `draw`, from the goal's.
  void by_rule(const std::string& lemma, const std::function<void()>& implied);

  std::string new_draw() { return fmt::format("draw{}", ++draws_); }
  /// Notes that the ring must have no zero divisors.
  void need_field(const Ring& ring);
  /// A factor that the proof will cancel in the ring.
  Code cancelled(Term factor, const Ring& ring);

  /// Adds to the places that the step draws.
  void draws(Term read);
  void draws(const Stated& premise);
  /// The lemma, with its proof.
  Script finish();

  /// Of a key or a parameter, as a predicate.
  Code description(const Symbol& symbol);

 private:
  void refute_agreement(const Stated& premise, const Use& how, const std::string& witness,
                        std::pair<std::size_t, std::size_t> keys);
  void exclude(const Case& each, const std::string& name, std::size_t a, std::size_t b);
  Code exists(const std::vector<Term>& indices, Code body);
  /// Without the ranges that depend on the key.
  Code exists_at_any_key(const std::vector<Term>& indices, Code body);
  Symbols ranging_but(const std::vector<Term>& indices) const;

  Shared* shared_;
  Codes places_;
  std::size_t draws_ = 0;
  std::size_t names_ = 0;
};

/// The fixed indices of the goal, or those that the premise fixes beyond them.
std::vector<Term> fixed_indices(const Goal& goal, const Goal* but = nullptr);

/// Adds the equations for `wanted` to the hypotheses, from those for `given`, by the steps that
/// terms::Knowledge took. All symbols but the `varying` ones are the same at the two points.
void derive_agreement(StepWriter& out, const std::vector<Term>& given,
                      const std::vector<Term>& wanted, const Symbols& varying,
                      const Symbols& ranging, const Point& a, const Point& b);

/// The k for which differences of the term are k times those of `part`, which calculus::Goal made
/// of it.
Term factor_of_differences(Term term, Term part, const Ring& group);

}  // namespace hashproof::coq
