#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "../../options.hpp"
#include "../../report.hpp"
#include "comparison.hpp"

namespace hashproof::compare {

struct Result {
  Verdict verdict = Verdict::Undecided;
  Method method = Method::Enumeration;
  /// Shrunk, and evaluated once more by itself.
  std::optional<Difference> witness = std::nullopt;
  /// The cases of a search, with repeats.
  std::uint64_t tried = 0;
  /// Why this method was chosen, or why it is undecided.
  std::string reason = {};
};

/// Holds only if every case was compared. Throws InvalidInput where a side has no value.
Result decide(const Comparison& comparison, const Options& options);

std::string headline(Verdict verdict, const std::string& expression);

/// The case and both values, in three lines. `other` is what they call the second side.
std::string describe(const Comparison& comparison, const Difference& witness,
                     const std::string& other);

}  // namespace hashproof::compare
