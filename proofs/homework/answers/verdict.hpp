#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hashproof::homework {

/// A course's own words or phrases, beside those that are built in.
struct VerdictWords {
  std::vector<std::string> yes;
  std::vector<std::string> no;
};

/// Reads "yes", "Nein." or "It is not universal". `subject` is how the word for the property
/// starts, such as "univer". Throws Unreadable, also for a hedge or a contradiction.
bool read_verdict(std::string_view answer, std::string_view subject, const VerdictWords& own = {});

}  // namespace hashproof::homework
