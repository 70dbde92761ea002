#include "confirm.hpp"

#include <algorithm>
#include <stdexcept>

#include "strided_order.hpp"

namespace hashproof::perfect {

PerfectWitness confirm(const Source& source, KeySet set, bool is_first) {
  constexpr double steps = 2e7;
  const double each = (source.value_cost() + 50) * static_cast<double>(set.size());
  const Integer& functions = source.shape().functions;
  const Integer end = std::min(functions, Integer(1 + static_cast<std::int64_t>(steps / each)));
  const StridedOrder order(functions);
  std::vector<Integer> buckets(set.size());
  for (Integer position = 0; position < end; position += 1) {
    const Integer function = order[position];
    for (std::size_t i = 0; i < set.size(); ++i) buckets[i] = source.value(set[i], function);
    std::ranges::sort(buckets);
    if (std::ranges::adjacent_find(buckets) == buckets.end())
      throw std::logic_error("the witness is separated by function " + function.to_string());
  }
  PerfectWitness witness = {.keys = {}, .indices = std::move(set), .is_first = is_first};
  for (const Integer& key : witness.indices) witness.keys.push_back(source.key(key));
  return witness;
}

}  // namespace hashproof::perfect
