#pragma once

#include <atomic>
#include <memory>
#include <optional>

#include "inputs.hpp"

namespace hashproof::formula {

/// A program with its keys, functions and buckets, and its values by the plain evaluator.
class PlainFamily {
 public:
  /// Builds the sets and finds the buckets. Throws as Program's constructor does.
  /// Requires: no name is given or free.
  PlainFamily(std::shared_ptr<const Program> program, text::Warnings& warnings);

  const Resolved& resolved() const { return *program_; }
  const Program& program() const { return *program_; }
  const Inputs& keys() const { return keys_; }
  const Inputs& functions() const { return functions_; }
  /// The tuples of keys as they were declared, before any restrict_to().
  const Domain& declared_keys() const { return declared_keys_; }
  const Integer& first_bucket() const { return first_bucket_; }
  const Integer& last_bucket() const { return last_bucket_; }
  /// Set if the formula's values are not consecutive. A hash value is then an index into it.
  const std::optional<Domain>& scattered_buckets() const { return scattered_buckets_; }

  /// The hash value, with an evaluator that the caller keeps, for tuples of keys() and functions().
  Integer value_of(const Value& key, const Value& function, Evaluator& evaluator) const;
  /// Estimated steps for one call of it.
  double plain_cost() const;

 protected:
  /// Keeps just these tuples. Nothing means all.
  void restrict_to(std::optional<std::vector<Value>> keys,
                   std::optional<std::vector<Value>> functions);

  /// Pays for filters, and for what a value costs beyond plain_cost(). It may be null.
  std::shared_ptr<Allowance> allowance_;

 private:
  Integer uncounted_value_of(const Value& key, const Value& function, Evaluator& evaluator) const;
  Integer bucket_of(const Integer& value) const;
  std::uint64_t usual_operations() const;

  std::shared_ptr<const Program> program_;
  Inputs keys_;
  Inputs functions_;
  Domain declared_keys_ = keys_.tuples;
  Integer first_bucket_;
  Integer last_bucket_;
  std::optional<Domain> scattered_buckets_;
  /// What usual_operations() gives, or `unmeasured`. Any thread may measure it.
  static constexpr std::uint64_t unmeasured = UINT64_MAX;
  std::shared_ptr<std::atomic<std::uint64_t>> usual_operations_ =
      std::make_shared<std::atomic<std::uint64_t>>(unmeasured);
};

}  // namespace hashproof::formula
