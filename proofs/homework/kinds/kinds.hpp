#pragma once

#include <span>

#include "../../../properties/options.hpp"
#include "../exercise.hpp"
#include "../sheet/sheet.hpp"

namespace hashproof::homework {

/// The reason why a question, though well formed, cannot be set. A variant is then drawn again.
class Unfit : public Error {
 public:
  using Error::Error;
};

/// A question to be solved. An Exercise must keep none of these references.
struct Task {
  const Fields& fields;
  const Sheet& sheet;
  const Options& options;
  bool runs_programs;
  /// Reports a fact that [question.require] may name, as soon as it is known. Throws Unfit.
  std::function<void(const std::string& name, const Rational& value)> admit;
};

struct QuestionKind {
  std::string_view name;
  /// Beside those of every question. "conventions" stands for the options of `trace`.
  std::string_view fields;
  /// Throws Error.
  Exercise (*solve)(const Task& task);

  std::vector<std::string> field_names() const;
};

std::span<const QuestionKind> question_kinds();

Exercise solve_trace(const Task& task);
Exercise solve_path(const Task& task);
Exercise solve_probes(const Task& task);
Exercise solve_found(const Task& task);
Exercise solve_mean_hit(const Task& task);
Exercise solve_mean_miss(const Task& task);
Exercise solve_next_slot(const Task& task);
Exercise solve_reach(const Task& task);
Exercise solve_order(const Task& task);
Exercise solve_orders(const Task& task);
Exercise solve_verdict(const Task& task);
/// A verdict with the field for-all.
Exercise solve_general_verdict(const Task& task);
Exercise solve_constant(const Task& task);
Exercise solve_counterexample(const Task& task);
Exercise solve_expect(const Task& task);
Exercise solve_least(const Task& task);
Exercise solve_design(const Task& task);
Exercise solve_fks(const Task& task);
Exercise solve_bloom_rate(const Task& task);
Exercise solve_bloom_size(const Task& task);
Exercise solve_birthday(const Task& task);
Exercise solve_program(const Task& task);
Exercise solve_manual(const Task& task);

}  // namespace hashproof::homework
