#include "key_shape.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::sampling {
namespace {

void collect_sets(const Domain* set, const Value& part, std::vector<Domain>& sets) {
  if (!part.is_vector()) {
    const bool has_numbers = set != nullptr && set->at(set->size() - 1).is_whole();
    sets.push_back(has_numbers ? *set : Domain::listed({part}));
    return;
  }
  for (std::size_t i = 0; i < part.entries().size(); ++i) {
    collect_sets(set == nullptr ? nullptr : set->entry_set(i), part.entries()[i], sets);
  }
}

}  // namespace

KeyShape::KeyShape(const Domain& space, Value key)
    : key(std::move(key)), numbers(flatten(this->key)) {
  collect_sets(&space, this->key, sets);
}

Value KeyShape::with(std::size_t position, const Integer& number) const {
  Numbers others = numbers;
  others[position] = number;
  return with(others);
}

Integer KeyShape::moved(std::size_t position, const Integer& offset) const {
  const Domain& set = sets[position];
  return set.at(floor_mod(set.find(numbers[position]).value_or(0) + offset, set.size())).whole();
}

KeyShape KeyShape::zeroed() const {
  KeyShape result = *this;
  for (std::size_t i = 0; i < sets.size(); ++i)
    result.numbers[i] = sets[i].contains(Integer(0)) ? 0 : sets[i].at(0).whole();
  result.key = with(result.numbers);
  return result;
}

bool has_free_entries(const Domain& space) {
  if (const auto* tuples = space.as<Domain::Tuples>())
    return std::ranges::all_of(tuples->parts, has_free_entries);
  if (const auto* vectors = space.as<Domain::Vectors>()) return has_free_entries(vectors->parts[0]);
  return !space.at(space.size() - 1).is_vector();
}

std::optional<Value> resized(const Domain& space, const Value& key,
                             const std::function<std::size_t(std::size_t)>& length, bool at_front) {
  if (!key.is_vector() || space.entry_set(0) == nullptr) return std::nullopt;
  std::vector<Value> entries = key.entries();
  const auto* vectors = space.as<Domain::Vectors>();
  if (const auto* only = space.as<Domain::Only>())
    return resized(only->parts[0], key, length, at_front);
  if (const auto* without = space.as<Domain::Without>())
    return resized(without->parts[0], key, length, at_front);
  if (vectors != nullptr && vectors->shortest != vectors->longest) {
    const std::size_t wanted = length(entries.size());
    if (wanted < vectors->shortest || wanted > vectors->longest) return std::nullopt;
    if (at_front) std::ranges::reverse(entries);
    entries.resize(wanted, KeyShape(vectors->parts[0], vectors->parts[0].at(0)).zeroed().key);
    if (at_front) std::ranges::reverse(entries);
    return Value(std::move(entries));
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    std::optional<Value> entry = resized(*space.entry_set(i), entries[i], length, at_front);
    if (!entry) continue;
    entries[i] = std::move(*entry);
    return Value(std::move(entries));
  }
  return std::nullopt;
}

}  // namespace hashproof::sampling
