#pragma once

#include <gtest/gtest.h>

#include <cstdlib>

#include "../../properties/of_tables/stress/rapid.hpp"

namespace hashproof::testing {

/// EXPECT_TRUE(always(...)) runs a RapidCheck property with a fixed seed.
/// HASHPROOF_TEST_SEED changes the seed, and HASHPROOF_TEST_SCALE multiplies the cases.
template <class Testable>
::testing::AssertionResult always(int cases, Testable testable) {
  const auto setting = [](const char* name) {
    const char* const text = std::getenv(name);
    return text == nullptr ? 1 : std::strtoull(text, nullptr, 10);
  };
  const auto failure = find_failure(
      std::move(testable), {.seed = setting("HASHPROOF_TEST_SEED"),
                            .cases = cases * static_cast<int>(setting("HASHPROOF_TEST_SCALE"))});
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
