#include "step_writer.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/fields.hpp"
#include "../../../families/terms/operations.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"

namespace hashproof::coq {

std::vector<Term> fixed_indices(const Goal& goal, const Goal* but) {
  Symbols fixed = goal.store().with_role(Role::Index) & ~goal.ranging();
  if (but != nullptr) fixed &= but->ranging();
  return goal.store().members(fixed);
}

Term factor_of_differences(Term term, Term part, const Ring& group) {
  terms::Store& store = term.store();
  if (group.is_binary) return store.number(1);
  const Term hashed = summands_where(group.modulus ? residue(term, group.modulus) : term,
                                     [](Term s) { return reads_key(s) && reads_parameters(s); });
  return hashed == part ? store.number(1) : common_factor(hashed, ~store.with_role(Role::Constant));
}

StepWriter::StepWriter(Shared& shared, Stated stated, std::vector<Stated> premises)
    : stated(std::move(stated)), premises(std::move(premises)), shared_(&shared) {
  Codes indices;
  for (const Term index : fixed_indices(goal())) indices.push_back(texts().variable(index));
  this->stated.places = call(this->stated.name + "_places", indices);
}

std::string StepWriter::ring(const Ring& ring) {
  return fmt::format("{} {}", arithmetic_of(ring), modulus(ring));
}

Code StepWriter::difference(const Ring& ring, const Code& a, const Code& b) const {
  return ring.is_binary ? call("Z.lxor", {a, b}) : infix(a, "-", b);
}

Code StepWriter::difference(const Ring& ring, Term term, const std::string& draw) {
  return difference(ring, text(term, 0, draw), text(term, 1, draw));
}

Code StepWriter::changed(const std::vector<Term>& indices) {
  Codes lists;
  for (const Term index : indices) lists.push_back(list_of({texts().variable(index)}));
  return lists.empty() ? Code{"no_sum"} : Code{list_of(lists).text, Code::application};
}

std::vector<Term> StepWriter::indices_of(Term term, const Symbols& ranging) const {
  return store().members(term->free & ranging);
}

Equations StepWriter::agreement(const std::vector<Term>& terms, const Symbols& ranging,
                                const Point& a, const Point& b) {
  std::vector<Term> all;
  const auto add = [&](Term term) {
    if (std::ranges::count(all, term) == 0) all.push_back(term);
  };
  for (const Term term : terms) {
    for (const Term index : indices_of(term, ranging)) {
      if (reads_key(count_of(index)) && a.key != b.key) add(count_of(index));
    }
  }
  std::ranges::for_each(terms, add);
  Equations equations;
  for (const Term term : all)
    equations.push_back({indices_of(term, ranging), text(term, a), text(term, b), a.key});
  return equations;
}

Equations StepWriter::event(const Goal& of, const std::string& now, const std::string& reference,
                            const std::vector<std::size_t>& keys) {
  const auto key = [&](std::size_t n) { return keys.empty() ? n : keys[n]; };
  if (of.happening == Happening::Collision)
    return agreement(of.terms, of.ranging(), {key(0), now}, {key(1), now});
  Equations equations;
  for (std::size_t n = 0; n < of.keys && of.happening == Happening::Values; ++n) {
    for (Equation& each : agreement(of.terms, of.ranging(), {key(n), now}, {key(n), reference}))
      equations.push_back(std::move(each));
  }
  for (const Term term : of.happening == Happening::Difference ? of.terms : std::vector<Term>()) {
    const auto observed = [&](const std::string& draw) {
      const Code gap = difference(of.group, term, draw);
      return of.group.modulus ? infix(gap, "mod", text(of.group.modulus)) : gap;
    };
    equations.push_back({indices_of(term, of.ranging()), observed(now), observed(reference)});
  }
  return equations;
}

Code StepWriter::proposition(const Equation& equation) {
  Code code = infix(equation.left, "=", equation.right);
  for (const Term index : equation.indices | std::views::reverse) {
    code = {fmt::format("forall {}, {} -> {}", texts().variable(index),
                        texts().range(index, {equation.key}).text, code.text),
            Code::binder};
  }
  return code;
}

Code StepWriter::proposition(const Equations& equations) {
  Codes parts;
  for (const Equation& each : equations) parts.push_back(proposition(each));
  return parts.empty() ? Code{"True"} : chain(parts, "/\\");
}

Code StepWriter::exists(const std::vector<Term>& indices, Code body) {
  for (const Term index : indices | std::views::reverse) {
    body = {fmt::format("exists {}, {}", texts().variable(index),
                        infix(texts().range(index), "/\\", body).text),
            Code::binder};
  }
  return body;
}

void StepWriter::have(const Equation& equation, const std::function<void()>& prove) {
  script.add("have ? : {}.", proposition(equation).text);
  script.goal([&] {
    for (const Term index : equation.indices) script.add("intros {} ?.", texts().variable(index));
    if (!equation.indices.empty()) script.add("at_indices.");
    prove();
  });
}

void StepWriter::have(const Equation& equation, const std::string& tactic) {
  have(equation, [&] { script.add("{}.", tactic); });
}

void StepWriter::carry(const Equations& wanted, const Equations& known) {
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (wanted[i].left != known[i].left || wanted[i].right != known[i].right)
      have(wanted[i], fmt::format("carried {} {}", known[i].left, known[i].right));
  }
}

void StepWriter::join(const Equations& wanted, const Equations& through) {
  for (std::size_t i = 0; i < wanted.size(); ++i)
    have(wanted[i], fmt::format("via {}", through[i].right));
}

void StepWriter::have_basis(const Ring& within, const Code& a, const Code& b,
                            const std::string& tactic) {
  script.add("have basis : congruent {} {} {}.", ring(within), a, b).goals({tactic});
}

Script& StepWriter::name_event() {
  const Equation known = event(goal(), "draw", "draw0")[0];
  return script.add("have basis : {} by same.", infix(known.left, "=", known.right).text);
}

void StepWriter::take_instance(const std::vector<Term>& indices) {
  for (const Term index : indices) {
    script.add("have [{} ?] : exists {}, {} by exists 0; linear.", texts().variable(index),
               texts().variable(index), texts().range(index).text);
  }
  if (!indices.empty()) script.add("at_indices.");
}

void StepWriter::differs_modulo(Term input, std::size_t a, std::size_t b) {
  script.add("intro basis.");
  have({{}, text(input, {a}), text(input, {b})}, "follows_isolating no_sum basis 1");
  script.add("refuted.");
}

Symbols StepWriter::ranging_but(const std::vector<Term>& indices) const {
  return goal().ranging() & ~calculus::symbols_of(indices);
}

/// No instance of the case holds, by the hypothesis of that name. So the inputs agree.
void StepWriter::exclude(const Case& each, const std::string& name, std::size_t a, std::size_t b) {
  for (const Term input : each.inputs) {
    if (!reads_key(input)) continue;
    const std::vector<Term> own = indices_of(input, goal().ranging());
    have({own, text(input, {a}), text(input, {b})}, [&] {
      std::vector<Term> others = each.indices;
      std::erase_if(others, [&](Term index) { return mentions(input, index->free); });
      take_instance(others);
      script.add("apply: not_unequal => unequal; apply: {}.", name);
      for (const Term index : each.indices)
        script.add("exists {}; split; first by linear.", texts().variable(index));
      script.add("unfold not; enter; apply: unequal; same.");
    });
  }
}

void StepWriter::by_cases(const std::vector<Case>& cases, std::size_t a, std::size_t b) {
  for (const Case& each : cases) {
    const Code agree = proposition(agreement(each.inputs, ranging_but(each.indices), {a}, {b}));
    if (each.indices.empty()) {
      script.add("cases {}; last first.", agree);
      script.goal([&] {
        script.add("intro.");
        each.prove();
      });
      script.add("enter.");
      continue;
    }
    script.add("cases {}.", exists(each.indices, {"~ " + agree.at(0), 75}));
    script.goal([&] {
      std::string pattern = "?";
      for (const Term index : each.indices | std::views::reverse)
        pattern = fmt::format("[{} [? {}]]", texts().variable(index), pattern);
      script.add("intros {}; at_indices.", pattern);
      each.prove();
    });
    const std::string name = fmt::format("none{}", ++names_);
    script.add("intro {}.", name);
    exclude(each, name, a, b);
    script.add("clear {}.", name);
  }
  script.add("refuted.");
}

void StepWriter::refute_agreement(const Stated& premise, const Use& how, const std::string& witness,
                                  std::pair<std::size_t, std::size_t> keys) {
  const auto [a, b] = keys;
  const std::string& draw = how.draw.empty() ? witness : how.draw;
  const Symbols ranging = premise.goal.ranging();
  script.add("unfold not; enter.");
  carry(agreement(premise.inputs, ranging, {a, draw}, {b, draw}),
        agreement(premise.inputs, ranging, {a, witness}, {b, witness}));
  derive_agreement(*this, premise.inputs, how.inputs.value_or(stated.inputs),
                   calculus::key_symbols(store()), ranging, {a, draw}, {b, draw});
  script.add("refuted.");
}

void StepWriter::use(const Stated& premise, const Use& how) {
  std::vector<std::size_t> keys = how.keys;
  if (keys.empty()) {
    keys.resize(premise.goal.keys);
    std::iota(keys.begin(), keys.end(), 0);
  }
  const std::string witness = new_draw();
  const std::string now = new_draw();
  Codes arguments;
  for (const std::size_t key : keys) {
    for (const Term part : family().keys) arguments.push_back(text(part, {key}));
  }
  for (const Term index : fixed_indices(premise.goal)) arguments.push_back(texts().variable(index));
  arguments.push_back({witness});

  const Code event = proposition(this->event(premise.goal, now, witness, keys));
  script.add("apply: (weaker_event {} {} {}).", premise.places,
             function_of(witness + " " + now, event), texts().chance(premise.chance));
  script.goals({"is_subset", "compare_fractions"});
  script.goal([&] {
    script.add("intros {}; enter; use_step {}.", witness, call(premise.name, arguments));
    for (std::size_t b = 1; b < keys.size() && premise.goal.keys > 1; ++b) {
      for (std::size_t a = 0; a < b; ++a)
        script.goal([&] { refute_agreement(premise, how, witness, {keys[a], keys[b]}); });
    }
  });
  script.add("intros {} {}; enter.", witness, now);
  if (how.show_event) how.show_event(now, witness);
  script.add("same.");
}

void StepWriter::by_rule(const std::string& lemma) {
  script.add("eapply rare_le; [apply: ({}) | compare_fractions].", lemma);
}

void StepWriter::by_rule(const std::string& lemma, const std::function<void()>& implied) {
  script.add("eapply rare_weaken; [eapply rare_le; [apply: ({}) | compare_fractions] |].", lemma);
  script.add("all: cycle -1.");
  script.goal([&] {
    script.add("intros draw; enter.");
    implied();
  });
}

void StepWriter::need_field(const Ring& ring) {
  if (whole_number(ring.modulus)) shared_->fields.insert(ring);
}

Code StepWriter::cancelled(Term factor, const Ring& ring) {
  const bool is_computed = factor.is(1) || (factor.is(Op::Number) && !ring.is_binary);
  if (!is_computed && ring.modulus && has_no_zero_divisors(ring)) need_field(ring);
  return text(factor);
}

void StepWriter::draws(Term read) {
  // A position that the key or a parameter decides may be any.
  Codes positions;
  Codes unknown;
  Symbols indices;
  for (const Term position : read->operands) {
    const bool is_free = reads_key(position) || reads_parameters(position);
    if (is_free) unknown.push_back({fmt::format("position{}", positions.size())});
    if (!is_free) indices |= position->free & goal().ranging();
    positions.push_back(is_free ? unknown.back() : text(position));
  }
  Code place = infix({"spot"}, "=", texts().place(*read->symbol, positions));
  if (!unknown.empty())
    place = {fmt::format("exists {}, {}", binders(unknown), place.text), Code::binder};
  place = exists_at_any_key(store().members(indices), place);
  if (std::ranges::count(places_, place) == 0) places_.push_back(place);
}

void StepWriter::draws(const Stated& premise) {
  places_.push_back(exists_at_any_key(fixed_indices(premise.goal, &goal()),
                                      {premise.places.text + " spot", Code::application}));
}

Code StepWriter::exists_at_any_key(const std::vector<Term>& indices, Code body) {
  for (const Term index : indices | std::views::reverse) {
    body =
        reads_key(count_of(index))
            ? Code{fmt::format("exists {}, {}", texts().variable(index), body.text), Code::binder}
            : exists({index}, body);
  }
  return body;
}

Code StepWriter::description(const Symbol& symbol) {
  if (!symbol.values.low || !symbol.values.high)
    throw Unexportable("it knows no range of " + symbol.name);
  Code code = call("within", {text(symbol.values.low), text(symbol.values.high)});
  for (const Term length : symbol.lengths | std::views::reverse) {
    const terms::Values ends =
        is_constant(length) ? terms::Values{length, length} : length->symbol->values;
    code = call("vector", {text(ends.low), text(ends.high), code});
  }
  return code;
}

Script StepWriter::finish() {
  Codes variables;
  Codes conditions;
  const std::vector<Term> fixed = fixed_indices(goal());
  for (std::size_t key = 0; key < goal().keys; ++key) {
    for (const Term part : family().keys) {
      variables.push_back(text(part, {key}));
      conditions.push_back({description(*part->symbol).text + " " + variables.back().text, 10});
    }
  }
  for (const Term index : fixed) {
    variables.push_back(texts().variable(index));
    for (std::size_t key = 0; key < (reads_key(count_of(index)) ? goal().keys : 1); ++key)
      conditions.push_back(texts().range(index, {key}));
  }
  conditions.push_back(call("drawn draws", {{"draw0"}}));
  Script lemma;
  Codes indices;
  for (const Term index : fixed)
    indices.push_back({fmt::format("({} : Z)", texts().variable(index))});
  lemma.add("pose {} (spot : place) := {}.", call(stated.name + "_places", indices).text,
            places_.empty() ? "False" : chain(places_, "\\/").text);
  lemma.add("have {} {} draw0 :", stated.name, binders(variables));
  lemma.add("  {} ->", chain(conditions, "->").text);
  for (std::size_t b = 1; b < goal().keys; ++b) {
    for (std::size_t a = 0; a < b; ++a)
      lemma.add("  ~ {} ->", proposition(agreement(stated.inputs, goal().ranging(), {a}, {b})));
  }
  lemma.add("  rare draws {} draw0 {}", stated.places,
            function_of("draw", proposition(event(goal(), "draw", "draw0"))));
  lemma.add("    {}.", texts().chance(stated.chance));
  return lemma.goal([&] { lemma.add("enter.").append(script); });
}

}  // namespace hashproof::coq
