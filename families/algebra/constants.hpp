#pragma once

#include <optional>
#include <vector>

#include "../formula/domain.hpp"
#include "../formula/evaluator.hpp"
#include "../formula/resolved.hpp"

namespace hashproof::algebra {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;
using formula::Resolved;

/// The slot of a name that no Resolved has bound.
inline constexpr std::size_t no_slot = SIZE_MAX;

/// A comparison by = and != alone.
bool is_equality(const Expression& e);

/// The values of those parts of a formula that need no input. Each constant is evaluated only once
/// it is asked for. The formula must outlive this.
class Constants {
 public:
  Constants(const Resolved& formula, formula::Work work);

  /// These make a free constant or a loop's variable known, and the length alone of an input.
  void set(std::size_t slot, const formula::Value& value);
  void unset(std::size_t slot) { is_known_[slot] = false; }
  void set_length(std::size_t slot, std::size_t length);

  /// Whether all of its names are constants, which may be free ones.
  bool is_fixed(const Expression& e) const;
  bool is_known(const Expression& e) const;
  /// Whether it is known in each instance, but not while constants are free.
  bool is_open(const Expression& e) const;
  /// Throws as Evaluator does. Requires: it is known.
  formula::Value evaluate(const Expression& e);

  /// Nothing for what is not known, or has no such value.
  std::optional<formula::Value> value(const Expression& e);
  std::optional<Integer> whole(const Expression& e);
  std::optional<formula::Domain> members(const Expression& set);

  /// By their values, or else by their texts.
  bool are_equal(const Expression& a, const Expression& b);

  bool has_free() const;
  /// Whoever decides on a reading that free constants leave open says here what it rests on, and a
  /// proof for all sizes must show that. Without free constants these do nothing.
  void assume_below(const Expression& low, const Expression& high);
  /// That they are not both 2. One that is absent may be anything in an instance.
  void assume_no_bits(const Expression& a, const Expression& b);
  void assume_prime(const Expression& e);
  void assume_unknown() { assume_below({}, {}); }
  const std::vector<formula::Assumption>& assumptions() const { return assumptions_; }

 private:
  bool is_known(const Expression& e, bool in_instances, std::vector<std::size_t>& loops) const;
  void find_known_constants();

  const Resolved* formula_;
  formula::Evaluator evaluator_;
  /// By slot.
  std::vector<bool> is_known_;
  std::vector<bool> is_evaluated_;
  std::vector<bool> has_length_;
  std::vector<formula::Assumption> assumptions_;
};

}  // namespace hashproof::algebra
