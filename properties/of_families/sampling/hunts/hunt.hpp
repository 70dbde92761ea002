#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "../measurement.hpp"

namespace hashproof::sampling {

/// What the searches beyond the trials share: values of many keys under a few functions, the
/// account of their work, and the best keys so far. It sees the family only through Source.
class Hunt {
 public:
  Hunt(const Source& source, const Event& event, Rational allowed, const Options& options,
       Trials& trials, Sample& sample);

  const Source& source;
  const Event event;
  /// The probability that the claim allows.
  const Rational allowed;
  const Options& options;
  Trials& trials;
  Sample& sample;
  Dice dice;
  /// The latest keys that were seen to collide, if only by chance.
  std::optional<Sighting> sighting;

  /// What follows may take this share of the work. The report names `kind` once it does any.
  void begin(std::string_view kind, double share);
  void spend(double steps);
  double work_left() const { return limit_ - steps_; }
  /// False once the work is spent, or there is no more need of it.
  bool goes_on() const { return steps_ < limit_ && !is_settled(); }

  /// Whether one trial took all keys.
  bool has_few_keys() const { return space_.size() <= trials.pool_size(); }
  /// Requires: each number of the key is in its set.
  bool is_key(const Value& key) const;
  /// Of the vector in a key whose length varies. Both are 0 if there is none.
  std::size_t shortest() const { return shortest_; }
  std::size_t longest() const { return longest_; }
  /// A key of zeros, as near to this length as is allowed.
  KeyShape zero_of_length(std::size_t length) const;
  /// The shortest one that has room for so many bits, or else the longest.
  KeyShape zero_with_bits(double bits) const;

  /// The bits of a value.
  std::size_t bits() const { return coding_.bits; }
  /// A word for each key and function, at [key * functions.size() + function]. Equal values have
  /// equal words, and other values of up to 64 bits do not.
  /// Requires: at most block_size functions.
  std::vector<std::uint64_t> digests(Keys keys, const Keys& functions);
  /// The values themselves, by key and then by function.
  std::vector<Numbers> values(Keys keys, const Keys& functions);
  /// How many keys like this one to evaluate in one go, after so many in the last.
  std::size_t batch_size(const Value& key, std::size_t last) const;

  /// Counts the pairs under the functions of a trial. They need not be keys.
  void consider(const std::vector<Keys>& pairs);
  /// The best of those, if any plainly broke the bound.
  const std::optional<Finding>& lead() const { return lead_; }
  /// Whether it collides so often that no better one is worth a search.
  bool is_settled() const { return lead_ && 8 * lead_->hits >= lead_->draws; }

 private:
  void evaluate(Keys keys, const Keys& functions,
                const std::function<void(const std::uint32_t* codes)>& visit);

  Domain space_;
  KeyShape zero_;
  bool is_filtered_;
  std::size_t shortest_ = 0;
  std::size_t longest_ = 0;
  Coding coding_;
  Meter meter_;
  std::string_view kind_;
  double limit_ = 0;
  double steps_ = 0;
  double steps_per_key_ = 0;
  std::optional<Finding> lead_;
};

}  // namespace hashproof::sampling
