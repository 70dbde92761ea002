#include "joint_outcomes.hpp"

#include <map>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof {

JointOutcomes::JointOutcomes(const Job& job)
    : side(job.event.outcome == Outcome::Collision ? 1 : wrap64(job.shape().buckets)),
      of_cell(side * side) {
  std::map<std::vector<Integer>, std::vector<std::size_t>> cells;
  const Integer& first = job.shape().first_bucket;
  for (std::size_t cell = 0; cell < side * side; ++cell)
    cells[job.event.outcome_of({first + (cell / side), first + (cell % side)}, side)].push_back(
        cell);
  for (const auto& [outcome, members] : cells) {
    for (const std::size_t cell : members) of_cell[cell] = outcomes.size();
    outcomes.push_back(outcome);
    cells_of.push_back(members);
  }
}

}  // namespace hashproof
