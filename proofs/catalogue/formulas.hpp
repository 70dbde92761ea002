#pragma once

#include <map>
#include <memory>
#include <string>

#include "../../properties/of_families/sweep.hpp"

namespace hashproof::syntax {
class Calculation;
}

namespace hashproof::catalogue {

/// Evaluates the statements' side of a check. Formulas are in the language of families, where ^ is
/// a power, and may also use H(n) and falling(n, k). Each is parsed once.
class Formulas {
 public:
  Formulas();
  Formulas(const Formulas&) = delete;
  Formulas& operator=(const Formulas&) = delete;
  ~Formulas();

  /// A condition gives 1 or 0. Throws InvalidInput if the formula is malformed or not a fraction.
  Rational value(std::string_view formula, const Instance& names);

 private:
  std::map<std::string, std::unique_ptr<syntax::Calculation>, std::less<>> parsed_;
};

/// Requires: the name is there.
const Rational& value_of(std::string_view name, const Instance& names);
bool has_name(std::string_view name, const Instance& names);

}  // namespace hashproof::catalogue
