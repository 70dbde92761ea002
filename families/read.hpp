#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "error.hpp"
#include "family.hpp"
#include "rational.hpp"

namespace hashproof {

namespace formula {
class Code;
}

/// How to read a `^` that could be a power or an exclusive or.
enum class Caret : std::uint8_t { Refuse, Power, Xor };

struct ReadOptions {
  Caret caret = Caret::Refuse;
  /// A table has a column per function instead of a row.
  bool transpose = false;
  /// The number of buckets, for a table or for a formula without a `buckets` clause.
  std::optional<Integer> buckets = std::nullopt;
  /// Constants of a formula. Each replaces any clause for its name.
  std::vector<std::pair<std::string, Rational>> constants = {};
  /// Whether the numbers in the first row and column of a table are labels or hash values. It is
  /// needed only where they could be either.
  std::optional<bool> labels = std::nullopt;
  /// What the command line's formulas call. It is not part of the public interface.
  std::shared_ptr<formula::Code> code = nullptr;
};

/// Reads a formula, or a built-in's name with its clauses. docs/language.md has the grammar.
/// Throws InvalidInput, or OutOfReach if a constant or a filter takes too much work.
Family parse_family(std::string_view text, const ReadOptions& options = {});

/// Reads a file that holds a formula or a table of values. Throws as parse_family() does.
Family load_family(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace hashproof
