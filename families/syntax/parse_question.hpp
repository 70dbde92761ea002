#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "events.hpp"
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

/// A subscript of a statistic may name all of either.
struct Drawn {
  std::vector<std::string> functions;
  std::vector<std::string> parameters;
  /// Changes each tree from the family's notation to the plain one, before it is printed.
  std::function<void(Expression&)> make_plain;
};

/// An expression, `A given B`, or `A | B` with a bare comparison on each side of the bar.
ParsedQuestion parse_question(text::Document document, const Context& context, const Drawn& drawn);

/// Both parse back. A statistic gets its usual name, unless that is declared for something else.
std::string print(const Conditioned& question);
std::string print(const ParsedStatistic& statistic, const Context& context);

/// "g, h". Refuses an empty list.
std::vector<Token> parse_names(text::Document document, text::Warnings& warnings);

}  // namespace hashproof::syntax
