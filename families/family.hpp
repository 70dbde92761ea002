#pragma once

#include <memory>
#include <string>
#include <vector>

#include "integer.hpp"
#include "key.hpp"

namespace hashproof {

class Source;

/// A finite set of keys, a range of buckets, and an indexed list of functions between them.
/// Functions count with multiplicity. Copies are cheap, and any thread may use one.
class Family {
 public:
  /// Use parse_family() or load_family(); Source is not part of the public interface.
  explicit Family(std::shared_ptr<const Source> source);

  /// False if a set is too large to try its filter on each member. The two counts below are then
  /// upper bounds, and value() throws OutOfReach.
  bool is_counted() const;
  const Integer& key_count() const;
  const Integer& function_count() const;

  /// The buckets are first_bucket() and the bucket_count() - 1 numbers after it.
  const Integer& bucket_count() const;
  const Integer& first_bucket() const;

  /// The family as it was read. It reads back to the same family.
  std::string text() const;

  /// What reading found doubtful, each with its place and cure.
  const std::vector<std::string>& warnings() const;

  /// These count from 0, and throw std::out_of_range past the end.
  Key key(const Integer& index) const;
  /// Parameter values as in "a = 3, b = 0", or the name of a table's row.
  std::string function_name(const Integer& index) const;
  /// Throws InvalidInput where the function is undefined or leaves the buckets.
  Integer value(const Integer& key_index, const Integer& function_index) const;

  const Source& source() const { return *source_; }

 private:
  std::shared_ptr<const Source> source_;
};

}  // namespace hashproof
