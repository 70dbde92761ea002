#include "export.hpp"

#include <map>

#include "../../../families/terms/divisibility.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "../../../families/terms/print.hpp"
#include "../../../properties/of_families/prover/calculus/drawing.hpp"
#include "context.hpp"
#include "names.hpp"
#include "steps.hpp"

namespace hashproof::coq {
namespace {

const std::map<std::string_view, void (*)(StepWriter&, const Applied&)> step_writers = {
    {"roots", write_roots},
    {"interpolation", write_interpolation},
    {"own-entry", write_own_entry},
    {"mask", write_mask},
    {"small-coefficients", write_small_coefficients},
    {"full-rank", write_full_rank},
    {"odd-multiplier", write_odd_multiplier},
    {"spare-bits", write_spare_bits},
    {"wrapped-product", write_wrapped_product},
    {"few-divisors", write_few_divisors},
    {"reduced-values", write_reduced_values},
    {"reduced-differences", write_reduced_differences},
    {"weaker-event", write_weaker_event},
    {"injective", write_injective},
    {"fields", write_fields},
    {"side-by-side", write_side_by_side},
    {"blocks", write_blocks},
    {"summands", write_summands},
    {"no-chance", write_no_chance},
    {"stages", write_stages},
};

/// Names the part of the proof in what goes wrong with it.
template <class Write>
auto in_part(const std::string& part, const Write& write) try {
  return write();
} catch (const Error& error) {
  throw Unexportable(fmt::format("{}: {}", part, error.what()));
}

class Exporter {
 public:
  Exporter(const calculus::Question& question, const Derivation& derivation,
           calculus::Setting& setting, std::span<const calculus::CheckedStep> steps)
      : question_(&question),
        derivation_(&derivation),
        setting_(&setting),
        steps_(steps),
        typed_(*question.family),
        normal_(setting.family(), *question.family),
        speller_(setting, typed_, normal_),
        context_(setting, typed_, normal_, speller_),
        shared_{&setting, &normal_} {}

  Exported write() {
    const std::string claim = "the statement";
    const Theorem theorem = in_part(claim, [&] { return Theorem(typed_, *question_); });
    in_part(claim, [&] { return theorem.statement({}); });
    const Script constants = in_part("the constants", [&] { return context_.constants(theorem); });
    const Script sets = in_part("the sets", [&] { return context_.sets(); });
    Script proof = in_part("the normal form", [&] { return normal_form(theorem); });
    for (std::size_t n = 0; n < steps_.size(); ++n) {
      const std::string title = fmt::format("step {} ({})", n + 1, steps_[n].rule->title);
      proof.add("{}", "").add("{}",
                              comment(fmt::format("Step {}: {}.", n + 1, steps_[n].rule->title)));
      proof.append(
          in_part(title, [&] { return n + 1 < steps_.size() ? step(n) : last_step(theorem); }));
    }
    std::vector<Assumption> assumptions;
    const Script fields = context_.fields(shared_.fields, assumptions);

    Exported exported;
    for (const Assumption& each : assumptions)
      exported.assumed.push_back(
          fmt::format("{} : {} {}", each.name, each.property, each.subject()));
    Script all = theorem.introduction(assumptions);
    all.append(constants).append(fields).append(context_.powers()).append(sets).append(proof);
    exported.text = fmt::format(
        "{}\nFrom Hashproof Require Import Calculus.\nDefinition written_for := "
        "format_version_{}.\n\n{}Proof.\n{}Qed.\n\n"
        "Print Assumptions claim.\n",
        comment(fmt::format("Written by hashproof, for the family\n     {}\n"
                            "   Language.v of its library defines what the theorem mentions.",
                            print(question_->family->formula()))),
        format_version, theorem.statement(assumptions), all.to_string());
    return exported;
  }

 private:
  StepWriter writer_for(const Goal& goal) { return {shared_, {"", goal, {}, {}, {}}, {}}; }

  Code described(const Symbol& symbol, const Code& name) {
    return {writer_for(setting_->goal()).description(symbol).text + " " + name.text,
            Code::application};
  }

  /// The lemma that the formula is the prover's term.
  Script normal_form(const Theorem& theorem) {
    const formula::Resolved& family = *question_->family;
    Script steps;
    for (const std::size_t slot : family.steps()) speller_.add_step(slot, steps);
    const Spelled value = speller_.whole(family.formula().body);
    if (value.term() != setting_->family().value)
      throw Unexportable(
          fmt::format("it cannot follow how `{}` was found", print(setting_->family().value)));

    Codes arguments = theorem.parameters();
    const Code drawn = arguments.empty() ? Code{"tt"} : tuple_of(arguments);
    Codes conditions = {infix(drawn, "\\in", {"functions"})};
    for (const Term key : setting_->family().keys) {
      arguments.push_back(normal_(key));
      conditions.push_back(described(*key->symbol, arguments.back()));
    }
    Script script;
    script.add("{}", "").add("{}", comment("The formula in the normal form that the steps read."));
    script.add("have normal_form {} : {} ->", theorem.arguments(), chain(conditions, "->").text);
    script.add("  let draw := read draws {} in drawn draws draw ->", drawn);
    script.add("  {}.", infix(call("hash", arguments), "=", value.code).text);
    return script.goal([&] {
      script.add("intros; take_members.");
      for (const Symbol* each :
           speller_.uses_lengths() ? normal_.parameters() : std::vector<const Symbol*>()) {
        if (!each->lengths.empty())
          script.add("have ? : {} by is_described.",
                     described(*each, {identifier(each->name)}).text);
      }
      script.append(steps);
      script.add("change ({}).", infix(typed_.whole(family.formula().body), "=", value.code).text);
      script.append(value.script());
    });
  }

  Script step(std::size_t n) {
    const auto& [rule, goal, lemma] = steps_[n];
    const Derivation::Step& applied = derivation_->steps[n];
    std::vector<Stated> premises;
    Codes used;
    for (const std::size_t premise : applied.premises) {
      premises.push_back(stated_.at(premise));
      used.push_back({premises.back().name});
    }
    StepWriter out(shared_, {fmt::format("step{}", n + 1), goal, lemma.inputs, lemma.chance, {}},
                   premises);
    const auto writer = step_writers.find(rule->name);
    if (writer == step_writers.end()) throw Unexportable("the export does not follow this rule");
    writer->second(out, {applied.choice, lemma});
    stated_.push_back(out.stated);
    Script script = out.finish();
    return used.empty() ? script : script.add("clear {}.", binders(used));
  }

  void introduce_keys(const Theorem& theorem, Script& script) {
    const std::size_t keys = question_->event.keys;
    Codes variables;
    for (std::size_t n = 0; n < keys; ++n) {
      for (const Code& part : theorem.key(n)) variables.push_back(part);
    }
    for (const Code& target : theorem.targets()) variables.push_back(target);
    for (std::size_t n = 0; n < keys; ++n) variables.push_back({"?"});
    script.add("intros {}; take_members.", binders(variables));
    if (keys > 2) script.add("move/distinct_members; cbn [each_pair each].");
    script.add("cbv zeta; enter.");
    for (std::size_t n = 0; n < keys; ++n) {
      for (const Term part : setting_->family().keys)
        script.add("have ? : {} by is_described.",
                   described(*part->symbol, normal_(part, {n})).text);
    }
  }

  void meet_bound(const Theorem& theorem, Term chance, Script& script) {
    if (!setting_->meets_bound(chance)) {
      throw Unexportable(
          fmt::format("the exported steps give the chance `{}`, which is too weak", print(chance)));
    }
    const Spelled bound = speller_.rational(theorem.bound());
    script.add("apply: (within_bound {} {}).", normal_.chance(chance), bound.code);
    script.goal(bound.script());
    const std::optional<terms::Fraction> spare = as_fraction(bound.term() - chance);
    if (spare && is_integer(spare->numerator) && !spare->numerator.is(Op::Number)) {
      script.goals({fmt::format("with_spare {} {}", normal_(spare->numerator),
                                normal_(spare->denominator))});
    } else {
      script.goals({"compare_fractions"});
    }
  }

  Script last_step(const Theorem& theorem) {
    const Stated& premise = stated_.back();
    const Goal& goal = premise.goal;
    const terms::FamilyTerm& family = setting_->family();
    StepWriter out(shared_, {"", goal, family.keys, premise.chance, {}}, {});
    Script& script = out.script;
    introduce_keys(theorem, script);
    meet_bound(theorem, premise.chance, script);

    const auto event_at = [&](const std::string& draw) {
      Codes values;
      for (std::size_t n = 0; n < goal.keys; ++n) values.push_back(out.text(family.value, n, draw));
      return theorem.event(values, out.text(family.buckets), "=");
    };
    script.add("apply: (@distinct_keys draws {} {}).", premise.places,
               function_of("draw", chain(event_at("draw"), "/\\")));
    script.goals({"unfold draws; is_lawful", "compare_fractions"});
    script.goal([&] {
      const Codes parameters = theorem.parameters();
      std::string pattern = parameters.empty() ? "[]" : parameters[0].text;
      for (std::size_t i = 1; i < parameters.size(); ++i)
        pattern = fmt::format("[{} {}]", pattern, parameters[i]);
      script.add("intros {} ? ?; cbv beta iota.", pattern);
      for (std::size_t n = 0; n < goal.keys; ++n) {
        Codes arguments = parameters;
        for (const Code& part : theorem.key(n)) arguments.push_back(part);
        script.add("rewrite -> {} by assumption.", call("normal_form", arguments));
      }
      script.add("as_equations.");
    });
    script.add("intros draw0 ?.");
    if (premise.chance.is(1)) return script.add("exact: rare_always.");
    out.use(premise, {[&](const std::string& now, const std::string& reference) {
              const Codes targets = theorem.targets();
              const Equations wanted = out.event(goal, now, reference);
              for (std::size_t n = 0; n < goal.keys && goal.happening == Happening::Values; ++n)
                out.have(wanted[n], fmt::format("via {}", targets[n]));
              if (goal.happening != Happening::Difference) return;
              out.have_basis(goal.group, out.difference(goal.group, family.value, now),
                             out.difference(goal.group, family.value, reference), "through_third");
              show_differences(out, goal, family.value, now, reference);
            }});
    return script;
  }

  const calculus::Question* question_;
  const Derivation* derivation_;
  calculus::Setting* setting_;
  std::span<const calculus::CheckedStep> steps_;
  FormulaText typed_;
  TermText normal_;
  Speller speller_;
  Context context_;
  Shared shared_;
  std::vector<Stated> stated_;
};

}  // namespace

Exported export_proof(const calculus::Question& question, const Derivation& derivation) try {
  Exported exported;
  const auto write = [&](calculus::Setting& setting, std::span<const calculus::CheckedStep> steps) {
    exported = Exporter(question, derivation, setting, steps).write();
  };
  check_derivation(question, derivation, write);
  return exported;
} catch (const Unexportable&) {
  throw;
} catch (const Error& error) {
  throw Unexportable(error.what());
}

}  // namespace hashproof::coq
