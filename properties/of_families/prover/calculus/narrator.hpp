#pragma once

#include "derivation.hpp"
#include "rules.hpp"
#include "setting.hpp"

namespace hashproof::calculus {

/// Puts checked steps into words. No verdict rests on it.
class Narrator {
 public:
  /// Requires: the store's `used` has what the family's being well formed rests on.
  Narrator(Setting& setting, const formula::Resolved& family);

  /// These take the hypotheses from the store's `used`.
  void add(const Rule& rule, const std::vector<std::size_t>& premises, const Goal& goal,
           const Lemma& lemma);
  Proof finish(Term chance, bool shows_claim);

 private:
  std::vector<std::string> used_hypotheses() const;
  std::string introduce(const Goal& goal);
  std::string statement_of(const Goal& goal, const Lemma& lemma, bool is_last) const;

  Setting* setting_;
  const formula::Resolved* family_;
  std::string key_;
  std::map<std::vector<Term>, std::string> names_;
  std::size_t functions_named_ = 0;
  Proof proof_;
};

}  // namespace hashproof::calculus
