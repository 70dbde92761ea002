#pragma once

#include <cstddef>
#include <exception>
#include <functional>

#include "../formula/evaluator.hpp"

namespace hashproof::code {

struct BatchEnd {
  /// The evaluations before the first that threw, or all.
  std::size_t finished = 0;
  std::exception_ptr failure;
};

/// Runs so many evaluations side by side, so that their calls of code travel together. `evaluate`
/// gets the number of one, and must use `evaluator`. It is run again whenever one more of its calls
/// has an answer, and only its last run counts.
BatchEnd evaluate_in_batch(std::size_t count, formula::Evaluator& evaluator,
                           const std::function<void(std::size_t)>& evaluate);

/// Estimated steps for one evaluation of a batch, from a trial of it. It may throw InvalidInput.
double cost_in_batch(formula::Evaluator& evaluator, const std::function<void()>& evaluate);

}  // namespace hashproof::code
