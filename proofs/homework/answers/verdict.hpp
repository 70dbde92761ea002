#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "calculate.hpp"

namespace hashproof::homework {

/// A course's own words or phrases, beside those that are built in.
struct VerdictWords {
  std::vector<std::string> yes;
  std::vector<std::string> no;
};

/// Reads "yes", "Nein." or "No, it is not universal, since 0 and 4 collide". `subject` is the
/// property as Words takes it, such as "strong* univer*". Throws Unreadable.
bool read_verdict(std::string_view answer, std::string_view subject, const VerdictWords& own = {},
                  const Constants& constants = nullptr);

}  // namespace hashproof::homework
