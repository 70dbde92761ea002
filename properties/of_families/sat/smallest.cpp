#include "smallest.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/table/table_source.hpp"
#include "../../perfect.hpp"
#include "../../run/combinations.hpp"
#include "../perfect/powers.hpp"
#include "greedy.hpp"

namespace hashproof::sat {
namespace {

using perfect::Problem;

constexpr std::size_t most_keys = std::size_t{1} << 16;
/// A solver takes about 40 bytes for each, and three may be at work.
constexpr double most_literals = 8e6;
/// For n^2 times the number of sets.
constexpr double most_to_check = 1e10;
constexpr double most_for_greedy = 1e8;

/// Function i gives digit i of the key in base m.
Rows digit_family(std::size_t keys, std::size_t buckets, std::size_t digits) {
  Rows rows(digits);
  for (std::size_t key = 0; key < keys; ++key) {
    std::size_t rest = key;
    for (auto& row : rows) {
      row.push_back(static_cast<std::uint32_t>(rest % buckets));
      rest /= buckets;
    }
  }
  return rows;
}

class SmallestFamilySearch {
 public:
  SmallestFamilySearch(const Problem& problem, const Stop& stop) : problem_(problem), stop_(stop) {
    const perfect::Bounds bounds = perfect::size_bounds(problem);
    result_.lower = bounds.best_lower();
    result_.upper = bounds.best_upper();
  }

  Smallest run() {
    construct();
    // A refutation or a family may be far easier than the other, so both ends get turns.
    for (int conflicts = 2000; goes_on();
         conflicts = std::min(conflicts + (conflicts / 2), 200000)) {
      bool worked = take_turn(result_.upper.value - 1, Symmetry::Kept, conflicts / 4);
      worked |= take_turn(result_.upper.value - 1, Symmetry::Broken, conflicts);
      worked |= take_turn(result_.lower.value, Symmetry::Broken, conflicts);
      if (!worked && goes_on()) result_.reason = "the formula would be too large for the solver";
    }
    if (result_.lower.value > result_.upper.value)
      throw std::logic_error("a family was found that is smaller than a lower bound");
    return std::move(result_);
  }

 private:
  bool goes_on() {
    if (result_.lower.value >= result_.upper.value || !result_.reason.empty()) return false;
    if (stop_()) result_.reason = "the time ran out";
    return result_.reason.empty();
  }

  void construct() {
    const auto& [all_keys, all_buckets, n] = problem_;
    const bool one_is_enough = n == 1 || all_keys <= all_buckets;
    const double work = approximate_binomial(approximate(all_keys), n) * static_cast<double>(n * n);
    if (all_keys > most_keys ||
        work > (one_is_enough || n == 2 ? most_to_check : most_for_greedy)) {
      result_.reason = "there are too many sets to construct and check a family";
      return;
    }
    const std::size_t keys = wrap64(all_keys);
    const std::size_t buckets = wrap64(std::min(all_buckets, all_keys));
    if (one_is_enough || n == 2) {
      const std::size_t digits = one_is_enough ? 1 : perfect::ceil_log(keys, buckets);
      adopt(digit_family(keys, buckets, digits), "digits", "each function is a digit in base m");
    } else if (Rows rows = greedy_family(keys, buckets, n, stop_); !rows.empty()) {
      adopt(std::move(rows), "greedy", "each function separates many of the sets that are left");
    } else {
      result_.reason = "the time ran out";
    }
  }

  void adopt(Rows rows, std::string_view name, std::string_view reason) {
    require_perfect(rows, problem_);
    result_.upper = {name, rows.size(), reason};
    result_.rows = std::move(rows);
  }

  /// Returns whether there was anything to do.
  bool take_turn(const Integer& functions, Symmetry symmetry, int conflicts) {
    const std::optional<Question> question = question_for(problem_, functions);
    if (!goes_on() || !question) return false;
    std::erase_if(solvers_, [&](const auto& entry) {
      return entry.first.first < result_.lower.value || entry.first.first >= result_.upper.value;
    });
    Solver& solver =
        solvers_.try_emplace({question->functions, symmetry}, *question, symmetry, stop_)
            .first->second;
    const Answer answer = solver.run(conflicts);
    if (answer == Answer::Yes) adopt(solver.rows(), "solver", "CaDiCaL found such a family");
    if (answer == Answer::No)
      result_.lower = {"solver", question->functions + 1, "CaDiCaL refuted one function fewer"};
    return true;
  }

  const Problem& problem_;
  const Stop& stop_;
  Smallest result_;
  std::map<std::pair<std::size_t, Symmetry>, Solver> solvers_;
};

}  // namespace

Smallest smallest_family(const Problem& problem, const Stop& stop) {
  return SmallestFamilySearch(problem, stop).run();
}

std::optional<Question> question_for(const Problem& problem, const Integer& functions) {
  if (problem.keys > most_keys || functions > most_keys) return std::nullopt;
  const Question question = {wrap64(problem.keys), wrap64(std::min(problem.buckets, problem.keys)),
                             problem.n, wrap64(functions)};
  return question.literals() <= most_literals ? std::optional(question) : std::nullopt;
}

Family as_family(const Rows& rows, const Integer& buckets) {
  TableSource::Table table;
  table.buckets = buckets;
  for (std::size_t function = 1; function <= rows.size(); ++function)
    table.function_names.push_back("h" + std::to_string(function));
  for (std::size_t key = 0; key < rows[0].size(); ++key) {
    table.keys.push_back({Integer(key)});
    for (const auto& row : rows) table.codes.push_back(row[key]);
  }
  return Family(std::make_shared<const TableSource>(std::move(table), text::Warnings()));
}

void require_perfect(const Rows& rows, const Problem& problem) {
  const Integer buckets = std::min(problem.buckets, problem.keys);
  const bool fits = !rows.empty() && std::ranges::all_of(rows, [&](const auto& row) {
    return row.size() == problem.keys && std::ranges::max(row) < buckets;
  });
  if (!fits || check_perfect(as_family(rows, buckets), problem.n).verdict != Verdict::Holds)
    throw std::logic_error("the family that was found is not perfect");
}

}  // namespace hashproof::sat
