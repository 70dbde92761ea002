#pragma once

#include <gmock/gmock.h>

#include <iostream>

#include "../../families/callable.hpp"
#include "matching.hpp"

// GoogleTest matchers for a Family, or for the text of a formula. docs/ci.md is their manual.
namespace hashproof {

inline std::ostream& operator<<(std::ostream& out, const Family& family) {
  return out << family.text();
}

namespace detail {

// A matcher that is stored may have given the reason in another test.
inline void fail_test(const std::string& reason, bool is_repeat) {
  if (!is_repeat || !::testing::Test::HasNonfatalFailure()) ADD_FAILURE() << reason;
}

template <class Hash, class Result, class... Declared>
Family family_of_types(Hash hash, std::function<Result(Declared...)>* /*signature*/) {
  return make_family(std::move(hash), Buckets(1),
                     domain_of_type<std::remove_cvref_t<Declared>>()...);
}

}  // namespace detail

// NOLINTBEGIN(readability-identifier-naming): GoogleTest's names

/// Matches where the property is proven, and not where there is a witness. Anything else fails the
/// test, also under Not(): bad input, a check that is out of reach, or a sample that the test did
/// not ask for.
class FamilyMatcher {
 public:
  using is_gtest_matcher = void;

  /// Use the functions below.
  explicit FamilyMatcher(const detail::Matching& matching) : matching_(matching) {}

  /// Where no exact answer is within reach, it also matches if a sample has no witness. It then
  /// prints the smallest probability that the sample could see.
  [[nodiscard]] FamilyMatcher sampled(std::uint64_t seed = 1) const {
    FamilyMatcher changed = *this;
    changed.matching_.accept_sample(seed);
    return changed;
  }

  /// In place of c, a bound on the probability itself, as in "2^-60" or "8*L/2^106".
  [[nodiscard]] FamilyMatcher epsilon(std::string_view probability) const {
    FamilyMatcher changed = *this;
    changed.matching_.set_epsilon(probability);
    return changed;
  }

  /// Only about these keys, written as a witness shows them.
  [[nodiscard]] FamilyMatcher at_keys(const std::vector<std::string>& keys) const {
    FamilyMatcher changed = *this;
    changed.matching_.set_keys(keys);
    return changed;
  }

  /// Instead of one thread, 1e11 steps for an exact answer and 1e9 for a sample. A C++ hash
  /// stays on one thread unless `threads` is a number above 1.
  [[nodiscard]] FamilyMatcher with(const Options& options) const {
    FamilyMatcher changed = *this;
    changed.matching_.set_options(options);
    return changed;
  }

  bool MatchAndExplain(const Family& family, std::ostream* out) const {
    return noted(matching_.match(&family, "", out, detail::fail_test), out);
  }
  bool MatchAndExplain(std::string_view formula, std::ostream* out) const {
    return noted(matching_.match(nullptr, formula, out, detail::fail_test), out);
  }
  void DescribeTo(std::ostream* out) const { *out << "is " << matching_.property(); }
  void DescribeNegationTo(std::ostream* out) const { *out << "is not " << matching_.property(); }

 private:
  // GoogleTest asks for no explanation of a pass.
  bool noted(bool matches, const std::ostream* explanation) const {
    const std::string note = matching_.note();
    if (explanation == nullptr && !note.empty()) {
      std::cout << "[ SAMPLED  ] " << note << '\n';
      ::testing::Test::RecordProperty("sampled", note);
    }
    return matches;
  }

  detail::Matching matching_;
};

// With m buckets and distinct keys, each says that an event has at most the probability on its
// right. Write a fraction as {3, 2}.

/// h(x) = h(y): c/m.
inline FamilyMatcher IsUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Matching(Property::Universal, c, 2));
}
/// h(x) = i and h(y) = j: c/m^2.
inline FamilyMatcher IsStronglyUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Matching(Property::Strong, c, 2));
}
/// h(x1) = i1, ..., h(xk) = ik: c/m^k.
inline FamilyMatcher IsIndependent(std::size_t k, const Rational& c = 1) {
  return FamilyMatcher(detail::Matching(Property::Independent, c, k));
}
/// h(x) = i: c/m.
inline FamilyMatcher IsUniform(const Rational& c = 1) {
  return FamilyMatcher(detail::Matching(Property::Uniform, c, 2));
}
/// h(x) xor h(y) = d: c/m.
inline FamilyMatcher IsXorUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Matching(Property::XorUniversal, c, 2));
}
/// h(x) - h(y) = d modulo m: c/m.
inline FamilyMatcher IsDeltaUniversal(const Rational& c = 1) {
  return FamilyMatcher(detail::Matching(Property::DeltaUniversal, c, 2));
}
/// h(x1) is less than each of h(x2), ..., h(xk): c/k.
inline FamilyMatcher IsMinWise(std::size_t k, const Rational& c = 1) {
  return FamilyMatcher(detail::Matching(Property::MinWise, c, k));
}

/// For every set of n keys, some function is injective on it.
inline FamilyMatcher IsPerfect(std::size_t n) { return FamilyMatcher(detail::Matching(n)); }

/// Matches where every case was compared and none differs, and fails as a FamilyMatcher does.
class FormulaMatcher {
 public:
  using is_gtest_matcher = void;

  /// Use Implements().
  explicit FormulaMatcher(std::string_view formula) : matching_(formula) {}

  /// Where the cases are too many, it also matches if a search finds no difference.
  [[nodiscard]] FormulaMatcher sampled(std::uint64_t seed = 1) const {
    FormulaMatcher changed = *this;
    changed.matching_.accept_sample(seed);
    return changed;
  }

  [[nodiscard]] FormulaMatcher with(const Options& options) const {
    FormulaMatcher changed = *this;
    changed.matching_.set_options(options);
    return changed;
  }

  template <class Hash>
    requires detail::HasSignature<std::decay_t<Hash>>
  bool MatchAndExplain(const Hash& hash, std::ostream* out) const {
    return matching_.match_bare(
        detail::family_of_types(hash, detail::signature_of<std::decay_t<Hash>>), out,
        detail::fail_test);
  }
  bool MatchAndExplain(const Family& family, std::ostream* out) const {
    return matching_.match(&family, "", out, detail::fail_test);
  }
  bool MatchAndExplain(std::string_view expression, std::ostream* out) const {
    return matching_.match(nullptr, expression, out, detail::fail_test);
  }
  void DescribeTo(std::ostream* out) const { *out << "is " << matching_.property(); }
  void DescribeNegationTo(std::ostream* out) const { *out << "is not " << matching_.property(); }

 private:
  detail::Matching matching_;
};

/// It has the formula's value for each of the formula's keys and functions. It is a function or a
/// lambda that takes the key and then the parameters in the order of their clauses; or a family
/// from make_family() with the same sets; or an expression in the formula's names.
inline FormulaMatcher Implements(std::string_view formula) { return FormulaMatcher(formula); }

// NOLINTEND(readability-identifier-naming)

}  // namespace hashproof
