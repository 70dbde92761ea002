#include "encoding.hpp"

#include <fmt/core.h>

#include "../../../families/lists.hpp"
#include "../../run/combinations.hpp"

// Renaming keys, functions, or one function's buckets keeps a family perfect. So does splitting a
// bucket, so every function may be taken to use all buckets. Of all renamings of such a family,
// take the one whose table is least when read row by row. Each rule that breaks symmetry holds for
// that one table, which is why the rules can be used together.
namespace hashproof::sat {
namespace {

using Literals = std::vector<int>;

class Encoder : Question {
 public:
  explicit Encoder(const Question& question) : Question(question) {
    cnf_.variables = variable(functions, 0, 0) - 1;
  }

  Cnf run(Symmetry symmetry) {
    if (functions == 0) return {.clauses = 1, .literals = {0}};
    for (std::size_t function = 0; function < functions; ++function) define_function(function);
    separate_every_set();
    if (symmetry == Symmetry::Broken) {
      for (std::size_t function = 0; function < functions; ++function) order_buckets(function);
      order_functions_and_keys();
      put_largest_bucket_first();
    }
    return std::move(cnf_);
  }

 private:
  int fresh() { return ++cnf_.variables; }

  void add(const Literals& clause) {
    cnf_.literals.insert(cnf_.literals.end(), clause.begin(), clause.end());
    cnf_.literals.push_back(0);
    ++cnf_.clauses;
  }

  /// Requires: x < y.
  int collides(std::size_t function, std::size_t x, std::size_t y) const {
    return first_collision_[function] + static_cast<int>((y * (y - 1) / 2) + x);
  }

  void define_function(std::size_t function) {
    for (std::size_t key = 0; key < keys; ++key) {
      Literals somewhere;
      for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
        for (const int earlier : somewhere) add({-earlier, -variable(function, key, bucket)});
        somewhere.push_back(variable(function, key, bucket));
      }
      add(somewhere);
    }
    first_collision_.push_back(cnf_.variables + 1);
    for (std::size_t y = 1; y < keys; ++y) {
      for (std::size_t x = 0; x < y; ++x) {
        const int collision = fresh();
        for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
          const int x_there = variable(function, x, bucket);
          const int y_there = variable(function, y, bucket);
          add({-x_there, -y_there, collision});
          add({-collision, -x_there, y_there});
          add({-collision, -y_there, x_there});
        }
      }
    }
  }

  void separate_every_set() {
    auto set = first_indices<std::uint64_t>(n);
    do {
      Literals some_function;
      for (std::size_t function = 0; function < functions; ++function) {
        const int separates = fresh();
        some_function.push_back(separates);
        Literals unless_collision = {separates};
        for (std::size_t j = 1; j < n; ++j) {
          for (std::size_t i = 0; i < j; ++i) {
            unless_collision.push_back(collides(function, set[i], set[j]));
            add({-separates, -unless_collision.back()});
          }
        }
        add(unless_collision);
      }
      add(some_function);
    } while (next_combination(keys, set));
  }

  /// All buckets are used, and each first appears after the one before it.
  void order_buckets(std::size_t function) {
    for (std::size_t bucket = 1; bucket < buckets; ++bucket) {
      Literals before;
      for (std::size_t key = 0; key < keys; ++key) {
        before.push_back(-variable(function, key, bucket));
        add(before);
        before.back() = variable(function, key, bucket - 1);
      }
    }
    Literals last_is_used;
    for (std::size_t key = 0; key < keys; ++key)
      last_is_used.push_back(variable(function, key, buckets - 1));
    add(last_is_used);
  }

  /// Two lists of cells, each cell given by its variable for bucket 0, are in lexicographic order.
  void order(const Literals& lower, const Literals& higher) {
    int tied = fresh();
    add({tied});
    for (std::size_t at = 0; at < lower.size(); ++at) {
      const int still_tied = fresh();
      for (int bucket = 0; bucket < static_cast<int>(buckets); ++bucket) {
        add({-tied, -(lower[at] + bucket), -(higher[at] + bucket), still_tied});
        for (int less = 0; less < bucket; ++less)
          add({-tied, -(lower[at] + bucket), -(higher[at] + less)});
      }
      tied = still_tied;
    }
  }

  void order_functions_and_keys() {
    std::vector<Literals> rows(functions);
    std::vector<Literals> columns(keys);
    for (std::size_t function = 0; function < functions; ++function) {
      for (std::size_t key = 0; key < keys; ++key) {
        rows[function].push_back(variable(function, key, 0));
        columns[key].push_back(variable(function, key, 0));
      }
    }
    for (std::size_t i = 1; i < functions; ++i) order(rows[i - 1], rows[i]);
    for (std::size_t i = 1; i < keys; ++i) order(columns[i - 1], columns[i]);
  }

  /// Entry j is true if the bucket has more than j keys.
  Literals count_keys(std::size_t function, std::size_t bucket) {
    Literals more_than;
    for (std::size_t key = 0; key < keys; ++key) {
      const int here = variable(function, key, bucket);
      Literals next;
      for (std::size_t j = 0; j <= key; ++j) {
        next.push_back(fresh());
        if (j < key) add({-more_than[j], next[j]});
        add(j == 0 ? Literals{-here, next[j]} : Literals{-here, -more_than[j - 1], next[j]});
      }
      more_than = std::move(next);
    }
    return more_than;
  }

  /// The first row is sorted, and starts with the longest run that any bucket could give it. Its
  /// runs get no longer.
  void put_largest_bucket_first() {
    for (std::size_t function = 0; function < functions; ++function) {
      for (std::size_t bucket = function == 0 ? 1 : 0; bucket < buckets; ++bucket) {
        const Literals more_than = count_keys(function, bucket);
        for (std::size_t j = 0; j < keys; ++j) add({-more_than[j], variable(0, j, 0)});
        if (function > 0 || bucket < 2) continue;
        // If the bucket starts at `start` and has more than j keys, so has the one before it.
        for (std::size_t start = 1; start < keys; ++start) {
          for (std::size_t j = 0; j < start; ++j) {
            add({-variable(0, start - 1, bucket - 1), -variable(0, start, bucket), -more_than[j],
                 variable(0, start - 1 - j, bucket - 1)});
          }
        }
      }
    }
  }

  Cnf cnf_;
  Literals first_collision_;
};

}  // namespace

double Question::literals() const {
  const auto all_keys = static_cast<double>(keys);
  const auto all_buckets = static_cast<double>(buckets);
  const double for_sets = approximate_binomial(all_keys, n) * static_cast<double>((2 * n * n) + 3);
  return static_cast<double>(functions) *
         (for_sets + (all_keys * all_buckets * ((11 * all_keys) + (6 * all_buckets))));
}

Cnf encode(const Question& question, Symmetry symmetry) { return Encoder(question).run(symmetry); }

std::string to_dimacs(const Question& question, const Cnf& cnf) {
  std::string text = fmt::format(
      "c hashproof perfect family, format 1\n"
      "c Satisfiable exactly if {0} functions from {1} keys to {2} buckets can separate each set "
      "of {3} keys.\n"
      "c Variable 1 + ({1} f + x) {2} + b says that function f sends key x to bucket b, all from "
      "0.\n"
      "p cnf {4} {5}\n",
      question.functions, question.keys, question.buckets, question.n, cnf.variables, cnf.clauses);
  for (const int literal : cnf.literals) {
    text += std::to_string(literal);
    text += literal == 0 ? '\n' : ' ';
  }
  return text;
}

}  // namespace hashproof::sat
