#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenario.hpp"
#include "subject.hpp"

namespace hashproof::stress {

/// What went wrong in a step: a broken invariant, or a difference from the model.
struct Failure {
  std::string description;
  std::optional<Violation> violation = std::nullopt;
};

/// The plain model: for each key its value, if it is stored.
class Model {
 public:
  explicit Model(std::size_t keys) : values_(keys) {}

  /// Applies the operation to both, audits the subject, and compares the answer and the whole
  /// contents. An exception is a failure too, unless it is one of ours about the user's input.
  /// Requires: the operation's key is below `keys`.
  std::optional<Failure> step(Subject& subject, const Step& operation, tables::Coverage& coverage);

 private:
  /// These return what differs, or null.
  const char* insert(Subject& subject, KeyNumber key);
  const char* erase(Subject& subject, KeyNumber key);
  const char* find(Subject& subject, KeyNumber key) const;
  const char* apply(Subject& subject, const Step& operation);
  const char* compare_contents(const Subject& subject) const;

  std::vector<std::optional<std::uint32_t>> values_;
  std::size_t size_ = 0;
  /// Each insert brings a new value, so that one that is stale or misplaced shows.
  std::uint32_t last_value_ = 0;
};

}  // namespace hashproof::stress
