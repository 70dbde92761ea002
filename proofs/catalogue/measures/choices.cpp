#include "choices.hpp"

namespace hashproof::catalogue {

Number Choices::below(Number count) {
  counts_.push_back(count);
  if (picks_.size() < counts_.size()) picks_.push_back(0);
  return picks_[counts_.size() - 1];
}

bool Choices::goes_on(const Numbers& state) {
  for (const auto& [earlier, depth] : rounds_) {
    if (earlier == state) repeats_ = depth;
  }
  if (!repeats_) rounds_.emplace_back(state, counts_.size());
  return !repeats_;
}

/// Walks the tree of choices depth first.
class Enumerator {
 public:
  explicit Enumerator(const std::function<Numbers(Choices&)>& algorithm) : algorithm_(&algorithm) {}

  Distribution run() {
    rerun({});
    return explore(0).distribution;
  }

 private:
  /// What follows a node, given that it is reached.
  struct Subtree {
    Distribution distribution;
    /// The chance of going back to the node at each depth above.
    std::map<std::size_t, Rational> returns;

    void add(const Subtree& other, const Rational& weight) {
      for (const auto& [result, chance] : other.distribution.chances)
        distribution.chances[result] = distribution.chances[result] + chance * weight;
      for (const auto& [depth, chance] : other.returns)
        returns[depth] = returns[depth] + chance * weight;
      distribution.draws = distribution.draws + other.distribution.draws * weight;
      distribution.is_bounded = distribution.is_bounded && other.distribution.is_bounded;
    }
  };

  /// Runs the algorithm with these first choices, and 0 for any others.
  void rerun(Numbers picks) {
    last_ = Choices();
    last_.picks_ = std::move(picks);
    result_ = (*algorithm_)(last_);
  }

  /// Requires: the last run is the first that goes through the node.
  Subtree explore(std::size_t depth) {
    Subtree tree;
    if (depth == last_.counts_.size()) {
      (last_.repeats_ ? tree.returns[*last_.repeats_] : tree.distribution.chances[result_]) = 1;
      tree.distribution.is_bounded = !last_.repeats_;
      return tree;
    }
    const Number count = last_.counts_[depth];
    tree.distribution.draws = 1;
    for (Number pick = 0; pick < count; ++pick) {
      if (pick > 0) {
        Numbers picks = last_.picks_;
        picks.resize(depth);
        picks.push_back(pick);
        rerun(std::move(picks));
      }
      tree.add(explore(depth + 1), Rational(1, count));
    }
    const auto loop = tree.returns.extract(depth);
    if (loop.empty()) return tree;
    Subtree summed;
    summed.add(tree, 1 / (1 - loop.mapped()));
    return summed;
  }

  const std::function<Numbers(Choices&)>* algorithm_;
  Choices last_;
  Numbers result_;
};

Rational Distribution::mean(std::size_t entry) const {
  Rational sum;
  for (const auto& [result, chance] : chances) sum = sum + chance * result[entry];
  return sum;
}

Distribution every_run(const std::function<Numbers(Choices&)>& algorithm) {
  return Enumerator(algorithm).run();
}

}  // namespace hashproof::catalogue
