#pragma once

#include <functional>
#include <optional>
#include <string>

#include "../../../families/formula/value.hpp"

namespace hashproof::homework {

/// The operations that a formula in an answer may take, some milliseconds.
inline constexpr std::uint64_t answer_operations = 1 << 17;

using Constants = std::function<std::optional<formula::Value>(const std::string& name)>;

struct Calculated {
  formula::Value value;
  /// False if it took e, a logarithm or a long power, which are cut to 512 binary places.
  bool is_exact = true;
};

/// The value of arithmetic on the constants, with e, exp, ln, log2, n!, C(n, k) and per cents.
/// "2 or 3" and "c < 1" are no arithmetic. Throws Unreadable.
Calculated calculate(const std::string& formula, const Constants& constants = nullptr);

}  // namespace hashproof::homework
