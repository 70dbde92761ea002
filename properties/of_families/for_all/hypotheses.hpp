#pragma once

#include "../../../families/read.hpp"
#include "../../../families/terms/translator.hpp"

namespace hashproof::for_all {

/// Conditions on constants, as in "p prime, m in 1..p, W >= w + l - 1, odd(p)".
struct Hypotheses {
  std::vector<terms::Condition> conditions;
  /// Each at its first mention.
  std::vector<formula::Expression> names;
};

/// Refuses a part that is no condition, and one that has two readings.
Hypotheses read_hypotheses(text::Document document, Caret caret, text::Warnings& warnings);

/// An expression in which every name that is no function is taken for a constant.
formula::Expression read_general(text::Document document, Caret caret, text::Warnings& warnings);

/// Adds the names in it that are not there yet. Refuses a loop.
void collect_names(const formula::Expression& e, std::vector<formula::Expression>& names);

}  // namespace hashproof::for_all
