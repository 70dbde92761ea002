#pragma once

#include <functional>
#include <string>

#include "../../families/read.hpp"

// These draw from RapidCheck, so they work only inside a property.
namespace hashproof::testing {

/// A small family whose formula uses any part of the language, with numbers at the edges of words.
/// It may have faults, such as a division by zero.
std::string any_formula();

/// A family with any values at all, skewed so that ties and repeats are common.
/// Its first bucket is `first`, and values lie `spacing` apart.
Family any_values(int keys, int functions, int distinct_values, const Integer& first,
                  const Integer& spacing);

/// Runs the test once for each instruction set that this machine has.
void on_every_instruction_set(const std::function<void()>& test);

}  // namespace hashproof::testing
