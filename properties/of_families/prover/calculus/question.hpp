#pragma once

#include <map>
#include <variant>
#include <vector>

#include "../../../../families/terms/translator.hpp"
#include "../../claims/event.hpp"

namespace hashproof::calculus {

/// A claim as the prover and the checker take it.
struct Question {
  /// It must outlive this.
  const formula::Resolved* family;
  Event event;
  /// An expression may use the family's constants and `buckets`.
  std::variant<Rational, formula::Expression> bound;
  /// Whether the bound is on the probability, and not on c.
  bool bounds_probability = false;
  std::vector<terms::Condition> hypotheses = {};
  /// Values of the free constants that meet the hypotheses. They only save work.
  std::vector<std::map<std::string, Integer>> examples = {};
  /// In the steps of Options::max_work.
  double max_work = 1e12;
};

/// Nothing unless a formula defines the family, which must outlive the question. A proof for all of
/// the formula's keys holds for any part of them.
std::optional<Question> question_about(const Source& source, const Event& event,
                                       const Rational& bound, double max_work);

}  // namespace hashproof::calculus
