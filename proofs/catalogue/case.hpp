#pragma once

#include <concepts>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "../../families/family.hpp"
#include "../../families/numbers/decimal.hpp"
#include "../../properties/options.hpp"
#include "entry.hpp"
#include "formulas.hpp"

namespace hashproof::catalogue {

using Number = std::uint64_t;
using Numbers = std::vector<Number>;

/// What the real code gave, and where.
struct Computed {
  Computed(const Rational& fraction);
  Computed(const Integer& whole);
  template <std::integral T>
  Computed(T whole) : value(whole) {}
  Computed(const Computed& other);
  Computed& operator=(const Computed& other);
  ~Computed();

  Rational value;
  std::string detail;
};

/// What the statement says: a formula in the names of the instance, or a number.
struct Stated {
  Stated(const char* text);
  Stated(const Rational& fraction);
  Stated(const Integer& whole);
  Stated(const Computed& other);
  template <std::integral T>
  Stated(T whole) : value(whole) {}
  ~Stated();

  const char* formula = nullptr;
  Rational value;
};

/// A mean over random tables, with a radius of about five standard errors.
struct Estimate {
  double mean = 0;
  double radius = 0;
};

/// Thrown by the first comparison that fails.
struct Contradiction {
  std::string text;
};

struct Settings {
  bool deep = false;
  bool explain = false;
  /// The name of a hypothesis to drop.
  std::string without = {};
  Options options = {};

  bool drops(const Hypothesis& hypothesis) const {
    return !without.empty() && hypothesis.name == without;
  }
};

/// One instance of a check. `what` names the computed side, as in "the longest chain".
class Case {
 public:
  /// If there is a `log`, it gets a line for each of the first comparisons of each kind.
  Case(Instance instance, const Settings& settings, Formulas& formulas,
       std::vector<std::string>* log = nullptr);

  /// A name of the instance, or one from let().
  Number operator[](std::string_view name) const;
  double real(std::string_view name) const;
  /// Gives formulas another name.
  void let(std::string_view name, const Stated& value);
  Rational value(const char* formula);
  /// Whether a condition in the names holds.
  bool is(const char* condition);
  bool assumes(const Hypothesis& hypothesis) const { return !settings_->drops(hypothesis); }
  const Options& options() const { return settings_->options; }
  /// The text with "p = 17" for each "$p".
  std::string filled(std::string_view text) const;

  /// Says which of many cases the next comparisons are about, as in "keys 1 4 9".
  void note(std::string_view label, const Numbers& numbers);
  void note(std::string text) { note_ = std::move(text); }

  void equal(std::string_view what, const Computed& computed, const Stated& stated);
  void at_most(std::string_view what, const Computed& computed, const Stated& stated);
  void below(std::string_view what, const Computed& computed, const Stated& stated);
  void at_least(std::string_view what, const Computed& computed, const Stated& stated);
  void above(std::string_view what, const Computed& computed, const Stated& stated);
  void reads(std::string_view what, const std::string& computed, const std::string& stated);
  /// `question` reads as in "is the key found".
  void answers(std::string_view question, bool computed, bool stated = true);

  /// These three are for Evidence::Band and Evidence::Simulation.
  void between(std::string_view what, double computed, double low, double high);
  void near(std::string_view what, double computed, double stated, double band);
  /// The confidence interval must meet the band around the stated value.
  void near(std::string_view what, Estimate computed, double stated, double band);

  std::uint64_t comparisons() const { return comparisons_; }
  bool used_floating_point() const { return used_floating_point_; }

 private:
  struct Relation;
  void compare(std::string_view what, const Computed& computed, const Stated& stated,
               const Relation& relation);
  /// Counts a comparison, and tells whether it needs a line.
  bool needs_line(std::string_view what, bool holds);
  void write(bool holds, const std::string& found, const std::string& wanted,
             const std::string& detail = "");

  Instance names_;
  const Settings* settings_;
  Formulas* formulas_;
  std::vector<std::string>* log_;
  std::map<std::string, std::size_t, std::less<>> logged_;
  std::string note_;
  std::uint64_t comparisons_ = 0;
  bool used_floating_point_ = false;
};

/// "1 4 9".
std::string spaced(const Numbers& numbers);

}  // namespace hashproof::catalogue
