#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "../../../families/compile/sums.hpp"
#include "../../../families/rational.hpp"
#include "../../observer.hpp"

namespace hashproof::expectation {

/// The mean of a product by the law of total probability. It goes through just the inputs that
/// reach the product along several paths. Given those, the operands of each node are independent,
/// so its distribution follows from theirs. That serves events such as sum(h(i) = 0 ...) > 1.
class Convolution {
 public:
  Convolution(const compile::Graph& graph, const compile::Product& product);

  /// Infinite if a distribution would be too long to hold.
  double steps() const { return steps_; }
  Rational mean(Observer* observer) const;

 private:
  /// For each value, how many choices of the inputs give it.
  using Distribution = std::map<Integer, Integer>;

  void estimate_steps();
  /// It takes the distribution away, unless others need it too.
  Distribution take(compile::Id id, std::vector<Distribution>& all) const;
  Distribution combine(const compile::Node& node, std::vector<Distribution>& all) const;
  Integer sum_given(Integer choice) const;

  /// Operands and factors are positions in this list.
  std::vector<compile::Node> nodes_;
  compile::Product factors_;
  /// Whether the node has one value once the shared inputs are chosen.
  std::vector<bool> is_fixed_;
  double steps_ = 0;
};

}  // namespace hashproof::expectation
