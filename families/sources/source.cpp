#include "source.hpp"

#include "../error.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"

namespace hashproof {

Coding Shape::coding() const { return {first_bucket, bit_length((buckets - 1) | 1)}; }

Integer Shape::number_of(const Integer& bucket) const {
  const formula::Value value = value_of(bucket);
  return value.is_whole() ? value.whole() : bucket;
}

std::optional<Integer> Shape::bucket_of(const Integer& number) const {
  if (values && values->at(0).is_whole()) return values->find(number);
  return number >= first_bucket && number <= last_bucket() ? std::optional(number) : std::nullopt;
}

formula::Domain Source::key_space() const {
  return formula::Domain::progression(0, 1, shape_.keys);
}

formula::Domain Source::function_space() const {
  return formula::Domain::progression(0, 1, shape_.functions);
}

std::vector<formula::Value> Source::members_at(const std::vector<Integer>& indices) const {
  return mapped(indices, [space = key_space()](const Integer& index) { return space.at(index); });
}

formula::Value Source::draw_function(Dice& dice) const { return dice.below(shape_.functions); }

void Source::require_counted() const {
  if (!shape_.are_keys_counted || !shape_.are_functions_counted) {
    throw OutOfReach("a set of this family has too many members to try its filter on each");
  }
}

std::shared_ptr<const Source> limit_work(const Source& source, double steps) {
  if (auto limited = source.with_work_limit(steps)) return limited;
  return {std::shared_ptr<const Source>(), &source};
}

}  // namespace hashproof
