#pragma once

#include <cstddef>
#include <vector>

#include "../../../families/formula/domain.hpp"

namespace hashproof::compare {

/// Draws the members of a set at which arithmetic on words tends to fail: its ends, numbers beside
/// powers of two and multiples of the formula's constants, and long runs of equal bits.
class Edges {
 public:
  /// The dice must outlive it.
  Edges(std::vector<Integer> constants, Dice& dice);

  formula::Value member(const formula::Domain& set);

 private:
  std::size_t below(std::size_t end) { return dice_->below(std::uint64_t{end}); }
  Integer index_in(const formula::Domain::Progression& line, const Integer& size);
  Integer number(std::size_t bits);
  Integer runs_of_bits(std::size_t bits);
  Integer limbs(std::size_t bits);
  std::size_t length(const formula::Domain::Vectors& set);
  formula::Value vector(const formula::Domain::Vectors& set);

  std::vector<Integer> constants_;
  Dice* dice_;
};

/// The width of a word or of a limb, as programs choose them.
std::size_t usual_width(Dice& dice);

}  // namespace hashproof::compare
