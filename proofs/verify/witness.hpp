#pragma once

#include "definition.hpp"
#include "saved_family.hpp"

namespace hashproof::verify {

/// The witness of a check.
class SavedWitness {
 public:
  /// Rechecks that its keys and its outcome are possible.
  SavedWitness(Field field, const Source& family, Definition definition);

  const Field& field() const { return field_; }
  const Indices& keys() const { return keys_; }
  const Outcome& outcome() const { return outcome_; }
  const Integer& count() const { return count_; }

  /// Recounts it under all functions, or does what is in reach. That leaves the audit unsettled,
  /// unless it shows a probability above the one that is `enough`.
  void recount(Audit& audit, const std::optional<Rational>& enough = std::nullopt) const;
  /// Rechecks that it lists as many functions as it counts, and that each gives its outcome.
  void recheck_functions(Audit& audit) const;
  /// Recounts it under the functions that a sample drew for it.
  void recount_draws(Audit& audit) const;

 private:
  struct Hits {
    Integer count;
    /// The names of the first few.
    std::vector<std::string> examples;
  };

  /// Adds those among the first `end` functions of `part`, up to the count `enough`.
  void add_hits(const Source& part, const Integer& end, const Integer& enough, Hits& hits) const;
  Hits hits_among_draws(std::uint64_t seed, std::uint64_t draws) const;
  void compare_examples(const Hits& hits, bool saw_all) const;
  /// Whether random functions fit a chance between the two. Gives the least that they show.
  Rational spot_check(const Rational& low, const Rational& high, Audit& audit) const;
  double steps_per_draw() const;

  Field field_;
  Definition definition_;
  Indices keys_;
  Outcome outcome_;
  Integer count_;
  std::vector<std::string> examples_;
  /// The family on just the keys.
  SourcePointer part_;
  std::string keys_text_;
};

}  // namespace hashproof::verify
