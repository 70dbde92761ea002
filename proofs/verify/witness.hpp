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

  /// Recounts it under all functions, or does what is in reach and leaves the audit unsettled.
  void recount(Audit& audit) const;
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
  /// Whether random functions fit a chance between the two.
  void spot_check(const Rational& low, const Rational& high, Audit& audit) const;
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
