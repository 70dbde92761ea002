#include "family_search.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace hashproof::verify {
namespace {

/// Gives one key after another its column: its bucket under each function.
///
/// Renaming keys, functions, or the buckets of one function keeps a family perfect. Of all the
/// families that this connects, take the one whose columns, read in order, come first. Its columns
/// ascend, its rows ascend, and each row uses bucket b only after b - 1. So only those are tried.
class Backtracking {
 public:
  Backtracking(const sat::Question& question, double steps)
      : question_(question),
        steps_left_(steps),
        columns_(question.keys, std::vector<std::size_t>(question.functions)),
        agreements_(question.keys, std::vector<Functions>(question.keys)) {}

  std::optional<bool> run() {
    const bool found = fill(1, 0, true);
    return found || steps_left_ >= 0 ? std::optional(found) : std::nullopt;
  }

 private:
  /// A bit for each.
  using Functions = std::uint64_t;

  /// `is_tied` says that the column equals the one before it so far.
  bool fill(std::size_t key, std::size_t function, bool is_tied) {
    if (key == question_.keys) return true;
    steps_left_ -= 10 + static_cast<double>(2 * key);
    if (steps_left_ < 0) return false;
    if (function == question_.functions) return !is_tied && fits(key) && fill(key + 1, 0, true);
    std::size_t used = 0;
    bool follows_row_above = function > 0;
    for (std::size_t earlier = 0; earlier < key; ++earlier) {
      const std::vector<std::size_t>& column = columns_[earlier];
      used = std::max(used, column[function] + 1);
      follows_row_above = follows_row_above && column[function] == column[function - 1];
    }
    const std::size_t before = columns_[key - 1][function];
    const std::size_t least =
        std::max(is_tied ? before : 0, follows_row_above ? columns_[key][function - 1] : 0);
    for (std::size_t bucket = least; bucket <= used && bucket < question_.buckets; ++bucket) {
      columns_[key][function] = bucket;
      if (fill(key, function + 1, is_tied && bucket == before)) return true;
    }
    return false;
  }

  bool fits(std::size_t key) {
    for (std::size_t earlier = 0; earlier < key; ++earlier) {
      Functions& agree = agreements_[key][earlier] = 0;
      for (std::size_t function = 0; function < question_.functions; ++function)
        agree |= static_cast<Functions>(columns_[key][function] == columns_[earlier][function])
                 << function;
    }
    steps_left_ -= static_cast<double>(key * question_.functions);
    set_ = {key};
    return stays_separated((Functions{1} << question_.functions) - 1);
  }

  /// Whether one of the functions that separate set_ is left, whichever earlier keys join it.
  bool stays_separated(Functions separating) {
    if (separating == 0) return false;
    if (set_.size() == question_.n) return true;
    for (std::size_t next = 0; next < set_.back() && steps_left_ >= 0; ++next) {
      Functions left = separating;
      for (const std::size_t member : set_) left &= ~agreements_[member][next];
      steps_left_ -= 6 + static_cast<double>(set_.size());
      set_.push_back(next);
      const bool is_separated = stays_separated(left);
      set_.pop_back();
      if (!is_separated) return false;
    }
    return steps_left_ >= 0;
  }

  sat::Question question_;
  double steps_left_;
  std::vector<std::vector<std::size_t>> columns_;
  /// At [x][y] for y < x, the functions under which the two collide.
  std::vector<std::vector<Functions>> agreements_;
  /// Descending.
  std::vector<std::size_t> set_;
};

}  // namespace

std::optional<bool> family_exists(const sat::Question& question, double steps) {
  constexpr std::size_t most_functions = 63;
  constexpr std::size_t most_cells = 2000;
  if (question.functions > most_functions || question.keys * (question.functions + 1) > most_cells)
    return std::nullopt;
  return Backtracking(question, steps).run();
}

}  // namespace hashproof::verify
