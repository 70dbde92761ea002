#include "job.hpp"

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"

namespace hashproof {

Job::Job(const Source& source, const Event& event)
    : source(&source),
      event(event),
      keys(wrap64(shape().keys)),
      functions(wrap64(shape().functions)),
      coding{shape().first_bucket, std::max<std::size_t>(bit_length(shape().buckets - 1), 1)},
      blocks(source.blocks(coding)) {}

double Job::row_cost() const {
  return (static_cast<double>(functions) * blocks.value_cost) +
         (static_cast<double>(parts_of(functions, block_size)) * blocks.call_cost);
}

double Job::pairs() const {
  return static_cast<double>(keys - 1) *
         (leaders.empty() ? static_cast<double>(keys) / 2 : static_cast<double>(leaders.size()));
}

}  // namespace hashproof
