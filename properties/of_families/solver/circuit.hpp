#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "../../../families/integer.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)
class Solver;
}

namespace hashproof::solver {

/// A literal: -bit is its negation.
using Bit = int;
/// Lowest first.
using Word = std::vector<Bit>;

inline constexpr Bit one = 1;
inline constexpr Bit zero = -one;

enum class Answer : std::uint8_t { Open, Yes, No };

/// Gates as clauses of CaDiCaL. It folds constants and shares equal gates. Throws
/// compile::Unsupported if it grows too large.
class Circuit {
 public:
  Circuit();
  ~Circuit();

  std::size_t gates() const { return gates_.size(); }

  Bit unknown() { return ++last_variable_; }
  Bit both(Bit a, Bit b);
  Bit either(Bit a, Bit b) { return -both(-a, -b); }
  Bit differ(Bit a, Bit b);
  Bit majority(Bit a, Bit b, Bit c);
  Bit choose(Bit flag, Bit then, Bit otherwise);

  /// One of these must be true.
  void require(const Word& clause);
  void require_equal(const Word& a, const Word& b);

  /// With these bits true for this call, and at most so many conflicts.
  Answer solve(const Word& assumed, int conflicts);
  /// Requires: the last answer was yes.
  Integer value(const Word& word);

 private:
  enum class Gate : std::uint8_t { And, Xor, Majority, Choice };
  /// The gate's output, and whether its clauses are still to be given.
  std::pair<Bit, bool> output_of(Gate gate, Bit a, Bit b, Bit c = one);

  std::unique_ptr<CaDiCaL::Solver> solver_;
  std::map<std::array<int, 4>, Bit> gates_;
  int last_variable_ = one;
};

}  // namespace hashproof::solver
