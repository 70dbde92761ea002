#pragma once

#include "../stress/stress.hpp"

namespace hashproof::stress {

/// Lets RapidCheck draw scenarios, and shrinks the first that fails. One seed gives one answer.
Findings run_random(const SubjectMaker& make, const Shape& shape, int cases, std::uint64_t seed,
                    Observer* observer = nullptr);

}  // namespace hashproof::stress
