#pragma once

#include <gmock/gmock.h>

#include <ostream>
#include <utility>

#include "assertion.hpp"

// GoogleTest matchers for a Family, or for the text of a formula. docs/ci.md is their manual.
namespace hashproof {

inline std::ostream& operator<<(std::ostream& out, const Family& family) {
  return out << family.text();
}

// NOLINTBEGIN(readability-identifier-naming): GoogleTest's names

/// Matches where the property is proven, and not where there is a witness. Anything else fails the
/// test, also under Not(): bad input, a check that is out of reach, or a sample that the test did
/// not ask for.
class FamilyMatcher {
 public:
  using is_gtest_matcher = void;

  /// Use the functions below.
  explicit FamilyMatcher(detail::Assertion assertion) : assertion_(std::move(assertion)) {}

  /// Where no exact answer is within reach, it also matches if a sample has no witness.
  [[nodiscard]] FamilyMatcher sampled(std::uint64_t seed = 1) const {
    detail::Assertion changed = assertion_;
    changed.sample_seed = seed;
    return FamilyMatcher(std::move(changed));
  }

  /// Only about these keys, written as a witness shows them.
  [[nodiscard]] FamilyMatcher at_keys(std::vector<std::string> keys) const {
    detail::Assertion changed = assertion_;
    changed.keys = std::move(keys);
    return FamilyMatcher(std::move(changed));
  }

  /// Instead of one thread, 1e11 steps for an exact answer and 1e9 for a sample.
  [[nodiscard]] FamilyMatcher with(const Options& options) const {
    detail::Assertion changed = assertion_;
    changed.options = options;
    return FamilyMatcher(std::move(changed));
  }

  bool MatchAndExplain(const Family& family, std::ostream* out) const {
    return explain(family, &family.source(), "", out);
  }
  bool MatchAndExplain(std::string_view formula, std::ostream* out) const {
    return explain(std::string(formula), nullptr, formula, out);
  }
  void DescribeTo(std::ostream* out) const { *out << "is " << property_text(assertion_); }
  void DescribeNegationTo(std::ostream* out) const {
    *out << "is not " << property_text(assertion_);
  }

 private:
  struct Memo {
    /// It keeps the source alive, so that no other gets its address.
    detail::Subject subject;
    const Source* source;
    std::string formula;
    detail::Judgement judgement;
  };

  // GoogleTest matches a second time to get the explanation, and a check may be long.
  bool explain(const detail::Subject& subject, const Source* source, std::string_view formula,
               std::ostream* out) const {
    if (out == nullptr || !last_ || last_->source != source || last_->formula != formula) {
      last_ = Memo{subject, source, std::string(formula), judge(assertion_, subject)};
      if (!last_->judgement.matches) ADD_FAILURE() << last_->judgement.text;
    }
    const auto& [matches, text] = last_->judgement;
    if (out != nullptr) *out << (matches ? "\n" + text : "which was not decided, as said above");
    return matches.value_or(false);
  }

  detail::Assertion assertion_;
  mutable std::optional<Memo> last_;
};

// With m buckets and distinct keys, each says that an event has at most the probability on its
// right. Write a fraction as {3, 2}.

/// h(x) = h(y): c/m.
inline FamilyMatcher IsUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Assertion{{Property::Universal, c}});
}
/// h(x) = i and h(y) = j: c/m^2.
inline FamilyMatcher IsStronglyUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Assertion{{Property::Strong, c}});
}
/// h(x1) = i1, ..., h(xk) = ik: c/m^k.
inline FamilyMatcher IsIndependent(std::size_t k, const Rational& c = 1) {
  return FamilyMatcher(detail::Assertion{{Property::Independent, c, k}});
}
/// h(x) = i: c/m.
inline FamilyMatcher IsUniform(const Rational& c = 1) {
  return FamilyMatcher(detail::Assertion{{Property::Uniform, c}});
}
/// h(x) xor h(y) = d: c/m.
inline FamilyMatcher IsXorUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Assertion{{Property::XorUniversal, c}});
}
/// h(x) - h(y) = d modulo m: c/m.
inline FamilyMatcher IsDeltaUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Assertion{{Property::DeltaUniversal, c}});
}

/// For every set of n keys, some function is injective on it.
inline FamilyMatcher IsPerfect(std::size_t n) { return FamilyMatcher(detail::Assertion{{}, n}); }

// NOLINTEND(readability-identifier-naming)

}  // namespace hashproof
