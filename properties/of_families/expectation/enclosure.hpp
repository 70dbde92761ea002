#pragma once

#include <functional>
#include <vector>

#include "../../../families/probability/question.hpp"
#include "../../../families/rational.hpp"

// Arithmetic on statistics that are only known to lie in intervals.
namespace hashproof::expectation {

/// An estimate, and bounds on what it estimates.
struct Enclosure {
  Rational low;
  Rational estimate;
  Rational high;

  static Enclosure exactly(const Rational& value) { return {value, value, value}; }
};

/// The different calls that the question's arithmetic makes.
std::vector<formula::Value> calls_of(const probability::Question& question);

/// It holds the question's value if each call's enclosure holds that call's. Both throw OutOfReach
/// for what estimates cannot settle, such as a comparison, or a divisor that may be 0.
Enclosure enclose(const probability::Question& question,
                  const std::function<Enclosure(const formula::Value& call)>& of_call);

}  // namespace hashproof::expectation
