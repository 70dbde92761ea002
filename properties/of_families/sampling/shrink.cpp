#include "shrink.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::sampling {
namespace {

using std::size_t;

/// A fault often lies in how keys differ, so most moves change all of them alike.
class Shrinker {
 public:
  Shrinker(const Finding& finding, const Domain& space, Trials& trials, double allowance)
      : space_(&space),
        trials_(&trials),
        functions_(trials.draw()),
        limit_(trials.spent() + allowance),
        best_(trials.worst_among(finding.keys, functions_)) {
    // Keys that do exactly as badly differ in the sample by chance.
    const auto hits = static_cast<double>(best_.hits);
    const double noise = trials.is_exhaustive() ? 0 : 2 * std::sqrt(hits * (1 - best_.rate()));
    enough_ = std::max({hits - noise, hits * 0.9, 1.0});
  }

  Finding run() {
    for (bool changed = true; changed && has_time();) {
      const Keys before = best_.keys;
      shorten();
      for (size_t span = std::bit_ceil(common_numbers()); span > 0 && has_time(); span /= 2) {
        for (size_t first = 0; first < common_numbers() && has_time(); first += span)
          lower(first, std::min(first + span, common_numbers()));
      }
      for (size_t at = 0; at < common_numbers() && has_time(); ++at) clear_bits(at);
      changed = best_.keys != before;
    }
    return best_;
  }

 private:
  bool has_time() const { return trials_->spent() < limit_; }

  size_t common_numbers() const {
    size_t count = SIZE_MAX;
    for (const Value& key : best_.keys) count = std::min(count, flatten(key).size());
    return count;
  }

  bool attempt(Keys keys) {
    if (!has_time()) return false;
    keys = trials_->tidied(std::move(keys));
    if (keys.size() != best_.keys.size() || !(keys < best_.keys)) return false;
    Finding finding = trials_->worst_among(keys, functions_);
    if (static_cast<double>(finding.hits) < enough_) return false;
    best_ = std::move(finding);
    return true;
  }

  /// change(shape, which key) edits shape.numbers.
  template <class Change>
  bool attempt_on_each(Change change) {
    Keys keys;
    for (size_t which = 0; which < best_.keys.size(); ++which) {
      KeyShape shape(*space_, best_.keys[which]);
      change(shape, which);
      keys.push_back(shape.with(shape.numbers));
    }
    return attempt(std::move(keys));
  }

  void shorten() {
    for (size_t cut = std::bit_ceil(common_numbers()); cut > 0; cut /= 2) {
      for (const bool at_front : {false, true}) {
        Keys keys;
        for (const Value& key : best_.keys) {
          keys.push_back(resized(
                             *space_, key, [&](size_t length) { return length - cut; }, at_front)
                             .value_or(key));
        }
        attempt(std::move(keys));
      }
    }
  }

  /// Takes what the keys have in common off a span of their numbers, or all of it.
  void lower(size_t first, size_t end) {
    std::vector<Numbers> all;
    for (const Value& key : best_.keys) all.push_back(flatten(key));
    const auto on_span = [&](auto number) {
      return attempt_on_each([&](KeyShape& shape, size_t) {
        for (size_t at = first; at < end; ++at)
          shape.numbers[at] = number(shape.numbers[at], shape.sets[at].at(0).whole(), at);
      });
    };
    const auto least = [&](size_t at) {
      return (*std::ranges::min_element(all, {}, [&](const Numbers& n) { return n[at]; }))[at];
    };
    if (on_span([](const Integer&, const Integer& lowest, size_t) { return lowest; })) return;
    if (on_span([&](const Integer& n, const Integer& lowest, size_t at) {
          return n == least(at) ? lowest : lowest + 1;
        }))
      return;
    if (on_span([&](const Integer& n, const Integer& lowest, size_t at) {
          return n - least(at) + lowest;
        }))
      return;
    on_span([&](const Integer& n, const Integer&, size_t at) { return n ^ all[0][at]; });
  }

  void clear_bits(size_t at) {
    size_t bits = 0;
    for (const Value& key : best_.keys) bits = std::max(bits, bit_length(flatten(key)[at]));
    for (size_t shift = std::bit_floor(bits); shift > 0; shift /= 2) {
      attempt_on_each(
          [&](KeyShape& shape, size_t) { shape.numbers[at] = shape.numbers[at] >> shift; });
    }
    // The last round changes all keys together.
    for (size_t only = 0; only <= best_.keys.size(); ++only) {
      for (size_t bit = bits; bit-- > 0 && has_time();) {
        attempt_on_each([&](KeyShape& shape, size_t which) {
          if (which == only || only == best_.keys.size())
            shape.numbers[at] = shape.numbers[at] & ~power_of_two(bit);
        });
      }
    }
  }

  const Domain* space_;
  Trials* trials_;
  Source::Members functions_;
  double limit_;
  Finding best_;
  double enough_;
};

}  // namespace

Finding shrink(const Finding& finding, const Domain& space, Trials& trials, double allowance) {
  return Shrinker(finding, space, trials, allowance).run();
}

}  // namespace hashproof::sampling
