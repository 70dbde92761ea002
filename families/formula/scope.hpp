#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "expression.hpp"

namespace hashproof::formula {

/// Gives each name a slot: first the declared names, then those of loops.
class Scope {
 public:
  /// Refuses a name that is declared already. Requires: no call of bind() so far.
  std::size_t declare(const std::string& name, const text::Place& place = {});
  std::optional<std::size_t> find(const std::string& name) const;

  /// Writes the slots into the tree and returns the names in it that are declared here.
  /// Refuses an unknown name, offering the nearest known one and then `cure`.
  std::vector<const Expression*> bind(Expression& expression, std::string_view cure,
                                      text::Warnings& warnings);

  std::size_t slots() const { return slots_; }

 private:
  class Binder;

  std::map<std::string, std::size_t> declared_;
  std::size_t slots_ = 0;
};

}  // namespace hashproof::formula
