#include "short_vectors.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "../../../../families/lists.hpp"
#include "../../../../families/numbers/arithmetic.hpp"

// Lenstra, Lenstra and Lovász's reduction. Floating point only chooses the moves, which are exact.
namespace hashproof::sampling {
namespace {

class LatticeReduction {
 public:
  LatticeReduction(const std::vector<Integer>& weights, const Integer& modulus)
      : size_(weights.size() + 1), ratios_(size_, std::vector<double>(size_)), squares_(size_) {
    for (std::size_t i = 0; i < size_; ++i) {
      rows_.push_back({std::vector<double>(size_), i + 1 < size_ ? weights[i] : modulus});
      rows_.back().point[i] = 1;
    }
  }

  /// With the sums scaled by 2^exponent. False if the numbers grew too large to stay exact.
  bool reduce(int exponent, double& steps) {
    constexpr std::size_t most_rounds = 1 << 15;
    exponent_ = exponent;
    for (Row& row : rows_) rescale(row);
    for (std::size_t k = 0, round = 0; k < size_ && round < most_rounds; ++round) {
      steps += 6 * static_cast<double>(size_ * (k + 4));
      if (!shorten(k)) return false;
      const double ratio = k > 0 ? ratios_[k][k - 1] : 0;
      if (k > 0 && squares_[k] < (0.9 - (ratio * ratio)) * squares_[k - 1]) {
        std::swap(rows_[k], rows_[k - 1]);
        --k;
      } else {
        ++k;
      }
    }
    return true;
  }

  std::vector<std::vector<Integer>> solutions() {
    std::ranges::stable_sort(rows_, {}, [](const Row& row) { return dot(row, row); });
    std::vector<std::vector<Integer>> found;
    for (const Row& row : rows_) {
      if (row.sum != 0) continue;
      found.push_back(mapped<Integer>(
          row.point, [](double entry) { return static_cast<std::int64_t>(entry); }));
      found.back().pop_back();
    }
    return found;
  }

 private:
  struct Row {
    /// Whole numbers, and then the scaled sum.
    std::vector<double> point;
    Integer sum;
  };

  static double dot(const Row& a, const Row& b) {
    return std::inner_product(a.point.begin(), a.point.end(), b.point.begin(), 0.0);
  }

  void rescale(Row& row) const {
    row.point.back() = std::ldexp(row.sum.sign() * approximate(abs(row.sum)), exponent_);
  }

  /// Row k against the orthogonal parts of the earlier rows.
  void project(std::size_t k) {
    for (std::size_t j = 0; j <= k; ++j) {
      double product = dot(rows_[k], rows_[j]);
      for (std::size_t i = 0; i < j; ++i) product -= ratios_[j][i] * ratios_[k][i] * squares_[i];
      if (j < k) ratios_[k][j] = product / squares_[j];
      if (j == k) squares_[k] = std::max(product, 1e-30);
    }
  }

  bool shorten(std::size_t k) {
    constexpr double exact = 1e15;
    project(k);
    bool has_changed = false;
    for (std::size_t j = k; j-- > 0;) {
      const double times = std::round(ratios_[k][j]);
      if (times == 0) continue;
      if (!(std::abs(times) < exact)) return false;
      for (std::size_t i = 0; i + 1 < size_; ++i) {
        rows_[k].point[i] -= times * rows_[j].point[i];
        if (std::abs(rows_[k].point[i]) > exact) return false;
      }
      rows_[k].sum -= rows_[j].sum * static_cast<std::int64_t>(times);
      for (std::size_t i = 0; i < j; ++i) ratios_[k][i] -= times * ratios_[j][i];
      has_changed = true;
    }
    if (!has_changed) return true;
    rescale(rows_[k]);
    project(k);
    return true;
  }

  std::size_t size_;
  std::vector<Row> rows_;
  std::vector<std::vector<double>> ratios_;
  std::vector<double> squares_;
  int exponent_ = 0;
};

}  // namespace

std::vector<std::vector<Integer>> short_vectors(const std::vector<Integer>& weights,
                                                const Integer& modulus, double& steps) {
  // The sums gain weight by a few bits at a time, so that doubles are precise enough.
  constexpr int bits_at_a_time = 10;
  constexpr int last_exponent = 20;
  LatticeReduction reduction(weights, modulus);
  for (int exponent = bits_at_a_time - static_cast<int>(bit_length(modulus));
       exponent <= last_exponent; exponent += bits_at_a_time) {
    if (!reduction.reduce(exponent, steps)) return {};
  }
  return reduction.solutions();
}

}  // namespace hashproof::sampling
