#pragma once

#include <mutex>
#include <span>

#include "../../callable.hpp"
#include "../../numbers/arithmetic.hpp"
#include "words.hpp"

namespace hashproof::callable {

/// A user's callable with its sets. A family and all its restrictions share one.
class Definition {
 public:
  using Value = formula::Value;

  /// Refuses empty domains and impossible buckets.
  Definition(std::shared_ptr<const detail::Callable> callable, const Buckets& buckets);

  const detail::Callable& callable() const { return *callable_; }
  /// Of keys that compare equal, only the first.
  const formula::Domain& keys() const { return keys_; }
  /// Each is the vector of its parameters.
  const formula::Domain& functions() const { return functions_; }
  const detail::Layout& function_layout() const { return function_layout_; }
  const Integer& bucket_count() const { return bucket_count_; }
  std::string text() const;

  /// Listed objects show as their labels.
  Key shown(const Value& key) const;
  Value member_shown_as(const Value& key) const;
  std::string parameter_name(std::size_t position) const;
  std::string function_name(const Value& function) const;

  /// Turns what the hash returned into buckets. False if one is outside them.
  /// Requires: the second for a hash of 128 bits.
  bool reduce(std::span<std::uint64_t> values) const;
  bool reduce(std::span<Uint128> values) const;
  Integer bucket_or_beyond(Uint128 value) const;
  /// One call, in scratch space of its own. Refuses a throw and a value outside the buckets.
  Integer bucket(const Value& key, const Value& function) const;
  /// What the hash returns. Refuses a throw.
  Uint128 call(detail::Caller& caller, const Value& key, const Value& function,
               std::size_t disguise = 0) const;
  /// The same under the so many functions that the caller has selected, and a throw goes through.
  std::vector<Uint128> call_selected(detail::Caller& caller, const Value& key, std::size_t disguise,
                                     std::size_t count) const;

  /// Refuses a hash that is not deterministic or tells equal keys apart. The work is done once.
  void require_function() const;

 private:
  void drop_repeated_keys();
  template <class Raw>
  bool reduce_all(std::span<Raw> values) const;
  Integer number_of(Uint128 value) const;
  std::string at(const Value& key, const Value& function) const;
  std::string value_text(Uint128 value) const { return number_of(value).to_string(); }
  void check_repeatable(const std::vector<Value>& keys, const Value& function) const;
  void check_twins(const Value& function) const;

  std::shared_ptr<const detail::Callable> callable_;
  Buckets buckets_;
  Integer bucket_count_;
  formula::Domain keys_;
  formula::Domain functions_;
  detail::Layout function_layout_{detail::Layout::Kind::Tuple, {}};
  std::vector<std::string> key_labels_;
  /// Members that give equal objects.
  std::vector<std::pair<Value, Value>> twins_;
  bool has_unlisted_twins_ = false;
  mutable std::once_flag is_checked_;
  mutable std::optional<text::Refusal> flaw_;
};

}  // namespace hashproof::callable
