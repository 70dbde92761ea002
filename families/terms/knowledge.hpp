#pragma once

#include <set>

#include "expansion.hpp"

namespace hashproof::terms {

/// What the values of some terms determine, found by undoing injective steps.
///
/// All symbols but the `varying` ones are known. A term with `ranging` indices stands for the list
/// of its values at all of them, and so for their counts too.
class Knowledge {
 public:
  Knowledge(const std::vector<Term>& given, const Symbols& varying, const Symbols& ranging);

  /// Also for the symbol of a vector.
  bool determines(Term term) const;

  /// The known terms that could not be undone further.
  std::vector<Term> simplest() const;

  /// A term that became known by undoing its source. Without one, it was given, or is a vector
  /// whose entries are all known.
  struct Finding {
    Term term;
    Term source;
  };
  const std::vector<Finding>& findings() const { return findings_; }

 private:
  struct Item {
    Term term;
    bool is_undone = false;
  };

  bool knows(Term term) const;
  bool knows_parts_of(Term term) const;
  Term unknown_summands(Term value, const Ring& ring) const;
  bool learn(Term term, const Symbols& indices_of_source, Term source = {});
  void learn_vectors();

  /// What the term determines, or nothing.
  std::vector<Term> undo(Term term) const;
  std::vector<Term> undo_known_operands(Term value, const Ring& ring) const;
  std::vector<Term> undo_sum(Term value, Term modulus) const;
  std::vector<Term> undo_remainder(Term term) const;
  std::vector<Term> undo_quotient(Term term) const;
  std::vector<Term> undo_binary(Term value, const Ring& ring) const;
  Term undo_shifts(Term value) const;
  bool divide_alike(Term masked, Term word) const;
  Term shift_between(Term shifted, Term word) const;

  Symbols varying_;
  Symbols ranging_;
  Symbols known_vectors_;
  std::vector<Item> items_;
  std::set<Term> known_;
  std::vector<Finding> findings_;
};

}  // namespace hashproof::terms
