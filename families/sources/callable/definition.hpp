#pragma once

#include <mutex>
#include <span>

#include "../../callable.hpp"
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
  const Integer& bucket_count() const { return bucket_count_; }
  std::string text() const;

  /// Listed objects show as their labels.
  Key shown(const Value& key) const;
  Value member_shown_as(const Value& key) const;
  std::string parameter_name(std::size_t position) const;
  std::string function_name(const Value& function) const;

  /// Turns what the hash returned into buckets. False if one is outside them.
  bool reduce(std::span<std::uint64_t> values) const;
  /// One call, in scratch space of its own. Refuses a throw and a value outside the buckets.
  std::uint64_t bucket(const Value& key, const Value& function) const;

  /// Refuses a hash that is not deterministic or tells equal keys apart. The work is done once.
  void require_function() const;

 private:
  void drop_repeated_keys();
  std::uint64_t call(detail::Caller& caller, const Value& key, const Value& function,
                     std::size_t disguise) const;
  std::string at(const Value& key, const Value& function) const;
  std::string value_text(std::uint64_t value) const;
  void check_repeatable(const std::vector<Value>& keys, const Value& function) const;
  void check_twins(const Value& function) const;

  std::shared_ptr<const detail::Callable> callable_;
  Buckets buckets_;
  Integer bucket_count_;
  formula::Domain keys_;
  formula::Domain functions_;
  std::vector<std::string> key_labels_;
  /// Members that give equal objects.
  std::vector<std::pair<Value, Value>> twins_;
  bool has_unlisted_twins_ = false;
  mutable std::once_flag is_checked_;
  mutable std::optional<text::Refusal> flaw_;
};

}  // namespace hashproof::callable
