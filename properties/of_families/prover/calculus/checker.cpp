#include "checker.hpp"

#include <algorithm>

#include "narrator.hpp"
#include "rules.hpp"
#include "setting.hpp"

namespace hashproof::calculus {
namespace {

class Checker {
 public:
  Checker(const Question& question, const Derivation& derivation)
      : derivation_(&derivation),
        setting_(question,
                 derivation.writes_out_loops ? terms::Loops::WrittenOut : terms::Loops::Kept,
                 [&](const Integer& n) { return is_certified_prime(n, derivation.primes); }),
        narrator_(setting_, *question.family) {}

  Proof check(const Inspector& inspect) {
    constexpr std::size_t most_steps = 1000;
    const std::size_t count = derivation_->steps.size();
    if (count < 2 || count > most_steps) throw Rejected("it has too few steps, or too many");
    const Goal& goal = setting_.goal();
    const Derivation::Step& last = derivation_->steps.back();
    if (last.rule != keys_rule.name || !last.choice.empty() || last.premises.size() != 1)
      throw Rejected("its last step is not about all distinct keys");
    const Lemma premise = check_step(last.premises[0], goal, count - 1);
    const Lemma lemma = apply(count - 1, keys_rule, goal, [&] {
      return for_distinct_keys(goal, premise, setting_.family().keys);
    });

    setting_.store().used.reset();
    const bool shows_claim = setting_.meets_bound(lemma.chance);
    Proof proof = narrator_.finish(lemma.chance, shows_claim);
    const Term c = setting_.constant_of(lemma.chance);
    if (c.is(Op::Number)) proof.c_value = c->number;
    proof.derivation = *derivation_;
    proof.shows_claim = shows_claim;
    proof.is_same_for_all_keys = lemma.is_same_for_all_keys;
    if (inspect) inspect(setting_, checked_);
    return proof;
  }

 private:
  [[noreturn]] static void reject(std::size_t number, const std::string& why) {
    throw Rejected(fmt::format("step {}: {}", number + 1, why));
  }

  Lemma check_step(std::size_t number, const Goal& goal, std::size_t user) {
    if (number >= user) reject(user, "a premise must come before it");
    const Derivation::Step& step = derivation_->steps[number];
    if (step.rule == stages_rule.name) return check_stages(number, goal);
    const auto rule = std::ranges::find(rules(), step.rule, &Rule::name);
    if (rule == rules().end()) reject(number, "there is no such rule");
    setting_.store().used.reset();
    const Moves moves = moves_of(*rule, goal);
    const terms::Hypotheses used = setting_.store().used;
    const auto move = std::ranges::find(moves, step.choice, &Move::choice);
    if (move == moves.end() || move->premises.size() != step.premises.size())
      reject(number, fmt::format("the rule '{}' does not fit {}", rule->name, shown(goal.terms)));
    std::vector<Lemma> premises;
    for (std::size_t i = 0; i < step.premises.size(); ++i)
      premises.push_back(check_step(step.premises[i], move->premises[i], number));
    return apply(number, *rule, goal, [&] {
      setting_.store().used = used;
      return conclude(*move, goal, premises);
    });
  }

  Lemma check_stages(std::size_t number, const Goal& goal) {
    const Derivation::Step& step = derivation_->steps[number];
    if (step.premises.size() < 2 || step.premises.size() > 3 || !step.choice.empty())
      reject(number, "stages have two or three premises");
    const Lemma outer = check_step(step.premises[0], goal, number);
    if (outer.inputs.empty()) reject(number, "its outer stage has no input");
    const Lemma inner = check_step(step.premises[1], goal.collision_of(outer.inputs), number);
    std::optional<Lemma> single;
    if (step.premises.size() == 3) single = check_step(step.premises[2], goal.at_one_key(), number);
    return apply(number, stages_rule, goal,
                 [&] { return in_stages(goal, outer, inner, single ? &*single : nullptr); });
  }

  Lemma apply(std::size_t number, const Rule& rule, const Goal& goal,
              const std::function<Lemma()>& conclusion) {
    // So no step is used twice, and none is left over.
    if (number != checked_.size()) reject(number, "it is out of its place");
    setting_.store().used.reset();
    try {
      Lemma lemma = conclusion();
      narrator_.add(rule, derivation_->steps[number].premises, goal, lemma);
      checked_.push_back({&rule, goal, lemma});
      return lemma;
    } catch (const Unmet& unmet) {
      reject(number,
             unmet.why.empty() ? fmt::format("a condition of '{}' fails", rule.name) : unmet.why);
    }
  }

  const Derivation* derivation_;
  Setting setting_;
  Narrator narrator_;
  std::vector<CheckedStep> checked_;
};

}  // namespace

Proof check_derivation(const Question& question, const Derivation& derivation,
                       const Inspector& inspect) try {
  return Checker(question, derivation).check(inspect);
} catch (const terms::Unsupported& unsupported) {
  throw Rejected(unsupported.what());
} catch (const Unmet&) {
  throw Rejected("a rule does not fit");
}

}  // namespace hashproof::calculus
