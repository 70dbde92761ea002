#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "../../../families/compile/sums.hpp"
#include "../../../families/formula/work.hpp"

namespace hashproof::expectation {

/// In means that are still to be counted: the exponent of each, by its number.
using Monomial = std::map<std::size_t, std::size_t>;
using Polynomial = std::map<Monomial, Integer>;

void add_multiple(Polynomial& sum, const Integer& factor, const Polynomial& more);

/// Writes the mean of a product of nodes in means that read fewer inputs, by two laws. The mean of
/// a sum is the sum of the means. The mean of factors that share no input is the product of theirs.
class Expansion {
 public:
  /// Gives the number of the mean of a product that is not split any further.
  using Count = std::function<std::size_t(const compile::Product&)>;

  /// It adds nodes to the graph, and charges its own work to the allowance.
  Expansion(compile::Graph& graph, Count count, formula::Allowance& allowance)
      : graph_(&graph), count_(std::move(count)), allowance_(&allowance) {}

  Polynomial mean(const compile::Product& product);

 private:
  using Id = compile::Id;
  /// Ascending nodes of inputs.
  using Inputs = std::vector<Id>;
  /// Nodes with their coefficients.
  using Summands = std::vector<std::pair<Id, Integer>>;
  /// Factors that shared inputs tie together.
  struct Group {
    compile::Product factors;
    Inputs inputs;
  };

  bool is_flag(Id id) const;
  bool is_product(Id id) const;
  const Inputs& inputs_of(Id id);
  Summands as_sum(Id id);
  const Summands& summands_of(Id id);
  compile::Product prime_factors(compile::Product product, Integer& coefficient);
  std::vector<Group> groups_of(const compile::Product& factors);
  std::optional<std::size_t> factor_to_expand(const Group& group);
  Polynomial mean_of_group(const Group& group);
  const Polynomial& mean_of_node(Id id);
  Polynomial expand(compile::Product others, Id sum);
  Polynomial multiplied(const Polynomial& a, const Polynomial& b);
  void charge(std::size_t operations);

  compile::Graph* graph_;
  Count count_;
  formula::Allowance* allowance_;
  std::map<Id, Inputs> inputs_;
  std::map<Id, Summands> summands_;
  std::map<Id, Polynomial> means_;
  std::size_t depth_ = 0;
};

}  // namespace hashproof::expectation
