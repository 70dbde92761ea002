#include "pooled_keys.hpp"

#include <utility>
#include <vector>

#include "key_shape.hpp"

namespace hashproof::sampling {
namespace {

Value draw_like(const Domain& set, const Value& like, Dice& dice) {
  if (like.is_vector() && (like.entries().empty() || set.entry_set(0) != nullptr)) {
    std::vector<Value> entries(like.entries().size());
    for (std::size_t i = 0; i < entries.size(); ++i)
      entries[i] = draw_like(*set.entry_set(i), like.entries()[i], dice);
    return Value(std::move(entries));
  }
  if (const auto size = set.size().to_int64())
    return set.at(dice.below(static_cast<std::uint64_t>(*size)));
  return set.at(bit_length(set.size() - 1) == 64 && is_power_of_two(set.size())
                    ? Integer(dice.word())
                    : dice.below(set.size()));
}

}  // namespace

PooledKeys::PooledKeys(const Source& source, Value like, std::uint64_t draw_seed)
    : source_(&source),
      space_(source.key_space()),
      like_(std::move(like)),
      seed_(scrambled(draw_seed)),
      is_filtered_(!has_free_entries(space_)) {}

std::optional<Value> PooledKeys::at(std::uint64_t index) const {
  Dice dice(seed_ + index);
  Value key = draw_like(space_, like_, dice);
  if ((is_filtered_ && !space_.contains(key)) || !source_->admits(key)) return std::nullopt;
  return key;
}

}  // namespace hashproof::sampling
