#pragma once

#include <memory>
#include <string>
#include <vector>

#include "../../../families/family.hpp"
#include "../../../families/sources/source.hpp"
#include "../../options.hpp"

namespace hashproof::statistics {

/// Members of a family's key_space().
using Keys = std::vector<formula::Value>;

/// One function of a family.
class OneFunction {
 public:
  /// The only one, or one drawn with the seed, under the limit on work.
  OneFunction(const Family& family, const Options& options);
  /// In the form that Source::restricted() takes.
  OneFunction(const Source& source, const formula::Value& function);

  const Source& source() const { return *source_; }
  /// Its parameters; empty if the family has none.
  std::string name() const { return source_->function_name(0); }

  bool is_key(const formula::Value& member) const {
    return space_.contains(member) && source_->admits(member);
  }
  Key key(const formula::Value& member) const {
    return source_->restricted(Keys{member}, std::nullopt)->key(0);
  }

  /// The values minus the first bucket. The keys may come in any order.
  std::vector<Integer> buckets(const Keys& keys) const;
  /// Estimated steps for one key.
  double cost() const;

 private:
  std::shared_ptr<const Source> source_;
  formula::Domain space_;
};

enum class KeyPattern : std::uint8_t { Random, Sequential, Spaced };

/// Up to `count` different keys: drawn uniformly, the first ones, or evenly spread over all.
Keys generate_keys(const OneFunction& function, KeyPattern pattern, std::size_t count,
                   std::uint64_t seed);

}  // namespace hashproof::statistics
