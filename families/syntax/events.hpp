#pragma once

#include <span>
#include <string>

#include "../formula/expression.hpp"
#include "nested_loops.hpp"
#include "token.hpp"

// The notation of events, in the operators and loops that the language has.
namespace hashproof::syntax {

/// Whether its form makes its value 1 or 0, also through loops and operations on bits.
bool is_event(const formula::Expression& expression);

/// Whether it is an event in square brackets, which stands for 1 or 0.
bool is_indicator(const formula::Expression& expression);

/// The event of an indicator, and anything else as it is.
formula::Expression as_term(formula::Expression expression);

/// Refuses an operand with which ∧, ∨ or ¬ could be meant for bits.
void check_logic_sign(const Token& sign, const formula::Expression& operand);

/// `value in set`. Requires: neither reads the variable.
formula::Expression membership(const text::Place& place, formula::Expression value,
                               formula::Expression set, const std::string& variable);

inline bool is_quantifier(const Token& word) { return word.is_word("any") || word.is_word("all"); }

/// `any(event for ...)` or `all(event for ...)`, as a product.
formula::Expression quantified(const std::string& name, const text::Place& place,
                               formula::Expression event, std::span<const LoopHead> heads);

/// With ∈ or ∉ for each `in` or `not in` that starts no loop. In a family it would be a clause.
Tokens with_memberships_marked(const Tokens& tokens);

/// With `|v|` as abs(v), and `|{i in S : C}|` as the sum that counts it. Any other bar stays.
Tokens with_paired_bars_read(const Tokens& tokens);

}  // namespace hashproof::syntax
