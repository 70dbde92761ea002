#pragma once

#include "../../../../families/terms/family_term.hpp"
#include "question.hpp"
#include "statement.hpp"

namespace hashproof::calculus {

/// A question in terms. The search and the checker each have their own.
class Setting {
 public:
  /// Throws terms::Unsupported unless the family is shown to be well formed, or OutOfReach.
  Setting(const Question& question, terms::Loops loops,
          std::function<bool(const Integer&)> is_proven_prime);

  Store& store() { return store_; }
  terms::Translator& translator() { return *translator_; }
  const terms::FamilyTerm& family() const { return family_; }
  const Goal& goal() const { return goal_; }
  /// The bound that was claimed, on c.
  Term bound() const { return bound_; }

  Term constant_of(Term chance) const;
  bool meets_bound(Term chance) const;

 private:
  Store store_;
  std::optional<terms::Translator> translator_;
  terms::FamilyTerm family_;
  Goal goal_;
  Term factor_;
  Term bound_;
};

}  // namespace hashproof::calculus
