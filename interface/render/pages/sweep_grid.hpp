#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../../../families/rational.hpp"
#include "../../../proofs/verify/json.hpp"

namespace hashproof::interface {

/// An instance of a sweep, as its figures need it.
struct SweptPoint {
  /// The constant that runs across, and the others.
  Rational size;
  std::vector<Rational> others;
  /// "l = 2, k = 3".
  std::string others_text;
  /// Also "skipped".
  std::string verdict;
  /// The least c, or a lower bound on it.
  std::optional<double> c;
  bool is_sampled;
  std::optional<double> bound;
  std::string tip;
  bool is_first_refuted;
};

/// A cell for each instance, for sweeps with more lines than a plot can keep apart.
Json sweep_grid(const std::string& title, const std::string& size_name,
                const std::vector<SweptPoint>& points);

}  // namespace hashproof::interface
