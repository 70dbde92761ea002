#pragma once

#include <vector>

#include "evaluator.hpp"
#include "resolved.hpp"

namespace hashproof::formula {

/// A resolved formula in which every constant has its value.
class Program : public Resolved {
 public:
  /// Requires: `free_values` has the value of each free name.
  /// Throws text::Refusal, or OutOfReach if the constants take more than `work` allows.
  explicit Program(Resolved resolved, Work work = Work(),
                   const std::map<std::string, Value>& free_values = {});

  /// Holds the constants. Copy it, set the inputs, and call run().
  const Evaluator& constants() const { return constants_; }
  Value run(Evaluator& evaluator) const;

 private:
  Evaluator constants_;
};

}  // namespace hashproof::formula
