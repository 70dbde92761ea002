#pragma once

#include <optional>
#include <string>
#include <vector>

#include "blocks.hpp"
#include "formula/value.hpp"
#include "key.hpp"

namespace hashproof {

struct Shape {
  Integer keys;
  Integer functions;
  Integer buckets;
  Integer first_bucket;

  Integer last_bucket() const { return first_bucket + buckets - 1; }
};

struct NamedValue {
  std::string name;
  formula::Value value;
};

/// What stands behind a Family: a formula or a table. All indices must be in range.
class Source {
 public:
  virtual ~Source() = default;

  const Shape& shape() const { return shape_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  virtual std::string text() const = 0;
  /// Whether text() is a table in CSV rather than a formula.
  virtual bool is_table() const { return false; }

  virtual Key key(const Integer& index) const = 0;
  /// A word is looked up as the vector of its code points.
  virtual std::optional<Integer> find_key(const formula::Value& key) const = 0;
  virtual std::string function_name(const Integer& index) const = 0;

  /// By plain big-integer evaluation, which shares no code with blocks().
  virtual Integer value(const Integer& key, const Integer& function) const = 0;
  /// Estimated steps for one call of value().
  virtual double value_cost() const = 0;

  /// Requires: fewer than 2^63 keys and functions.
  virtual Blocks blocks(const Coding& coding) const = 0;

  /// The names that a question about the family may use.
  virtual std::string hash_name() const { return "h"; }
  virtual std::optional<formula::Value> constant(const std::string& name) const = 0;
  virtual std::vector<NamedValue> parameters(const Integer& /*function*/) const { return {}; }

 protected:
  Shape shape_;
  std::vector<std::string> warnings_;
};

}  // namespace hashproof
