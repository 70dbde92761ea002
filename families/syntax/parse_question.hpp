#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "parser.hpp"

namespace hashproof::syntax {

enum class Moment : std::uint8_t { Probability, Mean, Variance };

struct Conditioned {
  Expression quantity;
  /// Absent if there is none.
  Expression condition;
};

/// Pr[...], E[...] or Var[...].
struct ParsedStatistic {
  Moment moment;
  Conditioned inside;
};

struct ParsedQuestion {
  Conditioned whole;
  /// In every tree a statistic is a name, whose text is the statistic as it is printed.
  std::map<std::string, ParsedStatistic> statistics;
};

/// An expression, `A given B`, or `A | B` with a bare comparison on each side of the bar.
/// `draws` are the functions that are drawn, which a subscript of a statistic may name.
ParsedQuestion parse_question(text::Document document, const Context& context,
                              const std::vector<std::string>& draws);

/// Whether its form makes its value 1 or 0, also through loops and operations on bits.
bool is_event(const Expression& expression);

/// Both parse back. A statistic gets its usual name, unless that is declared for something else.
std::string print(const Conditioned& question);
std::string print(const ParsedStatistic& statistic, const Context& context);

/// "g, h". Refuses an empty list.
std::vector<Token> parse_names(text::Document document, text::Warnings& warnings);

}  // namespace hashproof::syntax
