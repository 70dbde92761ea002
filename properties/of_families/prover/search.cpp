#include "search.hpp"

#include <algorithm>
#include <memory>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/terms/inequalities.hpp"
#include "../../../families/terms/polynomial.hpp"
#include "calculus/drawing.hpp"
#include "calculus/setting.hpp"

namespace hashproof::prover {
namespace {

using calculus::Goal;
using calculus::Lemma;
using calculus::Move;
using calculus::Unmet;
using terms::Term;

struct Found;
using FoundList = std::vector<std::shared_ptr<const Found>>;

struct Found {
  Lemma lemma;
  std::string rule;
  std::string choice;
  FoundList premises;
  std::size_t steps = 1;
};

std::size_t write_steps(const Found& found, std::vector<Derivation::Step>& steps) {
  Derivation::Step step = {found.rule, found.choice, {}};
  for (const auto& premise : found.premises) step.premises.push_back(write_steps(*premise, steps));
  steps.push_back(std::move(step));
  return steps.size() - 1;
}

bool has_plain_inputs(const Lemma& lemma) {
  return std::ranges::none_of(lemma.inputs, terms::reads_parameters);
}

class DerivationSearch {
 public:
  DerivationSearch(calculus::Setting& setting, bool tries_costly_rules)
      : setting_(&setting), tries_costly_rules_(tries_costly_rules) {}

  /// Null if no lemma covers all keys.
  std::shared_ptr<const Found> best() {
    const Goal& goal = setting_->goal();
    FoundList candidates = lemmas_for(goal);
    if (const Term one = goal.store().number(1); setting_->meets_bound(one))
      candidates.push_back(
          std::make_shared<Found>(Found{{one, {}, {}, {}}, "no-chance", "always", {}}));
    std::shared_ptr<const Found> best;
    for (const auto& candidate : candidates) {
      const auto whole = attempt(calculus::keys_rule.name, "", {candidate}, [&] {
        return for_distinct_keys(goal, candidate->lemma, setting_->family().keys);
      });
      if (whole && (!best || is_better(*whole, *best))) best = whole;
    }
    return best;
  }

  const Unmet& obstacle() const { return obstacle_; }
  /// Whether it stood in the way of the goal itself, and not of a premise that was tried.
  bool is_obstacle_direct() const { return obstacle_depth_ <= 1; }

 private:
  bool is_better(const Found& a, const Found& b) const {
    const Term x = a.lemma.chance;
    const Term y = b.lemma.chance;
    if (setting_->meets_bound(x) != setting_->meets_bound(y)) return setting_->meets_bound(x);
    if (at_most(x, y) != at_most(y, x)) return at_most(x, y);
    return std::pair(!a.lemma.is_same_for_all_keys, a.steps) <
           std::pair(!b.lemma.is_same_for_all_keys, b.steps);
  }

  std::shared_ptr<const Found> attempt(std::string_view rule, const std::string& choice,
                                       const FoundList& premises,
                                       const std::function<Lemma()>& conclude) {
    try {
      Found found = {conclude(), std::string(rule), choice, premises};
      for (const auto& premise : premises) found.steps += premise->steps;
      return std::make_shared<Found>(std::move(found));
    } catch (const Unmet& unmet) {
      note(unmet);
    } catch (const terms::Unsupported&) {  // NOLINT(bugprone-empty-catch): another rule may do
    }
    return nullptr;
  }

  /// A cause near the top says more about the family than one on a detour.
  void note(const Unmet& unmet) {
    const auto rank = [](const Unmet& each, std::size_t depth) {
      return std::tuple(each.weight >= Unmet::Weight::Cause, each.weight != Unmet::Weight::None,
                        SIZE_MAX - depth, each.weight);
    };
    if (rank(unmet, depth_) <= rank(obstacle_, obstacle_depth_)) return;
    obstacle_ = unmet;
    obstacle_depth_ = depth_;
  }

  /// Whether the first serves wherever the second would.
  static bool replaces(const Goal& goal, const Found& a, const Found& b) {
    const Lemma& x = a.lemma;
    const Lemma& y = b.lemma;
    if ((x.drawn & ~y.drawn).any() || !at_most(x.chance, y.chance) ||
        (y.is_same_for_all_keys && !x.is_same_for_all_keys) ||
        (a.steps > b.steps && x.chance == y.chance && x.inputs == y.inputs && x.drawn == y.drawn &&
         x.is_same_for_all_keys == y.is_same_for_all_keys))
      return false;
    return x.inputs == y.inputs || (has_plain_inputs(x) && has_plain_inputs(y) &&
                                    implies_agreement(goal, x.inputs, y.inputs));
  }

  static void keep(const Goal& goal, const std::shared_ptr<const Found>& found, FoundList& kept) {
    constexpr std::size_t most_kept = 16;
    if (!found || at_most(goal.store().number(1), found->lemma.chance) ||
        (goal.keys > 1 && found->lemma.inputs.empty()) ||
        std::ranges::any_of(kept, [&](const auto& old) { return replaces(goal, *old, *found); }))
      return;
    std::erase_if(kept, [&](const auto& old) { return replaces(goal, *found, *old); });
    // Those that no stage is missing from are worth more.
    if (kept.size() < (has_plain_inputs(found->lemma) ? most_kept : most_kept / 2))
      kept.push_back(found);
  }

  void try_move(const Goal& goal, const Move& move, FoundList& kept) {
    std::vector<FoundList> options;
    std::size_t most = 1;
    for (const Goal& premise : move.premises) {
      if (options.emplace_back(lemmas_for(premise)).empty()) return;
      most = move.premises.size() <= 2 ? most * options.back().size()
                                       : std::max(most, options.back().size());
    }
    // All pairs of lemmas; of more premises, the n-th of each.
    for (std::size_t n = 0; n < most; ++n) {
      FoundList chosen;
      std::vector<Lemma> lemmas;
      for (const FoundList& each : options) {
        const bool is_second_of_two = options.size() == 2 && !chosen.empty();
        chosen.push_back(each[(is_second_of_two ? n / options[0].size() : n) % each.size()]);
        lemmas.push_back(chosen.back()->lemma);
      }
      keep(goal,
           attempt(move.rule, move.choice, chosen, [&] { return conclude(move, goal, lemmas); }),
           kept);
    }
  }

  void add_stages(const Goal& goal, FoundList& kept) {
    for (const auto& outer : FoundList(kept)) {
      if (has_plain_inputs(outer->lemma)) continue;
      for (const auto& inner : lemmas_for(goal.collision_of(outer->lemma.inputs))) {
        if (!has_plain_inputs(inner->lemma)) continue;
        keep(goal,
             attempt(calculus::stages_rule.name, "", {outer, inner},
                     [&] { return in_stages(goal, outer->lemma, inner->lemma); }),
             kept);
        if (goal.happening != calculus::Happening::Values) continue;
        for (const auto& single : lemmas_for(goal.at_one_key())) {
          keep(goal,
               attempt(calculus::stages_rule.name, "", {outer, inner, single},
                       [&] { return in_stages(goal, outer->lemma, inner->lemma, &single->lemma); }),
               kept);
        }
      }
    }
  }

  /// Nothing for a goal that is being worked on.
  FoundList lemmas_for(const Goal& goal) {
    constexpr std::size_t deepest = 150;
    const auto [entry, is_new] = known_.try_emplace(goal);
    if (!is_new || depth_ == deepest) return entry->second;
    ++depth_;
    FoundList kept;
    for (const calculus::Rule& rule : calculus::rules()) {
      if (rule.is_costly && !tries_costly_rules_) continue;
      for (const Move& move : fitting_moves(rule, goal)) try_move(goal, move, kept);
    }
    add_stages(goal, kept);
    --depth_;
    return entry->second = kept;
  }

  static calculus::Moves fitting_moves(const calculus::Rule& rule, const Goal& goal) try {
    return moves_of(rule, goal);
  } catch (const terms::Unsupported&) {
    return {};
  }

  calculus::Setting* setting_;
  bool tries_costly_rules_;
  std::map<Goal, FoundList> known_;
  std::size_t depth_ = 0;
  Unmet obstacle_;
  std::size_t obstacle_depth_ = 0;
};

/// The last ones are kept, since they may take seconds and one command asks for several proofs.
std::vector<PrimeCertificate> certificates_of(const Integer& n) {
  thread_local std::pair<Integer, std::vector<PrimeCertificate>> last;
  if (n == last.first) return last.second;
  std::vector<PrimeCertificate> found;
  find_certificates(n, found);
  if (bit_length(n) > 64) last = {n, found};
  return found;
}

struct Pass {
  SearchResult result;
  std::optional<Rational> chance;
  bool has_short_loops = true;
  bool has_ended = false;
};

Pass search_with(const calculus::Question& question, terms::Loops loops, bool tries_costly_rules,
                 const std::function<bool(const Integer&)>& is_proven_prime) {
  Pass pass;
  try {
    calculus::Setting setting(question, loops, is_proven_prime);
    const terms::Store& store = setting.store();
    pass.has_short_loops =
        std::ranges::any_of(store.members(store.with_role(terms::Role::Index)),
                            [](Term index) { return terms::is_short(count_of(index)); });
    DerivationSearch search(setting, tries_costly_rules);
    const std::shared_ptr<const Found> best = search.best();
    pass.has_ended = true;
    const Unmet& obstacle = search.obstacle();
    pass.result.differences = obstacle.differences;
    if (!best || (obstacle.weight >= Unmet::Weight::Cause && search.is_obstacle_direct()))
      pass.result.obstacle = obstacle.why;
    if (!best && obstacle.why.empty())
      pass.result.obstacle = "no rule fits " + calculus::shown(setting.goal().terms);
    if (!best) return pass;
    Derivation& derivation = pass.result.derivation.emplace();
    derivation.writes_out_loops = loops == terms::Loops::WrittenOut;
    write_steps(*best, derivation.steps);
    pass.result.meets_bound = setting.meets_bound(best->lemma.chance);
    if (best->lemma.chance.is(terms::Op::Number)) pass.chance = best->lemma.chance->number;
  } catch (const terms::Unsupported& unsupported) {
    pass.result = {.obstacle = unsupported.what(), .differences = {}};
  } catch (const OutOfReach&) {
    pass.has_short_loops = false;  // written out, it would only be larger
    pass.result = {.obstacle = "the formula is too large for the prover's limit on work",
                   .differences = {}};
  }
  return pass;
}

}  // namespace

SearchResult search_derivation(const calculus::Question& question) {
  std::vector<PrimeCertificate> certificates;
  std::map<Integer, bool> is_prime;
  const auto is_proven_prime = [&](const Integer& n) {
    const auto [entry, is_new] = is_prime.try_emplace(n);
    if (is_new) {
      for (const PrimeCertificate& found : certificates_of(n)) {
        if (std::ranges::count(certificates, found) == 0) certificates.push_back(found);
      }
      entry->second = is_certified_prime(n, certificates);
    }
    return entry->second;
  };
  Pass pass = search_with(question, terms::Loops::Kept, false, is_proven_prime);
  const auto try_too = [&](terms::Loops loops, bool tries_costly_rules) {
    if (pass.result.meets_bound) return;
    Pass other = search_with(question, loops, tries_costly_rules, is_proven_prime);
    const bool is_lower = other.chance && pass.chance && *other.chance < *pass.chance;
    if (other.result.meets_bound || is_lower ||
        (other.result.derivation && !pass.result.derivation))
      pass = std::move(other);
  };
  const bool has_ended = pass.has_ended;
  if (pass.has_short_loops) try_too(terms::Loops::WrittenOut, false);
  if (has_ended && question.hypotheses.empty()) try_too(terms::Loops::Kept, true);
  if (pass.result.derivation) pass.result.derivation->primes = std::move(certificates);
  return std::move(pass.result);
}

}  // namespace hashproof::prover
