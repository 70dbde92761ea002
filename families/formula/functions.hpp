#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "expression.hpp"
#include "work.hpp"

namespace hashproof::formula {

/// A function of the formula language. `call` throws text::Refusal outside its domain.
struct Function {
  std::string_view name;
  std::string_view usage;
  std::size_t least_arguments;
  std::size_t most_arguments;
  Value (*call)(std::span<const Value> arguments, Work& work);
};

/// Null if there is none of that name.
const Function* find_function(std::string_view name);

/// The same for C(n, k), the factorial, dot and transpose, whose names a user may take for other
/// things.
/// The function of n! is named "!".
const Function* find_counting_function(std::string_view name);

/// The same for what only algebra/ writes: gfsum, gfprod and gfpow. Each takes two operands, a
/// polynomial and a prime. Where free constants leave the polynomial open, the order stands in its
/// place, and only the prover can read the call.
const Function* find_field_function(std::string_view name);

/// sum, prod, xor, min, max and fold.
bool is_loop_name(std::string_view name);

/// How sum, prod or xor joins its terms.
Operator joining_operator(std::string_view name);

std::vector<std::string> function_names();

}  // namespace hashproof::formula
