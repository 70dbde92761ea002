#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>

#include "../../properties/of_tables/random/rapid.hpp"

namespace hashproof::testing {

/// So many repetitions times HASHPROOF_TEST_SCALE, which may be a fraction, and at least one.
inline int scaled(int repetitions) {
  const char* const scale = std::getenv("HASHPROOF_TEST_SCALE");
  return scale == nullptr ? repetitions
                          : static_cast<int>(std::ceil(repetitions * std::strtod(scale, nullptr)));
}

/// EXPECT_TRUE(always(...)) runs a RapidCheck property with a fixed seed, or HASHPROOF_TEST_SEED.
template <class Testable>
::testing::AssertionResult always(int cases, Testable testable) {
  const char* const seed = std::getenv("HASHPROOF_TEST_SEED");
  const auto failure = find_failure(
      std::move(testable),
      {.seed = seed == nullptr ? 1 : std::strtoull(seed, nullptr, 10), .cases = scaled(cases)});
  return failure ? ::testing::AssertionFailure() << *failure : ::testing::AssertionSuccess();
}

/// Any of low..high, evenly. RapidCheck's own ranges favour their low end.
inline int any_in(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

template <class T>
T any_of(const std::vector<T>& choices) {
  return choices[static_cast<std::size_t>(any_in(0, static_cast<int>(choices.size()) - 1))];
}

}  // namespace hashproof::testing
