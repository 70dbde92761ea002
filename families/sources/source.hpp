#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "../blocks.hpp"
#include "../formula/domain.hpp"
#include "../formula/written.hpp"
#include "../key.hpp"
#include "../numbers/dice.hpp"

namespace hashproof {

struct Shape {
  Integer keys;
  Integer functions;
  Integer buckets;
  Integer first_bucket;
  /// False if a set is too large to filter. Its size then counts all candidates, indices may name
  /// ones that fail the filter, and only sampling can work with the family.
  bool are_keys_counted = true;
  bool are_functions_counted = true;

  /// Set if the family's values are vectors, or numbers with gaps. Bucket i is then member i.
  std::optional<formula::Domain> values = std::nullopt;
  formula::Subtraction subtraction = formula::Subtraction::OfNumbers;

  Integer last_bucket() const { return first_bucket + buckets - 1; }
  /// The shortest codes for all buckets.
  Coding coding() const;
  /// What the family's own formula calls a bucket.
  formula::Value value_of(const Integer& bucket) const {
    return values ? values->at(bucket) : bucket;
  }
  /// The same for a report, where a vector goes by its bucket. And the bucket of such a number.
  Integer number_of(const Integer& bucket) const;
  std::optional<Integer> bucket_of(const Integer& number) const;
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
  const text::Warnings& warnings() const { return warnings_; }

  virtual std::string text() const = 0;
  /// Whether text() is a table in CSV rather than a formula.
  virtual bool is_table() const { return false; }
  /// Then it need not be safe for threads.
  virtual bool runs_users_code() const { return false; }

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

  /// Those that it computes in, and whose order is no prime.
  virtual std::vector<FiniteField> fields() const { return {}; }

  /// Keys with their structure: member i stands for key i. By default that is the number i.
  virtual formula::Domain key_space() const;
  std::vector<formula::Value> members_at(const std::vector<Integer>& indices) const;
  /// Whether a member of key_space() is a key, which it is unless the keys are not counted.
  virtual bool admits(const formula::Value& /*key*/) const { return true; }
  /// The functions in the form that restricted() takes. By default that is the index.
  virtual formula::Domain function_space() const;
  formula::Value function_at(const Integer& index) const { return function_space().at(index); }
  /// In that form, and exactly uniform.
  virtual formula::Value draw_function(Dice& dice) const;

  /// The family on just these keys, and with just these functions. Nothing means all. Unless the
  /// keys ascend, it serves only for its values.
  using Members = std::optional<std::vector<formula::Value>>;
  virtual std::shared_ptr<const Source> restricted(Members keys, Members functions) const = 0;
  /// Requires: the indices ascend.
  std::shared_ptr<const Source> on_keys(const std::vector<Integer>& indices) const {
    return restricted(members_at(indices), std::nullopt);
  }

  /// Hints for a search: the numbers in the definition, and a model with words of about so many
  /// bits.
  virtual std::vector<Integer> numbers() const { return {}; }
  virtual std::shared_ptr<const Source> scaled_down(std::size_t /*bits*/) const { return nullptr; }

  /// See limit_work(). Null if every value costs what value_cost() says.
  virtual std::shared_ptr<const Source> with_work_limit(double /*steps*/) const { return nullptr; }

  /// Throws OutOfReach unless both keys and functions are counted.
  void require_counted() const;

 protected:
  Shape shape_;
  text::Warnings warnings_;
};

/// The same family with a limit, beside any that it has. value_cost() is measured at one key and
/// function, and a loop or a branch may cost far more at others. That excess is counted as it is
/// spent, in the family and in all parts made from it, and formula::Overrun is thrown once it
/// passes the steps. The source must outlive the result.
std::shared_ptr<const Source> limit_work(const Source& source, double steps);

}  // namespace hashproof
