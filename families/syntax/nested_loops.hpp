#pragma once

#include <span>
#include <string>

#include "../formula/expression.hpp"

namespace hashproof::syntax {

/// `for variable in members if filter`.
struct LoopHead {
  std::string variable;
  formula::Expression members;
  formula::Expression filter;
};

/// A loop with these heads, outermost first, as loops with one head each. Only a fold has an
/// accumulator and a start. Requires: a head.
formula::Expression nested_loops(const std::string& name, const text::Place& place,
                                 formula::Expression body, std::span<const LoopHead> heads,
                                 const std::string& accumulator = "",
                                 formula::Expression start = {});

}  // namespace hashproof::syntax
