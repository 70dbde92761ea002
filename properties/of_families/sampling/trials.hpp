#pragma once

#include <utility>

#include "../../report.hpp"
#include "../enumerate/enumerate.hpp"
#include "key_shape.hpp"

namespace hashproof::sampling {

/// Keys with their most frequent outcome in a sample of functions.
struct Finding {
  /// Ascending.
  Keys keys;
  std::vector<Integer> outcome;
  std::uint64_t hits = 0;
  std::uint64_t draws = 1;

  double rate() const { return static_cast<double>(hits) / static_cast<double>(draws); }
};

/// Drops what is no key, sorts, and drops repeats. `space` is the source's key_space().
Keys tidied(const Source& source, const Domain& space, Keys keys);

/// Counts keys under random functions, by enumerating that small family, and keeps the account.
class Trials {
 public:
  Trials(const Source& source, const Event& event, const Options& options);

  /// Whether the family has so few functions that each trial takes them all.
  bool is_exhaustive() const { return !draws_; }
  /// The functions of one trial.
  std::uint64_t draws() const { return draws_ ? *draws_ : wrap64(source_->shape().functions); }
  /// The least count in one trial that a probability within `allowed` does not explain.
  std::uint64_t telling_hits(const Rational& allowed) const;
  /// Whether a fresh measurement will hardly fail to show a probability above `allowed`.
  bool is_convincing(const Finding& finding, const Rational& allowed) const;
  /// How many keys one trial can take within its share of the work.
  std::size_t pool_size() const { return pool_size_; }
  /// The part of the work for sampling that is spent.
  double spent() const { return steps_ / options_.sample_work; }
  double steps() const { return steps_; }
  Dice& dice() { return dice_; }

  Keys tidied(Keys keys) const { return sampling::tidied(*source_, space_, std::move(keys)); }

  /// Draws functions for one or more trials: up to so many times the usual number, as memory
  /// allows. Nothing stands for all of them.
  Source::Members draw(std::size_t times = 1);
  /// Requires: tidied keys, as many as the event needs or more.
  Finding worst_among(const Keys& keys, const Source::Members& functions);

 private:
  Keys some_keys();

  const Source* source_;
  Domain space_;
  Event event_;
  Options options_;
  Dice dice_;
  Meter meter_;
  std::optional<std::size_t> draws_;
  std::size_t pool_size_ = 0;
  double steps_ = 0;
};

}  // namespace hashproof::sampling
