#include "job.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof {

Job::Job(const Source& source, const Event& event)
    : source(&source),
      event(event),
      keys(wrap64(shape().keys)),
      functions(wrap64(shape().functions)),
      coding(shape().coding()),
      blocks(source.blocks(coding)) {}

double Job::row_cost() const {
  return (static_cast<double>(functions) * blocks.value_cost) +
         (static_cast<double>(parts_of(functions, block_size)) * blocks.call_cost);
}

double Job::pairs() const {
  return static_cast<double>(keys - 1) *
         (leaders.empty() ? static_cast<double>(keys) / 2 : static_cast<double>(leaders.size()));
}

Band Job::first_keys(KeyRange range) const {
  if (leaders.empty()) return {range.begin, range.end};
  const auto position = [&](std::uint64_t key) {
    return static_cast<std::uint64_t>(std::ranges::lower_bound(leaders, key) - leaders.begin());
  };
  return {position(range.begin), position(range.end), leaders.data()};
}

void TileResults::add(Worst found) {
  const std::lock_guard guard(lock_);
  worst_.absorb(std::move(found));
}

Worst TileResults::worst() const {
  const std::lock_guard guard(lock_);
  return worst_;
}

std::optional<Worst> Engine::run(const Job& job) const {
  TileResults results(nullptr, "");
  return start(job, results)(job.whole()) ? std::optional(results.worst()) : std::nullopt;
}

}  // namespace hashproof
