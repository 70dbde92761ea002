#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sheet.hpp"

// A student's variant must never change, so nothing here may: not the generator, not the order of
// its draws, and not how an id is spelt. docs/variants.md states them, and a test pins them.
namespace hashproof::homework {

/// The form in which ids are compared and hashed: trimmed, composed, and with small ASCII letters.
std::string student_key(std::string_view id);

/// SplitMix64, started from the FNV-1a hash of some texts. It shares no code with the generators
/// of the searches, which may be improved.
class VariantDice {
 public:
  explicit VariantDice(const std::vector<std::string>& texts);

  /// Requires: end > 0.
  std::uint64_t below(std::uint64_t end);

 private:
  std::uint64_t state_ = 0xCBF29CE484222325;
};

/// Draws the values of [question.vary], and writes them in place of each {{name}}.
class VariantMaker {
 public:
  /// The sheet and the question must outlive this.
  VariantMaker(const Sheet& sheet, const SheetQuestion& question)
      : sheet_(&sheet), question_(&question) {}

  /// Throws InvalidInput.
  Fields draw(std::string_view student, std::size_t attempt);

 private:
  using Values = std::map<std::string, std::vector<std::string>>;

  const std::vector<std::string>& members(const std::string& name, const std::string& set);
  std::vector<std::string> draw_one(const Field& field, const Values& known, VariantDice dice);

  const Sheet* sheet_;
  const SheetQuestion* question_;
  Values sets_;
};

}  // namespace hashproof::homework
