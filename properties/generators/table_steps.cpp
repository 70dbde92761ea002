#include <algorithm>
#include <ostream>

#include "../generators.hpp"
#include "../of_tables/program/sequences.hpp"

namespace hashproof {
namespace {

using TableSteps = std::vector<TableStep>;

rc::Seq<TableSteps> simpler_steps(const TableSteps& steps) {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> renamings;
  for (const TableStep& step : steps) {
    for (const std::uint64_t smaller :
         {std::uint64_t{0}, std::uint64_t{1}, step.key % 64, step.key % 4096, step.key / 2}) {
      if (smaller < step.key) renamings.emplace_back(step.key, smaller);
    }
  }
  std::ranges::sort(renamings);
  renamings.erase(std::unique(renamings.begin(), renamings.end()), renamings.end());
  // A key changes in all its steps at once, or they would no longer meet.
  const auto renamed = [steps](const std::pair<std::uint64_t, std::uint64_t>& names) {
    TableSteps changed = steps;
    for (TableStep& step : changed) step.key = step.key == names.first ? names.second : step.key;
    return changed;
  };
  // Every run of steps would be the square of their number, so runs are cut by halves.
  std::vector<std::pair<std::ptrdiff_t, std::ptrdiff_t>> cuts;
  for (std::ptrdiff_t cut = (std::ssize(steps) + 1) / 2; cut > 0; cut /= 2) {
    for (std::ptrdiff_t end = std::ssize(steps); end >= cut; end -= cut)
      cuts.emplace_back(end - cut, end);
  }
  const auto shortened = [steps](const std::pair<std::ptrdiff_t, std::ptrdiff_t>& run) {
    TableSteps changed = steps;
    changed.erase(changed.begin() + run.first, changed.begin() + run.second);
    return changed;
  };
  return rc::seq::concat(rc::seq::map(rc::seq::fromContainer(std::move(cuts)), shortened),
                         rc::seq::map(rc::seq::fromContainer(std::move(renamings)), renamed));
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const TableStep& step) {
  return out << program::Step{static_cast<program::Step::Kind>(step.kind), step.key}.to_string();
}

rc::Gen<TableSteps> gen::table_steps(std::uint64_t max_key) {
  return [max_key](rc::Random random, int size) {
    Dice dice(random.next());
    const std::size_t stored = 2 + dice.below(1 + static_cast<std::uint64_t>(std::max(size, 0)));
    TableSteps steps;
    for (const auto& [kind, key] :
         program::random_steps(dice, {stored, 8 * stored}, {.max_key = max_key})) {
      if (kind != program::Step::Kind::Size)
        steps.push_back({static_cast<TableStep::Kind>(kind), key});
    }
    return rc::shrinkable::shrinkRecur(std::move(steps), &simpler_steps);
  };
}

}  // namespace hashproof
