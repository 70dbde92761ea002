#include "dependent_sets.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/combinations.hpp"

namespace hashproof::sampling {
namespace {

/// One number of a key, raised by so much.
struct BoxSide {
  std::size_t position;
  Integer length;

  auto operator<=>(const BoxSide&) const = default;
};

std::vector<BoxSide> box_sides(const KeyShape& zero) {
  const std::size_t count = zero.numbers.size();
  std::vector<BoxSide> sides;
  const auto add = [&](std::size_t position, std::size_t bit) {
    const BoxSide side = {position, power_of_two(bit)};
    if (side.length < zero.sets[position].size() && std::ranges::count(sides, side) == 0)
      sides.push_back(side);
  };
  if (count == 0) return sides;
  for (std::size_t back = 1; back <= std::min<std::size_t>(count, 3); ++back) add(count - back, 0);
  add(0, 0);
  const std::size_t bits = std::max<std::size_t>(bit_length(zero.sets.back().size() - 1), 1);
  for (const std::size_t bit : {bits / 2, bits - 1, bits / 4, std::size_t{1}, std::size_t{2}})
    add(count - 1, bit);
  return sides;
}

class SetCollector {
 public:
  SetCollector(const Source& source, std::size_t size)
      : source_(&source), space_(source.key_space()), size_(size) {
    for (std::size_t i = 0; i < 2 * size && i < space_.size(); ++i) {
      if (source.admits(space_.at(i))) first_keys_.push_back(space_.at(i));
    }
  }

  Keys first_keys(std::size_t count) const {
    Keys keys = first_keys_;
    keys.resize(std::min(keys.size(), count));
    return keys;
  }
  std::vector<DependentSet> take() { return std::move(sets_); }

  /// Corner i has the sides that the bits of i name.
  void add_box(const Keys& corners) {
    Numbers signs;
    for (std::size_t i = 0; i < corners.size(); ++i)
      signs.emplace_back(1 - (std::popcount(i) % 2 * 2));
    add(corners, {{true, Numbers(corners.size(), 1)}, {false, signs}});
  }

  /// The weights of the highest finite difference.
  void add_progression(const Keys& terms) {
    Numbers weights;
    for (std::size_t i = 0; i < terms.size(); ++i)
      weights.push_back(binomial(terms.size() - 1, i) * (i % 2 == 0 ? 1 : -1));
    add(terms, {{false, weights}});
  }

 private:
  void add(const Keys& keys, const std::vector<Sample::Relation>& relations) {
    std::map<Value, std::size_t> places;
    for (const Value& key : keys) {
      if (!space_.contains(key) || !source_->admits(key)) return;
      if (!places.emplace(key, places.size()).second) return;
    }
    for (const Value& key : first_keys_) {
      if (places.size() < size_) places.emplace(key, keys.size());
    }
    if (keys.empty() || places.size() < size_) return;
    DependentSet& set = sets_.emplace_back();
    for (const auto& [key, place] : places) set.keys.push_back(key);
    for (const Sample::Relation& relation : relations) {
      set.relations.push_back({relation.is_xor, mapped(places, [&](const auto& entry) {
                                 return entry.second < keys.size() ? relation.weights[entry.second]
                                                                   : Integer();
                               })});
    }
  }

  const Source* source_;
  Domain space_;
  std::size_t size_;
  Keys first_keys_;
  std::vector<DependentSet> sets_;
};

Keys box_corners(const KeyShape& zero, const std::vector<BoxSide>& sides, unsigned chosen) {
  std::vector<Numbers> corners = {zero.numbers};
  for (std::size_t i = 0; i < sides.size(); ++i) {
    for (std::size_t old = 0, end = corners.size(); (chosen >> i) % 2 == 1 && old < end; ++old) {
      corners.push_back(corners[old]);
      corners.back()[sides[i].position] += sides[i].length;
    }
  }
  return mapped(corners, [&](const Numbers& corner) { return zero.with(corner); });
}

}  // namespace

std::vector<DependentSet> dependent_sets(const Source& source, std::size_t size) {
  constexpr std::size_t most_of_a_size = 16;
  const KeyShape zero = longest_zero(source.key_space());
  const std::vector<BoxSide> sides = box_sides(zero);
  SetCollector sets(source, size);
  // The first keys are all that is left where the keys were given.
  const std::size_t fewest = std::clamp<std::size_t>(size, 2, 3);
  for (std::size_t count = std::bit_ceil(fewest); count <= size; count *= 2) {
    for (unsigned chosen = 1, taken = 0; chosen < 1U << sides.size() && taken < most_of_a_size;
         ++chosen) {
      if (std::size_t{1} << std::popcount(chosen) != count) continue;
      sets.add_box(box_corners(zero, sides, chosen));
      ++taken;
    }
    sets.add_box(sets.first_keys(count));
  }
  for (std::size_t count = 3; count <= size; ++count) {
    for (const BoxSide& side : sides) {
      sets.add_progression(mapped(first_indices(count), [&](std::size_t term) {
        return zero.with(side.position, zero.numbers[side.position] + (side.length * term));
      }));
    }
    sets.add_progression(sets.first_keys(count));
  }
  return sets.take();
}

Integer value_of(const Sample::Relation& relation, const std::vector<Integer>& values,
                 const Integer& buckets) {
  Integer total;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Integer term = values[i] * relation.weights[i];
    total = relation.is_xor ? total ^ term : floor_mod(total + term, buckets);
  }
  return total;
}

}  // namespace hashproof::sampling
