#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "../../families/family.hpp"
#include "../claim.hpp"
#include "../options.hpp"

// What a matcher claims, and its verdict in words.
namespace hashproof::detail {

struct Assertion {
  Claim claim;
  /// If set, it is about perfectness for so many keys instead.
  std::optional<std::size_t> perfect_for = std::nullopt;
  /// As a witness shows them.
  std::vector<std::string> keys = {};
  // A user's hash need not be safe for threads.
  Options options = {.threads = 1, .max_work = 1e11, .sample_work = 1e9};
  /// Set if the test accepts a sample.
  std::optional<std::uint64_t> sample_seed = std::nullopt;
  /// A bound on the probability, which replaces the claim's.
  std::optional<std::string> epsilon = std::nullopt;
  /// If set, it is about computing this formula instead.
  std::optional<std::string> formula = std::nullopt;
  /// The subject's domains then only stand for the types of a hash that was given by itself.
  bool is_bare = false;

  bool accepts_sample() const { return sample_seed || options.strategy == Strategy::Sample; }
};

struct Judgement {
  /// Nothing for bad input, and where the answer is out of reach.
  std::optional<bool> matches;
  std::string text;
  /// What a test should show although it passes.
  std::string note = {};
};

/// A family, or the text of a formula.
using Subject = std::variant<Family, std::string>;

Judgement judge(const Assertion& assertion, const Subject& subject);

/// "universal with c = 2".
std::string property_text(const Assertion& assertion);

}  // namespace hashproof::detail
