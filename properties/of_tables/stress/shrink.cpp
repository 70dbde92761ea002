#include "shrink.hpp"

#include <algorithm>

namespace hashproof::stress {
namespace {

using tables::Operation;
using Kind = Edit::Kind;

/// A few numbers below `value`, ascending: the smallest, and those that a search by halves needs.
std::vector<std::uint64_t> smaller(std::uint64_t value, std::uint64_t hint = 0) {
  std::vector<std::uint64_t> all = {0, 1, 2, 3, 4, hint, value / 2};
  if (value <= 128) all.push_back(value - 1);
  std::erase_if(all, [&](std::uint64_t each) { return each >= value; });
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Scenario renumbered(Scenario scenario) {
  std::vector<std::uint32_t> order;
  std::vector<tables::KeyHash> hashes;
  for (Operation& operation : scenario.operations) {
    if (!operation.has_key()) continue;
    const auto rank = std::ranges::find(order, operation.argument) - order.begin();
    if (rank == std::ssize(order)) {
      order.push_back(operation.argument);
      hashes.push_back(scenario.hashes[operation.argument]);
    }
    operation.argument = static_cast<std::uint32_t>(rank);
  }
  scenario.hashes = std::move(hashes);
  return scenario;
}

void add_cuts(const Scenario& scenario, std::vector<Edit>& edits) {
  const std::size_t length = scenario.operations.size();
  for (std::size_t cut = length / 2; cut > 0; cut /= 2) {
    for (std::size_t end = length; end >= cut; end -= cut) {
      edits.push_back({Kind::Cut, end - cut, cut});
    }
  }
}

}  // namespace

std::vector<Edit> simplifications(const Scenario& scenario) {
  std::vector<Edit> edits;
  add_cuts(scenario, edits);
  std::vector<bool> is_used(scenario.hashes.size());
  for (const Operation& operation : scenario.operations) {
    if (operation.has_key()) is_used[operation.argument] = true;
  }
  while (!is_used.empty() && !is_used.back()) is_used.pop_back();
  for (std::size_t key = 0; key < is_used.size(); ++key) {
    if (is_used[key]) edits.push_back({Kind::Forget, key});
  }
  if (is_used.size() < scenario.hashes.size()) edits.push_back({Kind::Trim, 0, is_used.size()});
  if (renumbered(scenario) != scenario) edits.push_back({Kind::Renumber});
  for (const std::uint64_t slots : smaller(scenario.slots))
    edits.push_back({Kind::Slots, 0, slots});

  const auto lowest = std::ranges::min_element(scenario.hashes, {}, &tables::KeyHash::first);
  if (lowest != scenario.hashes.end() && lowest->first > 0) {
    edits.push_back({Kind::Lower, 0, lowest->first});
  }
  for (std::size_t key = 0; key < is_used.size(); ++key) {
    const auto [first, second] = scenario.hashes[key];
    for (const std::uint64_t code : smaller(first, first % scenario.slots)) {
      edits.push_back({Kind::First, key, code});
    }
    for (const std::uint64_t code : smaller(second, second % scenario.slots)) {
      edits.push_back({Kind::Second, key, code});
    }
  }
  for (std::size_t index = 0; index < scenario.operations.size(); ++index) {
    for (const std::uint64_t argument : smaller(scenario.operations[index].argument)) {
      edits.push_back({Kind::Argument, index, argument});
    }
  }
  return edits;
}

Scenario edited(Scenario scenario, const Edit& edit) {
  std::vector<Operation>& operations = scenario.operations;
  switch (edit.kind) {
    case Kind::Cut: {
      const auto first = operations.begin() + static_cast<std::ptrdiff_t>(edit.index);
      operations.erase(first, first + static_cast<std::ptrdiff_t>(edit.value));
      break;
    }
    case Kind::Forget:
      std::erase_if(operations, [&](const Operation& operation) {
        return operation.has_key() && operation.argument == edit.index;
      });
      break;
    case Kind::Slots: scenario.slots = edit.value; break;
    case Kind::Renumber: return renumbered(std::move(scenario));
    case Kind::Trim: scenario.hashes.resize(edit.value); break;
    case Kind::Argument:
      operations[edit.index].argument = static_cast<std::uint32_t>(edit.value);
      break;
    case Kind::Lower:
      for (tables::KeyHash& hash : scenario.hashes) hash.first -= edit.value;
      break;
    case Kind::First: scenario.hashes[edit.index].first = edit.value; break;
    case Kind::Second: scenario.hashes[edit.index].second = edit.value; break;
  }
  return scenario;
}

}  // namespace hashproof::stress
