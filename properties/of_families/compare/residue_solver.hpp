#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "comparison.hpp"

// Steers a part of a formula to a residue that chance would never give it. It supposes that the
// part is linear in one input, which it mostly is, and otherwise only yields another case.
namespace hashproof::compare {

/// A number of a case, or entries of a vector as the digits of one number.
struct Unknown {
  /// Among the numbers that flatten() gives.
  std::size_t first = 0;
  std::size_t count = 1;
  bool is_highest_first = false;
  /// Of each of them. It lies in the comparison's sets.
  const formula::Domain* set = nullptr;

  /// Its values are numbered from 0 to this less 1.
  Integer end() const;
  Case with(const Case& input, Integer value) const;
};

/// Each number of the case whose set is evenly spaced, and each vector of such numbers.
std::vector<Unknown> unknowns_in(const Comparison& comparison, const Case& input);

/// A part of a side, modulo a number.
struct Residue {
  const formula::Program* program;
  /// The part as the first operand of a `mod`, whose second is filled in for each use.
  std::shared_ptr<formula::Expression> reduced;
  /// 0 for a sum or a product that the formula does not reduce.
  Integer modulus;
};

/// The values of an unknown that give a residue: least, least + period, and so on.
struct Solutions {
  Integer least;
  Integer period;
};

class ResidueSolver {
 public:
  /// The comparison must outlive it.
  explicit ResidueSolver(const Comparison& comparison);

  /// All that the formulas divide or cut to some bits, and their sums and products.
  const std::vector<Residue>& residues() const { return residues_; }

  /// Nothing where the part has no value. Requires: a modulus.
  std::optional<Integer> value_at(const Residue& residue, const Case& input);

  /// The residue as `start + slope * unknown`.
  struct Line {
    Integer start;
    Integer slope;
    Integer modulus;

    /// For the first residue from the target on that the line reaches.
    Solutions reach(const Integer& target) const;
  };
  std::optional<Line> line_of(const Residue& residue, const Case& input, const Unknown& unknown);

  /// That its evaluations have taken.
  double steps() const { return steps_; }

 private:
  void collect(const formula::Program& program, const formula::Expression& e,
               const formula::Expression* loop);
  void add(const formula::Program& program, formula::Expression part, const Integer& modulus);

  const Comparison* comparison_;
  std::vector<Residue> residues_;
  double steps_ = 0;
};

}  // namespace hashproof::compare
